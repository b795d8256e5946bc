#include "frond/paint/frame.h"

#include "frond/base/memory.h"

#include <stdlib.h>

void frame_reset(struct frame *frame, int32_t columns, int32_t rows)
{
    const size_t count = (size_t)columns * (size_t)rows;
    if (frame->cells == NULL || columns != frame->columns || rows != frame->rows) {
        free(frame->cells);
        frame->columns = columns;
        frame->rows = rows;
        frame->cells = memory_zeroed(count, sizeof *frame->cells);
    }
    for (size_t i = 0; i < count; i++) {
        frame->cells[i] = (struct cell){' ', PEN_PLAIN};
    }
}

void frame_free(struct frame *frame)
{
    free(frame->cells);
    *frame = (struct frame){0};
}

void frame_put(struct frame *frame, int32_t column, int32_t row, struct cell cell)
{
    if (column < 0 || column >= frame->columns || row < 0 || row >= frame->rows) {
        return;
    }
    struct cell *place = frame_cell(frame, column, row);
    if (place->glyph == GLYPH_COVERED && column > 0) {
        place[-1].glyph = ' ';
    }
    if (column + 1 < frame->columns && place[1].glyph == GLYPH_COVERED) {
        place[1].glyph = ' ';
    }
    *place = cell;
}
