#include "support/snapshot.h"

#include "frond/base/memory.h"

#include <stdlib.h>
#include <string.h>

struct frame snapshot_copy(const struct frame *frame)
{
    struct frame copy = {0};
    frame_reset(&copy, frame->columns, frame->rows);
    memcpy(copy.cells, frame->cells,
           (size_t)frame->columns * (size_t)frame->rows * sizeof *copy.cells);
    return copy;
}

static void write_row(FILE *out, const struct frame *frame, int32_t row)
{
    int32_t end = frame->columns;
    while (end > 0 && frame_cell(frame, end - 1, row)->glyph == ' ') {
        end--;
    }
    for (int32_t column = 0; column < end; column++) {
        char bytes[TEXT_ENCODED_SIZE];
        text_encode(frame_cell(frame, column, row)->glyph, bytes);
        fputs(bytes, out);
    }
}

char *snapshot_text(const struct frame *frame, int32_t first, int32_t count)
{
    struct memory_stream text;
    memory_stream_open(&text);
    for (int32_t row = first; row < first + count; row++) {
        fputs(row > first ? "\n" : "", text.file);
        write_row(text.file, frame, row);
    }
    memory_stream_close(&text);
    return text.bytes;
}

static bool stands_at(const struct frame *frame, const char *text, int32_t column, int32_t row)
{
    for (; *text != '\0' && column < frame->columns; column++) {
        const codepoint glyph = frame_cell(frame, column, row)->glyph;
        if (glyph != GLYPH_COVERED && glyph != text_next(&text)) {
            return false;
        }
    }
    return *text == '\0';
}

bool snapshot_find(const struct frame *frame, const char *text, int32_t *column, int32_t *row)
{
    for (*row = 0; *row < frame->rows; ++*row) {
        for (*column = 0; *column < frame->columns; ++*column) {
            if (stands_at(frame, text, *column, *row)) {
                return true;
            }
        }
    }
    return false;
}

bool snapshot_rows_equal(const struct frame *one, const struct frame *other, int32_t first,
                         int32_t count)
{
    if (one->columns != other->columns || one->rows != other->rows) {
        return false;
    }
    for (int32_t i = first * one->columns; i < (first + count) * one->columns; i++) {
        if (one->cells[i].glyph != other->cells[i].glyph ||
            !pen_equal(one->cells[i].pen, other->cells[i].pen)) {
            return false;
        }
    }
    return true;
}

bool snapshot_equal(const struct frame *one, const struct frame *other)
{
    return snapshot_rows_equal(one, other, 0, one->rows);
}

size_t snapshot_count(const struct frame *frame, codepoint lowest, codepoint highest)
{
    size_t count = 0;
    for (int32_t i = 0; i < frame->columns * frame->rows; i++) {
        count += frame->cells[i].glyph >= lowest && frame->cells[i].glyph <= highest;
    }
    return count;
}

void snapshot_print(const struct frame *frame)
{
    char *text = snapshot_text(frame, 0, frame->rows);
    fprintf(stderr, "--- %dx%d ---\n%s\n---\n", frame->columns, frame->rows, text);
    free(text);
}
