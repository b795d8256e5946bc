#include "frond/ifs/plant.h"

#include "frond/base/number.h"

#include <math.h>

/* A measure scores 1 at `full` and 0 at `none`, and stays so beyond them. The presets' ferns and
 * their mutants are all on the full side; the tree, the maple and spirals are on the other. */
struct range {
    double none, full;
};

static const struct range LEADER_LEAST = {0.5, 0.65};
static const struct range LEADER_MOST = {0.998, 0.972};
static const struct range LEADER_DEGREES = {26, 14};
static const struct range LEAFLET_SCALE = {0.58, 0.47}; /* The square root of its area. */
static const struct range LEAFLET_MOST = {0.85, 0.65};
static const struct range ALL_AREAS = {1.5, 1.2}; /* Above 1, the parts must overlap. */

/* A stem's width over its length, at most. */
static const double STEM_ROUNDNESS = 0.1;

static double score(struct range range, double value)
{
    return number_ramp(value, range.none, range.full);
}

static size_t find_leader(const struct table *table)
{
    size_t leader = 0;
    double largest = -1;
    for (size_t i = 0; i < table->count; i++) {
        const double area = affine_area(&table->maps[i].affine);
        if (table->maps[i].p > 0 && area > largest) {
            leader = i;
            largest = area;
        }
    }
    return leader;
}

static double roundness(const struct affine *map)
{
    const struct affine_shape shape = affine_shape(map);
    return shape.most > 0 ? shape.least / shape.most : 1;
}

static double frond_likeness(const struct table *table, const struct plant *plant)
{
    const struct affine *leader = &table->maps[plant->leader].affine;
    const struct affine_shape shape = affine_shape(leader);
    /* A leader that mirrors undoes its own turn at the next step. */
    double likeness = score(LEADER_LEAST, shape.least) * score(LEADER_MOST, shape.most) *
                      score(LEADER_DEGREES, shape.mirrors ? 0 : fabs(shape.degrees));
    double areas = affine_area(leader);
    bool leafy = false;
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *map = &table->maps[i].affine;
        if (plant->organs[i] == ORGAN_STEM || plant->organs[i] == ORGAN_LEAFLET) {
            likeness = fmin(likeness, score(LEAFLET_SCALE, sqrt(affine_area(map))) *
                                          score(LEAFLET_MOST, affine_shape(map).most));
            areas += affine_area(map);
            leafy = leafy || plant->organs[i] == ORGAN_LEAFLET;
        }
    }
    return leafy ? likeness * score(ALL_AREAS, areas) : 0;
}

/* The root is the stem's fixed point. The other maps' fixed points count for a little, so that a
 * frond with no stem has a root too, between its lowest leaflets. */
static struct point find_root(const struct table *table, const struct plant *plant)
{
    struct point sum = {0, 0};
    double weights = 0;
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *map = &table->maps[i].affine;
        struct point fixed;
        if (i != plant->leader && plant->organs[i] != ORGAN_NONE &&
            affine_fixed_point(map, &fixed)) {
            const double weight = 1 / (pow(roundness(map), 4) + 1e-9);
            sum = (struct point){sum.x + weight * fixed.x, sum.y + weight * fixed.y};
            weights += weight;
        }
    }
    return (struct point){sum.x / weights, sum.y / weights};
}

/* The direction of the line that a thin map presses everything onto. */
static struct point long_direction(const struct affine *map)
{
    const double across = map->a * map->a + map->b * map->b - map->c * map->c - map->d * map->d;
    const double degrees = atan2(2 * (map->a * map->c + map->b * map->d), across) * 90 / PI;
    return (struct point){number_cosine(degrees), number_sine(degrees)};
}

static struct axis find_upright_axis(const struct table *table)
{
    struct point highest = {0, -INFINITY};
    for (const struct map *map = table->maps; map < table->maps + table->count; map++) {
        struct point fixed;
        if (map->p > 0 && map->affine.b == 0 && map->affine.c == 0 &&
            affine_fixed_point(&map->affine, &fixed) && fixed.y > highest.y) {
            highest = fixed;
        }
    }
    return (struct axis){{highest.x, 0}, {0, 1}};
}

static void find_stem(const struct table *table, struct plant *plant)
{
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *map = &table->maps[i].affine;
        if (plant->organs[i] == ORGAN_STEM && affine_spectral_radius(map) < 1 &&
            affine_fixed_point(map, &plant->axis.through)) {
            plant->stem = i;
            plant->axis.along = long_direction(map);
            return;
        }
    }
    plant->stem = PLANT_NO_STEM;
    plant->axis = find_upright_axis(table);
}

struct plant plant_read(const struct table *table)
{
    struct plant plant = {.leader = find_leader(table)};
    for (size_t i = 0; i < table->count; i++) {
        const bool thin = roundness(&table->maps[i].affine) < STEM_ROUNDNESS;
        plant.organs[i] = table->maps[i].p == 0 ? ORGAN_NONE
                          : i == plant.leader   ? ORGAN_LEADER
                          : thin                ? ORGAN_STEM
                                                : ORGAN_LEAFLET;
    }
    find_stem(table, &plant);
    if (affine_fixed_point(&table->maps[plant.leader].affine, &plant.tip)) {
        plant.likeness = frond_likeness(table, &plant);
        plant.root = find_root(table, &plant);
    }
    return plant;
}

/* Mirrors a point, applies the map, and mirrors the result back. */
struct affine plant_opposite(const struct affine *map, struct axis axis)
{
    const double cosine = axis.along.x * axis.along.x - axis.along.y * axis.along.y;
    const double sine = 2 * axis.along.x * axis.along.y;
    const struct affine at_origin = {cosine, sine, sine, -cosine, 0, 0};
    const struct affine mirror = affine_rescaled(&at_origin, 1, axis.through);
    const struct affine half_way = affine_compose(map, &mirror);
    const struct affine opposite = affine_compose(&mirror, &half_way);
    return affine_cleaned(&opposite);
}
