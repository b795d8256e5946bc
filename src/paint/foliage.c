#include "frond/paint/foliage.h"

#include <math.h>
#include <string.h>

enum { BLURS = 10 };

typedef float coarse_grid[FOLIAGE_SIDE][FOLIAGE_SIDE];

static int32_t clamp(int32_t value, int32_t count)
{
    return value < 0 ? 0 : value < count ? value : count - 1;
}

static void count_hits(const struct foliage *foliage, const struct density *density,
                       coarse_grid filled)
{
    coarse_grid dots = {{0}};
    for (int32_t row = 0; row < density->height; row++) {
        const int32_t y = (int32_t)((row + 0.5) * foliage->row_scale);
        for (int32_t column = 0; column < density->width; column++) {
            const int32_t x = (int32_t)((column + 0.5) * foliage->column_scale);
            filled[y][x] += density->values[density_index(density, column, row)] > 0 ? 1.0F : 0.0F;
            dots[y][x] += 1;
        }
    }
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            filled[y][x] /= dots[y][x];
        }
    }
}

/* Averages each cell with its neighbours on both sides, a step of (dx, dy) away. */
static void blur(struct foliage *foliage, int32_t dx, int32_t dy)
{
    coarse_grid before;
    memcpy(before, foliage->depth, sizeof before);
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            const float back =
                before[clamp(y - dy, foliage->rows)][clamp(x - dx, foliage->columns)];
            const float on = before[clamp(y + dy, foliage->rows)][clamp(x + dx, foliage->columns)];
            foliage->depth[y][x] = (back + before[y][x] + on) / 3;
        }
    }
}

/* The floor on the deviation keeps an even fill or a bare line from magnifying its noise. */
static void standardise(struct foliage *foliage, coarse_grid filled)
{
    double count = 1e-9;
    double sum = 0;
    double squares = 0;
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            count += filled[y][x];
            sum += filled[y][x] * foliage->depth[y][x];
            squares += filled[y][x] * foliage->depth[y][x] * foliage->depth[y][x];
        }
    }
    const double mean = sum / count;
    const double deviation = fmax(sqrt(fmax(squares / count - mean * mean, 0)), 0.08 * mean + 1e-9);
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            foliage->depth[y][x] = (float)((foliage->depth[y][x] - mean) / deviation);
        }
    }
}

void foliage_measure(struct foliage *foliage, const struct density *density)
{
    const double cell = fmax(1, fmax(density->width, density->height) / FOLIAGE_SIDE);
    foliage->columns = (int32_t)fmax(1, density->width / cell);
    foliage->rows = (int32_t)fmax(1, density->height / cell);
    foliage->column_scale = (double)foliage->columns / density->width;
    foliage->row_scale = (double)foliage->rows / density->height;
    coarse_grid filled = {{0}};
    count_hits(foliage, density, filled);
    memcpy(foliage->depth, filled, sizeof filled);
    for (size_t i = 0; i < BLURS; i++) {
        blur(foliage, 1, 0);
        blur(foliage, 0, 1);
    }
    standardise(foliage, filled);
}

double foliage_depth(const struct foliage *foliage, int32_t column, int32_t row)
{
    /* Half a cell on, so that the whole part names the cell to the right of the dot, or below it.
     */
    const double x = (column + 0.5) * foliage->column_scale + 0.5;
    const double y = (row + 0.5) * foliage->row_scale + 0.5;
    const int32_t left = clamp((int32_t)x - 1, foliage->columns);
    const int32_t right = clamp((int32_t)x, foliage->columns);
    const float *above = foliage->depth[clamp((int32_t)y - 1, foliage->rows)];
    const float *below = foliage->depth[clamp((int32_t)y, foliage->rows)];
    const double across = x - (int32_t)x;
    const double top = above[left] + across * (above[right] - above[left]);
    const double bottom = below[left] + across * (below[right] - below[left]);
    return top + (y - (int32_t)y) * (bottom - top);
}
