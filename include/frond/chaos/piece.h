/* A fractal is the union of smaller copies of itself, one for each map, and so on down. A piece is
 * one such copy, as it falls on the grid. */
#ifndef FROND_CHAOS_PIECE_H
#define FROND_CHAOS_PIECE_H

#include "frond/chaos/fractal.h"
#include "frond/chaos/view.h"

struct piece {
    /* From the whole fractal to this piece, in dots. At depth the offsets are small differences of
     * numbers near 1e16, which a double cannot hold, so `rest` keeps what rounding took off. */
    struct affine map, rest;
    double log_share; /* Of all the chaos game's points, how many land in it. */
    struct node node;
    map_index part; /* The outermost map: the one that fired last, for any point of the piece. */
};

struct piece piece_whole(const struct projection *projection);

/* The piece that one map makes within its parent. `game` is the game at the parent's node. */
struct piece piece_child(const struct piece *parent, const struct fractal *fractal,
                         const struct game *game, size_t map);

/* The piece's map, taking a point `scale` times as far from `origin` as its argument is from 0. */
struct affine piece_map(const struct piece *piece, struct point origin, double scale);

/* By how much the piece's map multiplies areas. For a stem that is 0, however vast the piece. */
double piece_area_scale(const struct piece *piece);

/* A polygon around the piece, in dots. */
void piece_outline(const struct piece *piece, const struct fractal *fractal,
                   struct polygon *outline);

/* A box's size in views: at most 1 if it would fit the grid. */
double piece_size(const struct bounds *box, const struct projection *projection);

#endif
