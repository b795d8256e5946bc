/* A picture as real pixels inside a terminal: the PNG's rows, in few colours, as escape sequences.
 *
 * It goes out in tiles, each a whole image. Between two of them the sender can wait for a slow
 * link, show its progress, or stop. */
#ifndef FROND_EXPORT_GRAPHICS_H
#define FROND_EXPORT_GRAPHICS_H

#include "frond/paint/raster.h"

enum protocol { PROTOCOL_NONE, PROTOCOL_SIXEL, PROTOCOL_KITTY, PROTOCOL_ITERM };

/* What a terminal can show. */
struct graphics {
    enum protocol protocol;
    int32_t cell_width, cell_height; /* In pixels. */
    int32_t colours;                 /* Sixel's registers. */
    int32_t widest, tallest;         /* The largest image, in pixels. */
    bool may_show_larger;            /* `widest` and `tallest` are only a safe guess. */
    int32_t most_images;             /* On the screen at once. */
};

struct tile {
    int32_t column, row; /* The cell of its top left corner. */
    const char *bytes;   /* To be sent with the cursor in that cell. They may move it. */
    double done;         /* The share of the picture that came before this tile. */
};

struct graphics_job {
    struct graphics graphics;
    int32_t columns, rows;   /* The cells to fill; or 0, for a single image. */
    int32_t width, height;   /* That single image's, in pixels. */
    progress_watcher *watch; /* May be NULL. */
    /* Sends one tile. It returns false to stop the work. */
    bool (*put)(const struct tile *tile, void *context);
    void *context;
    const char *warning; /* As in struct export_job. */
};

/* Hands the scene to job->put, a tile at a time. The fractal must be the scene's. The paper is
 * transparent where the scene's background is known. */
bool graphics_draw(const struct fractal *fractal, const struct scene *scene,
                   struct graphics_job *job, struct error *error);

#endif
