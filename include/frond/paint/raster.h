/* A scene as rows of pixels, of any size in little memory.
 *
 * The picture is made in strips of rows, several at once on threads. All strips share one plan of
 * the points and one set of statistics for the shading, so no seams show; and where they are cut
 * depends on the size alone, so the threads make no difference. */
#ifndef FROND_PAINT_RASTER_H
#define FROND_PAINT_RASTER_H

#include "frond/paint/pixels.h"

enum { RASTER_MOST_MEGAPIXELS = 64 };

/* Is told how much is `done`, from 0 to 1. It returns false to stop the work. */
typedef bool progress_watcher(double done, void *context);

struct raster_request {
    int32_t width, height;
    bool rewinds;            /* Hold the picture in one strip, so that raster_rewind can be used. */
    progress_watcher *watch; /* May be NULL. */
    void *context;
};

struct raster;

/* The fractal must be the scene's. It, and what the scene points to, must outlive the raster. */
struct raster *raster_start(const struct fractal *fractal, const struct scene *scene,
                            const struct raster_request *request);
void raster_free(struct raster *raster);

/* The next row from the top, as red, green and blue bytes that are valid until the next call; or
 * NULL if the work was stopped. */
const uint8_t *raster_next_row(struct raster *raster);

/* Starts again at the top, with this many steps, rounds or points. Points are the settled
 * picture's, thinned, so that none goes out as more come. */
void raster_rewind(struct raster *raster, uint64_t count);

/* The picture's picture_warning, once all its rows have been taken. */
const char *raster_warning(const struct raster *raster);

#endif
