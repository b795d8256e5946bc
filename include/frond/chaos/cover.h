/* The pieces that make up one view, none much larger than the view.
 *
 * Under zoom nearly all of the plain game's points land off screen. Played through the maps of
 * these pieces instead, nearly all land on it, so every view costs the same. */
#ifndef FROND_CHAOS_COVER_H
#define FROND_CHAOS_COVER_H

#include "frond/chaos/piece.h"

/* A piece, and how it lies on the grid. Areas are in dots, and count a line as a few dots wide. */
struct patch {
    struct piece piece;
    struct bounds seen; /* Around the part that is in view. */
    double area, seen_area;
    double size; /* See piece_size. */
    double span; /* Its longer side, in dots. */
    bool flat;   /* Under a dot thick, as a stem is. */
};

struct patches {
    struct patch *items;
    size_t count, capacity;
};

struct cover {
    struct patches patches; /* Owned; in the order of their parts. */
    bool whole;             /* They are just the fractal's parts: nothing had to be split. */
    bool limited;           /* The table would need too many; these are a sample of them. */
};

/* Pieces are also split until they span at most `grain` dots, which may be INFINITY. */
void cover_find(struct cover *cover, const struct fractal *fractal,
                const struct projection *projection, double grain);
void cover_free(struct cover *cover);

#endif
