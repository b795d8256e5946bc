/* How a number of points is shared out over the cover of a view. */
#ifndef FROND_CHAOS_PLAN_H
#define FROND_CHAOS_PLAN_H

#include "frond/chaos/cover.h"
#include "frond/chaos/kernel.h"

/* The points from `first` up to `end` go through one piece. */
struct task {
    struct affine map; /* From the walkers' plane to dots. */
    uint64_t first, end;
    uint64_t weight;    /* What one of them adds to a dot. All weights together fit 63 bits. */
    struct bounds seen; /* Around where they land, unless the fractal has no bounds. */
    map_index part;
};

/* The points that one map made last. They are counted apart, to learn whose part each dot is. */
struct layer {
    map_index part;
    uint64_t first, end;
    struct bounds seen;
};

struct plan {
    struct task *tasks; /* Owned; in the order of their points, and none without any. */
    size_t task_count;
    struct layer layers[TABLE_MAX_MAPS];
    size_t layer_count;
    double least_weight;
    double hits;       /* About how many of the points will land in view. */
    double widest_gap; /* In dots: about the largest piece that will get no point. */
};

/* Shares the points out over the cover; a plain game beside a cover gets as many again. A fine
 * cover spreads them evenly by area, unless `keeps_plain_shares` asks for the plain game's shares.
 */
void plan_make(struct plan *plan, const struct cover *cover, const struct fractal *fractal,
               uint64_t points, bool keeps_plain_shares);

/* Cuts a plan down to a grid that holds only some rows of the whole. If it `leaves_out` the tasks
 * that miss those rows, it gets other points than the whole would, though as many and as heavy. */
void plan_cut(struct plan *strip, const struct plan *whole, int32_t top, int32_t rows,
              bool leaves_out);
void plan_free(struct plan *plan);

/* The task that holds this point. */
const struct task *plan_task(const struct plan *plan, uint64_t point);

#endif
