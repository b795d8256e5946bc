#include "frond/chaos/plan.h"

#include "frond/base/memory.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* The plain game gives each piece points by its share, so that p shows as it does in a textbook. A
 * cover gives each as many, and shares out by area those that would have missed the view, so that
 * no piece starves. Weights then put the density right. */

/* The least share of the points that goes by area, where the plain game's is 1. A fine cover is
 * meant to be even, so it gets more. */
static const double LEAST_SPARE = 0.2;
static const double LEAST_FINE_SPARE = 4;

/* At this filling rate or more, what one piece lacks its neighbours make up for. The maple's is
 * 0.29. */
static const double AMPLE_FILLING_RATE = 0.25;

struct shares {
    double area;  /* Of the patches that are not plain. */
    double spare; /* The share of the points that goes by area. */
    double split; /* The sum of those patches' shares, and the spare. */
    double plain_log_weight;
};

/* A patch's share of the points. Those of the plain patches add up to 1, and so do the others'. */
static double claim(const struct shares *shares, const struct patch *patch)
{
    const double share = exp(patch->piece.log_share);
    return patch->plain ? share
                        : (share + shares->spare * patch->area / shares->area) / shares->split;
}

static double log_weight(const struct shares *shares, const struct patch *patch)
{
    return patch->plain ? shares->plain_log_weight
                        : patch->piece.log_share - log(claim(shares, patch));
}

/* Works out the shares. Plain points beside a cover weigh as much as the cover's points, so that
 * they show without standing out. */
static struct shares share_out(const struct cover *cover, bool keeps_plain_shares)
{
    const struct patch *end = cover->patches.items + cover->patches.count;
    struct shares shares = {0};
    for (const struct patch *patch = cover->patches.items; patch < end; patch++) {
        shares.area += patch->plain ? 0 : patch->area;
        shares.split += patch->plain ? 0 : exp(patch->piece.log_share);
    }
    const double fine_spare = keeps_plain_shares ? DBL_EPSILON : LEAST_FINE_SPARE;
    shares.spare = fmax(1 - shares.split, cover->fine ? fine_spare : LEAST_SPARE);
    shares.split += shares.spare;
    for (const struct patch *patch = cover->patches.items; cover->limited && patch < end; patch++) {
        shares.plain_log_weight +=
            patch->plain ? 0 : claim(&shares, patch) * log_weight(&shares, patch);
    }
    return shares;
}

/* Appends a task, renumbering its points to follow those of the last. */
static void add_task(struct plan *plan, struct task task)
{
    const uint64_t first = plan->task_count > 0 ? plan->tasks[plan->task_count - 1].end : 0;
    task.end = first + (task.end - task.first);
    task.first = first;
    plan->tasks[plan->task_count++] = task;
    if (plan->layer_count == 0 || plan->layers[plan->layer_count - 1].part != task.part) {
        plan->layers[plan->layer_count++] = (struct layer){task.part, first, 0, task.seen};
    }
    struct layer *layer = &plan->layers[plan->layer_count - 1];
    const struct bounds *seen = &layer->seen;
    layer->end = task.end;
    layer->seen =
        (struct bounds){fmin(seen->xmin, task.seen.xmin), fmax(seen->xmax, task.seen.xmax),
                        fmin(seen->ymin, task.seen.ymin), fmax(seen->ymax, task.seen.ymax)};
}

void plan_make(struct plan *plan, const struct cover *cover, const struct fractal *fractal,
               uint64_t points, bool keeps_plain_shares)
{
    const struct plane plane = kernel_plane(fractal);
    const double filling_rate = game_filling_rate(fractal->games);
    const bool may_starve = fractal->bounded && filling_rate < AMPLE_FILLING_RATE;
    const struct patch *patches = cover->patches.items;
    const size_t count = cover->patches.count;
    if (count == 0) {
        *plan = (struct plan){.least_weight = 1};
        return;
    }
    const struct shares shares = share_out(cover, keeps_plain_shares);
    double claims = 0;
    double heaviest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        claims += claim(&shares, &patches[i]);
        heaviest = fmax(heaviest, log_weight(&shares, &patches[i]));
    }
    points *= (uint64_t)lround(claims);
    const double full_weight = 0x1p62 / ((double)points + 1);
    *plan = (struct plan){.tasks = memory_zeroed(count, sizeof *plan->tasks),
                          .least_weight = full_weight};
    double claimed = 0;
    uint64_t first = 0;
    for (size_t i = 0; i < count; i++) {
        const struct patch *patch = &patches[i];
        claimed += claim(&shares, patch);
        const uint64_t end =
            i + 1 == count ? points : (uint64_t)round((double)points * (claimed / claims));
        if (may_starve && patch->plain == (shares.area == 0)) {
            plan->widest_gap =
                fmax(plan->widest_gap,
                     bounds_size(&patch->seen) * pow((double)(end - first + 1), -filling_rate));
        }
        if (end > first) {
            const double weight =
                fmax(1, floor(full_weight * exp(log_weight(&shares, patch) - heaviest)));
            add_task(plan, (struct task){piece_map(&patch->piece, plane.origin, plane.scale), first,
                                         end, (uint64_t)weight, patch->seen, patch->piece.part});
            plan->least_weight = fmin(plan->least_weight, weight);
            plan->hits +=
                (double)(end - first) *
                (patch->plain ? cover->plain_share : fmin(1, patch->seen_area / patch->area));
            first = end;
        }
    }
}

void plan_cut(struct plan *strip, const struct plan *whole, int32_t top, int32_t rows,
              bool leaves_out)
{
    *strip = (struct plan){.least_weight = whole->least_weight, .hits = whole->hits};
    size_t capacity = 0;
    for (size_t i = 0; i < whole->task_count; i++) {
        struct task task = whole->tasks[i];
        task.map.f -= top;
        task.seen.ymin -= top;
        task.seen.ymax -= top;
        if (!leaves_out || (task.seen.ymax > -1 && task.seen.ymin < rows + 1)) {
            strip->tasks =
                memory_reserve(strip->tasks, &capacity, strip->task_count + 1, sizeof task);
            add_task(strip, task);
        }
    }
}

void plan_free(struct plan *plan)
{
    free(plan->tasks);
    plan->tasks = NULL;
}

const struct task *plan_task(const struct plan *plan, uint64_t point)
{
    size_t low = 0;
    size_t high = plan->task_count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (point < plan->tasks[middle].end) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return &plan->tasks[low];
}
