/* The search for the four-map fern that best overlaps a frond. Many evolutions start on a coarse
 * grid, and the best few go on to finer ones. Each has its own random numbers, so the result does
 * not depend on the threads. */
#ifndef FROND_FIT_SEARCH_H
#define FROND_FIT_SEARCH_H

#include "frond/base/random.h"
#include "frond/fit/fern.h"

/* The search starts within narrow ranges, and goes on within wide ones. */
enum latitude { LATITUDE_NARROW, LATITUDE_WIDE, LATITUDE_COUNT };

struct fern_search;

/* The anatomy must outlive the search. `threads` may be 0 for one on each core. */
struct fern_search *search_start(const struct anatomy *anatomy, random_stream stream,
                                 uint32_t threads);
void search_free(struct fern_search *search);

/* Does one short slice of the work, of which some must be left. */
void search_advance(struct fern_search *search);

/* From 0 to exactly 1, when no work is left. */
double search_progress(const struct fern_search *search);

/* Sets the best fern of the last slice, and returns which ranges it is from. */
enum latitude search_best(const struct fern_search *search, struct collage *collage);

#endif
