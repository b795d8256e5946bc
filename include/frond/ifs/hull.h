/* The convex hull of an attractor, found from the maps alone. */
#ifndef FROND_IFS_HULL_H
#define FROND_IFS_HULL_H

#include "frond/ifs/polygon.h"

/* Adds the attractor's extreme points to `reach`. `seed` is any point of the attractor. Returns
 * false, having added nothing, if the hull is still growing after a bounded amount of work: some
 * run of maps stretches for ever, or the maps barely contract. */
bool hull_reach(const struct affine maps[], size_t count, struct point seed, struct reach *reach);

#endif
