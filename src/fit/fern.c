#include "frond/fit/fern.h"

#include "frond/fit/vector.h"

#include <string.h>

/* These keep each map within what ifs/plant.h takes for a frond's. Each is a map's scale. */
static const double WIDEST_LEADER = 0.97;
static const double WIDEST_LEAFLET = 0.55;
static const double LARGEST_LEAFLET_AREA = 0.2;
static const double LEAST_LEAFLET_ROUNDNESS = 0.115;

static const struct trait_range SHRINK = {0.035, 0.3};

/* How far the narrow ranges reach from what was measured. */
static const double SHRINK_FACTOR = 1.3;
static const double ANGLE_SLACK = 0.2;
static const double LENGTH_FACTOR = 1.2;
static const double BEND_SLACK = 0.15;

static const struct trait_range WIDE_FROND[TRAIT_LEAFLETS] = {
    [TRAIT_FOOT_X] = {-0.08, 0.08}, [TRAIT_FOOT_Y] = {-0.16, 0.12}, [TRAIT_TIP_X] = {-0.12, 0.12},
    [TRAIT_TIP_Y] = {0.92, 1.12},   [TRAIT_BEND] = {-0.8, 0.8},     [TRAIT_SPREAD] = {-0.3, 0.5},
    [TRAIT_SKEW] = {-0.6, 0.6},
};

static const struct trait_range WIDE_LEAFLET[LEAFLET_TRAITS] = {
    [TRAIT_JOINT] = {0, 1},     [TRAIT_ANGLE] = {0.4, 2},    [TRAIT_LENGTH] = {0.03, 0.62},
    [TRAIT_WIDTH] = {0.4, 1.8}, [TRAIT_SHEAR] = {-0.8, 0.8},
};

static const struct trait_range NARROW_WIDTH = {0.6, 1};
static const struct trait_range NARROW_SHEAR = {-0.35, 0.35};
static const struct trait_range NARROW_FROND[TRAIT_SHRINK] = {
    [TRAIT_FOOT_X] = {-0.03, 0.03}, [TRAIT_FOOT_Y] = {-0.12, 0.1},  [TRAIT_TIP_X] = {-0.04, 0.04},
    [TRAIT_TIP_Y] = {0.98, 1.06},   [TRAIT_SPREAD] = {-0.05, 0.35}, [TRAIT_SKEW] = {-0.25, 0.25},
};

struct fern_ranges fern_wide_ranges(void)
{
    struct fern_ranges ranges;
    memcpy(ranges.traits, WIDE_FROND, sizeof WIDE_FROND);
    ranges.traits[TRAIT_SHRINK] = (struct trait_range){log(SHRINK.least), log(SHRINK.most)};
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        memcpy(&ranges.traits[TRAIT_LEAFLETS + side * LEAFLET_TRAITS], WIDE_LEAFLET,
               sizeof WIDE_LEAFLET);
    }
    return ranges;
}

/* Cuts a range down to what lies within some slack of a value, or of its own nearer end. */
static void narrow(struct trait_range *range, double value, double slack)
{
    const double middle = fmax(range->least + slack, fmin(value, range->most - slack));
    *range = (struct trait_range){middle - slack, middle + slack};
}

/* The means over the leaflets on the lower half of the midrib; or usual values if it has none. */
struct lower_leaflets {
    double angle;
    double shrink; /* As TRAIT_SHRINK. */
};

static struct lower_leaflets measure_lower(const struct leaflet_row *row)
{
    struct lower_leaflets sums = {0};
    size_t count = 0;
    for (; count < row->count && row->leaflets[count].station < MIDRIB_STATIONS / 2; count++) {
        const struct leaflet *leaflet = &row->leaflets[count];
        sums.angle += leaflet->angle;
        sums.shrink += log(leaflet->pitch / (1 - (double)leaflet->station / MIDRIB_LAST));
    }
    return count > 0
               ? (struct lower_leaflets){sums.angle / (double)count, sums.shrink / (double)count}
               : (struct lower_leaflets){1, log(SHRINK.most / 2)};
}

struct fern_ranges fern_narrow_ranges(const struct anatomy *anatomy)
{
    struct fern_ranges ranges = fern_wide_ranges();
    memcpy(ranges.traits, NARROW_FROND, sizeof NARROW_FROND);
    double shrink = 0;
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        const struct lower_leaflets lower = measure_lower(&anatomy->rows[side]);
        struct trait_range *leaflet = &ranges.traits[TRAIT_LEAFLETS + side * LEAFLET_TRAITS];
        const double longest =
            fmax(leaflets_longest(&anatomy->rows[side]), leaflet[TRAIT_LENGTH].least);
        narrow(&leaflet[TRAIT_ANGLE], lower.angle, ANGLE_SLACK);
        narrow(&leaflet[TRAIT_LENGTH], longest, longest * (LENGTH_FACTOR - 1));
        leaflet[TRAIT_WIDTH] = NARROW_WIDTH;
        leaflet[TRAIT_SHEAR] = NARROW_SHEAR;
        shrink += lower.shrink / SIDE_COUNT;
    }
    narrow(&ranges.traits[TRAIT_SHRINK], shrink, log(SHRINK_FACTOR));
    /* The middle of a logarithmic spiral lies this far aside for each unit of bend. */
    const double bow = log(2) / 2;
    narrow(&ranges.traits[TRAIT_BEND], anatomy->midrib.stations[MIDRIB_STATIONS / 2].x / bow,
           BEND_SLACK);
    return ranges;
}

