/* Shapes on a grid of squares, with a gap kept between any two. A stencil says where dots may be
 * lit.
 *
 * Coordinates are in squares, right and down from the top left corner. A square belongs to a shape
 * if its middle does. */
#ifndef FROND_PAINT_STENCIL_H
#define FROND_PAINT_STENCIL_H

#include "frond/ifs/affine.h"

#include <stdbool.h>
#include <stdint.h>

/* A blade gives way to any line, and to the blade of an earlier shape. A midrib gives way only to
 * an earlier midrib, and a stem to nothing. */
enum tissue { TISSUE_NONE, TISSUE_BLADE, TISSUE_MIDRIB, TISSUE_STEM };

struct stencil {
    double strength; /* The share of the cells that go by the stencil. At 0 it has no squares. */
    int32_t square_side;       /* In dots. */
    int32_t width, height;     /* In squares. */
    uint8_t *squares;          /* Owned; an enum tissue for each, row by row. */
    bool lights_all_elsewhere; /* The other cells light every hit, and do not go by contrast. */
};

/* A stencil in the making. */
struct cutter {
    int32_t width, height;
    uint32_t shape;   /* The number of the one that is being drawn. */
    uint32_t *claims; /* For each square and a border of one, the strongest claim; see stencil.c. */
    uint8_t *windings; /* Of the open polygon: each square's less its left neighbour's, mod 256. */
    int32_t left, right, top, bottom; /* The box around the windings that are not 0; inclusive. */
};

struct cutter cutter_start(int32_t width, int32_t height);

/* What is drawn from now on keeps its distance from what was drawn before. */
void cutter_next_shape(struct cutter *cutter);

void cutter_line(struct cutter *cutter, struct point from, struct point to, enum tissue tissue);

/* Adds an edge to the open polygon, which cutter_fill then fills as a blade. Edges may come in any
 * order, but all must run the same way round. */
void cutter_edge(struct cutter *cutter, struct point from, struct point to);
void cutter_fill(struct cutter *cutter);

/* Frees the cutter, and returns a stencil's squares. With `corners_touch`, shapes may not meet even
 * at a corner: a slanting gap is then a clear line and not a row of pinholes, but takes more room
 * than coarse squares can spare. */
uint8_t *cutter_finish(struct cutter *cutter, bool corners_touch);

void stencil_free(struct stencil *stencil);

#endif
