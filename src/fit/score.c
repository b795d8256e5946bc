#include "frond/fit/score.h"

#include "frond/base/memory.h"
#include "frond/chaos/kernel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    POINTS_A_CELL = 8,               /* Of the target's area. */
    HIT = (SILHOUETTE_FULL + 1) / 4, /* What a point adds to the cover of its cell. */
    LEAST_POINTS = 2048,
    WARM_UP_POINTS = 16 * LANES,
    BLUR_RADIUS = 4,
};

struct scorer {
    const struct silhouette *target;
    size_t cells;
    double area; /* The target's, in the units of its cover. */
    uint32_t points;
    random_stream stream;
    lanes_run *run;
    uint16_t places[DECK_SIZE]; /* Where each card goes, counting them in the maps' order. */
    struct deck deck;
    uint64_t *sums; /* All 0 between games. */
};

struct scorer *scorer_new(const struct silhouette *target, random_stream stream)
{
    struct scorer *scorer = memory_zeroed(1, sizeof *scorer);
    const double area = silhouette_area(target);
    scorer->target = target;
    scorer->cells = (size_t)target->width * (size_t)target->height;
    scorer->area = area * SILHOUETTE_FULL;
    scorer->points = (uint32_t)fmax(POINTS_A_CELL * area, LEAST_POINTS) / LANES * LANES;
    scorer->stream = stream;
    scorer->run = kernel_fastest();
    scorer->sums = memory_zeroed(scorer->cells + LANES, sizeof *scorer->sums);
    for (uint32_t card = 0; card < DECK_SIZE; card++) {
        const uint32_t other = random_below(stream, card, card + 1);
        scorer->places[card] = scorer->places[other];
        scorer->places[other] = (uint16_t)card;
    }
    return scorer;
}

void scorer_free(struct scorer *scorer)
{
    if (scorer != NULL) {
        free(scorer->sums);
        free(scorer);
    }
}

/* Lays the cards from `first` up to `end`, which are all of one map. */
static void lay_cards(struct scorer *scorer, const struct affine *map, size_t first, size_t end)
{
    struct deck *deck = &scorer->deck;
    const float values[COLUMN_P] = {(float)map->a, (float)map->b, (float)map->c,
                                    (float)map->d, (float)map->e, (float)map->f};
    for (size_t card = first; card < end; card++) {
        for (size_t place = scorer->places[card]; place < DECK_SIZE + LANES; place += DECK_SIZE) {
            deck->a[place] = values[COLUMN_A];
            deck->b[place] = values[COLUMN_B];
            deck->c[place] = values[COLUMN_C];
            deck->d[place] = values[COLUMN_D];
            deck->e[place] = values[COLUMN_E];
            deck->f[place] = values[COLUMN_F];
        }
    }
}

static void lay_deck(struct scorer *scorer, const struct collage *collage)
{
    double shares[COLLAGE_MAX_MAPS];
    collage_shares(collage, shares);
    double dealt = 0;
    for (size_t i = 0; i < collage->count; i++) {
        const size_t first = (size_t)lround(dealt * DECK_SIZE);
        dealt += shares[i];
        lay_cards(scorer, &collage->maps[i], first, (size_t)lround(dealt * DECK_SIZE));
    }
}

/* Leaves the attractor's cover in the sums, where it may be more than full. */
static void play(struct scorer *scorer, const struct collage *collage)
{
    const struct silhouette *target = scorer->target;
    const double scale = 1 / target->cell;
    const struct affine to_cells = {
        scale, 0, 0, scale, -target->corner.x * scale, -target->corner.y * scale};
    struct plot plot =
        kernel_plot(&to_cells, target->width, target->height, target->width, 0, scorer->sums);
    struct walkers walkers = {.cut = scorer->stream};
    for (size_t lane = 0; lane < LANES; lane++) {
        walkers.x[lane] = (float)collage->foot.x;
        walkers.y[lane] = (float)collage->foot.y;
    }
    lay_deck(scorer, collage);
    scorer->run(&walkers, &scorer->deck, &plot, WARM_UP_POINTS);
    plot.weight = HIT;
    scorer->run(&walkers, &scorer->deck, &plot, scorer->points);
}

static void clear_sums(struct scorer *scorer)
{
    memset(scorer->sums, 0, (scorer->cells + LANES) * sizeof *scorer->sums);
}

double score_overlap(struct scorer *scorer, const struct collage *collage)
{
    play(scorer, collage);
    const uint64_t *sums = scorer->sums;
    const uint8_t *cover = scorer->target->cover;
    uint64_t drawn = 0;
    uint64_t shared = 0;
    for (size_t i = 0; i < scorer->cells; i++) {
        drawn += MINIMUM(sums[i], SILHOUETTE_FULL);
        shared += MINIMUM(sums[i], cover[i]);
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        drawn += sums[scorer->cells + lane];
    }
    clear_sums(scorer);
    return (double)shared / (scorer->area + (double)(drawn - shared));
}

/* Sets each value of `to` to the mean of those in `from` that are a few strides from it. */
static void blur(const float from[], float to[], size_t count, size_t stride)
{
    for (size_t i = BLUR_RADIUS * stride; i + BLUR_RADIUS * stride < count; i++) {
        float sum = 0;
        for (size_t near = 0; near <= 2 * BLUR_RADIUS; near++) {
            sum += from[i + near * stride - BLUR_RADIUS * stride];
        }
        to[i] = sum / (2 * BLUR_RADIUS + 1);
    }
}

/* The grid's margin is empty, so a blur may run from the end of one row into the next. */
static void subtract_blur(float values[], size_t count, size_t width)
{
    float *across = memory_zeroed(count, sizeof *across);
    float *blurred = memory_zeroed(count, sizeof *blurred);
    blur(values, across, count, 1);
    blur(across, blurred, count, width);
    for (size_t i = 0; i < count; i++) {
        values[i] -= blurred[i];
    }
    free(blurred);
    free(across);
}

static double correlation(const float first[], const float second[], size_t count)
{
    double product = 0;
    double first_squares = 1;
    double second_squares = 1;
    for (size_t i = 0; i < count; i++) {
        product += first[i] * second[i];
        first_squares += first[i] * first[i];
        second_squares += second[i] * second[i];
    }
    return product / sqrt(first_squares * second_squares);
}

double score_detail(struct scorer *scorer, const struct collage *collage)
{
    float *drawn = memory_zeroed(scorer->cells, sizeof *drawn);
    float *wanted = memory_zeroed(scorer->cells, sizeof *wanted);
    play(scorer, collage);
    for (size_t i = 0; i < scorer->cells; i++) {
        drawn[i] = (float)MINIMUM(scorer->sums[i], SILHOUETTE_FULL);
        wanted[i] = scorer->target->cover[i];
    }
    clear_sums(scorer);
    subtract_blur(drawn, scorer->cells, (size_t)scorer->target->width);
    subtract_blur(wanted, scorer->cells, (size_t)scorer->target->width);
    const double detail = correlation(drawn, wanted, scorer->cells);
    free(wanted);
    free(drawn);
    return detail;
}
