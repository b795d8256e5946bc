/* A scene as rows of pixels, of any size in little memory.
 *
 * The picture is made in bands of rows, several at once on threads. All bands share one plan of the
 * points and one set of statistics for the shading, so no seams show; and where they are cut
 * depends on the size alone, so the threads make no difference. */
#ifndef FROND_PAINT_RASTER_H
#define FROND_PAINT_RASTER_H

#include "frond/paint/pixels.h"

enum { RASTER_MOST_MEGAPIXELS = 64 };

/* `done` runs from 0 to 1. False stops the work. */
typedef bool progress_watcher(double done, void *context);

struct raster_request {
    int32_t width, height;
    bool rewinds;            /* It is held in one band, for raster_rewind. */
    progress_watcher *watch; /* May be NULL. */
    void *context;
};

struct raster;

/* The fractal is the scene's. It, and what the scene points to, must outlive the raster. */
struct raster *raster_start(const struct fractal *fractal, const struct scene *scene,
                            const struct raster_request *request);
void raster_free(struct raster *raster);

/* Red, green and blue bytes, valid until the next call; NULL if the work was stopped. Call it once
 * for each row, from the top. */
const uint8_t *raster_next_row(struct raster *raster);

/* Starts again at the top, with this many steps, rounds or points. Points are the settled
 * picture's, thinned, so that none goes out as more come. */
void raster_rewind(struct raster *raster, uint64_t count);

/* As picture_warning, once all rows are taken. */
const char *raster_warning(const struct raster *raster);

#endif
