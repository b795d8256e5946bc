/* A picture as cells, before glyphs and colours are chosen: changing those costs little. */
#ifndef FROND_PAINT_SKETCH_H
#define FROND_PAINT_SKETCH_H

#include "frond/paint/appearance.h"
#include "frond/paint/leaflets.h"
#include "frond/paint/shader.h"

struct sketch_cell {
    float tone;  /* The mean tone of the cell's lit dots. */
    float shade; /* See struct glyph_set. */
    bool solid;  /* The stencil lit the dots, and the shade is not used. */
    dot_mask dots;
    map_index part; /* The map that made most of the lit dots. */
};

struct sketch {
    int32_t columns, rows;
    struct sketch_cell *cells; /* Owned. Start from a zeroed sketch. */
};

struct grid_shape sketch_grid(int32_t columns, int32_t rows, double cell_aspect);

/* Replaces the sketch. The dots come from `density`, and their tones from the shader, which has a
 * grid of the same size. See dots_light for the stencil. */
void sketch_make(struct sketch *sketch, const struct density *density, const struct shader *shader,
                 const struct stencil *stencil);
void sketch_free(struct sketch *sketch);

static inline const struct sketch_cell *sketch_cell(const struct sketch *sketch, int32_t column,
                                                    int32_t row)
{
    return &sketch->cells[(size_t)row * (size_t)sketch->columns + (size_t)column];
}

bool sketch_is_empty(const struct sketch *sketch);

/* The character for a cell that has some dot lit. */
codepoint sketch_glyph(const struct sketch_cell *cell, const struct appearance *appearance);

/* Draws the lit cells from the frame's top left corner. `strength` is 1, or less to fade them. */
void sketch_draw(const struct sketch *sketch, const struct appearance *appearance, double strength,
                 struct frame *frame);

#endif
