/* The convex hull of an attractor, found from the maps alone. */
#ifndef FROND_IFS_HULL_H
#define FROND_IFS_HULL_H

#include "frond/ifs/polygon.h"

/* A fine hull falls short by about 1e-4 of its size at most. A rough one may by 1e-2, and is found
 * several times sooner. Along the axes both are all but exact. */
enum hull_fineness { HULL_FINE, HULL_ROUGH };

/* Adds the attractor's extreme points to `reach`. `seed` is any point of the attractor. Returns
 * false, having added nothing, if the hull is still growing after a bounded amount of work: some
 * run of maps stretches for ever, or the maps barely contract. */
bool hull_reach(const struct affine maps[], size_t count, struct point seed,
                enum hull_fineness fineness, struct reach *reach);

#endif
