/* The row of leaflets on one side of a midrib. */
#ifndef FROND_FIT_LEAFLETS_H
#define FROND_FIT_LEAFLETS_H

#include "frond/fit/rays.h"

enum { LEAFLETS_LEAST_GAP = 3, LEAFLETS_MOST = MIDRIB_STATIONS / LEAFLETS_LEAST_GAP + 1 };

struct leaflet {
    int32_t station;        /* Where it joins the midrib. */
    double angle;           /* From the midrib's heading, outward, in radians. */
    struct point direction; /* That angle as a unit vector. */
    double length;
    double cover; /* The share that it fills of its room, the band between its neighbours. */
    double pitch; /* The distance along the midrib from one leaflet to the next. */
};

/* In the order of their stations. A side that is bare has none. */
struct leaflet_row {
    size_t count;
    struct leaflet leaflets[LEAFLETS_MOST];
};

void leaflets_find(struct leaflet_row *row, const struct silhouette *frond,
                   const struct midrib *midrib, enum side side);

/* The greatest length in a row; 0 if it is empty. */
double leaflets_longest(const struct leaflet_row *row);

#endif
