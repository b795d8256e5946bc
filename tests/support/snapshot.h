/* Looking at frames. Columns and rows count from 0. */
#ifndef TESTS_SUPPORT_SNAPSHOT_H
#define TESTS_SUPPORT_SNAPSHOT_H

#include "frond/paint/frame.h"

/* Release it with frame_free. */
struct frame snapshot_copy(const struct frame *frame);

/* A line for each of `count` rows from `first`, with no blanks at its end and no newline after the
 * last. The caller frees it. */
char *snapshot_text(const struct frame *frame, int32_t first, int32_t count);

/* Where the text first stands, if it does. */
bool snapshot_find(const struct frame *frame, const char *text, int32_t *column, int32_t *row);

/* Compares glyphs and pens in `count` rows from `first`. */
bool snapshot_rows_equal(const struct frame *one, const struct frame *other, int32_t first,
                         int32_t count);
bool snapshot_equal(const struct frame *one, const struct frame *other);

/* How many cells hold a glyph from `lowest` to `highest`. */
size_t snapshot_count(const struct frame *frame, codepoint lowest, codepoint highest);

static inline size_t snapshot_count_braille(const struct frame *frame)
{
    return snapshot_count(frame, 0x2800, 0x28ff);
}

/* To standard error, for a test that is about to fail. */
void snapshot_print(const struct frame *frame);

#endif
