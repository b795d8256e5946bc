#include "frond/fit/silhouette.h"

#include "frond/base/memory.h"
#include "frond/fit/vector.h"

#include <stdlib.h>

enum {
    HALF_FULL = SILHOUETTE_FULL / 2,
    MOST_CELLS_A_SIDE = 512, /* Bounds the grid of a shape that is nearly a line. */
    LACINESS_CELLS_A_SIDE = 256,
};

/* Around a shape on its grid, as a share of its size. */
static const double MARGIN = 0.03;

/* A new cell is sampled at a few more points a side than it spans old cells, so none is missed. */
static const double EXTRA_SAMPLES = 1.25;

/* Averages `samples` by `samples` points of the source. `back` takes the new plane to the old. */
static uint8_t average_cell(const struct silhouette *source, const struct affine *back,
                            struct point corner, double cell, int32_t samples)
{
    const double spacing = cell / samples;
    double sum = 0;
    for (int32_t row = 0; row < samples; row++) {
        for (int32_t column = 0; column < samples; column++) {
            const struct point point = {corner.x + (column + 0.5) * spacing,
                                        corner.y + (row + 0.5) * spacing};
            sum += silhouette_at(source, affine_apply(back, point));
        }
    }
    return (uint8_t)(sum * SILHOUETTE_FULL / (samples * samples) + 0.5);
}

struct silhouette silhouette_moved(const struct silhouette *source, const struct affine *move,
                                   double cell)
{
    struct silhouette moved = {.cell = cell};
    polygon_map(&source->hull, move, &moved.hull);
    const struct bounds box = polygon_bounds(&moved.hull);
    const double margin = MARGIN * bounds_size(&box);
    moved.corner = (struct point){box.xmin - margin, box.ymin - margin};
    moved.width = (int32_t)ceil((box.xmax - box.xmin + 2 * margin) / cell);
    moved.height = (int32_t)ceil((box.ymax - box.ymin + 2 * margin) / cell);
    moved.cover = memory_zeroed((size_t)moved.width, (size_t)moved.height);

    const struct affine back = vector_undo(move);
    const double source_cells = cell * sqrt(affine_area(&back)) / source->cell;
    const int32_t samples = (int32_t)(source_cells + EXTRA_SAMPLES);
    for (int32_t row = 0; row < moved.height; row++) {
        for (int32_t column = 0; column < moved.width; column++) {
            const struct point corner = silhouette_point(&moved, column - 0.5, row - 0.5);
            moved.cover[row * moved.width + column] =
                average_cell(source, &back, corner, cell, samples);
        }
    }
    return moved;
}

struct silhouette silhouette_resampled(const struct silhouette *source, double cells)
{
    const double cell = sqrt(polygon_area(&source->hull) / cells);
    return silhouette_moved(source, &AFFINE_IDENTITY,
                            fmax(cell, silhouette_size(source) / MOST_CELLS_A_SIDE));
}

static void add_point(struct outline *outline, size_t *capacity, struct point point)
{
    outline->points =
        memory_reserve(outline->points, capacity, outline->count + 1, sizeof *outline->points);
    outline->points[outline->count++] = point;
}

struct outline silhouette_outline(const struct silhouette *silhouette)
{
    struct outline outline = {0};
    size_t capacity = 0;
    for (int32_t row = 0; row <= silhouette->height; row++) {
        for (int32_t column = 0; column <= silhouette->width; column++) {
            const bool is_in = silhouette_cell(silhouette, column, row) > HALF_FULL;
            if (is_in != (silhouette_cell(silhouette, column - 1, row) > HALF_FULL)) {
                add_point(&outline, &capacity, silhouette_point(silhouette, column - 0.5, row));
            }
            if (is_in != (silhouette_cell(silhouette, column, row - 1) > HALF_FULL)) {
                add_point(&outline, &capacity, silhouette_point(silhouette, column, row - 0.5));
            }
        }
    }
    return outline;
}

double silhouette_size(const struct silhouette *silhouette)
{
    const struct bounds box = polygon_bounds(&silhouette->hull);
    return bounds_size(&box);
}

double silhouette_area(const struct silhouette *silhouette)
{
    uint64_t sum = 0;
    for (int32_t i = 0; i < silhouette->width * silhouette->height; i++) {
        sum += silhouette->cover[i];
    }
    return (double)sum / SILHOUETTE_FULL;
}

/* A perimeter grows with the fineness of the grid, so it is always measured on the same one. */
double silhouette_laciness(const struct silhouette *silhouette)
{
    const struct silhouette standard = silhouette_moved(
        silhouette, &AFFINE_IDENTITY, silhouette_size(silhouette) / LACINESS_CELLS_A_SIDE);
    const struct outline outline = silhouette_outline(&standard);
    const double area = fmax(silhouette_area(&standard), 1);
    free(outline.points);
    free(standard.cover);
    return (double)outline.count * (double)outline.count / area;
}
