/* The hull grows from inside. It starts from points known to lie on the attractor; each round maps
 * the corners that are new and takes the hull again, until that adds nothing. */
#include "frond/ifs/hull.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_ROUNDS = 1500, MAX_POINTS_SORTED = 300000, MAX_LEVELS = 120 };

/* Corners that stand out less than this share of the perimeter are dropped, or they would run to
 * thousands. */
static const double FLATNESS[] = {[HULL_FINE] = 2e-6, [HULL_ROUGH] = 3e-4};

/* The hull has settled once a round lengthens its perimeter by less than this share. */
static const double SETTLED_GROWTH[] = {[HULL_FINE] = 1e-9, [HULL_ROUGH] = 1e-6};

struct corner {
    struct point at;
    bool mapped; /* Its images under all the maps have been added. */
};

struct corners {
    struct corner *items;
    size_t count, capacity;
};

static void add(struct corners *corners, struct corner corner)
{
    corners->items =
        memory_reserve(corners->items, &corners->capacity, corners->count + 1, sizeof corner);
    corners->items[corners->count++] = corner;
}

static int compare_corners(const void *first, const void *second)
{
    const struct point p = ((const struct corner *)first)->at;
    const struct point q = ((const struct corner *)second)->at;
    if (p.x == q.x && p.y == q.y) {
        return ((const struct corner *)second)->mapped - ((const struct corner *)first)->mapped;
    }
    return p.x != q.x ? (p.x > q.x) - (p.x < q.x) : (p.y > q.y) - (p.y < q.y);
}

static bool turns_left(struct point from, struct point via, struct point to)
{
    return (via.x - from.x) * (to.y - from.y) > (via.y - from.y) * (to.x - from.x);
}

static void extend_chain(struct corners *hull, size_t start, struct corner corner)
{
    while (hull->count >= start + 2 && !turns_left(hull->items[hull->count - 2].at,
                                                   hull->items[hull->count - 1].at, corner.at)) {
        hull->count--;
    }
    add(hull, corner);
}

/* Andrew's monotone chain: along the bottom, then back along the top. */
static void convex_hull(struct corners *points, struct corners *hull)
{
    qsort(points->items, points->count, sizeof *points->items, compare_corners);
    hull->count = 0;
    for (size_t i = 0; i < points->count; i++) {
        extend_chain(hull, 0, points->items[i]);
    }
    const size_t top = hull->count - 1;
    for (size_t i = points->count - 1; i > 0; i--) {
        extend_chain(hull, top, points->items[i - 1]);
    }
    hull->count -= hull->count > 1 ? 1 : 0; /* The last is the first again. */
}

static double perimeter(const struct corners *hull)
{
    double length = 0;
    for (size_t i = 0, last = hull->count - 1; i < hull->count; last = i++) {
        length += hypot(hull->items[i].at.x - hull->items[last].at.x,
                        hull->items[i].at.y - hull->items[last].at.y);
    }
    return length;
}

/* Drops the corners that stand out less than `tolerance`; but only new ones, and never two in a
 * row, so that errors do not pile up. Returns true if it dropped any. */
static bool drop_flat_corners(struct corners *hull, double tolerance)
{
    size_t kept = 1;
    bool dropped = false;
    for (size_t i = 1; i < hull->count; i++) {
        const struct point from = hull->items[kept - 1].at;
        const struct point via = hull->items[i].at;
        const struct point to = hull->items[(i + 1) % hull->count].at;
        const struct point chord = point_minus(to, from);
        const struct point aside = point_minus(via, from);
        const bool between =
            point_dot(chord, aside) > 0 && point_dot(chord, aside) < point_dot(chord, chord);
        dropped = !dropped && !hull->items[i].mapped && between &&
                  point_cross(aside, chord) < tolerance * sqrt(point_dot(chord, chord));
        if (!dropped) {
            hull->items[kept++] = hull->items[i];
        }
    }
    const bool fewer = kept < hull->count;
    hull->count = kept;
    return fewer;
}

static void map_new_corners(const struct corners *hull, const struct affine maps[], size_t count,
                            struct corners *points)
{
    points->count = 0;
    for (size_t i = 0; i < hull->count; i++) {
        add(points, (struct corner){hull->items[i].at, true});
        for (size_t k = 0; k < count && !hull->items[i].mapped; k++) {
            add(points, (struct corner){affine_apply(&maps[k], hull->items[i].at), false});
        }
    }
}

/* Starts from the maps' fixed points, which are often corners and would otherwise only be
 * approached; or from `seed` if there are none. */
static void add_seeds(const struct affine maps[], size_t count, struct point seed,
                      struct corners *points)
{
    for (size_t i = 0; i < count; i++) {
        struct point fixed;
        if (affine_spectral_radius(&maps[i]) < 1 && affine_fixed_point(&maps[i], &fixed)) {
            add(points, (struct corner){fixed, false});
        }
    }
    if (points->count == 0) {
        add(points, (struct corner){seed, false});
    }
}

/* The attractor's extreme point in a direction. Each level picks the map whose copy of the hull
 * reaches farthest. The hull's error shrinks with the copy, so nearly every digit is right. */
static struct point farthest(const struct corners *hull, const struct affine maps[], size_t count,
                             struct point direction)
{
    struct affine copy = AFFINE_IDENTITY;
    struct point best = hull->items[0].at;
    for (size_t level = 0; level < MAX_LEVELS && affine_shape(&copy).most > 1e-7; level++) {
        const struct affine parent = copy;
        double most = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const struct affine child = affine_compose(&parent, &maps[i]);
            for (size_t k = 0; k < hull->count; k++) {
                const struct point point = affine_apply(&child, hull->items[k].at);
                if (point_dot(direction, point) > most) {
                    most = point_dot(direction, point);
                    best = point;
                    copy = child;
                }
            }
        }
    }
    return best;
}

static void add_extremes(const struct corners *hull, const struct affine maps[], size_t count,
                         struct reach *reach)
{
    for (size_t i = 0; i < hull->count; i++) {
        reach_add(reach, hull->items[i].at);
    }
    for (size_t side = 0; side < POLYGON_SIDES; side += POLYGON_SIDES / 4) {
        reach_add(reach, farthest(hull, maps, count, reach->directions[side]));
    }
}

bool hull_reach(const struct affine maps[], size_t count, struct point seed,
                enum hull_fineness fineness, struct reach *reach)
{
    struct corners points = {0};
    struct corners hull = {0};
    add_seeds(maps, count, seed, &points);
    bool settled = false;
    double length = -1;
    size_t sorted = 0;
    for (size_t round = 0; round < MAX_ROUNDS && sorted < MAX_POINTS_SORTED; round++) {
        sorted += points.count;
        convex_hull(&points, &hull);
        const double last_length = length;
        while (drop_flat_corners(&hull, FLATNESS[fineness] * last_length)) {
        }
        length = perimeter(&hull);
        settled = length <= last_length * (1 + SETTLED_GROWTH[fineness]);
        if (settled || !(length < 1e120)) {
            break;
        }
        map_new_corners(&hull, maps, count, &points);
    }
    if (settled) {
        add_extremes(&hull, maps, count, reach);
    }
    free(points.items);
    free(hull.items);
    return settled;
}
