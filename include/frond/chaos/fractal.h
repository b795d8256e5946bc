/* The thing to be drawn: the attractor of one table, or one V-variable individual.
 *
 * A V-variable fractal (Barnsley, Hutchinson and Stenflo) is a tree of pieces. At each depth there
 * are V types; a type picks one of several tables, and for each map a type of the next depth. An
 * ordinary attractor is the case of one table and one type. */
#ifndef FROND_CHAOS_FRACTAL_H
#define FROND_CHAOS_FRACTAL_H

#include "frond/chaos/game.h"
#include "frond/ifs/polygon.h"

enum {
    FRACTAL_USUAL_TYPES = 4,
    FRACTAL_MAX_TYPES = 1000,
    FRACTAL_STARTS = 256,
};

/* How to vary a table. The other tables must be drawable, and have as many maps as it has. */
struct variety {
    uint32_t types;     /* V, or 0 for the ordinary attractor. */
    size_t other_count; /* If 0, mutants of the table stand in. */
    const struct table *others;
};

/* A place in the tree. Pieces at equal nodes are copies of one another. The root is all zero. */
struct node {
    uint32_t depth, type;
};

struct fractal {
    uint64_t seed;
    uint32_t types;
    size_t game_count;
    struct game *games; /* Owned. The first is the table's own, with very rare maps made less so. */
    struct game exact;  /* The table's own as it is, for a walk that shows its draws. */

    bool bounded;           /* It has a hull. If not, rare points leave the outline. */
    struct polygon outline; /* Safely around the subtree at any node. */
    bool sampled;           /* `bounds` and `shape` leave out the rarest points. */
    struct bounds bounds;
    struct polygon shape; /* Tight around this individual. */

    struct point starts[FRACTAL_STARTS]; /* Typical points of the first game's attractor. */
    struct point landmark;               /* See attractor_landmark. */
};

/* Makes the fractal of a table, which must be drawable. Release it with fractal_free. */
void fractal_grow(struct fractal *fractal, const struct table *table, const struct variety *variety,
                  uint64_t seed);

/* The same for one frame of many: it is sooner, but the outline is looser. */
void fractal_grow_roughly(struct fractal *fractal, const struct table *table, uint64_t seed);

/* Makes the bounds and the shape hold even the rarest points, if anything can. */
void fractal_widen(struct fractal *fractal);

void fractal_free(struct fractal *fractal);

const struct game *fractal_game(const struct fractal *fractal, struct node node);
struct node fractal_child(const struct fractal *fractal, struct node node, size_t map);

enum spread { SPREAD_POINT, SPREAD_LINE, SPREAD_PLANE };

/* Whether the typical points all lie at one point, all on one line, or neither. */
enum spread fractal_spread(const struct fractal *fractal);

/* Calls `visit` for copies of the first game's attractor that together look like the fractal, with
 * the share of all points that each holds. An ordinary attractor is its own only copy. */
typedef void copy_visitor(const struct affine *copy, double share, void *context);
void fractal_visit_copies(const struct fractal *fractal, copy_visitor *visit, void *context);

#endif
