#include "frond/chaos/morph.h"

#include "frond/base/memory.h"
#include "frond/chaos/pose.h"
#include "frond/ifs/plant.h"

#include <math.h>
#include <stdlib.h>

enum { NO_PARTNER = TABLE_MAX_MAPS };

/* A map that gains or loses a mirror has to pass through flat. Up to this many do so one after
 * another; any more would have to do it in a few frames, so they go in groups. */
enum { MOST_MIRRORINGS = 4 };

/* A map this thin for its length looks the same mirrored. */
static const double FLAT_ROUNDNESS = 1e-6;

/* The mean square of a coordinate within a square of side 1. */
static const double UNIT_SPREAD = 1.0 / 12;

static const struct point ORIGIN = {0, 0};

static struct bounds measure(const struct table *table)
{
    const struct polygon shape = pose_shape(table);
    return polygon_bounds(&shape);
}

/* A lone point has no size to go by. */
static double size_or_one(const struct bounds *box)
{
    const struct point middle = bounds_middle(box);
    return bounds_size(box) > 1e-12 * (fabs(middle.x) + fabs(middle.y)) + 1e-90 ? bounds_size(box)
                                                                                : 1;
}

/* Copies the maps that fire, with p as shares, at the size and place that `struct morph` gives. */
static void normalise(struct table *to, const struct table *from, bool by_root)
{
    double shares[TABLE_MAX_MAPS];
    table_shares(from, shares);
    table_copy(to, from);
    to->count = 0;
    for (size_t i = 0; i < from->count; i++) {
        if (shares[i] > 0) {
            to->maps[to->count] = from->maps[i];
            to->maps[to->count++].p = shares[i];
        }
    }
    const struct bounds box = measure(from);
    pose_move(to, 1 / size_or_one(&box), by_root ? plant_read(from).root : bounds_middle(&box),
              ORIGIN);
}

/* The mean square distance between where two maps put the points around the origin. */
static double unlikeness(const struct affine *first, const struct affine *second)
{
    const double matrix = pow(first->a - second->a, 2) + pow(first->b - second->b, 2) +
                          pow(first->c - second->c, 2) + pow(first->d - second->d, 2);
    return 4 * UNIT_SPREAD * matrix + pow(first->e - second->e, 2) + pow(first->f - second->f, 2);
}

/* Gives each map of the longer table a partner in the shorter. The most alike are paired first, and
 * no map gets a second partner until all have one. */
static void pair_maps(const struct table *longer, const struct table *shorter, size_t partners[])
{
    bool taken[TABLE_MAX_MAPS] = {false};
    for (size_t i = 0; i < longer->count; i++) {
        partners[i] = NO_PARTNER;
    }
    for (size_t paired = 0; paired < longer->count; paired++) {
        double least = INFINITY;
        size_t best[2] = {0, 0};
        for (size_t i = 0; i < longer->count; i++) {
            for (size_t k = 0; partners[i] == NO_PARTNER && k < shorter->count; k++) {
                const double cost = unlikeness(&longer->maps[i].affine, &shorter->maps[k].affine);
                if ((!taken[k] || paired >= shorter->count) && !(cost >= least)) {
                    least = cost;
                    best[0] = i;
                    best[1] = k;
                }
            }
        }
        partners[best[0]] = best[1];
        taken[best[1]] = true;
    }
}

/* Adds a row to both ends. The first end's map keeps its colour, and its twins get others. */
static void add_row(struct morph *morph, const struct map *first, const struct map *second,
                    bool is_twin)
{
    struct table *ends = morph->ends;
    const uint16_t colour = is_twin ? table_spare_colour(&ends[0]) : first->colour;
    ends[0].maps[ends[0].count] = *first;
    ends[0].maps[ends[0].count++].colour = colour;
    ends[1].maps[ends[1].count++] = *second;
}

/* Makes the ends from two normalised tables: the first's maps in their order, then their twins. */
static void line_up(struct morph *morph, struct table given[2])
{
    const size_t longer = given[1].count > given[0].count;
    size_t partners[TABLE_MAX_MAPS];
    size_t uses[TABLE_MAX_MAPS] = {0};
    size_t first_use[TABLE_MAX_MAPS] = {0};
    pair_maps(&given[longer], &given[1 - longer], partners);
    for (size_t i = given[longer].count; i-- > 0;) {
        uses[partners[i]]++;
        first_use[partners[i]] = i;
    }
    for (size_t i = 0; i < given[1 - longer].count; i++) {
        given[1 - longer].maps[i].p /= (double)uses[i];
    }
    morph->ends[0].count = morph->ends[1].count = 0;
    for (size_t i = 0; i < given[0].count; i++) {
        add_row(morph, &given[0].maps[i], &given[1].maps[longer == 1 ? first_use[i] : partners[i]],
                false);
    }
    for (size_t i = 0; longer == 1 && i < given[1].count; i++) {
        if (first_use[partners[i]] != i) {
            add_row(morph, &given[0].maps[partners[i]], &given[1].maps[i], true);
        }
    }
}

