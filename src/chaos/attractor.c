#include "frond/chaos/attractor.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    ENTRY_STEPS = 4096,
    MOST_ENTRY_STEPS = 200000,
    MEMORIES_TO_ENTER = 20,
    LEAST_SPACING = 16,
    MOST_SAMPLED_STEPS = 500000,
    SMALL_SAMPLE_SIZE = 256,
    SAMPLE_SIZE = 16384,
    STRAYS = 8, /* Of the sample, how many of the farthest on each side are strays. */
};

/* A sample's room is this many times the box that it takes without its strays, about its mean. */
static const double SAMPLE_ROOM = 1.75;

/* A map is at least this likely in the sample, so that its part is not taken for strays. */
static const double LEAST_SAMPLED_SHARE = 0.005;

struct point attractor_anchor(const struct game *game)
{
    struct point anchor = {0, 0};
    double best = 0;
    for (size_t i = 0; i < game->count; i++) {
        const double pull = game->shares[i] * (1 - affine_spectral_radius(&game->maps[i]));
        struct point fixed;
        if (pull > best && affine_fixed_point(&game->maps[i], &fixed)) {
            best = pull;
            anchor = fixed;
        }
    }
    return anchor;
}

/* A walk that has played long enough to forget its start. Slow maps would take for ever to come in
 * from the origin. So it starts at the mean of all points, which the mean of the maps leaves in
 * place, if there is one. */
static struct walk settled_walk(const struct game *game, uint64_t seed)
{
    struct affine mean = {0};
    for (size_t i = 0; i < game->count; i++) {
        const struct affine *map = &game->maps[i];
        const double share = game->shares[i];
        mean = (struct affine){mean.a + share * map->a, mean.b + share * map->b,
                               mean.c + share * map->c, mean.d + share * map->d,
                               mean.e + share * map->e, mean.f + share * map->f};
    }
    struct walk walk = walk_from_origin(seed, RANDOM_SURVEY);
    if (!(affine_spectral_radius(&mean) < 1 && affine_fixed_point(&mean, &walk.at))) {
        walk.at = attractor_anchor(game);
    }
    const double steps =
        fmax(ENTRY_STEPS, fmin(MEMORIES_TO_ENTER * game_memory(game), MOST_ENTRY_STEPS));
    while ((double)walk.step < steps) {
        walk_step(&walk, game);
    }
    return walk;
}

void attractor_sample(const struct game *game, uint64_t seed, struct point points[], size_t count)
{
    const size_t spacing =
        (size_t)fmax(LEAST_SPACING, fmin(game_memory(game), MOST_SAMPLED_STEPS / (double)count));
    struct walk walk = settled_walk(game, seed);
    for (size_t i = 0; i < count; i++) {
        for (size_t step = 0; step < spacing; step++) {
            walk_step(&walk, game);
        }
        points[i] = walk.at;
    }
}

bool attractor_hull(const struct game games[], size_t count, enum hull_fineness fineness,
                    struct reach *reach)
{
    struct affine *maps = memory_zeroed(count * TABLE_MAX_MAPS, sizeof *maps);
    size_t live = 0;
    for (const struct game *game = games; game < games + count; game++) {
        for (size_t i = 0; i < game->count; i++) {
            if (game->shares[i] > 0) {
                maps[live++] = game->maps[i];
            }
        }
    }
    *reach = reach_of_nothing();
    const bool bounded = hull_reach(maps, live, settled_walk(&games[0], 0).at, fineness, reach);
    free(maps);
    return bounded;
}

/* How far the points go in a direction, but for the strays. */
static double farthest(const struct point points[], size_t count, struct point direction)
{
    double greatest[STRAYS + 1]; /* The least of them first. */
    for (size_t i = 0; i <= STRAYS; i++) {
        greatest[i] = -INFINITY;
    }
    for (const struct point *point = points; point < points + count; point++) {
        const double value = point->x * direction.x + point->y * direction.y;
        for (size_t i = 0; i <= STRAYS && value > greatest[i]; i++) {
            greatest[i] = i < STRAYS && value > greatest[i + 1] ? greatest[i + 1] : value;
        }
    }
    return greatest[0];
}

static struct bounds room_for_sample(const struct game *game, size_t count)
{
    struct point *points = memory_zeroed(count, sizeof *points);
    attractor_sample(game, 0, points, count);
    const struct bounds box = {-farthest(points, count, (struct point){-1, 0}),
                               farthest(points, count, (struct point){1, 0}),
                               -farthest(points, count, (struct point){0, -1}),
                               farthest(points, count, (struct point){0, 1})};
    struct point mean = {0, 0};
    for (size_t i = 0; i < count; i++) {
        mean.x += fmax(box.xmin, fmin(points[i].x, box.xmax)) / (double)count;
        mean.y += fmax(box.ymin, fmin(points[i].y, box.ymax)) / (double)count;
    }
    free(points);
    return (struct bounds){
        mean.x + SAMPLE_ROOM * (box.xmin - mean.x), mean.x + SAMPLE_ROOM * (box.xmax - mean.x),
        mean.y + SAMPLE_ROOM * (box.ymin - mean.y), mean.y + SAMPLE_ROOM * (box.ymax - mean.y)};
}

/* True if the room holds the hull, allowing for rounding, which is all the width that a line or a
 * point has. */
static bool holds_hull(struct bounds room, const struct reach *hull)
{
    const struct bounds box = reach_bounds(hull);
    const double slack = 1e-9 * (bounds_size(&box) + fabs(box.xmin) + fabs(box.ymin)) + 1e-100;
    return bounds_contain(&(struct bounds){room.xmin - slack, room.xmax + slack, room.ymin - slack,
                                           room.ymax + slack},
                          &box);
}

/* The hull is cut to the sample's room, so the result changes smoothly even as the hull runs away.
 * A small sample is enough to show that most hulls need no cut. */
bool attractor_subject(const struct game *game, const struct reach *hull, struct reach *subject)
{
    struct game raised = *game;
    game_raise_rare(&raised, LEAST_SAMPLED_SHARE);
    struct bounds room = room_for_sample(&raised, SMALL_SAMPLE_SIZE);
    if (hull == NULL || !holds_hull(room, hull)) {
        room = room_for_sample(&raised, SAMPLE_SIZE);
    }
    if (hull != NULL && holds_hull(room, hull)) {
        *subject = *hull;
        return true;
    }
    struct polygon shape = {0};
    if (hull != NULL) {
        shape = reach_polygon(hull, 0);
        polygon_clip(&shape, &room);
    }
    shape = shape.count > 0 ? shape : bounds_polygon(&room);
    *subject = reach_of_nothing();
    for (size_t i = 0; i < shape.count; i++) {
        reach_add(subject, shape.corners[i]);
    }
    return false;
}

struct point attractor_landmark(const struct game *game)
{
    struct walk walk = settled_walk(game, 0);
    for (size_t i = 0; i < ENTRY_STEPS; i++) {
        const struct affine *map = &game->maps[game_pick(game, walk_draw(&walk))];
        if (!affine_is_flat(map)) {
            walk.at = affine_apply(map, walk.at);
        }
        walk.step++;
    }
    return walk.at;
}
