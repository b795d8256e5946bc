/* The kernel gathers the statistics. For each decade of height it fills a histogram whose rows are
 * that decade's bins and whose columns are narrow ranges of x. */
#include "frond/paint/autumn.h"

#include "frond/base/memory.h"
#include "frond/chaos/kernel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DECADES = 3,
    FIRST_ROW = 10, /* Lower rows have one significant digit, and belong to the decade below. */
    BINS_A_DECADE = 90,
    COLUMNS = 255, /* Odd, so that a stem up the middle lies within one. */
};

/* For each decade, from the lowest up. With fewer points, noise in the means moves dots across the
 * breaks. */
static const double ROWS_A_HEIGHT[DECADES] = {10000, 1000, 100};
static const double POINTS[DECADES] = {2e5, 4e5, 1.5e6};
static const double ROUGH_SHARE = 0.1;

/* The number of points, and the sums of their column numbers and of the squares of those. */
struct moments {
    double count, sum, squares;
};

struct survey {
    struct dealer dealer;
    struct walkers walkers;
    uint64_t histogram[AUTUMN_LEVELS * COLUMNS + LANES];
    struct affine plane_to_world, world_to_histogram;
    double points;
};

double autumn_height(const struct autumn *autumn, struct point point)
{
    return number_ramp((point.y - autumn->ymin) * autumn->height_scale, 0, 1);
}

static size_t bin_at(size_t decade, size_t row)
{
    return row < FIRST_ROW ? 0 : 1 + decade * BINS_A_DECADE + row - FIRST_ROW;
}

static size_t bin_of(double height)
{
    const size_t decade = (size_t)(height >= 0.01) + (size_t)(height >= 0.1);
    return bin_at(decade, (size_t)(int32_t)(height * ROWS_A_HEIGHT[decade] + 0.5));
}

static void survey_copy(const struct affine *copy, double share, void *context)
{
    struct survey *survey = context;
    const struct affine to_world = affine_compose(copy, &survey->plane_to_world);
    const struct affine map = affine_compose(&survey->world_to_histogram, &to_world);
    const struct plot plot =
        kernel_plot(&map, COLUMNS, AUTUMN_LEVELS, COLUMNS, 1, survey->histogram);
    kernel_fastest()(&survey->walkers, &survey->dealer.deck, &plot,
                     (uint32_t)(share * survey->points + 0.5));
}

static void add_moments(struct moments *total, struct moments part, double weight)
{
    total->count += weight * part.count;
    total->sum += weight * part.sum;
    total->squares += weight * part.squares;
}

static struct moments moments_row(const struct survey *survey, size_t row)
{
    uint64_t count = 0;
    uint64_t sum = 0;
    uint64_t squares = 0;
    for (uint64_t column = 0; column < COLUMNS; column++) {
        const uint64_t points = survey->histogram[row * COLUMNS + column];
        count += points;
        sum += points * column;
        squares += points * column * column;
    }
    return (struct moments){(double)count, (double)sum, (double)squares};
}

static struct midrib midrib_of(const struct survey *survey, struct moments moments)
{
    const struct affine *map = &survey->world_to_histogram;
    const double mean = moments.count > 0 ? moments.sum / moments.count : COLUMNS / 2.0;
    const double variance = moments.count > 0 ? moments.squares / moments.count - mean * mean : 0;
    return (struct midrib){(mean + 0.5 - map->e) / map->a,
                           variance > 1e-6 ? sqrt(variance) / map->a : 0};
}

/* Averages each level with its neighbours. Levels count alike however many points they hold, or the
 * dense tip would drag the midrib. */
