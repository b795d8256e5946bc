/* A picture as pixels: colours run smoothly from band to band, and density sets their strength. */
#ifndef FROND_PAINT_PIXELS_H
#define FROND_PAINT_PIXELS_H

#include "frond/paint/picture.h"
#include "frond/paint/stroke.h"

enum { PIXELS_INDEXED_COLOURS = 255 };

/* What some rows of pixels are painted from. A pixel is the mean of `oversampling` dots each
 * way. */
struct layers {
    int32_t oversampling;
    struct density figure;
    struct density outlines, box; /* Empty unless the scene has outlines. */
    struct shader shader;         /* Of the figure, unless that is of copies. */

    /* For a slide. The finished picture behind a walk is grey, but for the part that fired. */
    struct density behind;
    int32_t fired;
    struct strokes marks; /* In the whole picture's pixels. */
};

/* The colour of the background, and that of the marks and captions on it. */
rgb pixels_paper(const struct appearance *appearance);
rgb pixels_ink(const struct appearance *appearance);
rgb pixels_map_colour(const struct appearance *appearance, size_t map);

/* Fills one row with red, green and blue bytes, all but the marks. */
void pixels_paint_row(const struct layers *layers, const struct scene *scene, int32_t row,
                      uint8_t bytes[]);

/* A few colours that stand for all those of a scene. The first is the paper's. */
struct colour_index {
    size_t count;
    rgb colours[PIXELS_INDEXED_COLOURS];
    uint8_t nearest[1 << 18]; /* A cache, by six bits a channel: the index plus 1, or 0. */
};

/* Fills a zeroed index with at most `most` colours, which is from 2 to PIXELS_INDEXED_COLOURS. */
void colour_index_start(struct colour_index *index, const struct scene *scene, size_t most);
uint8_t colour_index_find(struct colour_index *index, const uint8_t pixel[PIXEL_BYTES]);

struct indexed_image {
    const struct colour_index *index;
    bool clear_paper; /* The first colour is transparent. */
    int32_t width, height;
    const uint8_t *pixels;
    size_t stride; /* From one row to the next. */
};

#endif
