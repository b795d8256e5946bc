#include "frond/paint/marks.h"

#include <math.h>

enum { MOST_CORNERS = 9 }; /* With more maps than this, only one corner is marked at a time. */

/* A point counts as a corner of the shape within this share of the picture's size. */
static const double CORNER_SLACK = 0.005;

struct jump marks_jump(const struct history *history)
{
    const uint64_t number = history->walk.step;
    struct jump jump = {.fired = MARKS_NO_MAP, .from = history->walk.at, .to = history->walk.at};
    if (number > 0) {
        const struct step step = history_step(history, number);
        jump.fired = step.map;
        jump.forced = step.forced;
        jump.from = history_point(history, number - 1);
    }
    struct point gap = {0};
    jump.has_twin =
        (history->start.x != 0 || history->start.y != 0) && history_gap(history, number, &gap);
    jump.twin = point_minus(jump.to, gap);
    return jump;
}

bool marks_pull(const struct fractal *fractal, size_t map, struct pull *pull)
{
    const struct affine *affine = &fractal->exact.maps[map];
    if (affine->b != 0 || affine->c != 0 || affine->a != affine->d || affine->a <= 0 ||
        affine->a >= 1 || !affine_fixed_point(affine, &pull->toward)) {
        return false;
    }
    pull->share = 1 - affine->a;
    pull->to_corner = false;
    const struct polygon *shape = &fractal->shape;
    for (const struct point *corner = shape->corners; corner < shape->corners + shape->count;
         corner++) {
        pull->to_corner =
            pull->to_corner || hypot(corner->x - pull->toward.x, corner->y - pull->toward.y) <=
                                   CORNER_SLACK * bounds_size(&fractal->bounds);
    }
    return true;
}

bool marks_corner(const struct fractal *fractal, size_t map, int32_t fired, struct point *corner)
{
    struct pull pull = {0};
    const bool is_marked = (fractal->exact.count <= MOST_CORNERS || (int32_t)map == fired) &&
                           marks_pull(fractal, map, &pull);
    *corner = pull.toward;
    return is_marked;
}

struct point marks_name_place(const struct affine *map, const struct bounds *box)
{
    return affine_apply(map, (struct point){bounds_middle(box).x, box->ymax});
}
