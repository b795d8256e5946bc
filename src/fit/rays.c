#include "frond/fit/rays.h"

#include "frond/base/memory.h"
#include "frond/fit/vector.h"

#include <stdlib.h>

/* A windowed Fourier transform gives the strength of each period at each angle, at knots along the
 * midrib. Dynamic programming then finds the strongest course through them. */

enum {
    ANGLES = 39, /* Evenly about a right angle, since either end may be the foot. */
    PERIODS = 20,
    KNOT_GAP = 16, /* In stations. */
    KNOTS = MIDRIB_STATIONS / KNOT_GAP,
    LEAST_REACH = 20, /* Of a window either way, in stations. */
    MOST_ANGLE_CHANGE = 3,
    MOST_PERIOD_CHANGE = 2,
};

static const double ANGLE_STEP = 0.06;
static const double PERIOD_FACTOR = 1.17;
static const double PERIODS_IN_REACH = 1.5;

/* A strength counts over its period to this power, since a ragged outline has long waves too. */
static const double PERIOD_POWER = 0.15;

/* For the square of a change from knot to knot, beside a strongest wave of 1. */
static const double ANGLE_COST = 0.02;
static const double PERIOD_COST = 0.02;

/* As indexes. */
struct course {
    int32_t angle, period;
};

struct rays {
    double covered[ANGLES][MIDRIB_STATIONS];
    double merits[KNOTS][ANGLES][PERIODS];
    struct course earlier[KNOTS][ANGLES][PERIODS];
};

struct point rays_direction(struct point heading, enum side side, double angle)
{
    return vector_turned(heading, side == SIDE_LEFT ? angle : -angle);
}

static double angle_at(double index)
{
    return PI / 2 + (index - (ANGLES - 1) / 2.0) * ANGLE_STEP;
}

static double period_at(double index)
{
    return RAYS_LEAST_PERIOD * pow(PERIOD_FACTOR, index);
}

static void cast(struct rays *rays, const struct silhouette *frond, const struct midrib *midrib,
                 enum side side)
{
    const double spacing = midrib_spacing(midrib);
    for (int32_t station = 0; station < MIDRIB_STATIONS; station++) {
        const struct point heading = midrib_heading(midrib, station);
        for (int32_t angle = 0; angle < ANGLES; angle++) {
            const struct point direction = rays_direction(heading, side, angle_at(angle));
            double covered = 0;
            for (int32_t step = 1; step < RAYS_LENGTH; step += 2) {
                covered += silhouette_at(
                    frond, vector_step(midrib->stations[station], direction, step * spacing));
            }
            rays->covered[angle][station] = covered;
        }
    }
}

/* A cosine and a sine within a window, which are blind to a constant. */
struct filter {
    int32_t first, last;
    struct point weights[MIDRIB_STATIONS];
};

static void make_filter(struct filter *filter, int32_t middle, double period)
{
    const double reach = fmax(PERIODS_IN_REACH * period, LEAST_REACH);
    filter->first = MAXIMUM(middle - (int32_t)reach, 0);
    filter->last = MINIMUM(middle + (int32_t)reach, MIDRIB_LAST);
    double window[MIDRIB_STATIONS];
    double total = 0;
    struct point sum = {0, 0};
    for (int32_t i = filter->first; i <= filter->last; i++) {
        window[i] = 1 + cos(PI * (i - middle) / reach);
        filter->weights[i] = (struct point){cos(2 * PI * i / period), sin(2 * PI * i / period)};
        total += window[i];
        sum = vector_step(sum, filter->weights[i], window[i]);
    }
    for (int32_t i = filter->first; i <= filter->last; i++) {
        filter->weights[i] = vector_scaled(vector_step(filter->weights[i], sum, -1 / total),
                                           window[i] / reach * pow(period, -PERIOD_POWER));
    }
}

static double filtered(const struct filter *filter, const double covered[MIDRIB_STATIONS])
{
    struct point sum = {0, 0};
    for (int32_t i = filter->first; i <= filter->last; i++) {
        sum = vector_step(sum, filter->weights[i], covered[i]);
    }
    return vector_length(sum);
}

