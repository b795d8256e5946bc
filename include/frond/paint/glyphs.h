/* Ways to show a cell of 2x4 dots as one character. */
#ifndef FROND_PAINT_GLYPHS_H
#define FROND_PAINT_GLYPHS_H

#include "frond/base/text.h"

enum { CELL_WIDTH = 2, CELL_HEIGHT = 4 };

/* Bit (row * CELL_WIDTH + column) is set for each lit dot. */
typedef uint8_t dot_mask;

/* The characters that panels are drawn with. */
enum symbol {
    SYMBOL_ACROSS,
    SYMBOL_DOWN,
    SYMBOL_SOLID,
    SYMBOL_HALF,
    SYMBOL_POINTER,
    SYMBOL_NEW_POINT,
    SYMBOL_OLD_POINT,
    SYMBOL_SEPARATOR,
    SYMBOL_TIMES,
    SYMBOL_HANDLE,
    SYMBOL_MORE,
    SYMBOL_EAST, /* Eight arrows, anticlockwise from here. */
    SYMBOL_WEST = SYMBOL_EAST + 4,
    SYMBOL_SOUTH = SYMBOL_EAST + 6,
};

struct glyph_set {
    const char *name;
    int32_t square_side; /* In dots: the smallest square that the set can show lit or dark. */
    /* The glyph for shaded dots, of which at least one is lit. `shade` is from 0 for a faint place
     * to 1 for a dense one. */
    codepoint (*fill)(dot_mask dots, double shade);
    codepoint (*solid)(dot_mask dots);  /* For the stencil's squares, and stems. */
    codepoint (*stroke)(dot_mask dots); /* For a thin line through the cell. */
    const char *symbols;                /* In the order of enum symbol. */
};

enum glyph_choice { GLYPHS_BRAILLE, GLYPHS_BLOCKS, GLYPHS_ASCII, GLYPHS_COUNT };

const struct glyph_set *glyphs_at(enum glyph_choice choice);
codepoint glyphs_symbol(const struct glyph_set *glyphs, enum symbol symbol);

static inline dot_mask glyphs_dot(int32_t column, int32_t row)
{
    return (dot_mask)(1U << (row % CELL_HEIGHT * CELL_WIDTH + column % CELL_WIDTH));
}

#endif
