/* Which dots to light. Lighting all that were hit makes a blob, and one threshold for the whole
 * grid wipes out the faint parts, so each dot is judged against its neighbours. */
#ifndef FROND_PAINT_CONTRAST_H
#define FROND_PAINT_CONTRAST_H

#include "frond/chaos/density.h"

/* Returns a flag for each dot, in the grid's order, for the caller to free. */
bool *contrast_light(const struct density *density);

#endif
