/* A frond and its parts in the upright plane, where its blade starts at the origin and ends at
 * (0, 1). The search for a table works in that plane. */
#ifndef FROND_FIT_ANATOMY_H
#define FROND_FIT_ANATOMY_H

#include "frond/fit/leaflets.h"

struct anatomy {
    struct affine upright; /* From the subject's plane. */
    struct silhouette frond;
    struct midrib midrib; /* From the foot to the tip, without most of a bare stalk. */
    struct leaflet_row rows[SIDE_COUNT];
};

/* Gives some reading of any shape. Release `frond.cover` with free. */
void anatomy_read(struct anatomy *anatomy, const struct silhouette *subject);

#endif
