/* Smooth lines with round ends, painted over rows of pixels.
 *
 * Coordinates are in pixels, right and down from the top left corner. */
#ifndef FROND_PAINT_STROKE_H
#define FROND_PAINT_STROKE_H

#include "frond/ifs/affine.h"
#include "frond/paint/colour.h"

#include <stddef.h>

enum { PIXEL_BYTES = 3 };

struct brush {
    double radius;
    rgb colour;
};

/* A stroke with both ends in one place is a disc. */
struct stroke {
    struct point from, to;
    struct brush brush;
};

/* Later strokes cover earlier ones. Start from a zeroed list. */
struct strokes {
    struct stroke *items;
    size_t count, capacity;
};

void strokes_add(struct strokes *strokes, struct point from, struct point to, struct brush brush);
void strokes_free(struct strokes *strokes);

/* Paints over one row of red, green and blue bytes. */
void strokes_paint_row(const struct strokes *strokes, int32_t row, int32_t width, uint8_t bytes[]);

#endif
