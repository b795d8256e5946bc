#include "frond/app/journey.h"

#include "frond/base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Unsigned counts wrap, so adding this takes one away. */
#define MINUS_ONE UINT64_MAX

/* A walk over known ground, with the next forced step in hand. */
struct replay {
    struct walk walk;
    size_t forced;
};

static uint64_t smaller(uint64_t first, uint64_t second)
{
    return first < second ? first : second;
}

static size_t dot_count(const struct journey *journey)
{
    return (size_t)journey->projection.width * (size_t)journey->projection.height;
}

static size_t forced_up_to(const struct journey *journey, uint64_t step)
{
    size_t count = journey->forced_count;
    while (count > 0 && journey->forced[count - 1].step > step) {
        count--;
    }
    return count;
}

static inline map_index replay_step(const struct journey *journey, struct replay *replay)
{
    if (replay->forced < journey->forced_count &&
        journey->forced[replay->forced].step == replay->walk.step + 1) {
        const map_index map = journey->forced[replay->forced++].map;
        walk_fire(&replay->walk, &journey->game, map);
        return map;
    }
    return walk_step(&replay->walk, &journey->game);
}

static struct replay replay_at(const struct journey *journey, uint64_t step)
{
    const uint64_t checkpoint = step / journey->spacing;
    struct replay replay = {
        {journey->walk.stream, checkpoint * journey->spacing, journey->checkpoints[checkpoint]},
        forced_up_to(journey, checkpoint * journey->spacing)};
    while (replay.walk.step < step) {
        replay_step(journey, &replay);
    }
    return replay;
}

static inline void plot(const struct journey *journey, struct point point, uint64_t change)
{
    const struct point dots = projection_to_dots(&journey->projection, point);
    if (projection_shows(&journey->projection, dots)) {
        journey->hits[(int32_t)dots.y * journey->projection.width + (int32_t)dots.x] += change;
    }
}

static void clear_trail(struct journey *journey)
{
    free(journey->hits);
    journey->hits = memory_zeroed(dot_count(journey), sizeof *journey->hits);
    journey->plotted = 0;
}

/* Forced steps stay, for the caller to cut. */
static void return_to_origin(struct journey *journey)
{
    journey->walk = (struct walk){.stream = journey->walk.stream};
    journey->spacing = 1;
    memset(journey->counts, 0, sizeof journey->counts);
    clear_trail(journey);
}

void journey_start(struct journey *journey, const struct game *game, uint64_t seed)
{
    if (journey->checkpoints == NULL) {
        journey->checkpoints = memory_zeroed(JOURNEY_CHECKPOINTS, sizeof *journey->checkpoints);
    }
    journey->game = *game;
    journey->walk = walk_from_origin(seed, RANDOM_WALK);
    journey->forced_count = 0;
    return_to_origin(journey);
}

void journey_free(struct journey *journey)
{
    free(journey->checkpoints);
    free(journey->forced);
    free(journey->hits);
}

bool journey_plays(const struct journey *journey, const struct game *game, uint64_t seed)
{
    return journey->walk.stream == random_for(seed, RANDOM_WALK) &&
           journey->game.count == game->count &&
           memcmp(journey->game.maps, game->maps, game->count * sizeof game->maps[0]) == 0 &&
           memcmp(journey->game.shares, game->shares, game->count * sizeof game->shares[0]) == 0;
}

void journey_project(struct journey *journey, const struct projection *projection)
{
    if (!projection_equal(projection, &journey->projection)) {
        journey->projection = *projection;
        clear_trail(journey);
    }
}

static void leave_checkpoint(struct journey *journey, const struct walk *walk)
{
    if (walk->step / journey->spacing == JOURNEY_CHECKPOINTS) {
        for (size_t i = 0; i < JOURNEY_CHECKPOINTS / 2; i++) {
            journey->checkpoints[i] = journey->checkpoints[2 * i];
        }
        journey->spacing *= 2;
    }
    journey->checkpoints[walk->step / journey->spacing] = walk->at;
}

static void advance(struct journey *journey, uint64_t step)
{
    const bool plotting = journey->plotted == journey->walk.step;
    struct replay replay = {journey->walk, forced_up_to(journey, journey->walk.step)};
    while (replay.walk.step < step) {
        journey->counts[replay_step(journey, &replay)]++;
        if (plotting) {
            plot(journey, replay.walk.at, 1);
        }
        if ((replay.walk.step & (journey->spacing - 1)) == 0) {
            leave_checkpoint(journey, &replay.walk);
        }
    }
    journey->walk = replay.walk;
    journey->plotted = plotting ? step : journey->plotted;
}

static void retreat(struct journey *journey, uint64_t step)
{
    const struct replay there = replay_at(journey, step);
    for (struct replay replay = there; replay.walk.step < journey->walk.step;) {
        journey->counts[replay_step(journey, &replay)]--;
        if (replay.walk.step <= journey->plotted) {
            plot(journey, replay.walk.at, MINUS_ONE);
        }
    }
    journey->walk = there.walk;
    journey->forced_count = there.forced;
    journey->plotted = smaller(journey->plotted, step);
}

static void extend_trail(struct journey *journey, uint64_t step)
{
    for (struct replay replay = replay_at(journey, journey->plotted); replay.walk.step < step;) {
        replay_step(journey, &replay);
        plot(journey, replay.walk.at, 1);
    }
    journey->plotted = step;
}

bool journey_travel(struct journey *journey, uint64_t step, uint64_t effort)
{
    const uint64_t now = journey->walk.step;
    journey->forced_count = forced_up_to(journey, step > now ? step : now);
    if (step < now / 2) {
        journey->forced_count = forced_up_to(journey, step);
        return_to_origin(journey);
        advance(journey, smaller(step, effort));
    } else if (step < now) {
        retreat(journey, now - smaller(now - step, effort));
    } else if (step > now) {
        advance(journey, now + smaller(step - now, effort));
    }
    if (journey->plotted < journey->walk.step) {
        extend_trail(journey, smaller(journey->walk.step, journey->plotted + effort));
    }
    return journey->walk.step == step && journey->plotted == step;
}

void journey_force(struct journey *journey, map_index map)
{
    journey->forced_count = forced_up_to(journey, journey->walk.step);
    journey->forced = memory_reserve(journey->forced, &journey->forced_capacity,
                                     journey->forced_count + 1, sizeof *journey->forced);
    journey->forced[journey->forced_count++] = (struct forced_step){journey->walk.step + 1, map};
    advance(journey, journey->walk.step + 1);
}

struct step journey_step(const struct journey *journey, uint64_t step)
{
    const double draw = random_fraction(journey->walk.stream, step - 1);
    const size_t count = forced_up_to(journey, step);
    if (count > 0 && journey->forced[count - 1].step == step) {
        return (struct step){journey->forced[count - 1].map, true, draw};
    }
    return (struct step){game_pick(&journey->game, draw), false, draw};
}

struct point journey_point(const struct journey *journey, uint64_t step)
{
    return replay_at(journey, step).walk.at;
}

void journey_density(const struct journey *journey, const struct density *finished,
                     struct density *trail)
{
    density_reset(trail, finished->width, finished->height);
    memcpy(trail->parts, finished->parts, density_size(trail) * sizeof *trail->parts);
    uint64_t hits = 0;
    for (size_t i = 0; i < density_size(trail); i++) {
        trail->values[i] = (float)(int64_t)journey->hits[i];
        hits += journey->hits[i];
    }
    trail->hits = (double)hits;
}
