/* The frame that is wanted, the one that is shown, and which rows go next from one to the other.
 *
 * Rows take turns, so that none starves when frames come faster than the link can carry them. The
 * rows of the status line and the key bar go with every strip. */
#ifndef FROND_TERM_FRAME_DIFF_H
#define FROND_TERM_FRAME_DIFF_H

#include "frond/paint/frame.h"

/* Start from a zeroed struct, set the depth, and call frame_diff_resize. */
struct frame_diff {
    enum colour_depth depth;
    struct frame wanted;
    struct frame shown; /* Here a blank has whatever pen was cheapest to send. */
    int32_t turn;       /* The row at which the next strip starts. */
};

/* Told of each row of `shown` that a strip has changed. */
typedef void strip_row_sink(void *context, const struct frame *shown, int32_t row);

void frame_diff_free(struct frame_diff *diff);

/* Sets the size, and blanks both frames. */
void frame_diff_resize(struct frame_diff *diff, int32_t columns, int32_t rows);

/* Takes note that the screen has been cleared. */
void frame_diff_cleared(struct frame_diff *diff);

/* Copies as much of the frame as fits into `wanted`. */
void frame_diff_want(struct frame_diff *diff, const struct frame *frame);

bool frame_diff_pending(const struct frame_diff *diff);

/* Brings rows up to date until they cost `allowance` bytes or none is left, and returns the cost.
 * That is an estimate, since curses does not say how much it writes. */
size_t frame_diff_advance(struct frame_diff *diff, size_t allowance, strip_row_sink *sink,
                          void *context);

#endif
