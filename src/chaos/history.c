#include "frond/chaos/history.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Unsigned counts wrap, so adding this takes one away. */
#define MINUS_ONE UINT64_MAX

enum { LONGEST_GAP_REPLAY = 200000 };

/* Below this a gap is 0. Shrinking alone could stick at the least double for ever. */
static const double LEAST_GAP = 1e-300;

/* A walk through steps already taken. `forced` is the index of the next forced step. */
struct replay {
    struct walk walk;
    size_t forced;
};

static size_t forced_up_to(const struct history *history, uint64_t step)
{
    size_t count = history->forced_count;
    while (count > 0 && history->forced[count - 1].step > step) {
        count--;
    }
    return count;
}

static inline map_index replay_step(const struct history *history, struct replay *replay)
{
    if (replay->forced < history->forced_count &&
        history->forced[replay->forced].step == replay->walk.step + 1) {
        const map_index map = history->forced[replay->forced++].map;
        walk_fire(&replay->walk, &history->game, map);
        return map;
    }
    return walk_step(&replay->walk, &history->game);
}

static struct replay replay_at(const struct history *history, uint64_t step)
{
    const uint64_t checkpoint = step / history->spacing;
    struct replay replay = {
        {history->walk.stream, checkpoint * history->spacing, history->checkpoints[checkpoint]},
        forced_up_to(history, checkpoint * history->spacing)};
    while (replay.walk.step < step) {
        replay_step(history, &replay);
    }
    return replay;
}

/* Adds a point to the trail, or takes it away. Steps are taken back in reverse, so a dot's first
 * hit is the last to go, and its part stays right. */
static inline void plot(const struct history *history, struct point point, map_index map,
                        uint64_t change)
{
    const struct point dots = projection_to_dots(&history->projection, point);
    if (projection_shows(&history->projection, dots)) {
        const int32_t dot = (int32_t)dots.y * history->projection.width + (int32_t)dots.x;
        if (history->hits[dot] == 0) {
            history->parts[dot] = map;
        }
        history->hits[dot] += change;
    }
}

static void clear_trail(struct history *history)
{
    const size_t dots = (size_t)history->projection.width * (size_t)history->projection.height;
    free(history->hits);
    free(history->parts);
    history->parts = memory_zeroed(dots, sizeof *history->parts);
    history->hits = memory_zeroed(dots, sizeof *history->hits);
    history->plotted = 0;
}

/* Goes back to step 0, but leaves the forced steps for the caller to cut. */
static void return_to_start(struct history *history)
{
    history->walk = (struct walk){.stream = history->walk.stream, .at = history->start};
    history->checkpoints[0] = history->start;
    history->spacing = 1;
    memset(history->counts, 0, sizeof history->counts);
    clear_trail(history);
}

void history_start(struct history *history, const struct game *game, uint64_t seed,
                   const struct route *route)
{
    if (history->checkpoints == NULL) {
        history->checkpoints = memory_zeroed(HISTORY_CHECKPOINTS, sizeof *history->checkpoints);
    }
    history->game = *game;
    history->walk = walk_from_origin(seed, RANDOM_WALK);
    history->start = route->start;
    history->forced_count = history->forced_capacity = route->forced_count;
    free(history->forced);
    history->forced = route->forced_count > 0
                          ? memory_copy(route->forced, route->forced_count, sizeof *route->forced)
                          : NULL;
    return_to_start(history);
}

void history_free(struct history *history)
{
    free(history->checkpoints);
    free(history->forced);
    free(history->hits);
    free(history->parts);
}

bool history_plays(const struct history *history, const struct game *game, uint64_t seed)
{
    return history->walk.stream == random_for(seed, RANDOM_WALK) &&
           history->game.count == game->count &&
           memcmp(history->game.maps, game->maps, game->count * sizeof game->maps[0]) == 0 &&
           memcmp(history->game.shares, game->shares, game->count * sizeof game->shares[0]) == 0;
}

void history_project(struct history *history, const struct projection *projection)
{
    if (!projection_equal(projection, &history->projection)) {
        history->projection = *projection;
        clear_trail(history);
    }
}

static void leave_checkpoint(struct history *history, const struct walk *walk)
{
    if (walk->step / history->spacing == HISTORY_CHECKPOINTS) {
        for (size_t i = 0; i < HISTORY_CHECKPOINTS / 2; i++) {
            history->checkpoints[i] = history->checkpoints[2 * i];
        }
        history->spacing *= 2;
    }
    history->checkpoints[walk->step / history->spacing] = walk->at;
}

