/* A rectangle of character cells, row 0 at the top: what the screen and --print both show. There is
 * no background colour; the terminal's own shows through. */
#ifndef FROND_PAINT_FRAME_H
#define FROND_PAINT_FRAME_H

#include "frond/base/text.h"
#include "frond/paint/colour.h"

enum style { STYLE_BOLD = 1, STYLE_DIM = 2, STYLE_REVERSE = 4, STYLE_UNDERLINE = 8 };

struct pen {
    ink ink;
    uint32_t style; /* enum style, or-ed together. */
};

#define PEN_PLAIN ((struct pen){INK_DEFAULT, 0})

/* The glyph in the cell that a wide character's right half covers. */
enum { GLYPH_COVERED = 0 };

struct cell {
    codepoint glyph; /* Never a control or zero-width character. */
    struct pen pen;
};

struct frame {
    int32_t columns, rows;
    struct cell *cells; /* Owned. Start from a zeroed frame. */
};

/* Gives the frame this size and fills it with plain spaces. */
void frame_reset(struct frame *frame, int32_t columns, int32_t rows);
void frame_free(struct frame *frame);

static inline struct cell *frame_cell(const struct frame *frame, int32_t column, int32_t row)
{
    return &frame->cells[(size_t)row * (size_t)frame->columns + (size_t)column];
}

/* Sets one cell if it lies in the frame, blanking the other half of a wide character there. */
void frame_put(struct frame *frame, int32_t column, int32_t row, struct cell cell);

static inline bool pen_equal(struct pen first, struct pen second)
{
    return first.ink == second.ink && first.style == second.style;
}

#endif
