/* Turning, growing and mirroring a map in steps. These keep e and f, so a leaflet pivots where it
 * joins the stem.
 *
 * Results are rounded, and rounding twice would drift. So each is worked out from the map as it was
 * before the first step, and a way there and back ends on the old numbers. */
#ifndef FROND_IFS_MOTION_H
#define FROND_IFS_MOTION_H

#include "frond/ifs/table.h"

enum { MOTION_DEGREES = 5, MOTION_PERCENT = 5 };

/* Steps of MOTION_DEGREES and of MOTION_PERCENT. */
struct motion {
    int32_t turns; /* Anticlockwise. */
    int32_t growths;
    bool mirrors; /* Left for right, as the copy itself sees them. */
};

/* The start and the motion behind each recent result. Start from a zeroed log. */
struct motion_log {
    struct motion_record {
        struct affine start, result;
        struct motion motion;
    } records[TABLE_MAX_MAPS];
    size_t count; /* Of all the records ever made; the oldest are overwritten. */
};

/* Moves the map one step further, unless a number would grow too large. See motion_round for
 * `by_angles`. */
void motion_apply(struct motion_log *log, struct affine *map, struct motion step, bool by_angles);

/* Gives short numbers to a map that was turned or scaled from `start`. If its angles are whole
 * degrees, or `by_angles` is set, they are kept exactly and only a scale that has changed is
 * rounded; otherwise a to d are. Rounding is to four digits of the largest, but a half, a third or
 * another twelfth stays exact. */
void motion_round(struct affine *map, const struct affine *start, bool by_angles);

#endif
