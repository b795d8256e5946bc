/* The tables on the way from one table to another.
 *
 * Blending a to f would flatten a map on its way to one that is turned. So each map is taken as a
 * stretch and then a turn, and those are blended apart. The second table is brought to the size and
 * the place of the first, and so is every table between them. */
#ifndef FROND_CHAOS_MORPH_H
#define FROND_CHAOS_MORPH_H

#include "frond/ifs/polygon.h"
#include "frond/ifs/table.h"

struct morph {
    /* The two tables with as many maps each, partners in the same row. A map that has several
     * partners stands once for each, and they share its p. Both attractors have the size 1, and
     * their roots, or else their middles, at the origin. */
    struct table ends[2];

    double size;         /* The longer side of the first table's bounds. */
    struct point middle; /* Of those bounds. */
};

/* Both tables must be drawable. */
void morph_prepare(struct morph *morph, const struct table *first, const struct table *second);

/* `along` runs from 0, the first table, to 1. The result is drawable, and has the first's name. */
void morph_table(const struct morph *morph, double along, struct table *table);

#endif