static void advance(struct history *history, uint64_t step)
{
    const bool plotting = history->plotted == history->walk.step;
    struct replay replay = {history->walk, forced_up_to(history, history->walk.step)};
    while (replay.walk.step < step) {
        const map_index map = replay_step(history, &replay);
        history->counts[map]++;
        if (plotting) {
            plot(history, replay.walk.at, map, 1);
        }
        if ((replay.walk.step & (history->spacing - 1)) == 0) {
            leave_checkpoint(history, &replay.walk);
        }
    }
    history->walk = replay.walk;
    history->plotted = plotting ? step : history->plotted;
}

static void retreat(struct history *history, uint64_t step)
{
    const struct replay there = replay_at(history, step);
    for (struct replay replay = there; replay.walk.step < history->walk.step;) {
        const map_index map = replay_step(history, &replay);
        history->counts[map]--;
        if (replay.walk.step <= history->plotted) {
            plot(history, replay.walk.at, map, MINUS_ONE);
        }
    }
    history->walk = there.walk;
    history->forced_count = there.forced;
    history->plotted = MINIMUM(history->plotted, step);
}

static void extend_trail(struct history *history, uint64_t step)
{
    for (struct replay replay = replay_at(history, history->plotted); replay.walk.step < step;) {
        const map_index map = replay_step(history, &replay);
        plot(history, replay.walk.at, map, 1);
    }
    history->plotted = step;
}

bool history_travel(struct history *history, uint64_t step, uint64_t effort)
{
    const uint64_t now = history->walk.step;
    history->forced_count = forced_up_to(history, MAXIMUM(step, now));
    if (step < now / 2) {
        history->forced_count = forced_up_to(history, step);
        return_to_start(history);
        advance(history, MINIMUM(step, effort));
    } else if (step < now) {
        retreat(history, now - MINIMUM(now - step, effort));
    } else if (step > now) {
        advance(history, now + MINIMUM(step - now, effort));
    }
    if (history->plotted < history->walk.step) {
        extend_trail(history, MINIMUM(history->walk.step, history->plotted + effort));
    }
    return history->walk.step == step && history->plotted == step;
}

void history_force(struct history *history, map_index map)
{
    history->forced_count = forced_up_to(history, history->walk.step);
    history->forced = memory_reserve(history->forced, &history->forced_capacity,
                                     history->forced_count + 1, sizeof *history->forced);
    history->forced[history->forced_count++] = (struct forced_step){history->walk.step + 1, map};
    advance(history, history->walk.step + 1);
}

struct step history_step(const struct history *history, uint64_t step)
{
    const double draw = random_fraction(history->walk.stream, step - 1);
    const size_t count = forced_up_to(history, step);
    if (count > 0 && history->forced[count - 1].step == step) {
        return (struct step){history->forced[count - 1].map, true, draw};
    }
    return (struct step){game_pick(&history->game, draw), false, draw};
}

struct point history_point(const struct history *history, uint64_t step)
{
    return replay_at(history, step).walk.at;
}

/* The offsets e and f move both points alike, so the gap goes by a to d alone, and keeps its digits
 * long after the two points have none to differ in. */
bool history_gap(const struct history *history, uint64_t step, struct point *gap)
{
    *gap = history->start;
    struct replay replay = replay_at(history, 0);
    while (replay.walk.step < step && fabs(gap->x) + fabs(gap->y) >= LEAST_GAP) {
        if (replay.walk.step == LONGEST_GAP_REPLAY) {
            return false;
        }
        const struct affine map = affine_linear(&history->game.maps[replay_step(history, &replay)]);
        *gap = affine_apply(&map, *gap);
    }
    *gap = fabs(gap->x) + fabs(gap->y) < LEAST_GAP ? (struct point){0, 0} : *gap;
    return true;
}

void history_density(const struct history *history, struct density *trail)
{
    density_reset(trail, history->projection.width, history->projection.height);
    memcpy(trail->parts, history->parts, density_size(trail) * sizeof *trail->parts);
    uint64_t hits = 0;
    for (size_t i = 0; i < density_size(trail); i++) {
        trail->values[i] = (float)(int64_t)history->hits[i];
        hits += history->hits[i];
    }
    trail->hits = (double)hits;
}
