#include "frond/ui/bands.h"

#include "support/snapshot.h"
#include "support/unit.h"

enum { COLUMNS = 40, ROWS = 12 };

static void count_row(void *context, const struct frame *shown, int32_t row)
{
    (void)shown;
    int32_t *counts = context;
    counts[row]++;
}

static struct bands bands_make(void)
{
    struct bands bands = {.depth = DEPTH_256};
    bands_resize(&bands, COLUMNS, ROWS);
    return bands;
}

/* Every `step`th cell of every row. */
static void want_pattern(struct bands *bands, codepoint glyph, int32_t step)
{
    struct frame frame = {0};
    frame_reset(&frame, COLUMNS, ROWS);
    for (int32_t i = 0; i < COLUMNS * ROWS; i += step) {
        frame.cells[i] = (struct cell){glyph, {200, 0}};
    }
    bands_want(bands, &frame);
    frame_free(&frame);
}

static void an_unchanged_frame_costs_nothing(void **state)
{
    (void)state;
    struct bands bands = bands_make();
    int32_t counts[ROWS] = {0};
    want_pattern(&bands, 'a', 2);
    assert_true(bands_pending(&bands));
    bands_advance(&bands, SIZE_MAX, count_row, counts);
    want_pattern(&bands, 'a', 2);
    assert_false(bands_pending(&bands));
    assert_int_equal(bands_advance(&bands, SIZE_MAX, count_row, counts), 0);
    bands_free(&bands);
}

static void blanks_keep_their_neighbours_pen(void **state)
{
    (void)state;
    struct bands bands = bands_make();
    int32_t counts[ROWS] = {0};
    want_pattern(&bands, 'a', 2);
    assert_true(bands_advance(&bands, SIZE_MAX, count_row, counts) < 2 * (size_t)COLUMNS * ROWS);
    assert_int_equal(frame_cell(&bands.shown, 1, 0)->glyph, ' ');
    assert_int_equal(frame_cell(&bands.shown, 1, 0)->pen.ink, 200);
    bands_free(&bands);
}

static void no_row_starves_and_the_last_two_go_every_time(void **state)
{
    (void)state;
    struct bands bands = bands_make();
    int32_t counts[ROWS] = {0};
    for (codepoint i = 0; i < 2 * (ROWS - 2); i++) {
        want_pattern(&bands, 'a' + i, 1);
        bands_advance(&bands, 1, count_row, counts);
    }
    for (int32_t row = 0; row < ROWS; row++) {
        assert_int_equal(counts[row], row < ROWS - 2 ? 2 : 2 * (ROWS - 2));
    }
    while (bands_pending(&bands)) {
        bands_advance(&bands, 1, count_row, counts);
    }
    assert_true(snapshot_equal(&bands.shown, &bands.wanted));
    bands_free(&bands);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unchanged_frame_costs_nothing),
        cmocka_unit_test(blanks_keep_their_neighbours_pen),
        cmocka_unit_test(no_row_starves_and_the_last_two_go_every_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
