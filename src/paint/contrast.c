#include "frond/paint/contrast.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { REACH = 2, LINE_DOTS = 7, PINHOLE_NEIGHBOURS = 7 };

/* Of the mean density nearby. More opens the leaflets further, and soon looks like noise. */
static const double THRESHOLD = 0.75;

/* A dot goes dark only if it falls short by this many standard deviations of the sampling noise. So
 * an even fill has no holes, and while hits are sparse all of them are lit. */
static const double CERTAINTY = 4.5;

struct window {
    int32_t left, right, top, bottom; /* Inclusive. */
};

static struct window around(const struct density *density, int32_t column, int32_t row,
                            int32_t reach)
{
    return (struct window){column > reach ? column - reach : 0,
                           column + reach < density->width ? column + reach : density->width - 1,
                           row > reach ? row - reach : 0,
                           row + reach < density->height ? row + reach : density->height - 1};
}

/* 0 where so few were hit that they make a line: its density varies, but it must not break up. */
static double mean_of_hit_dots(const struct density *density, struct window window)
{
    float sum = 0;
    int32_t count = 0;
    for (int32_t row = window.top; row <= window.bottom; row++) {
        const float *values = &density->values[density_index(density, 0, row)];
        float row_sum = 0;
        for (int32_t column = window.left; column <= window.right; column++) {
            row_sum += values[column];
            count += values[column] > 0;
        }
        sum += row_sum;
    }
    return count > LINE_DOTS ? (double)sum / count : 0;
}

static int32_t count_lit(const struct density *density, const bool lit[], struct window window)
{
    int32_t count = 0;
    for (int32_t row = window.top; row <= window.bottom; row++) {
        for (int32_t column = window.left; column <= window.right; column++) {
            count += lit[density_index(density, column, row)];
        }
    }
    return count;
}

static double hits_a_dot(const struct density *density)
{
    size_t count = 0;
    for (size_t i = 0; i < density_size(density); i++) {
        count += density->values[i] > 0;
    }
    return density->hits / (double)(count + 1);
}

static bool stands_out(const struct density *density, int32_t column, int32_t row,
                       double usual_hits)
{
    const double value = density->values[density_index(density, column, row)];
    const double mean = mean_of_hit_dots(density, around(density, column, row, REACH));
    if (value >= THRESHOLD * mean) {
        return true;
    }
    const double hits = fmin(usual_hits, mean / density->least_hit);
    return value >= mean * (1 - CERTAINTY / sqrt(hits));
}

/* Contrast alone would erase a faint line that runs beside a dense one, and riddle the leaflets
 * with pinholes that hide the real gaps between them. */
static void mend(const struct density *density, const bool standing[], bool lit[])
{
    for (int32_t row = 0; row < density->height; row++) {
        for (int32_t column = 0; column < density->width; column++) {
            const size_t dot = density_index(density, column, row);
            lit[dot] = standing[dot];
            if (!standing[dot] && density->values[dot] > 0) {
                const int32_t neighbours =
                    count_lit(density, standing, around(density, column, row, 1));
                lit[dot] = neighbours == 0 || neighbours >= PINHOLE_NEIGHBOURS;
            }
        }
    }
}

bool *contrast_light(const struct density *density)
{
    bool *standing = memory_zeroed(density_size(density), sizeof *standing);
    bool *lit = memory_zeroed(density_size(density), sizeof *lit);
    const double usual_hits = hits_a_dot(density);
    for (int32_t row = 0; row < density->height; row++) {
        for (int32_t column = 0; column < density->width; column++) {
            const size_t dot = density_index(density, column, row);
            standing[dot] =
                density->values[dot] > 0 && stands_out(density, column, row, usual_hits);
        }
    }
    mend(density, standing, lit);
    free(standing);
    return lit;
}
