/* Which dots to light. Lighting all that were hit makes a blob. A frond's dots go by the stencil of
 * its leaflets. Any other table's go by contrast: one threshold for the whole grid would wipe out
 * the faint parts, so each dot is judged against its neighbours. */
#ifndef FROND_PAINT_DOTS_H
#define FROND_PAINT_DOTS_H

#include "frond/chaos/density.h"
#include "frond/paint/stencil.h"

/* A shaded dot shows its density, in glyphs that have shades. A solid dot was lit by the
 * stencil. */
enum dot { DOT_DARK, DOT_SHADED, DOT_SOLID };

/* Returns an enum dot for each dot, in the grid's order, for the caller to free. With no stencil,
 * every dot that was hit is lit. */
uint8_t *dots_light(const struct density *density, const struct stencil *stencil);

#endif