void morph_prepare(struct morph *morph, const struct table *first, const struct table *second)
{
    const bool are_fronds = plant_read(first).likeness > 0 && plant_read(second).likeness > 0;
    const struct bounds box = measure(first);
    morph->size = size_or_one(&box);
    morph->middle = bounds_middle(&box);
    struct table *given = memory_zeroed(2, sizeof *given);
    normalise(&given[0], first, are_fronds);
    normalise(&given[1], second, are_fronds);
    table_copy(&morph->ends[0], first); /* For its name. */
    line_up(morph, given);
    free(given);
}

/* A matrix as three steps: perhaps x is mirrored, then comes a stretch, and then a turn. */
struct factors {
    bool mirrors;
    struct affine stretch; /* Symmetric, and no mirror. A blend of two such is never flat. */
    double degrees;
};

static bool is_flat(struct affine_shape shape)
{
    return shape.least <= FLAT_ROUNDNESS * shape.most;
}

/* A flat map counts as a mirror if its partner is one. */
static struct factors factorise(const struct affine *map, const struct affine *partner)
{
    const struct affine_shape own = affine_shape(map);
    const struct affine_shape other = affine_shape(partner);
    const bool mirrors = is_flat(own) ? other.mirrors && !is_flat(other) : own.mirrors;
    const double side = mirrors ? -1 : 1;
    const struct affine plain = {side * map->a, map->b, side * map->c, map->d, 0, 0};
    const double degrees = atan2(plain.c - plain.b, plain.a + plain.d) * 180 / PI;
    const struct affine back = affine_turn(-degrees, 1);
    return (struct factors){mirrors, affine_compose(&back, &plain), degrees};
}

static bool changes_side(const struct morph *morph, size_t map)
{
    const struct affine *first = &morph->ends[0].maps[map].affine;
    const struct affine *second = &morph->ends[1].maps[map].affine;
    return factorise(first, second).mirrors != factorise(second, first).mirrors;
}

/* `mirrored` is how far the map has got with its change of side, if it has one, from 0 to 1. */
static struct affine blend(const struct affine *first, const struct affine *second, double along,
                           double mirrored)
{
    const struct factors from = factorise(first, second);
    const struct factors to = factorise(second, first);
    const double side = number_between(from.mirrors ? -1 : 1, to.mirrors ? -1 : 1, mirrored);
    const struct affine stretch = {.a = side * number_between(from.stretch.a, to.stretch.a, along),
                                   .b = number_between(from.stretch.b, to.stretch.b, along),
                                   .c = side * number_between(from.stretch.c, to.stretch.c, along),
                                   .d = number_between(from.stretch.d, to.stretch.d, along)};
    struct affine turn =
        affine_turn(from.degrees + along * remainder(to.degrees - from.degrees, 360), 1);
    turn.e = number_between(first->e, second->e, along);
    turn.f = number_between(first->f, second->f, along);
    return affine_compose(&turn, &stretch);
}

/* At either end, the twins of a map are that map again. */
static void merge_twins(struct table *table)
{
    size_t kept = 0;
    for (size_t i = 0; i < table->count; i++) {
        size_t twin = 0;
        while (twin < kept && !affine_equal(&table->maps[twin].affine, &table->maps[i].affine)) {
            twin++;
        }
        if (twin < kept) {
            table->maps[twin].p = number_add(table->maps[twin].p, table->maps[i].p);
        } else {
            table->maps[kept++] = table->maps[i];
        }
    }
    table->count = kept;
}

void morph_table(const struct morph *morph, double along, struct table *table)
{
    const struct table *ends = morph->ends;
    table_copy(table, &ends[0]);
    size_t changing = 0;
    for (size_t i = 0; i < table->count; i++) {
        changing += changes_side(morph, i);
    }
    const size_t groups = MAXIMUM(MINIMUM(changing, MOST_MIRRORINGS), 1);
    for (size_t i = 0, earlier = 0; i < table->count; i++) {
        const double mirrored =
            number_ramp(along * (double)groups - (double)(earlier % groups), 0, 1);
        table->maps[i] = ends[along > 0.5].maps[i];
        table->maps[i].affine =
            blend(&ends[0].maps[i].affine, &ends[1].maps[i].affine, along, mirrored);
        table->maps[i].p = number_between(ends[0].maps[i].p, ends[1].maps[i].p, along);
        table->maps[i].colour = ends[0].maps[i].colour;
        earlier += changes_side(morph, i);
    }
    pose_make_drawable(table);
    const struct bounds box = measure(table);
    pose_move(table, morph->size / size_or_one(&box), bounds_middle(&box), ORIGIN);
    pose_finish(table, morph->size, morph->middle);
    merge_twins(table);
}
