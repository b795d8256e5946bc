/* From how much each pixel stands out to the one thing that stands out most. */
#ifndef FROND_FIT_SEGMENT_H
#define FROND_FIT_SEGMENT_H

#include "frond/fit/silhouette.h"

/* The grid's cells hold contrasts, as from paper_contrast. Fills those of the heaviest group of
 * strong ones, and empties the rest. Returns false if none is strong. It does not set the hull. */
bool segment_heaviest(struct silhouette *grid);

#endif
