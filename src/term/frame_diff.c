#include "frond/term/frame_diff.h"

#include "frond/base/number.h"

enum {
    PROMPT_ROWS = 2,   /* At the bottom. */
    SHORT_GAP = 5,     /* curses writes this many unchanged cells again rather than move past. */
    LONG_TAIL = 16,    /* From this many blanks on, erasing the rest of the row is cheaper. */
    ROW_BYTES = 8,     /* ESC [ 12 ; 40 H */
    MOVE_BYTES = 5,    /* ESC [ 40 G */
    ERASE_BYTES = 3,   /* ESC [ K */
    STYLE_BYTES = 10,  /* ESC ( B ESC [ 0 ; 1 m, after which the ink is set again */
    DEFAULT_BYTES = 8, /* ESC [ 39 ; 49 m */
};

static const size_t ink_bytes[] = {[DEPTH_8] = 5, [DEPTH_256] = 11, [DEPTH_TRUE] = 20};

/* Counts the bytes that curses will send. */
struct meter {
    enum colour_depth depth;
    struct pen pen;
    size_t bytes;
};

void frame_diff_free(struct frame_diff *diff)
{
    frame_free(&diff->wanted);
    frame_free(&diff->shown);
}

void frame_diff_resize(struct frame_diff *diff, int32_t columns, int32_t rows)
{
    frame_reset(&diff->wanted, columns, rows);
    frame_diff_cleared(diff);
}

void frame_diff_cleared(struct frame_diff *diff)
{
    frame_reset(&diff->shown, diff->wanted.columns, diff->wanted.rows);
    diff->turn = 0;
}

void frame_diff_want(struct frame_diff *diff, const struct frame *frame)
{
    struct frame *wanted = &diff->wanted;
    frame_reset(wanted, wanted->columns, wanted->rows);
    for (int32_t row = 0; row < wanted->rows && row < frame->rows; row++) {
        for (int32_t column = 0; column < wanted->columns && column < frame->columns; column++) {
            *frame_cell(wanted, column, row) = *frame_cell(frame, column, row);
        }
    }
}

static bool shows_on_blanks(struct pen pen)
{
    return (pen.style & (STYLE_REVERSE | STYLE_UNDERLINE)) != 0;
}

static bool is_blank(struct cell cell)
{
    return cell.glyph == ' ' && !shows_on_blanks(cell.pen);
}

static bool look_alike(struct cell first, struct cell second)
{
    return first.glyph == second.glyph &&
           (pen_equal(first.pen, second.pen) || (is_blank(first) && is_blank(second)));
}

/* The first column from `column` on that is out of date, or the width of the frame. */
static int32_t next_change(const struct frame_diff *diff, int32_t column, int32_t row)
{
    const struct cell *wanted = frame_cell(&diff->wanted, 0, row);
    const struct cell *shown = frame_cell(&diff->shown, 0, row);
    while (column < diff->wanted.columns && look_alike(wanted[column], shown[column])) {
        column++;
    }
    return column;
}

static bool row_pending(const struct frame_diff *diff, int32_t row)
{
    return next_change(diff, 0, row) < diff->wanted.columns;
}

bool frame_diff_pending(const struct frame_diff *diff)
{
    for (int32_t row = 0; row < diff->wanted.rows; row++) {
        if (row_pending(diff, row)) {
            return true;
        }
    }
    return false;
}

static void meter_pen(struct meter *meter, struct pen pen)
{
    if (pen.style != meter->pen.style) {
        meter->bytes += STYLE_BYTES;
    }
    if (!pen_equal(pen, meter->pen) && meter->depth != DEPTH_MONO) {
        meter->bytes += pen.ink == INK_DEFAULT ? DEFAULT_BYTES : ink_bytes[meter->depth];
    }
    meter->pen = pen;
}

/* A blank takes the pen that is in hand, which saves changing it twice. */
static void write_cell(struct frame_diff *diff, int32_t column, int32_t row, struct meter *meter)
{
    struct cell cell = *frame_cell(&diff->wanted, column, row);
    if (is_blank(cell)) {
        cell.pen = shows_on_blanks(meter->pen) ? PEN_PLAIN : meter->pen;
    }
    *frame_cell(&diff->shown, column, row) = cell;
    char bytes[TEXT_ENCODED_SIZE];
    meter_pen(meter, cell.pen);
    meter->bytes += text_encode(cell.glyph, bytes);
}

/* The column from which the row is blank. */
static int32_t row_end(const struct frame *frame, int32_t row)
{
    int32_t end = frame->columns;
    while (end > 0 && is_blank(*frame_cell(frame, end - 1, row))) {
        end--;
    }
    return end;
}

static void erase_from(struct frame_diff *diff, int32_t column, int32_t row, struct meter *meter)
{
    for (; column < diff->shown.columns; column++) {
        *frame_cell(&diff->shown, column, row) = (struct cell){' ', PEN_PLAIN};
    }
    meter_pen(meter, PEN_PLAIN);
    meter->bytes += MOVE_BYTES + ERASE_BYTES;
}

static void write_row(struct frame_diff *diff, int32_t row, struct meter *meter)
{
    const int32_t end = row_end(&diff->wanted, row);
    const bool erase = row_end(&diff->shown, row) - end >= LONG_TAIL;
    const int32_t limit = erase ? end : diff->wanted.columns;
    meter->bytes += ROW_BYTES;
    int32_t cursor = next_change(diff, 0, row);
    for (int32_t change = cursor; change < limit; change = next_change(diff, cursor, row)) {
        if (change - cursor > SHORT_GAP) {
            meter->bytes += MOVE_BYTES;
            cursor = change;
        }
        while (cursor <= change) {
            write_cell(diff, cursor++, row, meter);
        }
    }
    if (erase) {
        erase_from(diff, end, row, meter);
    }
}

size_t frame_diff_advance(struct frame_diff *diff, size_t allowance, strip_row_sink *sink,
                          void *context)
{
    const int32_t rows = diff->wanted.rows;
    const int32_t prompt = MAXIMUM(rows - PROMPT_ROWS, 0);
    struct meter meter = {diff->depth, PEN_PLAIN, 0};
    for (int32_t visited = 0; visited < prompt && meter.bytes < allowance; visited++) {
        if (row_pending(diff, diff->turn)) {
            write_row(diff, diff->turn, &meter);
            sink(context, &diff->shown, diff->turn);
        }
        diff->turn = (diff->turn + 1) % prompt;
    }
    if (meter.bytes < allowance) {
        diff->turn = 0;
    }
    for (int32_t row = prompt; row < rows; row++) {
        if (row_pending(diff, row)) {
            write_row(diff, row, &meter);
            sink(context, &diff->shown, row);
        }
    }
    meter_pen(&meter, PEN_PLAIN);
    return meter.bytes;
}
