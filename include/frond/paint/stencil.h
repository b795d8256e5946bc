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
    double strength;       /* From 0 to 1: how far to go by it. At 0 it has no squares. */
    int32_t grain;         /* The side of a square, in dots. */
    int32_t width, height; /* In squares. */
    uint8_t *squares;      /* Owned; an enum tissue for each, row by row. */
    bool is_lenient; /* Where it is not gone by, every hit is lit, and contrast plays no part. */
};

/* A stencil in the making. */
struct cutter {
    int32_t width, height;
    uint32_t shape;
    uint32_t *claims;  /* For each square and a border of one: the strongest, see stencil.c. */
    uint8_t *windings; /* Of the open polygon: each square's less its left one's, modulo 256. */
    int32_t left, right, top, bottom; /* Around those that are not 0; inclusive. */
};

struct cutter cutter_start(int32_t width, int32_t height);

/* What is drawn from now on keeps its distance from what was drawn before. */
void cutter_next_shape(struct cutter *cutter);

void cutter_line(struct cutter *cutter, struct point from, struct point to, enum tissue tissue);

/* A polygon's edges may come in any order, but all must run the same way round it. */
void cutter_edge(struct cutter *cutter, struct point from, struct point to);
void cutter_fill(struct cutter *cutter);

/* Frees the cutter, and returns a stencil's squares. If corners touch, a slanting gap is a clear
 * line and not a row of pinholes; but it takes more room than coarse squares can spare. */
uint8_t *cutter_finish(struct cutter *cutter, bool corners_touch);

void stencil_free(struct stencil *stencil);

#endif
