/* A table in the making: maps that cover a frond with copies of itself, in the upright plane. */
#ifndef FROND_FIT_COLLAGE_H
#define FROND_FIT_COLLAGE_H

#include "frond/ifs/table.h"

enum { COLLAGE_MAX_MAPS = 128 };

enum collage_part { COLLAGE_STEM, COLLAGE_LEADER, COLLAGE_LEFT, COLLAGE_RIGHT };

/* The stem's maps come first, from the foot up; then the leader, then each side's leaflets. */
struct collage {
    struct point foot, tip;
    struct point up; /* The unit vector that is to be vertical in the table. */
    size_t count;
    struct affine maps[COLLAGE_MAX_MAPS];
    enum collage_part parts[COLLAGE_MAX_MAPS];
};

/* Adds the copy of the frond that runs from `start` along `chord`. It is `breadth` times as wide as
 * the frond, and mirrored if that is negative. `shear` moves its right side toward its tip. */
void collage_add(struct collage *collage, enum collage_part part, struct point start,
                 struct point chord, double breadth, double shear);

/* Adds a map that presses the frond onto a line, from its foot at `start` to its tip at `end`. */
void collage_add_stem(struct collage *collage, struct point start, struct point end);

/* How often each map should fire to spread points evenly. The shares sum to 1. */
void collage_shares(const struct collage *collage, double shares[COLLAGE_MAX_MAPS]);

/* The map from the upright plane to that of the collage's table. */
struct affine collage_placement(const struct collage *collage);

/* Sets all but the name: the foot at the origin, the tip 10 above it, labels and short numbers. */
void collage_table(const struct collage *collage, struct table *table);

#endif
