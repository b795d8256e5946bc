/* Picture files, read back. A test that needs a library which frond was built without is
 * skipped. */
#ifndef TESTS_SUPPORT_IMAGE_H
#define TESTS_SUPPORT_IMAGE_H

#include "frond/fit/photo.h"
#include "frond/paint/colour.h"
#include "support/drawing.h"

struct image {
    int32_t width, height;
    rgb *pixels; /* Release them with free. */
};

enum { FILM_MOST_FRAMES = 160 };

struct film {
    size_t count;
    struct image frames[FILM_MOST_FRAMES]; /* As they are seen, each over the last. */
    double seconds[FILM_MOST_FRAMES];
    bool loops;
};

void image_need_png(void);
void image_need_gif(void);

/* A PNG that carries no table. */
void image_write_photo(const char *path, const struct photo *photo);

struct image image_read_png(const char *path);
struct film image_read_gif(const char *path);
void film_free(struct film *animation);

/* The pixels that stand out from dark paper. */
struct mask image_mask(const struct image *image);

#endif
