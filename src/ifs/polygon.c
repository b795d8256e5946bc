#include "frond/ifs/polygon.h"

#include "frond/base/number.h"

#include <math.h>

struct reach reach_of_nothing(void)
{
    struct reach reach;
    for (size_t i = 0; i < POLYGON_SIDES; i++) {
        const struct affine turn = affine_turn(360.0 * (double)i / POLYGON_SIDES, 1);
        reach.directions[i] = (struct point){turn.a, turn.c};
        reach.distances[i] = -INFINITY;
    }
    return reach;
}

void reach_add(struct reach *reach, struct point point)
{
    for (size_t i = 0; i < POLYGON_SIDES; i++) {
        const double along = point_dot(point, reach->directions[i]);
        reach->distances[i] = MAXIMUM(along, reach->distances[i]);
    }
}

struct bounds reach_bounds(const struct reach *reach)
{
    const double *distances = reach->distances;
    const size_t quarter = POLYGON_SIDES / 4;
    return (struct bounds){
        number_tidy_zero(-distances[2 * quarter]), number_tidy_zero(distances[0]),
        number_tidy_zero(-distances[3 * quarter]), number_tidy_zero(distances[quarter])};
}

struct polygon reach_polygon(const struct reach *reach, double margin)
{
    struct polygon polygon = {.count = POLYGON_SIDES};
    for (size_t i = 0; i < POLYGON_SIDES; i++) {
        const size_t next = (i + 1) % POLYGON_SIDES;
        const struct point u = reach->directions[i];
        const struct point v = reach->directions[next];
        const double along_u = reach->distances[i] + margin;
        const double along_v = reach->distances[next] + margin;
        const double sine = point_cross(u, v);
        polygon.corners[i] = (struct point){(along_u * v.y - along_v * u.y) / sine,
                                            (along_v * u.x - along_u * v.x) / sine};
    }
    return polygon;
}

struct point bounds_middle(const struct bounds *bounds)
{
    return (struct point){(bounds->xmin + bounds->xmax) / 2, (bounds->ymin + bounds->ymax) / 2};
}

double bounds_size(const struct bounds *bounds)
{
    return MAXIMUM(bounds->xmax - bounds->xmin, bounds->ymax - bounds->ymin);
}

struct polygon bounds_polygon(const struct bounds *bounds)
{
    return (struct polygon){4,
                            {{bounds->xmin, bounds->ymin},
                             {bounds->xmax, bounds->ymin},
                             {bounds->xmax, bounds->ymax},
                             {bounds->xmin, bounds->ymax}}};
}

bool bounds_contain(const struct bounds *outer, const struct bounds *inner)
{
    return inner->xmin >= outer->xmin && inner->xmax <= outer->xmax && inner->ymin >= outer->ymin &&
           inner->ymax <= outer->ymax;
}

bool bounds_overlap(const struct bounds *first, const struct bounds *second)
{
    return first->xmax >= second->xmin && first->xmin <= second->xmax &&
           first->ymax >= second->ymin && first->ymin <= second->ymax;
}

void polygon_map(const struct polygon *polygon, const struct affine *map, struct polygon *image)
{
    image->count = polygon->count;
    for (size_t i = 0; i < polygon->count; i++) {
        image->corners[i] = affine_apply(map, polygon->corners[i]);
    }
}

struct bounds polygon_bounds(const struct polygon *polygon)
{
    struct bounds bounds = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (size_t i = 0; i < polygon->count; i++) {
        const struct point corner = polygon->corners[i];
        bounds.xmin = MINIMUM(corner.x, bounds.xmin);
        bounds.xmax = MAXIMUM(corner.x, bounds.xmax);
        bounds.ymin = MINIMUM(corner.y, bounds.ymin);
        bounds.ymax = MAXIMUM(corner.y, bounds.ymax);
    }
    return bounds;
}

double polygon_area(const struct polygon *polygon)
{
    const struct point *corners = polygon->corners;
    double twice = 0;
    for (size_t i = 2; i < polygon->count; i++) {
        twice += point_cross(point_minus(corners[i - 1], corners[0]),
                             point_minus(corners[i], corners[0]));
    }
    return fabs(twice) / 2;
}

static void add_corner(struct polygon *polygon, struct point corner)
{
    if (polygon->count < POLYGON_MAX_CORNERS) {
        polygon->corners[polygon->count++] = corner;
    }
}

/* Copies to `kept` the part of the polygon where normal . point <= limit. */
static void clip_side(const struct polygon *polygon, struct point normal, double limit,
                      struct polygon *kept)
{
    kept->count = 0;
    for (size_t i = 0, last = polygon->count - 1; i < polygon->count; last = i++) {
        const struct point from = polygon->corners[last];
        const struct point to = polygon->corners[i];
        const double from_past = point_dot(from, normal) - limit;
        const double to_past = point_dot(to, normal) - limit;
        if ((from_past <= 0) != (to_past <= 0)) {
            add_corner(kept, point_between(from, to, from_past / (from_past - to_past)));
        }
        if (to_past <= 0) {
            add_corner(kept, to);
        }
    }
}

void polygon_clip(struct polygon *polygon, const struct bounds *box)
{
    struct polygon spare;
    clip_side(polygon, (struct point){-1, 0}, -box->xmin, &spare);
    clip_side(&spare, (struct point){1, 0}, box->xmax, polygon);
    clip_side(polygon, (struct point){0, -1}, -box->ymin, &spare);
    clip_side(&spare, (struct point){0, 1}, box->ymax, polygon);
}

double polygon_distance(const struct polygon *polygon, struct point point)
{
    double nearest_squared = INFINITY;
    bool inside = false;
    for (size_t i = 0, last = polygon->count - 1; i < polygon->count; last = i++) {
        const struct point from = point_minus(polygon->corners[last], point);
        const struct point to = point_minus(polygon->corners[i], point);
        const struct point side = point_minus(to, from);
        const double length_squared = point_dot(side, side);
        const double along = -point_dot(from, side);
        const double t = along <= 0 ? 0 : along >= length_squared ? 1 : along / length_squared;
        const struct point foot = point_between(from, to, t);
        nearest_squared = MINIMUM(point_dot(foot, foot), nearest_squared);
        /* A ray from a point inside crosses the sides an odd number of times. */
        if ((from.y > 0) != (to.y > 0) && from.x - from.y / side.y * side.x > 0) {
            inside = !inside;
        }
    }
    return inside ? 0 : sqrt(nearest_squared);
}
