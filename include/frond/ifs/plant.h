/* A table read as a plant. Its largest map, the leader, carries the plant on toward its tip. Thin
 * maps make the stem, and each of the others makes a leaflet. This is the one account of those
 * parts: drawing, mutants and the editor all go by it. */
#ifndef FROND_IFS_PLANT_H
#define FROND_IFS_PLANT_H

#include "frond/ifs/table.h"

#include <stdint.h>

enum organ { ORGAN_NONE, ORGAN_LEADER, ORGAN_STEM, ORGAN_LEAFLET };

enum { PLANT_NO_STEM = TABLE_MAX_MAPS };

/* A straight line, as a point on it and a direction of length 1. */
struct axis {
    struct point through, along;
};

struct plant {
    uint8_t organs[TABLE_MAX_MAPS]; /* enum organ; ORGAN_NONE for a map that never fires. */
    size_t leader;
    size_t stem; /* The first stem map that settles on a point; or PLANT_NO_STEM. */

    /* The line of the stem, through its fixed point. A plant with no stem stands upright, under the
     * highest fixed point of a map that does not turn, or else on the origin. */
    struct axis axis;

    /* How like a frond the table is, from 0 to 1. It never leaps when a coefficient is nudged. The
     * root and the tip have meaning only if it is above 0. */
    double likeness;
    struct point root, tip;
};

struct plant plant_read(const struct table *table);

/* The map that does on one side of the axis what `map` does on the other. */
struct affine plant_opposite(const struct affine *map, struct axis axis);

#endif
