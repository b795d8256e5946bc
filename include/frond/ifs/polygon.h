/* Boxes and convex polygons. */
#ifndef FROND_IFS_POLYGON_H
#define FROND_IFS_POLYGON_H

#include "frond/ifs/affine.h"

#include <stddef.h>

struct bounds {
    double xmin, xmax, ymin, ymax;
};

enum {
    POLYGON_SIDES = 24,                      /* Of a polygon made from a reach; a multiple of 4. */
    POLYGON_MAX_CORNERS = 2 * POLYGON_SIDES, /* Clipping adds a few. */
};

/* Corners in order, either way round. It may be flat, and corners may repeat. */
struct polygon {
    size_t count;
    struct point corners[POLYGON_MAX_CORNERS];
};

/* How far a set of points reaches in evenly spaced directions, the first along +x. */
struct reach {
    struct point directions[POLYGON_SIDES];
    double distances[POLYGON_SIDES];
};

struct reach reach_of_nothing(void);
void reach_add(struct reach *reach, struct point point);
struct bounds reach_bounds(const struct reach *reach);

/* A polygon around the points, `margin` clear of them. */
struct polygon reach_polygon(const struct reach *reach, double margin);

struct point bounds_middle(const struct bounds *bounds);

/* The length of the box's longer side. */
double bounds_size(const struct bounds *bounds);

struct polygon bounds_polygon(const struct bounds *bounds);

bool bounds_contain(const struct bounds *outer, const struct bounds *inner);
bool bounds_overlap(const struct bounds *first, const struct bounds *second);

void polygon_map(const struct polygon *polygon, const struct affine *map, struct polygon *image);
struct bounds polygon_bounds(const struct polygon *polygon);
double polygon_area(const struct polygon *polygon);

/* Cuts away what lies outside the box; no corners are left if that is all of it. */
void polygon_clip(struct polygon *polygon, const struct bounds *box);

/* The distance from the point to the polygon; 0 for a point inside. */
double polygon_distance(const struct polygon *polygon, struct point point);

#endif
