#include "frond/chaos/pose.h"

#include "frond/chaos/attractor.h"
#include "frond/ifs/check.h"

#include <math.h>

enum { DIGITS = 4, MOST_SHRINKINGS = 2000 };

static const double STEP = 1e-4; /* Of a to d, and of p. */
static const double SHRINKING = 0.97;

struct polygon pose_shape(const struct table *table)
{
    struct game game;
    struct reach hull;
    struct reach subject;
    game_prepare(&game, table);
    attractor_subject(&game, attractor_hull(&game, 1, HULL_ROUGH, &hull) ? &hull : NULL, &subject);
    return reach_polygon(&subject, 0);
}

void pose_move(struct table *table, double scale, struct point from, struct point to)
{
    const struct point shift = {to.x - scale * from.x, to.y - scale * from.y};
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].affine = affine_rescaled(&table->maps[i].affine, scale, shift);
    }
}

void pose_make_drawable(struct table *table)
{
    const struct affine smaller = {.a = SHRINKING, .d = SHRINKING};
    struct fault fault;
    for (size_t tries = 0; tries < MOST_SHRINKINGS && !table_check(table, &fault); tries++) {
        for (size_t i = 0; i < table->count; i++) {
            table->maps[i].affine = affine_compose(&smaller, &table->maps[i].affine);
        }
    }
}

/* The largest share takes up the rounding, so that they sum to 1. No map stops firing. */
static void round_shares(struct table *table)
{
    double shares[TABLE_MAX_MAPS];
    table_shares(table, shares);
    size_t largest = 0;
    double sum = 0;
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].p = shares[i] > 0 ? fmax(number_snapped(shares[i], STEP), STEP) : 0;
        sum += table->maps[i].p;
        largest = shares[i] > shares[largest] ? i : largest;
    }
    const double rest = number_snapped(table->maps[largest].p + 1 - sum, STEP);
    table->maps[largest].p = fmax(rest, STEP);
}

/* The matrices are rounded at the origin. Far from it, that would throw the parts out of place. */
void pose_finish(struct table *table, double size, struct point place)
{
    const double offset_step = pow(10, floor(log10(fmax(size, 1e-90))) - DIGITS);
    for (struct map *map = table->maps; map < table->maps + table->count; map++) {
        for (enum column column = COLUMN_A; column <= COLUMN_D; column++) {
            map_set(map, column, number_snapped(map_get(map, column), STEP));
        }
        map->affine = affine_rescaled(&map->affine, 1, place);
        map->affine.e = number_snapped(map->affine.e, offset_step);
        map->affine.f = number_snapped(map->affine.f, offset_step);
    }
    round_shares(table);
    pose_make_drawable(table);
}
