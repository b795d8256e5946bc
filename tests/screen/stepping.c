/* Step mode on a real screen. */
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

#include <inttypes.h>

/* Checks the panel against a row of --points. */
static void assert_shows_row(struct screen *screen, const char *points, uint64_t step)
{
    char text[96];
    snprintf(text, sizeof text, "\n%" PRIu64 ",", step);
    char *field = strstr(points, text) + strlen(text);
    const uint64_t map = strtoull(field, &field, 10);
    const double x = strtod(field + 1, &field);
    const double y = strtod(field + 1, &field);
    snprintf(text, sizeof text, "f%" PRIu64 " fired", map);
    assert_shows(screen, text);
    snprintf(text, sizeof text, ">f%" PRIu64 " ", map);
    assert_shows(screen, text);
    snprintf(text, sizeof text, "● (%.4f, %.4f)", x, y);
    assert_shows(screen, text);
}

static void the_screen_agrees_with_points(void **state)
{
    (void)state;
    struct outcome points = RUN("--points", "--seed", "7", "-n", "50000");
    struct screen *screen = VIEW("--step", "--seed", "7");
    assert_shows(screen, "Step 0");
    for (uint64_t step = 1; step <= 25; step++) {
        screen_type(screen, step % 2 == 0 ? " " : ".");
        assert_shows_row(screen, points.out, step);
    }
    screen_type(screen, ":50k" ENTER);
    assert_shows(screen, "Step 50,000");
    assert_shows_row(screen, points.out, 50000);
    screen_type(screen, "," BACKSPACE "+c" LEFT ESCAPE "s");
    assert_shows_row(screen, points.out, 49998);
    outcome_free(&points);
    screen_quit(screen);
}

static void going_back_restores_the_screen(void **state)
{
    (void)state;
    static const char *const trips[][2] = {
        {" ", ","}, {"134", ",,,"}, {":3m" ENTER, ":700" ENTER}, {"r", ":700" ENTER}, {"++", "0"}};
    struct screen *screen = VIEW("--step");
    screen_type(screen, ":700" ENTER);
    struct frame before = screen_snapshot(screen);
    for (size_t i = 0; i < COUNT_OF(trips); i++) {
        screen_type(screen, trips[i][0]);
        assert_false(snapshot_equal(screen_frame(screen), &before));
        screen_type(screen, trips[i][1]);
        assert_screen_is(screen, &before);
    }
    frame_free(&before);
    screen_quit(screen);
}

static void a_forced_step_shows_its_arithmetic_and_its_part(void **state)
{
    (void)state;
    struct screen *screen = VIEW("--step");
    screen_type(screen, "23");
    assert_shows(screen, "f3 fired (forced)  Largest left-hand leaflet");
    assert_shows(screen, "x = 0.2×0.0000 - 0.26×1.6000 + 0 = -0.4160");
    assert_shows(screen, "y = 0.23×0.0000 + 0.22×1.6000 + 1.6 = 1.9520");
    assert_shows(screen, "Last maps 2*3*");
    assert_shows(screen, "0.07     1 50.0%");
    assert_shows(screen, "(●)");
    assert_int_equal(screen_cell_of(screen, "f3 fired").pen.ink,
                     screen_cell_of(screen, "3*").pen.ink);
    assert_int_not_equal(screen_cell_of(screen, "2*").pen.ink,
                         screen_cell_of(screen, "3*").pen.ink);
    screen_type(screen, "9");
    assert_shows(screen, "no f9");
    screen_type(screen, "++++kkkk");
    assert_shows(screen, "(↓)");
    screen_quit(screen);
}

static void playing_and_far_travel_answer_keys(void **state)
{
    (void)state;
    struct screen *screen = VIEW("--step");
    screen_send(screen, ">>>>>>>>>>>>" ENTER);
    screen_await_text(screen, "playing 10M/s");
    screen_await_text(screen, "85.0%");
    screen_type(screen, ENTER);
    assert_shows(screen, "paused");
    screen_send(screen, ":1e13" ENTER);
    screen_await_text(screen, "0%, Esc stops");
    screen_type(screen, ESCAPE);
    assert_shows(screen, "paused");
    screen_quit(screen);
}

static void a_changed_table_restarts_the_walk_and_says_so(void **state)
{
    (void)state;
    struct screen *screen = VIEW("--step", "--vary", "2");
    assert_shows(screen, "base table");
    screen_type(screen, "   es");
    assert_shows(screen, "Step 3");
    screen_type(screen, "e>s");
    assert_shows(screen, "Step 0");
    assert_shows(screen, "The table changed");
    screen_quit(screen);
}

static void the_layout_adapts(void **state)
{
    (void)state;
    struct screen *screen = VIEW("--step", "--color", "never");
    screen_type(screen, "3");
    assert_hides(screen, "Stem");
    screen_resize(screen, 180, 50);
    assert_shows(screen, "Stem");
    screen_resize(screen, 40, 12);
    assert_shows(screen, "Step 1");
    assert_shows(screen, "f3 fired");
    assert_shows(screen, "x 0.0000 y 1.6000");
    assert_shows(screen, ">f3");
    assert_true(snapshot_count_braille(screen_frame(screen)) > 20);
    screen_quit(screen);
}

static void a_long_table_scrolls_to_the_map_that_fired(void **state)
{
    (void)state;
    struct memory_stream rows;
    memory_stream_open(&rows);
    for (int32_t i = 0; i < 25; i++) {
        fprintf(rows.file, "0.2 0 0 0.2 %d %d 0.04\n", i % 5, i / 5);
    }
    memory_stream_close(&rows);
    struct outcome points =
        command_run((struct launch){WORDS("-", "--points"), .input = rows.bytes});
    struct screen *screen =
        screen_start((struct pty_setup){.launch = {WORDS("-", "--step"), .input = rows.bytes}});
    for (uint64_t step = 1; step <= 12; step++) {
        screen_type(screen, " ");
        assert_shows_row(screen, points.out, step);
        assert_shows(screen, "of 25");
    }
    free(rows.bytes);
    outcome_free(&points);
    screen_quit(screen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_screen_agrees_with_points),
        cmocka_unit_test(going_back_restores_the_screen),
        cmocka_unit_test(a_forced_step_shows_its_arithmetic_and_its_part),
        cmocka_unit_test(playing_and_far_travel_answer_keys),
        cmocka_unit_test(a_changed_table_restarts_the_walk_and_says_so),
        cmocka_unit_test(the_layout_adapts),
        cmocka_unit_test(a_long_table_scrolls_to_the_map_that_fired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