static void smooth(struct autumn *autumn, const struct survey *survey,
                   const struct moments levels[])
{
    enum { REACH = 7 };
    for (size_t level = 0; level < AUTUMN_LEVELS; level++) {
        const size_t to_top = AUTUMN_LEVELS - 1 - level;
        const size_t reach = MINIMUM(to_top / 2, REACH);
        struct moments near = {0};
        for (size_t other = level > reach ? level - reach : 0; other <= level + reach; other++) {
            const double nearness = (double)reach + 1 - fabs((double)other - (double)level);
            add_moments(&near, levels[other], nearness / fmax(levels[other].count, 1));
        }
        autumn->levels[level] = midrib_of(survey, near);
    }
}

static void survey_decade(struct survey *survey, const struct autumn *autumn,
                          const struct fractal *fractal, size_t decade, double points)
{
    const struct bounds *bounds = &fractal->bounds;
    const double width = fmax(bounds->xmax - bounds->xmin, 1e-4 * kernel_plane(fractal).scale);
    const double across = (COLUMNS - 1) / width;
    const double up = autumn->height_scale * ROWS_A_HEIGHT[decade];
    const struct point shift = {COLUMNS / 2.0 - across * bounds_middle(bounds).x,
                                0.5 - up * bounds->ymin};
    survey->world_to_histogram = (struct affine){across, 0, 0, up, shift.x, shift.y};
    survey->points = points;
    memset(survey->histogram, 0, sizeof survey->histogram);
    fractal_visit_copies(fractal, survey_copy, survey);
}

/* Surveys the decades from `first` up, with this share of their points. */
static void survey_from(struct autumn *autumn, const struct fractal *fractal, size_t first,
                        double share)
{
    const struct plane plane = kernel_plane(fractal);
    const double height = fractal->bounds.ymax - fractal->bounds.ymin;
    autumn->ymin = fractal->bounds.ymin;
    autumn->height_scale = height > 1e-4 * plane.scale ? 1 / height : 0;

    struct survey *survey = memory_zeroed(1, sizeof *survey);
    survey->plane_to_world =
        (struct affine){plane.scale, 0, 0, plane.scale, plane.origin.x, plane.origin.y};
    kernel_shuffle(&survey->dealer, fractal, random_for(0, RANDOM_DECK));
    kernel_scatter(&survey->walkers, fractal, random_for(0, RANDOM_SURVEY));
    struct moments rows[AUTUMN_LEVELS];
    struct moments lowest = {0};
    for (size_t decade = first; decade < DECADES; decade++) {
        survey_decade(survey, autumn, fractal, decade, share * POINTS[decade]);
        for (size_t row = 0; row < AUTUMN_LEVELS; row++) {
            rows[row] = moments_row(survey, row);
            add_moments(&lowest, rows[row], decade == 0 && row < FIRST_ROW);
            autumn->bins[bin_at(decade, row)] =
                midrib_of(survey, row < FIRST_ROW ? lowest : rows[row]);
        }
    }
    smooth(autumn, survey, rows);
    free(survey);
}

void autumn_survey(struct autumn *autumn, const struct fractal *fractal)
{
    survey_from(autumn, fractal, 0, 1);
}

void autumn_survey_roughly(struct autumn *autumn, const struct fractal *fractal)
{
    survey_from(autumn, fractal, DECADES - 1, ROUGH_SHARE);
}

static struct midrib smooth_midrib(const struct autumn *autumn, double height)
{
    const double place = height * (AUTUMN_LEVELS - 1) * 0.999999;
    const struct midrib *below = &autumn->levels[(int32_t)place];
    const double above = place - (int32_t)place;
    return (struct midrib){number_between(below[0].mean, below[1].mean, above),
                           number_between(below[0].deviation, below[1].deviation, above)};
}

double autumn_distance(const struct autumn *autumn, struct point point, double blur,
                       enum autumn_manner manner)
{
    const double height = autumn_height(autumn, point);
    const struct midrib midrib =
        manner == AUTUMN_SMOOTH ? smooth_midrib(autumn, height) : autumn->bins[bin_of(height)];
    if (midrib.deviation == 0) {
        return 0;
    }
    return fabs(point.x - midrib.mean) / MAXIMUM(midrib.deviation, blur);
}
