/* Fills a density grid for one view, a slice of work at a time.
 *
 * The points are cut into chunks, each with a random stream of its own, and summed as integers. So
 * the result depends on the seed alone, not on the kernel, the threads or the slices. */
#ifndef FROND_CHAOS_RENDER_H
#define FROND_CHAOS_RENDER_H

#include "frond/chaos/density.h"
#include "frond/chaos/kernel.h"
#include "frond/chaos/view.h"

#define RENDER_MAX_POINTS 10000000000000U

enum { RENDER_MAX_THREADS = 256, RENDER_FEW_POINTS = 10000000 };

struct render_request {
    uint64_t points;
    double grain;            /* See cover_start. */
    bool keeps_plain_shares; /* See plan_make. */
    bool may_play_fewer;     /* Play fewer points where the picture stays as smooth. */
    uint32_t threads;        /* At most; 0 for one on each core. */
    size_t memory;  /* Each thread needs a grid; together they stay within this many bytes. */
    lanes_run *run; /* NULL for the fastest. */
};

/* Why a picture is less than the truth. */
enum flaw {
    FLAW_NONE,
    FLAW_APPROXIMATE, /* It has too many pieces, or pieces with no end. */
    FLAW_STARVED,     /* The game gets to some parts too rarely to show them. */
};

struct render;

/* Enough points for a grid's picture to settle. */
uint64_t render_settling_points(const struct projection *projection);

/* Starts a render; no work is done yet. The fractal must outlive it. */
struct render *render_start(const struct fractal *fractal, const struct projection *projection,
                            const struct render_request *request);

/* Works for roughly this long at finding the cover. Returns true once it is found. */
bool render_prepare(struct render *render, double seconds);

/* Starts a render of some rows of `whole`, which must be prepared, and is not played itself. */
struct render *render_start_strip(const struct render *whole, int32_t top, int32_t rows);

/* Works for roughly this long, at the cover and then at the points. Returns true at the end. */
bool render_advance(struct render *render, double seconds);

/* The share of the points that has been played, from 0 to 1. */
double render_progress(const struct render *render);

/* These two can be called once the cover is found. */
enum flaw render_flaw(const struct render *render);
double render_hits(const struct render *render); /* About how many points land in view. */

/* Frees the render. Unless `density` is NULL, what it held is freed and replaced by the result. */
void render_finish(struct render *render, struct density *density);

#endif
