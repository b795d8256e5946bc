/* How deep each place of a view lies within the leaves that are in view.
 *
 * Under zoom the whole view is at one height and one distance from the midrib, so the autumn rule
 * gives one colour. Its idea still holds at any scale: the edges and the tips turn first. */
#ifndef FROND_PAINT_FOLIAGE_H
#define FROND_PAINT_FOLIAGE_H

#include "frond/chaos/density.h"

enum { FOLIAGE_SIDE = 64 };

/* A coarse grid over the view: the share of dots nearby that were hit, as a standard score. */
struct foliage {
    int32_t columns, rows;
    double column_scale, row_scale; /* From dots to its cells. */
    float depth[FOLIAGE_SIDE][FOLIAGE_SIDE];
};

void foliage_measure(struct foliage *foliage, const struct density *density);

/* About -2 at a tip, 0 on average and 2 in the thick of a leaf. */
double foliage_depth(const struct foliage *foliage, int32_t column, int32_t row);

#endif
