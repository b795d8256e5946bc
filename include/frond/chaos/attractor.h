/* Where the chaos game's points end up. */
#ifndef FROND_CHAOS_ATTRACTOR_H
#define FROND_CHAOS_ATTRACTOR_H

#include "frond/chaos/game.h"
#include "frond/ifs/hull.h"

/* The fixed point of the map that contracts most often and most; else the origin. */
struct point attractor_anchor(const struct game *game);

/* Fills `points` with typical ones, far enough apart in one walk to be nearly independent. */
void attractor_sample(const struct game *game, uint64_t seed, struct point points[], size_t count);

/* How far the attractor reaches when every map of every game may fire. Returns false if no end was
 * found, as when some run of maps stretches; `reach` then holds nothing. */
bool attractor_hull(const struct game games[], size_t count, enum hull_fineness fineness,
                    struct reach *reach);

/* Sets `subject` to what a picture should hold. That is the hull, and the result true, unless the
 * hull is NULL or much larger than where the points are. */
bool attractor_subject(const struct game *game, const struct reach *hull, struct reach *subject);

/* A point of the attractor that has foliage around it at every scale: it lies on no bare stem. */
struct point attractor_landmark(const struct game *game);

#endif
