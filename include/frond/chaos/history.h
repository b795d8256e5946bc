/* A walk that can be taken back, and the trail that it leaves on the grid.
 *
 * Any step's draw can be had again, so the past is not stored: it is replayed from the nearest
 * checkpoint. There are at most HISTORY_CHECKPOINTS of those; when they run out, every other one
 * goes. Memory so grows only with the steps that the user forces. */
#ifndef FROND_CHAOS_HISTORY_H
#define FROND_CHAOS_HISTORY_H

#include "frond/chaos/density.h"
#include "frond/chaos/view.h"

enum { HISTORY_CHECKPOINTS = 1 << 16 };

struct forced_step {
    uint64_t step; /* Counted from 1. */
    map_index map;
};

/* What decides a walk, besides the table and the seed. */
struct route {
    struct point start;
    const struct forced_step *forced; /* Borrowed; in order. */
    size_t forced_count;
};

struct history {
    struct game game;
    struct point start;
    struct walk walk;
    uint64_t counts[TABLE_MAX_MAPS];

    struct point *checkpoints; /* Where the walk stood after each multiple of `spacing` steps. */
    uint64_t spacing;
    struct forced_step *forced; /* In order; none lies beyond the step last travelled to. */
    size_t forced_count, forced_capacity;

    struct projection projection;
    uint64_t *hits;   /* For each dot, of steps 1 to `plotted`. */
    map_index *parts; /* For each dot that was hit, the map that got there first. */
    uint64_t plotted; /* Behind the walk only after the projection changed. */
};

struct step {
    map_index map;
    bool forced;
    double draw; /* Unused by a forced step. */
};

/* Starts a walk at step 0. The history must be zeroed, or have been started before. */
void history_start(struct history *history, const struct game *game, uint64_t seed,
                   const struct route *route);
void history_free(struct history *history);

/* True if the history plays this game with this seed. */
bool history_plays(const struct history *history, const struct game *game, uint64_t seed);

/* Sets the trail's grid. A new projection empties the trail; history_travel draws it again. */
void history_project(struct history *history, const struct projection *projection);

/* Moves toward the step and completes the trail, for about `effort` steps of work. Going back
 * forgets the forced steps that it passes. Returns true if nothing is left to do. */
bool history_travel(struct history *history, uint64_t step, uint64_t effort);

/* Takes one step with a chosen map. */
void history_force(struct history *history, map_index map);

/* What happened at a step, from 1 to the walk's latest. */
struct step history_step(const struct history *history, uint64_t step);

/* Where the walk stood after a step, from 0 to its latest. */
struct point history_point(const struct history *history, uint64_t step);

/* Sets `gap` to the offset of the walk's point after this step from where the same maps would have
 * taken the origin. False if that takes too long to work out. */
bool history_gap(const struct history *history, uint64_t step, struct point *gap);

/* Replaces `trail` with the density of the steps plotted so far. */
void history_density(const struct history *history, struct density *trail);

#endif