/* Sets each merit to the strength of its wave, and returns the greatest. */
static double measure_strengths(struct rays *rays)
{
    double strongest = 0;
    for (int32_t knot = 0; knot < KNOTS; knot++) {
        for (int32_t period = 0; period < PERIODS; period++) {
            struct filter filter;
            make_filter(&filter, knot * KNOT_GAP + KNOT_GAP / 2, period_at(period));
            for (int32_t angle = 0; angle < ANGLES; angle++) {
                rays->merits[knot][angle][period] = filtered(&filter, rays->covered[angle]);
                strongest = fmax(strongest, rays->merits[knot][angle][period]);
            }
        }
    }
    return strongest;
}

/* Adds the merit of the best course that leads up to this one. */
static void link_back(struct rays *rays, int32_t knot, struct course to, double strongest)
{
    double best = -INFINITY;
    for (int32_t turn = -MOST_ANGLE_CHANGE; turn <= MOST_ANGLE_CHANGE; turn++) {
        for (int32_t stretch = -MOST_PERIOD_CHANGE; stretch <= MOST_PERIOD_CHANGE; stretch++) {
            const struct course from = {number_clamp(to.angle + turn, 0, ANGLES - 1),
                                        number_clamp(to.period + stretch, 0, PERIODS - 1)};
            const double cost = ANGLE_COST * turn * turn + PERIOD_COST * stretch * stretch;
            const double merit = rays->merits[knot - 1][from.angle][from.period] - cost * strongest;
            if (merit > best) {
                best = merit;
                rays->earlier[knot][to.angle][to.period] = from;
            }
        }
    }
    rays->merits[knot][to.angle][to.period] += best;
}

static void choose_courses(struct rays *rays, struct course courses[KNOTS])
{
    const double strongest = measure_strengths(rays);
    double best = -INFINITY;
    courses[KNOTS - 1] = (struct course){0};
    for (int32_t knot = 1; knot < KNOTS; knot++) {
        for (int32_t i = 0; i < ANGLES * PERIODS; i++) {
            const struct course course = {i / PERIODS, i % PERIODS};
            link_back(rays, knot, course, strongest);
            if (knot == KNOTS - 1 && rays->merits[knot][course.angle][course.period] > best) {
                best = rays->merits[knot][course.angle][course.period];
                courses[knot] = course;
            }
        }
    }
    for (int32_t knot = KNOTS - 1; knot > 0; knot--) {
        courses[knot - 1] = rays->earlier[knot][courses[knot].angle][courses[knot].period];
    }
}

static void fill_wave(struct wave *wave, const struct rays *rays,
                      const struct course courses[KNOTS])
{
    double sum = 1;
    for (int32_t station = 0; station < MIDRIB_STATIONS; station++) {
        const int32_t knot = number_clamp((station - KNOT_GAP / 2) / KNOT_GAP, 0, KNOTS - 2);
        const double share = number_ramp((double)station / KNOT_GAP, knot + 0.5, knot + 1.5);
        const struct course below = courses[knot];
        const struct course above = courses[knot + 1];
        const double angle = below.angle + share * (above.angle - below.angle);
        wave->angles[station] = angle_at(angle);
        wave->periods[station] = period_at(below.period + share * (above.period - below.period));
        wave->heights[station] = rays->covered[lround(angle)][station];
        sum += wave->heights[station];
    }
    for (int32_t station = 0; station < MIDRIB_STATIONS; station++) {
        wave->heights[station] *= MIDRIB_STATIONS / sum;
    }
}

void rays_find_wave(struct wave *wave, const struct silhouette *frond, const struct midrib *midrib,
                    enum side side)
{
    struct rays *rays = memory_zeroed(1, sizeof *rays);
    struct course courses[KNOTS];
    cast(rays, frond, midrib, side);
    choose_courses(rays, courses);
    fill_wave(wave, rays, courses);
    free(rays);
}
