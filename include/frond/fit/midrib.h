/* The line along the middle of a frond, from one end to the other. */
#ifndef FROND_FIT_MIDRIB_H
#define FROND_FIT_MIDRIB_H

#include "frond/fit/silhouette.h"

enum { MIDRIB_STATIONS = 320, MIDRIB_LAST = MIDRIB_STATIONS - 1 };

/* Points that are evenly spaced along a smooth curve, whose ends are apart. */
struct midrib {
    struct point stations[MIDRIB_STATIONS];
};

/* Either end may come first. */
void midrib_trace(struct midrib *midrib, const struct silhouette *frond);

/* Keeps the part from one station to another, which may be an earlier one. */
void midrib_cut(struct midrib *midrib, int32_t first, int32_t last);

/* The unit vector along the midrib at a station, toward the later ones. */
struct point midrib_heading(const struct midrib *midrib, int32_t station);

/* From one station to the next. */
double midrib_spacing(const struct midrib *midrib);

#endif
