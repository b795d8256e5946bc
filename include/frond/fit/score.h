/* How like a silhouette a collage's attractor is, by a short chaos game on the silhouette's grid.
 * Every game uses the same random numbers, so a score depends on nothing but the collage. */
#ifndef FROND_FIT_SCORE_H
#define FROND_FIT_SCORE_H

#include "frond/base/random.h"
#include "frond/fit/collage.h"
#include "frond/fit/silhouette.h"

/* The working memory of one thread. */
struct scorer;

/* The target must outlive the scorer. */
struct scorer *scorer_new(const struct silhouette *target, random_stream stream);
void scorer_free(struct scorer *scorer);

/* The area that the two shapes share over the area of either, from 0 to 1. It changes smoothly, and
 * so guides a search; but it rates a blot above a fern whose leaflets are a little out of place. */
double score_overlap(struct scorer *scorer, const struct collage *collage);

/* The correlation of the two shapes, each less its own blur. It is near 0 unless the leaflets and
 * the gaps between them coincide. */
double score_detail(struct scorer *scorer, const struct collage *collage);

#endif
