/* Measuring and placing the tables that an animation makes, one for each moment. */
#ifndef FROND_CHAOS_POSE_H
#define FROND_CHAOS_POSE_H

#include "frond/ifs/polygon.h"
#include "frond/ifs/table.h"

/* A polygon around the attractor of a drawable table, found quickly and to about 1%. */
struct polygon pose_shape(const struct table *table);

/* Changes the table so that its attractor is scaled about `from`, which then moves to `to`. */
void pose_move(struct table *table, double scale, struct point from, struct point to);

/* Shrinks the maps until the table can be drawn. Only one whose maps stretch can need that. */
void pose_make_drawable(struct table *table);

/* Gives short numbers to a table whose attractor is about `size` across, and moves that from the
 * origin to `place`. */
void pose_finish(struct table *table, double size, struct point place);

#endif