/* The frond's width over its length, which its two lowest leaflets decide. */
static double width_of(const double traits[TRAIT_COUNT])
{
    double width = 0;
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        const double *leaflet = &traits[TRAIT_LEAFLETS + side * LEAFLET_TRAITS];
        width += leaflet[TRAIT_LENGTH] * sin(leaflet[TRAIT_ANGLE]);
    }
    return width;
}

/* `stem` runs from the foot to the foot of the leader's copy. */
static void add_leaflet(struct collage *collage, const double traits[TRAIT_COUNT], enum side side,
                        struct point stem, bool is_mirrored)
{
    const double *leaflet = &traits[TRAIT_LEAFLETS + side * LEAFLET_TRAITS];
    const double frond_length = vector_length(vector_between(collage->foot, collage->tip));
    const double length = leaflet[TRAIT_LENGTH];
    const double room = vector_length(stem) / frond_length * sin(leaflet[TRAIT_ANGLE]);
    const double widest = fmin(WIDEST_LEAFLET, LARGEST_LEAFLET_AREA / length);
    const double wanted = leaflet[TRAIT_WIDTH] * room / width_of(traits);
    const double breadth = fmax(fmin(fmin(wanted, widest), length / LEAST_LEAFLET_ROUNDNESS),
                                length * LEAST_LEAFLET_ROUNDNESS);
    const struct point direction = rays_direction(collage->up, side, leaflet[TRAIT_ANGLE]);
    collage_add(collage, side == SIDE_LEFT ? COLLAGE_LEFT : COLLAGE_RIGHT,
                vector_step(collage->foot, stem, leaflet[TRAIT_JOINT]),
                vector_scaled(direction, length * frond_length), is_mirrored ? -breadth : breadth,
                leaflet[TRAIT_SHEAR]);
}

static double trait_of(struct trait_range range, double gene)
{
    return range.least + (range.most - range.least) * (1 + sin(gene * PI / 2)) / 2;
}

double fern_gene(double share)
{
    return asin(2 * share - 1) * 2 / PI;
}

void fern_translate(double genes[TRAIT_COUNT], const struct fern_ranges *from,
                    const struct fern_ranges *to)
{
    for (size_t i = 0; i < TRAIT_COUNT; i++) {
        const double trait = trait_of(from->traits[i], genes[i]);
        genes[i] = fern_gene(number_ramp(trait, to->traits[i].least, to->traits[i].most));
    }
}

void fern_collage(struct collage *collage, const struct fern_ranges *ranges,
                  const double genes[TRAIT_COUNT], fern_mirrors mirrors)
{
    double traits[TRAIT_COUNT];
    for (size_t i = 0; i < TRAIT_COUNT; i++) {
        traits[i] = trait_of(ranges->traits[i], genes[i]);
    }
    collage->foot = (struct point){traits[TRAIT_FOOT_X], traits[TRAIT_FOOT_Y]};
    collage->tip = (struct point){traits[TRAIT_TIP_X], traits[TRAIT_TIP_Y]};
    const double shrink = exp(traits[TRAIT_SHRINK]);
    const struct point leader =
        vector_turned(vector_scaled(vector_between(collage->foot, collage->tip), 1 - shrink),
                      traits[TRAIT_BEND] * shrink);
    const struct point joint = vector_step(collage->tip, leader, -1);
    const struct point stem = vector_between(collage->foot, joint);
    collage->up = vector_unit(stem);
    collage->count = 0;
    collage_add_stem(collage, collage->foot, joint);
    collage_add(collage, COLLAGE_LEADER, joint, leader,
                fmin((1 - shrink) * (1 + traits[TRAIT_SPREAD] * shrink), WIDEST_LEADER),
                traits[TRAIT_SKEW] * shrink);
    add_leaflet(collage, traits, SIDE_LEFT, stem, mirrors >> SIDE_LEFT & 1);
    add_leaflet(collage, traits, SIDE_RIGHT, stem, mirrors >> SIDE_RIGHT & 1);
}

double fern_distortion(const struct collage *fern)
{
    enum { LEADER = 1 }; /* After the one map of the stem. */
    const struct affine_shape leader = affine_shape(&fern->maps[LEADER]);
    return (leader.most - leader.least) / (1 - leader.least);
}
