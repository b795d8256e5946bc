#include "frond/paint/autumn.h"

#include "frond/chaos/kernel.h"

#include <math.h>

/* With fewer points, noise in the means moves points across the breaks. */
enum { SURVEY_POINTS = 750000, POINTS_A_DECK = 1 << 18, BINS_A_DECADE = 90 };

/* Sums of x as measured from the middle of the fractal, so that the squares do not swamp it. */
struct tally {
    double count, sum, squares;
};

struct survey {
    const struct autumn *autumn;
    const struct fractal *fractal;
    lanes_run *run;
    struct deck deck;
    struct walkers walkers;
    uint64_t played;
    double owed; /* Points that the copies so far should have had. */
    double middle;
    struct tally bins[AUTUMN_BINS];
};

double autumn_height(const struct autumn *autumn, struct point point)
{
    const double height = (point.y - autumn->ymin) * autumn->height_scale;
    return height > 0 ? (height < 1 ? height : 1) : 0;
}

static size_t bin_of(double height)
{
    static const double to_two_digits[] = {10000, 1000, 100};
    if (height < 0.001) {
        return 0;
    }
    const size_t decade = (size_t)(height >= 0.01) + (size_t)(height >= 0.1);
    return decade * BINS_A_DECADE + (size_t)(int32_t)(height * to_two_digits[decade] + 0.5) - 9;
}

/* Each bin of the two lower decades lies within one level; those of the top decade are the levels.
 */
static size_t level_of_bin(size_t bin)
{
    const size_t top_decade = 1 + 2 * BINS_A_DECADE;
    if (bin >= top_decade) {
        return bin - top_decade + 10;
    }
    return bin > BINS_A_DECADE ? (bin - BINS_A_DECADE + 14) / 10 : 0;
}

/* The kernel moves the walkers on; with no grid to plot on, all its points miss. */
static void step_walkers(struct survey *survey)
{
    if (survey->played % POINTS_A_DECK == 0) {
        kernel_shuffle(&survey->deck, survey->fractal,
                       random_at(random_for(0, RANDOM_SURVEY), survey->played));
    }
    uint64_t misses[LANES] = {0};
    survey->run(&survey->walkers, &survey->deck, &(struct plot){.sums = misses}, LANES);
    survey->played += LANES;
}

static void survey_copy(const struct affine *copy, double share, void *context)
{
    struct survey *survey = context;
    const struct plane plane = kernel_plane(survey->fractal);
    const struct affine to_world = affine_compose(
        copy, &(struct affine){plane.scale, 0, 0, plane.scale, plane.origin.x, plane.origin.y});
    survey->owed += share * SURVEY_POINTS;
    while ((double)survey->played < survey->owed) {
        step_walkers(survey);
        for (size_t lane = 0; lane < LANES; lane++) {
            const struct point point = affine_apply(
                &to_world, (struct point){survey->walkers.x[lane], survey->walkers.y[lane]});
            const double x = point.x - survey->middle;
            struct tally *tally = &survey->bins[bin_of(autumn_height(survey->autumn, point))];
            tally->count += 1;
            tally->sum += x;
            tally->squares += x * x;
        }
    }
}

static void add_tally(struct tally *total, const struct tally *part, double weight)
{
    total->count += weight * part->count;
    total->sum += weight * part->sum;
    total->squares += weight * part->squares;
}

static struct midrib midrib_of(const struct tally *tally, double middle)
{
    if (tally->count == 0) {
        return (struct midrib){middle, 0};
    }
    const double mean = tally->sum / tally->count;
    const double variance = tally->squares / tally->count - mean * mean;
    return (struct midrib){middle + mean, variance > 1e-10 * mean * mean ? sqrt(variance) : 0};
}

/* Levels count alike however many points they hold, or the dense tip would drag the midrib. */
static void smooth(struct autumn *autumn, const struct survey *survey)
{
    enum { REACH = 7 };
    struct tally levels[AUTUMN_LEVELS] = {{0}};
    for (size_t bin = 0; bin < AUTUMN_BINS; bin++) {
        add_tally(&levels[level_of_bin(bin)], &survey->bins[bin], 1);
    }
    for (size_t level = 0; level < AUTUMN_LEVELS; level++) {
        const size_t to_top = AUTUMN_LEVELS - 1 - level;
        const size_t reach = to_top / 2 < REACH ? to_top / 2 : REACH;
        struct tally near = {0};
        for (size_t other = level > reach ? level - reach : 0; other <= level + reach; other++) {
            const double nearness = (double)reach + 1 - fabs((double)other - (double)level);
            add_tally(&near, &levels[other], nearness / fmax(levels[other].count, 1));
        }
        autumn->levels[level] = midrib_of(&near, survey->middle);
    }
}

void autumn_survey(struct autumn *autumn, const struct fractal *fractal)
{
    const struct bounds *bounds = &fractal->bounds;
    const double height = bounds->ymax - bounds->ymin;
    autumn->ymin = bounds->ymin;
    autumn->height_scale = height > fmax(1e-9 * bounds_size(bounds), 1e-100) ? 1 / height : 0;
    struct survey survey = {.autumn = autumn,
                            .fractal = fractal,
                            .run = kernel_fastest(),
                            .middle = bounds_middle(bounds).x};
    kernel_scatter(&survey.walkers, fractal, random_for(0, RANDOM_SURVEY));
    fractal_visit_copies(fractal, survey_copy, &survey);
    for (size_t bin = 0; bin < AUTUMN_BINS; bin++) {
        autumn->bins[bin] = midrib_of(&survey.bins[bin], survey.middle);
    }
    smooth(autumn, &survey);
}

static struct midrib smooth_midrib(const struct autumn *autumn, double height)
{
    const double place = height * (AUTUMN_LEVELS - 1) * 0.999999;
    const struct midrib *below = &autumn->levels[(int32_t)place];
    const double above = place - (int32_t)place;
    return (struct midrib){below[0].mean + above * (below[1].mean - below[0].mean),
                           below[0].deviation + above * (below[1].deviation - below[0].deviation)};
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
    return fabs(point.x - midrib.mean) / (midrib.deviation > blur ? midrib.deviation : blur);
}
