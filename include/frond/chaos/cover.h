/* A cover: the pieces that make up one view, none much larger than the view.
 *
 * Under zoom nearly all points of the plain game, which is the textbook's, land off screen. Played
 * through the maps of these pieces instead, nearly all land on it, so every view costs the same.
 *
 * A cover is only a way to save points. Where no true one can be had, the plain game is played as
 * well, or alone. */
#ifndef FROND_CHAOS_COVER_H
#define FROND_CHAOS_COVER_H

#include "frond/chaos/piece.h"

/* A piece, and how it lies on the grid. Areas are in dots, and count a line as a few dots wide. */
struct patch {
    struct piece piece;
    struct bounds seen; /* Around the part that is in view. */
    double area, seen_area;
    double size;   /* See piece_size. */
    double span;   /* Its longer side, in dots. */
    bool flat;     /* Under a dot thick, as a stem is. */
    bool plain;    /* One of the fractal's own parts, for the plain game. */
    size_t number; /* In the order of finding. */
};

struct patches {
    struct patch *items;
    size_t count, capacity;
};

struct cover {
    struct patches patches; /* Owned; in the order of their parts. */
    double plain_share;     /* Of the plain game's points, about how many land in view. */
    bool fine;              /* The patches were split down to a grain. */
    bool coarse;            /* Too many pieces to get them near the grain. */
    bool limited;           /* The patches are only a sample of those needed. */
};

/* About what share of the plain game's points lands in view. */
double cover_plain_share(const struct fractal *fractal, const struct projection *projection);

/* A cover being found. */
struct descent;

/* Starts the search for a cover. Pieces are also split until they span at most `grain` dots, which
 * may be INFINITY. The fractal must outlive the descent. */
struct descent *cover_start(const struct fractal *fractal, const struct projection *projection,
                            double grain);

/* Searches until about this time. Returns true once the cover is found. */
bool cover_advance(struct descent *descent, double deadline);

/* Frees the descent, and gives its cover unless `cover` is NULL. To give one, cover_advance must
 * have returned true. */
void cover_finish(struct descent *descent, struct cover *cover);

void cover_free(struct cover *cover);

#endif
