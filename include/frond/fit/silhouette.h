/* A shape in a plane whose y points up, as a grid that says how much of each cell it covers. */
#ifndef FROND_FIT_SILHOUETTE_H
#define FROND_FIT_SILHOUETTE_H

#include "frond/ifs/polygon.h"

enum { SILHOUETTE_FULL = UINT8_MAX };

struct silhouette {
    int32_t width, height;
    struct point corner; /* The lower left one. */
    double cell;         /* A cell's side. */
    uint8_t *cover;      /* Row by row from the bottom. Release it with free. */
    struct polygon hull;
};

/* The points where the shape's edge passes between two cells. Release `points` with free. */
struct outline {
    size_t count;
    struct point *points;
};

/* The shape after a map that only turns, scales and shifts, on a new grid with a margin. */
struct silhouette silhouette_moved(const struct silhouette *source, const struct affine *move,
                                   double cell);

/* The shape on a new grid with about so many cells in its hull. */
struct silhouette silhouette_resampled(const struct silhouette *source, double cells);

struct outline silhouette_outline(const struct silhouette *silhouette);

/* The longer side of the box around the shape. */
double silhouette_size(const struct silhouette *silhouette);

/* In cells. */
double silhouette_area(const struct silhouette *silhouette);

/* The perimeter squared over the area: about 20 for a disc, and hundreds or more for a frond. */
double silhouette_laciness(const struct silhouette *silhouette);

static inline struct point silhouette_point(const struct silhouette *silhouette, double column,
                                            double row)
{
    return (struct point){silhouette->corner.x + (column + 0.5) * silhouette->cell,
                          silhouette->corner.y + (row + 0.5) * silhouette->cell};
}

/* The cover of a cell, which may lie outside the grid. */
static inline uint8_t silhouette_cell(const struct silhouette *silhouette, int32_t column,
                                      int32_t row)
{
    const bool is_inside = (uint32_t)column < (uint32_t)silhouette->width &&
                           (uint32_t)row < (uint32_t)silhouette->height;
    return is_inside ? silhouette->cover[row * silhouette->width + column] : 0;
}

/* The cover at a point near the grid, from 0 to 1. */
static inline double silhouette_at(const struct silhouette *silhouette, struct point point)
{
    const double scale = 1 / silhouette->cell;
    const int32_t column = (int32_t)((point.x - silhouette->corner.x) * scale + 1) - 1;
    const int32_t row = (int32_t)((point.y - silhouette->corner.y) * scale + 1) - 1;
    return silhouette_cell(silhouette, column, row) * (1.0 / SILHOUETTE_FULL);
}

#endif
