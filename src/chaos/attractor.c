#include "frond/chaos/attractor.h"

#include "frond/base/memory.h"
#include "frond/ifs/hull.h"

#include <math.h>
#include <stdlib.h>

enum {
    ENTRY_STEPS = 4096,
    SAMPLE_SIZE = 16384,
    STRAYS = 16, /* Of the sample, how many of the farthest are left out. */
};

struct walk attractor_enter(const struct game *game, uint64_t seed)
{
    struct walk walk = walk_from_origin(seed, RANDOM_SURVEY);
    for (size_t i = 0; i < ENTRY_STEPS; i++) {
        walk_step(&walk, game);
    }
    return walk;
}

/* Keeps the greatest distances so far, the least of them first. */
static void rank(double farthest[STRAYS], double distance)
{
    for (size_t i = 0; i < STRAYS && distance > farthest[i]; i++) {
        const bool rises = i + 1 < STRAYS && distance > farthest[i + 1];
        farthest[i] = rises ? farthest[i + 1] : distance;
    }
}

static void sample_reach(const struct game *game, struct walk start, struct reach *reach)
{
    double farthest[STRAYS] = {0};
    struct walk walk = start;
    for (size_t i = 0; i < SAMPLE_SIZE; i++) {
        walk_step(&walk, game);
        rank(farthest, hypot(walk.at.x - start.at.x, walk.at.y - start.at.y));
    }
    reach_add(reach, start.at);
    walk = start;
    for (size_t i = 0; i < SAMPLE_SIZE; i++) {
        walk_step(&walk, game);
        if (hypot(walk.at.x - start.at.x, walk.at.y - start.at.y) <= farthest[0]) {
            reach_add(reach, walk.at);
        }
    }
}

bool attractor_reach(const struct game games[], size_t count, struct reach *reach)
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
    const struct walk walk = attractor_enter(&games[0], 0);
    *reach = reach_of_nothing();
    const bool bounded = hull_reach(maps, live, walk.at, reach);
    if (!bounded) {
        sample_reach(&games[0], walk, reach);
    }
    free(maps);
    return bounded;
}

struct point attractor_landmark(const struct game *game)
{
    struct walk walk = attractor_enter(game, 0);
    for (size_t i = 0; i < ENTRY_STEPS; i++) {
        const struct affine *map = &game->maps[game_pick(game, walk_draw(&walk))];
        if (!affine_is_flat(map)) {
            walk.at = affine_apply(map, walk.at);
        }
        walk.step++;
    }
    return walk.at;
}
