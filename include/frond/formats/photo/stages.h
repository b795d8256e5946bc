/* The steps of photo_read: a decoder takes bytes from a stream, and gives rows to a thumbnail. */
#ifndef FROND_FORMATS_PHOTO_STAGES_H
#define FROND_FORMATS_PHOTO_STAGES_H

#include "frond/formats/photo/read.h"

/* stream.c */

struct photo_stream {
    const char *head;
    size_t head_size;
    FILE *rest;
    size_t position;
};

/* Reads up to `size` bytes, and returns how many. At the end it returns 0, and says in the error
 * why there are no more. */
size_t photo_stream_read(struct photo_stream *stream, uint8_t *bytes, size_t size,
                         struct error *error);

/* exif.c */

/* How the stored pixels must be moved to show the picture: mirrored first, then transposed. */
struct orientation {
    bool mirrors_x, mirrors_y, transposes;
};

/* Reads EXIF data from its TIFF header on. Data that is damaged asks for no move. */
struct orientation exif_orientation(const uint8_t *bytes, size_t size);

/* thumbnail.c */

enum { THUMBNAIL_ALPHA = PHOTO_CHANNELS, THUMBNAIL_CHANNELS };

/* Averages squares of pixels, which may come in any order. */
struct thumbnail {
    uint32_t full_width, full_height;
    uint32_t factor; /* The side of a square. */
    uint32_t width, height;
    uint32_t (*sums)[THUMBNAIL_CHANNELS]; /* Colours are weighted by alpha. Release with free. */
    struct orientation orientation;
};

/* Pixels of one row, at the columns first, first + step and so on. */
struct thumbnail_row {
    uint32_t y, first, step;
    const uint8_t *bytes; /* Red, green, blue and alpha of each. */
};

/* Fails for a picture that is past the limits. */
bool thumbnail_check_size(uint32_t width, uint32_t height, struct error *error);

/* Keeps the orientation. */
void thumbnail_start(struct thumbnail *thumbnail, uint32_t width, uint32_t height);
void thumbnail_add(struct thumbnail *thumbnail, struct thumbnail_row row);
struct photo thumbnail_photo(const struct thumbnail *thumbnail);

/* png.c and jpeg.c. Each fills a zeroed thumbnail, whose sums are to be freed even on failure. */

bool photo_decode_png(struct photo_stream *stream, struct thumbnail *thumbnail,
                      struct error *error);
bool photo_decode_jpeg(struct photo_stream *stream, struct thumbnail *thumbnail,
                       struct error *error);

#endif
