#include "frond/io/ansi.h"

static void write_ink(FILE *out, ink colour, enum colour_depth depth)
{
    if (colour == INK_DEFAULT) {
        fputs("\033[0m", out);
    } else if (depth == DEPTH_TRUE) {
        fprintf(out, "\033[38;2;%d;%d;%dm", colour_channel((rgb)colour, 0),
                colour_channel((rgb)colour, 1), colour_channel((rgb)colour, 2));
    } else {
        fprintf(out, depth == DEPTH_8 ? "\033[3%dm" : "\033[38;5;%dm", colour);
    }
}

static void write_row(FILE *out, const struct cell cells[], int32_t count, enum colour_depth depth)
{
    while (count > 0 && cells[count - 1].glyph == ' ') {
        count--;
    }
    ink current = INK_DEFAULT;
    for (const struct cell *cell = cells; cell < cells + count; cell++) {
        if (cell->glyph != ' ' && cell->pen.ink != current) {
            current = cell->pen.ink;
            write_ink(out, current, depth);
        }
        char bytes[TEXT_ENCODED_SIZE];
        text_encode(cell->glyph, bytes);
        fputs(bytes, out);
    }
    if (current != INK_DEFAULT) {
        write_ink(out, INK_DEFAULT, depth);
    }
    fputc('\n', out);
}

void ansi_write(FILE *out, const struct frame *frame, enum colour_depth depth)
{
    for (int32_t row = 0; row < frame->rows; row++) {
        write_row(out, frame_cell(frame, 0, row), frame->columns, depth);
    }
}
