/* A collage that follows a real frond leaflet by leaflet, with a map for each. */
#ifndef FROND_FIT_TRACING_H
#define FROND_FIT_TRACING_H

#include "frond/fit/anatomy.h"
#include "frond/fit/collage.h"

/* Returns false, and leaves the collage with no maps, if the frond has too few leaflets. */
bool tracing_collage(struct collage *collage, const struct anatomy *anatomy);

#endif
