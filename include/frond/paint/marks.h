/* What is marked on the picture of a walk, on the screen and on a slide alike. */
#ifndef FROND_PAINT_MARKS_H
#define FROND_PAINT_MARKS_H

#include "frond/chaos/fractal.h"
#include "frond/chaos/history.h"

enum { MARKS_NO_MAP = -1 };

/* The walk's last step. Before the first, no map has fired and both ends are the start. */
struct jump {
    int32_t fired;
    bool forced;
    struct point from, to;

    /* The twin takes the same draws, but from the origin. A walk that starts there has none. */
    bool has_twin;
    struct point twin;
};

struct jump marks_jump(const struct history *history);

/* What a map does if it only moves each point straight toward one place. */
struct pull {
    struct point toward;
    double share;   /* How much of the way there it moves a point. */
    bool to_corner; /* That place is a corner of the picture. */
};

/* Describes the map as a pull. False if it is none. */
bool marks_pull(const struct fractal *fractal, size_t map, struct pull *pull);

/* True if the map's number is to be shown at `corner`, the place that it pulls toward. Of many
 * maps, only the one that fired shows its number. */
bool marks_corner(const struct fractal *fractal, size_t map, int32_t fired, struct point *corner);

/* Where a map's outline has its name: where the top of the box lands, which shows how the copy is
 * turned. */
struct point marks_name_place(const struct affine *map, const struct bounds *box);

#endif
