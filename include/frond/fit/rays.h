/* Rays from a midrib into one side of a frond. At the leaflets' own angle, the length of frond
 * under a ray rises and falls from station to station, with a crest at each leaflet. */
#ifndef FROND_FIT_RAYS_H
#define FROND_FIT_RAYS_H

#include "frond/fit/midrib.h"

/* As seen from the midrib's first station. */
enum side { SIDE_LEFT, SIDE_RIGHT, SIDE_COUNT };

enum {
    RAYS_LEAST_PERIOD = 4,                  /* In stations. */
    RAYS_LENGTH = MIDRIB_STATIONS * 6 / 10, /* Likewise. */
};

/* The strongest wave whose angle and period change smoothly, at each station. */
struct wave {
    double angles[MIDRIB_STATIONS];  /* From the midrib's heading, outward, in radians. */
    double periods[MIDRIB_STATIONS]; /* In stations. */
    double heights[MIDRIB_STATIONS]; /* What the ray at that angle covers, over the mean of that. */
};

void rays_find_wave(struct wave *wave, const struct silhouette *frond, const struct midrib *midrib,
                    enum side side);

/* The unit vector that leaves `heading` by an angle toward one side. */
struct point rays_direction(struct point heading, enum side side, double angle);

#endif
