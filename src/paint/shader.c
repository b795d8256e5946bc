#include "frond/paint/shader.h"

#include "frond/base/number.h"

#include <math.h>
#include <string.h>

enum { BLURS = 10 };

static const double LEAST_DEVIATION = 0.08; /* As a share of the mean. */

typedef float coarse_grid[FOLIAGE_SIDE][FOLIAGE_SIDE];

/* One cell of the coarse grid. Beyond the grid's edge, the cells at the edge go on. */
static float cell_at(const struct foliage *foliage, int32_t x, int32_t y)
{
    return foliage
        ->depth[number_clamp(y, 0, foliage->rows - 1)][number_clamp(x, 0, foliage->columns - 1)];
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
    const struct foliage before = *foliage;
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            const float back = cell_at(&before, x - dx, y - dy);
            const float on = cell_at(&before, x + dx, y + dy);
            foliage->depth[y][x] = (back + before.depth[y][x] + on) / 3;
        }
    }
}

/* Turns the depths into standard scores. The floor on the deviation keeps an even fill or a bare
 * line from magnifying its noise. */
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
    const double deviation =
        fmax(sqrt(fmax(squares / count - mean * mean, 0)), LEAST_DEVIATION * mean + 1e-9);
    for (int32_t y = 0; y < foliage->rows; y++) {
        for (int32_t x = 0; x < foliage->columns; x++) {
            foliage->depth[y][x] = (float)((foliage->depth[y][x] - mean) / deviation);
        }
    }
}

static void foliage_measure(struct foliage *foliage, const struct density *density)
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

/* The depth at a dot: about -2 at a tip, 0 on average and 2 in the thick of a leaf. */
static double foliage_depth(const struct foliage *foliage, int32_t column, int32_t row)
{
    /* Half a cell on, so that the whole part names the cell right of the dot, or below it. */
    const double x = (column + 0.5) * foliage->column_scale + 0.5;
    const double y = (row + 0.5) * foliage->row_scale + 0.5;
    const int32_t left = number_clamp((int32_t)x - 1, 0, foliage->columns - 1);
    const int32_t right = number_clamp((int32_t)x, 0, foliage->columns - 1);
    const float *above = foliage->depth[number_clamp((int32_t)y - 1, 0, foliage->rows - 1)];
    const float *below = foliage->depth[number_clamp((int32_t)y, 0, foliage->rows - 1)];
    const double across = x - (int32_t)x;
    const double top = above[left] + across * (above[right] - above[left]);
    const double bottom = below[left] + across * (below[right] - below[left]);
    return top + (y - (int32_t)y) * (bottom - top);
}

/* The classic fern's autumn scores have about this mean and deviation. Other measures are put on
 * the same scale, so that the same breaks serve them. */
static const double MEAN_TONE = 1.45;
static const double TONE_DEVIATION = 0.55;

/* These were chosen by eye, so that the classic fern shows all eight bands at every zoom. */
static const double MIDRIB_TONE = 0.3;
static const double TONE_A_DEVIATION = 1.1; /* Away from the midrib. */
static const double INWARD_SCALE = 1.4;     /* From the foliage's depth to a standard score. */
static const double OUTWARD_SCALE = 0.75;
static const double LEAST_DEPTH = -2.1;
static const double STEM_DENSENESS = 2;
static const double STEM_GREENING = 0.7;

/* Between these zooms the autumn rule gives way to the foliage. */
static const double FIRST_CLOSE_ZOOM = 1.5;
static const double FULLY_CLOSE_ZOOM = 12;

static void measure_density(struct shader *shader)
{
    const size_t size = density_size(shader->density);
    const size_t stride = size / 8000 * 2 + 1;
    double count = 1e-9;
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < size; i += stride) {
        if (shader->density->values[i] > 0) {
            const double level = log(shader->density->values[i] / shader->density->least_hit);
            count += 1;
            sum += level;
            squares += level * level;
        }
    }
    shader->log_mean = sum / count;
    shader->log_deviation = sqrt(fmax(squares / count - shader->log_mean * shader->log_mean, 0.5));
}

void shader_prepare(struct shader *shader, const struct autumn *autumn,
                    const struct projection *projection, const struct density *density,
                    enum basis basis, enum autumn_manner manner)
{
    shader->autumn = autumn;
    shader->projection = projection;
    shader->density = density;
    shader->top = 0;
    shader->basis = basis;
    shader->manner = manner;
    measure_density(shader);
    shader->closeness = number_ramp(log(projection->zoom / FIRST_CLOSE_ZOOM), 0,
                                    log(FULLY_CLOSE_ZOOM / FIRST_CLOSE_ZOOM));
    if (shader->closeness > 0) {
        foliage_measure(&shader->foliage, density);
    }
}

void shader_take_overview(struct shader *shader, const struct density *overview)
{
    struct foliage *foliage = &shader->foliage;
    foliage_measure(foliage, overview);
    foliage->column_scale = (double)foliage->columns / shader->projection->width;
    foliage->row_scale = (double)foliage->rows / shader->projection->height;
}

double shader_denseness(const struct shader *shader, int32_t column, int32_t row)
{
    const struct density *density = shader->density;
    const double hits = density->values[density_index(density, column, row)] / density->least_hit;
    return (log(MAXIMUM(hits, 1)) - shader->log_mean) / shader->log_deviation;
}

static double on_tone_scale(double standard_score)
{
    return MAXIMUM(MEAN_TONE + TONE_DEVIATION * standard_score, 0);
}

static double rule_tone(const struct shader *shader, struct point point, double blur)
{
    if (shader->basis == BASIS_MIDRIB) {
        return MIDRIB_TONE +
               autumn_distance(shader->autumn, point, blur, AUTUMN_SMOOTH) * TONE_A_DEVIATION;
    }
    return autumn_distance(shader->autumn, point, blur, shader->manner) +
           autumn_height(shader->autumn, point);
}

/* A dot's tone by its depth in the foliage. Most dots lie deep in a leaf and a few far out, so the
 * two sides are scaled apart. A stem stands alone as a tip does, but is far denser, and stays
 * green. */
static double foliage_tone(const struct shader *shader, int32_t column, int32_t row)
{
    const double depth = foliage_depth(&shader->foliage, column, shader->top + row);
    const double stem = number_ramp(shader_denseness(shader, column, row) - STEM_DENSENESS, 0, 1);
    const double score =
        depth > 0 ? -INWARD_SCALE * depth : -OUTWARD_SCALE * MAXIMUM(depth, LEAST_DEPTH);
    return (1 - STEM_GREENING * stem) * on_tone_scale(score);
}

double shader_tone(const struct shader *shader, int32_t column, int32_t row)
{
    if (shader->basis == BASIS_DENSITY) {
        return on_tone_scale(shader_denseness(shader, column, row));
    }
    double tone = 0;
    if (shader->closeness < 1) {
        const struct point point = projection_to_world(
            shader->projection, (struct point){column + 0.5, shader->top + row + 0.5});
        tone += (1 - shader->closeness) * rule_tone(shader, point, 2 * shader->projection->dot.y);
    }
    if (shader->closeness > 0) {
        tone += shader->closeness * foliage_tone(shader, column, row);
    }
    return tone;
}

double shader_point_tone(const struct shader *shader, struct point point)
{
    if (shader->basis != BASIS_DENSITY) {
        return rule_tone(shader, point, 0);
    }
    const struct point dots = projection_to_dots(shader->projection, point);
    return projection_shows(shader->projection, dots)
               ? shader_tone(shader, (int32_t)dots.x, (int32_t)dots.y)
               : 0;
}
