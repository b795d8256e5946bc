#include "frond/chaos/fractal.h"

#include "frond/base/memory.h"
#include "frond/chaos/attractor.h"
#include "frond/chaos/mutant.h"

#include <math.h>
#include <stdlib.h>

enum {
    STAND_INS = 7,
    DEEPEST_COPY = 100,
};

static const double STAND_IN_AMOUNT = 0.45;
/* Every map that can fire then does so some 200 times in a picture, whatever the seed. */
static const double LEAST_SHARE = 1e-4;

static const double LEAST_VISIBLE_SHARE = 1e-8;

/* The hull falls a little short, and a deep view must not lose a piece to that. */
static const double OUTLINE_MARGINS[] = {[HULL_FINE] = 1e-3, [HULL_ROUGH] = 1e-2};

static uint32_t choose(const struct fractal *fractal, struct node node, uint64_t choice,
                       size_t among)
{
    const random_stream depth = random_at(random_for(fractal->seed, RANDOM_TYPES), node.depth);
    return random_below(random_at(depth, node.type), choice, (uint32_t)among);
}

const struct game *fractal_game(const struct fractal *fractal, struct node node)
{
    return &fractal->games[fractal->types > 0 ? choose(fractal, node, 0, fractal->game_count) : 0];
}

struct node fractal_child(const struct fractal *fractal, struct node node, size_t map)
{
    return (struct node){node.depth + 1,
                         fractal->types > 0 ? choose(fractal, node, 1 + map, fractal->types) : 0};
}

void fractal_visit_copies(const struct fractal *fractal, copy_visitor *visit, void *context)
{
    struct copy {
        struct affine map;
        double share;
        struct node node;
    };
    const size_t map_count = fractal->games[0].count;
    const double small_share = fractal->types > 0 ? (double)map_count / 4000 : 1;
    struct copy *stack = memory_zeroed(DEEPEST_COPY * map_count + 1, sizeof *stack);
    size_t count = 0;
    stack[count++] = (struct copy){.map = AFFINE_IDENTITY, .share = 1};
    while (count > 0) {
        const struct copy copy = stack[--count];
        if (copy.share <= small_share || copy.node.depth == DEEPEST_COPY) {
            visit(&copy.map, copy.share, context);
            continue;
        }
        const struct game *game = fractal_game(fractal, copy.node);
        for (size_t i = 0; i < game->count; i++) {
            if (game->shares[i] > 0) {
                stack[count++] = (struct copy){affine_compose(&copy.map, &game->maps[i]),
                                               copy.share * game->shares[i],
                                               fractal_child(fractal, copy.node, i)};
            }
        }
    }
    free(stack);
}

static void prepare_games(struct fractal *fractal, const struct table *table,
                          const struct variety *variety)
{
    const size_t others = variety->other_count > 0 ? variety->other_count : STAND_INS;
    fractal->game_count = 1 + (variety->types > 0 ? others : 0);
    fractal->games = memory_zeroed(fractal->game_count, sizeof *fractal->games);
    game_prepare(&fractal->exact, table);
    fractal->games[0] = fractal->exact;
    game_raise_rare(&fractal->games[0], LEAST_SHARE);
    struct table *tables = memory_zeroed(fractal->game_count - 1, sizeof *tables);
    if (fractal->game_count > 1 && variety->other_count == 0) {
        mutant_breed_many(table, STAND_IN_AMOUNT, fractal->seed, tables, STAND_INS);
    }
    for (size_t i = 0; i + 1 < fractal->game_count; i++) {
        if (variety->other_count > 0) {
            tables[i] = variety->others[i];
            mutant_align(&tables[i], table);
        }
        game_prepare(&fractal->games[i + 1], &tables[i]);
        game_raise_rare(&fractal->games[i + 1], LEAST_SHARE);
    }
    free(tables);
}

struct measure {
    struct polygon shape; /* Of the first game's attractor. */
    struct reach reach;
};

static void measure_copy(const struct affine *copy, double share, void *context)
{
    struct measure *measure = context;
    for (size_t i = 0; share > LEAST_VISIBLE_SHARE && i < measure->shape.count; i++) {
        reach_add(&measure->reach, affine_apply(copy, measure->shape.corners[i]));
    }
}

/* One individual takes up less room than all that its tables could grow. */
static struct reach reach_of_individual(const struct fractal *fractal, const struct reach *plain)
{
    struct measure measure = {reach_polygon(plain, 0), reach_of_nothing()};
    fractal_visit_copies(fractal, measure_copy, &measure);
    return measure.reach;
}

static void take_shape(struct fractal *fractal, const struct reach *reach)
{
    fractal->bounds = reach_bounds(reach);
    fractal->shape = reach_polygon(reach, 0);
}

static void grow(struct fractal *fractal, const struct table *table, const struct variety *variety,
                 uint64_t seed, enum hull_fineness fineness)
{
    *fractal = (struct fractal){.seed = seed, .types = variety->types};
    prepare_games(fractal, table, variety);

    struct reach hull;
    struct reach subject;
    fractal->bounded = attractor_hull(fractal->games, 1, fineness, &hull);
    fractal->sampled =
        !attractor_subject(fractal->games, fractal->bounded ? &hull : NULL, &subject);
    if (fractal->types > 0) {
        fractal->bounded = attractor_hull(fractal->games, fractal->game_count, fineness, &hull);
    }
    const struct reach *outer = fractal->bounded ? &hull : &subject;
    const struct bounds box = reach_bounds(outer);
    fractal->outline = reach_polygon(outer, OUTLINE_MARGINS[fineness] * bounds_size(&box));
    subject = fractal->types > 0 ? reach_of_individual(fractal, &subject) : subject;
    take_shape(fractal, &subject);
    attractor_sample(fractal->games, seed, fractal->starts, FRACTAL_STARTS);
    fractal->landmark = attractor_landmark(fractal->games);
}

void fractal_grow(struct fractal *fractal, const struct table *table, const struct variety *variety,
                  uint64_t seed)
{
    grow(fractal, table, variety, seed, HULL_FINE);
}

void fractal_grow_roughly(struct fractal *fractal, const struct table *table, uint64_t seed)
{
    grow(fractal, table, &(struct variety){0}, seed, HULL_ROUGH);
}

void fractal_widen(struct fractal *fractal)
{
    struct reach hull;
    if (fractal->sampled && attractor_hull(fractal->games, 1, HULL_FINE, &hull)) {
        take_shape(fractal, &hull);
        fractal->sampled = false;
    }
}

enum spread fractal_spread(const struct fractal *fractal)
{
    const struct point first = fractal->starts[0];
    const double size = bounds_size(&fractal->bounds);
    const double rounding = 1e-9 * (size + fabs(first.x) + fabs(first.y)) + 1e-100;
    struct point along = {0, 0};
    for (const struct point *at = fractal->starts; at < fractal->starts + FRACTAL_STARTS; at++) {
        const struct point away = {at->x - first.x, at->y - first.y};
        if (fabs(away.x * along.y - away.y * along.x) > rounding * size) {
            return SPREAD_PLANE;
        }
        along = hypot(away.x, away.y) > hypot(along.x, along.y) ? away : along;
    }
    return size <= rounding ? SPREAD_POINT : SPREAD_LINE;
}

void fractal_free(struct fractal *fractal)
{
    free(fractal->games);
    fractal->games = NULL;
}
