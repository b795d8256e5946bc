/* Where the chaos game's points end up. */
#ifndef FROND_CHAOS_ATTRACTOR_H
#define FROND_CHAOS_ATTRACTOR_H

#include "frond/chaos/game.h"
#include "frond/ifs/polygon.h"

/* A walk that has played long enough to forget the origin. */
struct walk attractor_enter(const struct game *game, uint64_t seed);

/* How far the attractor reaches when every map of every game may fire. Returns false if it has no
 * end, since some run of maps stretches; `reach` then holds all but a few points of the first game.
 */
bool attractor_reach(const struct game games[], size_t count, struct reach *reach);

/* A point of the attractor that has foliage around it at every scale: it lies on no bare stem. */
struct point attractor_landmark(const struct game *game);

#endif
