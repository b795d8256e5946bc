#include "frond/chaos/plan.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

/* The whole fractal gets the plain chaos game, so that p shows as it does in a textbook. Under
 * zoom, points go by area so that no piece starves, and weights put the density right. */
static double claim(const struct cover *cover, const struct patch *patch)
{
    return cover->whole ? exp(patch->piece.log_share) : patch->area;
}

static double log_weight(const struct cover *cover, const struct patch *patch)
{
    return cover->whole ? 0 : patch->piece.log_share - log(patch->area);
}

static void add_to_layer(struct plan *plan, const struct patch *patch, const struct task *task)
{
    if (plan->layer_count == 0 || plan->layers[plan->layer_count - 1].part != patch->piece.part) {
        plan->layers[plan->layer_count++] =
            (struct layer){patch->piece.part, task->first, 0, patch->seen};
    }
    struct layer *layer = &plan->layers[plan->layer_count - 1];
    const struct bounds *seen = &layer->seen;
    layer->end = task->end;
    layer->seen =
        (struct bounds){fmin(seen->xmin, patch->seen.xmin), fmax(seen->xmax, patch->seen.xmax),
                        fmin(seen->ymin, patch->seen.ymin), fmax(seen->ymax, patch->seen.ymax)};
}

void plan_make(struct plan *plan, const struct cover *cover, struct plane plane, uint64_t points)
{
    const struct patch *patches = cover->patches.items;
    const size_t count = cover->patches.count;
    double claims = 0;
    double heaviest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        claims += claim(cover, &patches[i]);
        heaviest = fmax(heaviest, log_weight(cover, &patches[i]));
    }
    const double full_weight = 0x1p62 / ((double)points + 1);
    *plan = (struct plan){.tasks = memory_zeroed(count, sizeof *plan->tasks),
                          .least_weight = full_weight};
    double claimed = 0;
    uint64_t first = 0;
    for (size_t i = 0; i < count; i++) {
        const struct patch *patch = &patches[i];
        claimed += claim(cover, patch);
        const uint64_t end =
            i + 1 == count ? points : (uint64_t)round((double)points * (claimed / claims));
        if (end > first) {
            const double weight =
                fmax(1, floor(full_weight * exp(log_weight(cover, patch) - heaviest)));
            struct task *task = &plan->tasks[plan->task_count++];
            *task = (struct task){piece_map(&patch->piece, plane.origin, plane.scale), first, end,
                                  (uint64_t)weight};
            add_to_layer(plan, patch, task);
            plan->least_weight = fmin(plan->least_weight, weight);
            plan->hits += (double)(end - first) * fmin(1, patch->seen_area / patch->area);
            first = end;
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
