#include "frond/fit/collage.h"

#include "frond/base/memory.h"
#include "frond/fit/vector.h"

#include <stdio.h>

enum { NEWTON_STEPS = 3, HEIGHT = 10 };

/* For its share of the points, a stem counts as this thick beside the frond. */
static const double STEM_THICKNESS = 0.08;

/* A map fires at least as often as its growth to this power. Below the fourth power the renderer
 * finds that parts starve; see game_filling_rate. */
static const double STARVING_POWER = 3.5;

/* What numbers are rounded to. The leader's matrix needs the finer step, since the frond's height
 * magnifies its errors by up to thirty; and so does p, for small leaflets. */
static const double STEP = 0.001;
static const double FINE_STEP = 0.0001;

static void add_map(struct collage *collage, enum collage_part part, const struct affine *outer,
                    const struct affine *inner)
{
    collage->maps[collage->count] = affine_compose(outer, inner);
    collage->parts[collage->count++] = part;
}

void collage_add(struct collage *collage, enum collage_part part, struct point start,
                 struct point chord, double breadth, double shear)
{
    const double length = vector_length(vector_between(collage->foot, collage->tip));
    const struct point along = vector_unit(chord);
    const struct point across = vector_step(vector_right(along), along, shear);
    const struct affine upright = vector_upright(collage->foot, collage->tip);
    const struct affine copy = vector_basis(start, vector_scaled(across, breadth * length), chord);
    add_map(collage, part, &copy, &upright);
}

static double height_of(const struct collage *collage)
{
    return vector_dot(vector_between(collage->foot, collage->tip), collage->up);
}

void collage_add_stem(struct collage *collage, struct point start, struct point end)
{
    const struct affine upright =
        vector_upright(collage->foot, vector_step(collage->foot, collage->up, height_of(collage)));
    const struct affine line =
        vector_basis(start, (struct point){0, 0}, vector_between(start, end));
    add_map(collage, COLLAGE_STEM, &line, &upright);
}

/* Each share is the map's area to the one power that makes them sum to 1. */
void collage_shares(const struct collage *collage, double shares[COLLAGE_MAX_MAPS])
{
    double logarithms[COLLAGE_MAX_MAPS];
    for (size_t i = 0; i < collage->count; i++) {
        const struct affine *map = &collage->maps[i];
        const double length = hypot(hypot(map->a, map->b), hypot(map->c, map->d));
        const bool is_stem = collage->parts[i] == COLLAGE_STEM;
        logarithms[i] = log(is_stem ? STEM_THICKNESS * length : affine_area(map));
    }
    double power = 1;
    double sum = 0;
    for (int32_t step = 0; step < NEWTON_STEPS; step++) {
        double slope = 0;
        sum = 0;
        for (size_t i = 0; i < collage->count; i++) {
            shares[i] = exp(power * logarithms[i]);
            sum += shares[i];
            slope += shares[i] * logarithms[i];
        }
        power -= log(sum) * sum / slope;
    }
    for (size_t i = 0; i < collage->count; i++) {
        shares[i] /= sum;
    }
}

struct affine collage_placement(const struct collage *collage)
{
    return vector_upright(collage->foot,
                          vector_step(collage->foot, collage->up, height_of(collage) / HEIGHT));
}

static struct affine rounded(const struct affine *map, double matrix_step)
{
    return (struct affine){number_snapped(map->a, matrix_step), number_snapped(map->b, matrix_step),
                           number_snapped(map->c, matrix_step), number_snapped(map->d, matrix_step),
                           number_snapped(map->e, STEP),        number_snapped(map->f, STEP)};
}

/* A fern of four maps is labelled as the presets are. Other parts are numbered from the foot. */
static void write_label(const struct collage *collage, size_t index, char label[TABLE_TEXT_SIZE])
{
    static const char *const FERN_LABELS[] = {"Stem", "Successively smaller leaflets",
                                              "Largest left-hand leaflet",
                                              "Largest right-hand leaflet"};
    static const char *const TRACING_LABELS[] = {"Stem", "Tip", "Left leaflet", "Right leaflet"};
    const enum collage_part part = collage->parts[index];
    size_t number = 0;
    for (size_t i = 0; i <= index; i++) {
        number += collage->parts[i] == part;
    }
    if (collage->count == COUNT_OF(FERN_LABELS)) {
        snprintf(label, TABLE_TEXT_SIZE, "%s", FERN_LABELS[part]);
    } else if (part == COLLAGE_LEADER) {
        snprintf(label, TABLE_TEXT_SIZE, "%s", TRACING_LABELS[part]);
    } else {
        snprintf(label, TABLE_TEXT_SIZE, "%s %zu", TRACING_LABELS[part], number);
    }
}

/* Rounds p so that it sums to 1 as on paper, with the largest taking up the difference. */
static void round_weights(struct table *table)
{
    const double sum = table_p_sum(table);
    struct map *largest = table->maps;
    double rest = 1;
    for (struct map *map = table->maps; map < table->maps + table->count; map++) {
        map->p = fmax(number_snapped(map->p / sum, FINE_STEP), FINE_STEP);
        rest -= map->p;
        largest = map->p > largest->p ? map : largest;
    }
    largest->p = number_snapped(largest->p + rest, FINE_STEP);
}

void collage_table(const struct collage *collage, struct table *table)
{
    const struct affine placement = collage_placement(collage);
    const struct affine back = vector_undo(&placement);
    double shares[COLLAGE_MAX_MAPS];
    collage_shares(collage, shares);
    table->count = collage->count;
    for (size_t i = 0; i < collage->count; i++) {
        const struct affine from_table = affine_compose(&collage->maps[i], &back);
        const struct affine placed = affine_compose(&placement, &from_table);
        struct map *map = &table->maps[i];
        const bool is_leader = collage->parts[i] == COLLAGE_LEADER;
        *map = (struct map){.affine = rounded(&placed, is_leader ? FINE_STEP : STEP)};
        map->p = fmax(shares[i], pow(affine_spectral_radius(&map->affine), STARVING_POWER));
        write_label(collage, i, map->label);
    }
    round_weights(table);
}
