/* A frond's leaflets, each solid and with a gap around it, as an engraver would cut them.
 *
 * On a small grid neighbouring leaflets touch, and no rule about density can part them. But the
 * maps say where each one lies. So the stencil is made from the maps alone, and the chaos game then
 * shines through it. */
#ifndef FROND_PAINT_LEAFLETS_H
#define FROND_PAINT_LEAFLETS_H

#include "frond/chaos/fractal.h"
#include "frond/chaos/view.h"
#include "frond/paint/stencil.h"

/* Makes the stencil for one view, in place of a zeroed or an older one. `square_side` divides both
 * sides of the grid. The stencil's strength is 0 if the fractal is no frond. */
void leaflets_cut(struct stencil *stencil, const struct fractal *fractal,
                  const struct projection *projection, int32_t square_side);

#endif
