/* A plant's table at any stage of its life. A fiddlehead is the grown frond's table with the leader
 * turned further: the turn adds up along the frond, and rolls it into a spiral. A frond with a map
 * for each leaflet has no such leader, so its maps are laid along a spiral instead. In a table that
 * is no frond, all the parts turn and shrink a little. */
#ifndef FROND_CHAOS_GROWTH_H
#define FROND_CHAOS_GROWTH_H

#include "frond/ifs/plant.h"
#include "frond/ifs/polygon.h"

struct growth {
    double size;  /* Along the stem, as a share of the grown plant's; above 0. */
    double curl;  /* From 0, open, to 1, a fiddlehead. */
    double droop; /* Of the leaflets, from 0 to 1. */
    double wind;  /* From -1 to 1. */
};

enum habit { HABIT_OTHER, HABIT_LEADER, HABIT_MAP_A_LEAFLET };

/* The grown plant, measured once. */
struct grown_plant {
    struct table table; /* With its root at the origin. */
    struct plant plant; /* Of that table. */
    enum habit habit;
    struct polygon shape;
    struct point root; /* Where that lies in the user's table. */
};

/* The table must be drawable. */
void growth_prepare(struct grown_plant *grown, const struct table *table);

/* The result is drawable, and has its root where the grown plant has. */
void growth_table(const struct grown_plant *grown, struct growth growth, struct table *table);

#endif
