#include "frond/paint/dots.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/paint/glyphs.h"

#include <math.h>
#include <stdlib.h>

enum { REACH = 2, LINE_DOTS = 7, PINHOLE_NEIGHBOURS = 7 };

/* A dot stands out at this share of the mean density nearby. More opens the leaflets further, and
 * soon looks like noise. */
static const double THRESHOLD = 0.75;

/* A dot goes dark only if it falls short by this many standard deviations of the sampling noise. So
 * an even fill has no holes, and while hits are sparse all of them are lit. */
static const double CERTAINTY = 4.5;

/* Between these numbers of hits to a dot the stencil comes into force. While there are few, each
 * point matters more than the shape. */
static const double SPARSE_HITS = 1.5;
static const double AMPLE_HITS = 5;

struct window {
    int32_t left, right, top, bottom; /* Inclusive. */
};

static struct window around(const struct density *density, int32_t column, int32_t row,
                            int32_t reach)
{
    return (struct window){MAXIMUM(column - reach, 0), MINIMUM(column + reach, density->width - 1),
                           MAXIMUM(row - reach, 0), MINIMUM(row + reach, density->height - 1)};
}

/* The mean density of the dots that were hit. It is 0 where they are so few that they make a line,
 * whose density varies but which must not break up. */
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

/* Lights the dots that stand out, and also the hit dots with no such neighbour or with nearly all.
 * Contrast alone would erase a faint line that runs beside a dense one, and riddle the leaflets
 * with pinholes that hide the real gaps between them. */
static void light_and_mend(const struct density *density, const bool outstanding[], uint8_t lit[])
{
    for (int32_t row = 0; row < density->height; row++) {
        for (int32_t column = 0; column < density->width; column++) {
            const size_t dot = density_index(density, column, row);
            lit[dot] = outstanding[dot] ? DOT_SHADED : DOT_DARK;
            if (!outstanding[dot] && density->values[dot] > 0) {
                const int32_t neighbours =
                    count_lit(density, outstanding, around(density, column, row, 1));
                lit[dot] =
                    neighbours == 0 || neighbours >= PINHOLE_NEIGHBOURS ? DOT_SHADED : DOT_DARK;
            }
        }
    }
}

static void light_by_contrast(const struct density *density, double usual_hits, uint8_t lit[])
{
    bool *outstanding = memory_zeroed(density_size(density), sizeof *outstanding);
    for (int32_t row = 0; row < density->height; row++) {
        for (int32_t column = 0; column < density->width; column++) {
            const size_t dot = density_index(density, column, row);
            outstanding[dot] =
                density->values[dot] > 0 && stands_out(density, column, row, usual_hits);
        }
    }
    light_and_mend(density, outstanding, lit);
    free(outstanding);
}

/* The density on the left and the right column of a square, which is 1 or 2 dots wide. */
struct square_hits {
    float left, right;
};

static inline struct square_hits hits_on(const struct density *density, int32_t square_side,
                                         int32_t x, int32_t y)
{
    const float *top = &density->values[density_index(density, x * square_side, y * square_side)];
    return square_side == 1 ? (struct square_hits){top[0], 0}
                            : (struct square_hits){top[0] + top[density->width],
                                                   top[1] + top[density->width + 1]};
}

/* True if no square near this one is both in the stencil and hit. The stencil is only an estimate,
 * and must not hide what it did not foresee. */
static bool is_stray(const struct density *density, const struct stencil *stencil, int32_t x,
                     int32_t y)
{
    for (int32_t row = MAXIMUM(y - REACH, 0); row <= y + REACH && row < stencil->height; row++) {
        for (int32_t column = MAXIMUM(x - REACH, 0); column <= x + REACH && column < stencil->width;
             column++) {
            if (stencil->squares[row * stencil->width + column] != TISSUE_NONE) {
                const struct square_hits hits = hits_on(density, stencil->square_side, column, row);
                if (hits.left + hits.right > 0) {
                    return false;
                }
            }
        }
    }
    return true;
}

/* Lights a square that was hit, if the stencil allows. In a square two dots wide, a stem keeps to
 * the column that it is on. */
static void light_square(const struct density *density, const struct stencil *stencil, int32_t x,
                         int32_t y, uint8_t lit[])
{
    const int32_t square_side = stencil->square_side;
    const enum tissue tissue = stencil->squares[y * stencil->width + x];
    const struct square_hits hits = hits_on(density, square_side, x, y);
    const bool shown =
        hits.left + hits.right > 0 && (tissue != TISSUE_NONE || is_stray(density, stencil, x, y));
    if (square_side == 1) {
        lit[density_index(density, x, y)] = shown ? DOT_SOLID : DOT_DARK;
        return;
    }
    for (int32_t row = y * square_side; row < (y + 1) * square_side; row++) {
        for (int32_t side = 0; side < square_side; side++) {
            const bool off_stem = tissue == TISSUE_STEM && side != (hits.right > hits.left);
            lit[density_index(density, x * square_side + side, row)] =
                shown && !off_stem ? DOT_SOLID : DOT_DARK;
        }
    }
}

/* Short of full strength, a fixed random share of the cells goes by the stencil. */
static void light_by_stencil(const struct density *density, const struct stencil *stencil,
                             double strength, uint8_t lit[])
{
    for (int32_t y = 0; y < stencil->height; y++) {
        const random_stream row = random_at(0, (uint64_t)(y * stencil->square_side / CELL_HEIGHT));
        for (int32_t x = 0; x < stencil->width; x++) {
            const uint64_t column = (uint64_t)(x * stencil->square_side / CELL_WIDTH);
            if (strength == 1 || random_fraction(row, column) < strength) {
                light_square(density, stencil, x, y, lit);
            }
        }
    }
}

static void light_all(const struct density *density, uint8_t lit[])
{
    for (size_t i = 0; i < density_size(density); i++) {
        lit[i] = density->values[i] > 0 ? DOT_SHADED : DOT_DARK;
    }
}

uint8_t *dots_light(const struct density *density, const struct stencil *stencil)
{
    uint8_t *lit = memory_zeroed(density_size(density), sizeof *lit);
    if (stencil == NULL) {
        light_all(density, lit);
        return lit;
    }
    const double usual_hits = hits_a_dot(density);
    const double strength = stencil->strength * number_ramp(usual_hits, SPARSE_HITS, AMPLE_HITS);
    if (strength < 1 && stencil->lights_all_elsewhere) {
        light_all(density, lit);
    } else if (strength < 1) {
        light_by_contrast(density, usual_hits, lit);
    }
    if (strength > 0) {
        light_by_stencil(density, stencil, strength, lit);
    }
    return lit;
}
