/* How much of the plane an attractor fills, from 0 for a point to 2 for an area. */
#ifndef FROND_IFS_DIMENSION_H
#define FROND_IFS_DIMENSION_H

#include "frond/ifs/table.h"

/* Both kinds are upper bounds, which are reached when the parts do not overlap much. */
struct dimension {
    /* "similarity" if every map keeps shapes, else "affinity"; NULL unless all contract. */
    const char *kind;
    double value; /* Rounded to the digits that can be trusted. */
};

/* The dimension of the table's attractor. Maps with a p of 0 do not count. */
struct dimension dimension_of(const struct table *table);

#endif
