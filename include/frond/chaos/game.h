/* The chaos game, one point at a time: draw a number, pick the map that it falls to, apply it. Step
 * mode and --points both play it this way. */
#ifndef FROND_CHAOS_GAME_H
#define FROND_CHAOS_GAME_H

#include "frond/base/random.h"
#include "frond/ifs/plant.h"

enum { GAME_GUIDE_SIZE = 1024 };

typedef uint8_t map_index;

/* A table made ready to play. */
struct game {
    size_t count;
    struct affine maps[TABLE_MAX_MAPS];
    double shares[TABLE_MAX_MAPS];
    double log_shares[TABLE_MAX_MAPS];
    double limits[TABLE_MAX_MAPS];    /* A draw picks the first map whose limit is above it. */
    map_index guide[GAME_GUIDE_SIZE]; /* Where that search can start, for evenly spaced draws. */
    struct plant plant;
};

struct walk {
    random_stream stream;
    uint64_t step; /* Steps taken so far. */
    struct point at;
};

/* Makes the game of a table, in which some p must be above 0. */
void game_prepare(struct game *game, const struct table *table);

/* Raises each share that is above 0 to about `least`, unless that could make the walk diverge. */
void game_raise_rare(struct game *game, double least);

/* About how many steps it takes to forget a start, by a factor of e; at least 1. */
double game_memory(const struct game *game);

/* The rate r at which the picture fills: N points leave gaps of about N to the power of -r, as a
 * share of the whole. */
double game_filling_rate(const struct game *game);

static inline map_index game_pick(const struct game *game, double draw)
{
    map_index map = game->guide[(int32_t)(draw * GAME_GUIDE_SIZE)];
    while (draw >= game->limits[map]) {
        map++;
    }
    return map;
}

static inline struct walk walk_from_origin(uint64_t seed, enum random_use use)
{
    return (struct walk){.stream = random_for(seed, use)};
}

/* The number that decides the next step. */
static inline double walk_draw(const struct walk *walk)
{
    return random_fraction(walk->stream, walk->step);
}

static inline void walk_fire(struct walk *walk, const struct game *game, map_index map)
{
    walk->at = affine_apply(&game->maps[map], walk->at);
    walk->step++;
}

/* Takes one random step, and returns the map that fired. */
static inline map_index walk_step(struct walk *walk, const struct game *game)
{
    const map_index map = game_pick(game, walk_draw(walk));
    walk_fire(walk, game, map);
    return map;
}

#endif
