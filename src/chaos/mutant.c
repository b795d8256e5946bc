#include "frond/chaos/mutant.h"

#include "frond/base/number.h"
#include "frond/chaos/attractor.h"
#include "frond/chaos/pose.h"
#include "frond/ifs/check.h"

#include <math.h>

enum { TRIES = 24 };

struct stance {
    size_t stem, leader;
    struct point root;
    double height; /* From the root to the top. */
};

struct dice {
    random_stream stream;
    uint64_t thrown;
    double amount;
};

/* What the parts of one mutant have in common, so that it looks like one plant. */
struct habit {
    double spacing; /* Of the branches along the stem. */
    double length, width, droop;
};

static struct stance measure_stance(const struct table *table)
{
    struct game game;
    struct reach reach;
    game_prepare(&game, table);
    if (!attractor_hull(&game, 1, HULL_FINE, &reach)) {
        attractor_subject(&game, NULL, &reach);
    }
    const struct bounds bounds = reach_bounds(&reach);
    struct stance stance = {.stem = game.plant.stem, .leader = game.plant.leader};
    stance.root = stance.stem != PLANT_NO_STEM
                      ? game.plant.axis.through
                      : (struct point){bounds_middle(&bounds).x, bounds.ymin};
    const double rise = bounds.ymax - stance.root.y;
    stance.height = rise > bounds_size(&bounds) / 100 ? rise : bounds_size(&bounds);
    return stance;
}

void mutant_align(struct table *table, const struct table *model)
{
    const struct stance own = measure_stance(table);
    const struct stance wanted = measure_stance(model);
    const double scale = own.height > 0 && wanted.height > 0 ? wanted.height / own.height : 1;
    pose_move(table, scale, own.root, wanted.root);
}

/* Between -most and most at the full amount. */
static double roll(struct dice *dice, double most)
{
    return (2 * random_fraction(dice->stream, dice->thrown++) - 1) * most * dice->amount;
}

/* With the root at the origin, a map's offset is the place where its part joins the stem. */
static void reshape(struct affine *map, struct point scale, double degrees, double joint)
{
    const struct affine turn = affine_turn(degrees, 1);
    const struct affine scaled = {
        map->a * scale.x, map->b * scale.y, map->c * scale.x, map->d * scale.y, 0, 0};
    const struct point offset = {map->e * joint, map->f * joint};
    *map = affine_compose(&turn, &scaled);
    map->e = offset.x;
    map->f = offset.y;
}

static void vary_leader(struct affine *map, const struct habit *habit, struct dice *dice)
{
    const double shrink = fmax(1 - affine_shape(map).most, 0.02);
    const double scale = (1 - shrink * habit->spacing) / (1 - shrink);
    const double taper = 1 + shrink * roll(dice, 0.12);
    /* A turn adds up over the 1 / shrink branches that make most of the frond. */
    const double bend = fmin(shrink, 0.2) * roll(dice, 28);
    /* Drawn back toward straight, or generations of mutants would curl up. */
    const double degrees = affine_shape(map).degrees;
    const double unbend = fabs(degrees) < 12 ? -0.7 * dice->amount * degrees : 0;
    reshape(map, (struct point){scale * taper, scale}, bend + unbend, habit->spacing);
}

static void vary_branch(struct affine *map, const struct habit *habit, struct dice *dice)
{
    const double length = habit->length * exp(roll(dice, 0.1));
    /* Longer branches make a wider frond, and so wider branches, unless that is taken back. */
    const double width = habit->width * habit->spacing / habit->length * exp(roll(dice, 0.08));
    const double outward = map->b < 0 ? 1 : -1;
    const double degrees = outward * habit->droop + roll(dice, 6);
    const double joint = habit->spacing * (1 - fabs(roll(dice, 0.3)));
    reshape(map, (struct point){width, length}, degrees, joint);
}

/* Leaves the root at the origin. Returns the factor by which the stem must grow. */
static double vary(struct table *table, const struct stance *stance, struct dice *dice)
{
    struct habit habit;
    habit.spacing = exp(roll(dice, 0.35));
    habit.length = exp(roll(dice, 0.25));
    habit.width = exp(roll(dice, 0.2) - 0.12 * dice->amount);
    habit.droop = roll(dice, 16) + 4 * dice->amount;
    pose_move(table, 1, stance->root, (struct point){0, 0});
    for (size_t i = 0; i < table->count; i++) {
        struct map *map = &table->maps[i];
        if (i == stance->stem) {
            continue;
        }
        const double area = affine_area(&map->affine);
        if (i == stance->leader) {
            vary_leader(&map->affine, &habit, dice);
        } else {
            vary_branch(&map->affine, &habit, dice);
        }
        map->p *= area > 0 ? affine_area(&map->affine) / area : 1;
    }
    return habit.spacing;
}

/* The mutant gets back its root and its height, and its stem ends where the leader begins. */
static void replant(struct table *table, const struct stance *stance, double spacing)
{
    const double height = measure_stance(table).height;
    const double scale = height > 0 && stance->height > 0 ? stance->height / height : 1;
    if (stance->stem != PLANT_NO_STEM) {
        const double reach = spacing * scale;
        reshape(&table->maps[stance->stem].affine, (struct point){reach, reach}, 0, 1);
    }
    pose_move(table, scale, (struct point){0, 0}, stance->root);
}

/* Numbers that a person can read in the editor and copy from it. */
static void round_off(struct table *table)
{
    double shares[TABLE_MAX_MAPS];
    table_shares(table, shares);
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].p = shares[i];
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            map_set(&table->maps[i], column, number_rounded(map_get(&table->maps[i], column), 4));
        }
    }
}

/* No map may start to stretch, or stretch more than it did. */
static bool is_sound(const struct table *child, const struct table *parent)
{
    for (size_t i = 0; i < child->count; i++) {
        const struct affine *map = &child->maps[i].affine;
        const double allowed = fmax(0.985, affine_shape(&parent->maps[i].affine).most);
        if (!(affine_shape(map).most <= allowed) || !isfinite(map->e + map->f + child->maps[i].p)) {
            return false;
        }
    }
    struct fault fault;
    return table_check(child, &fault);
}

static size_t breed(struct table *table, struct stance stance, double amount, uint64_t seed)
{
    struct dice dice = {.stream = random_for(seed, RANDOM_MUTANT), .amount = amount};
    size_t measured = 0;
    for (size_t attempt = 0; amount > 0 && attempt < TRIES; attempt++) {
        struct table child = *table;
        const double spacing = vary(&child, &stance, &dice);
        /* Measuring a plant is by far the dearest step, so the unsound are spared it. */
        if (is_sound(&child, table)) {
            replant(&child, &stance, spacing);
            round_off(&child);
            measured++;
        }
        if (is_sound(&child, table)) {
            *table = child;
            break;
        }
        dice.amount *= 0.9;
    }
    return measured;
}

size_t mutant_breed(struct table *table, double amount, uint64_t seed)
{
    return breed(table, measure_stance(table), amount, seed);
}

void mutant_breed_many(const struct table *table, double amount, random_stream seeds,
                       struct table children[], size_t count)
{
    const struct stance stance = measure_stance(table);
    for (size_t i = 0; i < count; i++) {
        table_copy(&children[i], table);
        breed(&children[i], stance, amount, random_at(seeds, i + 1));
    }
}
