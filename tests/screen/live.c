/* The year and morphs on screen. */
#include "frond/base/file.h"
#include "support/command.h"
#include "support/drawing.h"
#include "support/image.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

/* The picture has the dots that this command prints at 80x22. */
static void assert_picture_is(struct screen *screen, const char *const arguments[])
{
    struct outcome outcome = command_run((struct launch){.arguments = arguments});
    char *text = snapshot_text(screen_frame(screen), 0, 22);
    const struct mask shown = mask_of_braille(text, 80, 22);
    const struct mask printed = mask_of_braille(outcome.out, 80, 22);
    assert_true(mask_count(&shown) > 100);
    assert_agrees(mask_agreement(shown, printed), "the screen");
    free(text);
    outcome_free(&outcome);
}

static bool bars_are_hidden(struct screen *screen, const void *context)
{
    (void)context;
    return screen_row(screen, -1)[0] == '\0' && screen_row(screen, -2)[0] == '\0';
}

static void the_year_plays_hides_its_bars_and_rests_when_paused(void **state)
{
    (void)state;
    struct screen *screen = VIEW("barnsley");
    struct frame before = screen_snapshot(screen);
    screen_send(screen, "y");
    screen_await_text(screen, "Space pause");
    assert_shows(screen, "spring");
    screen_await(screen, bars_are_hidden, NULL);
    screen_send(screen, ">>>>");
    screen_await_text(screen, "speed 8x");
    screen_await_text(screen, "autumn");
    screen_type(screen, " "); /* It settles only if frond waits with no time limit. */
    assert_shows(screen, "paused at time");
    screen_type(screen, ESCAPE);
    assert_screen_is(screen, &before);
    frame_free(&before);
    screen_quit(screen);
}

static void a_paused_year_goes_by_frames_and_follows_the_window(void **state)
{
    (void)state;
    struct screen *screen = screen_start((struct pty_setup){
        .launch.arguments = WORDS("--live", "--time", "0.2"), .columns = 50, .rows = 15});
    screen_type(screen, RIGHT RIGHT RIGHT LEFT);
    screen_resize(screen, 80, 24);
    assert_shows(screen, "paused at time 0.204");
    assert_picture_is(screen, WORDS("--live", "--time", "0.204", "--size", "80x22"));
    screen_quit(screen);
}

static void enter_keeps_the_moment_and_undo_takes_it_back(void **state)
{
    struct screen *screen = screen_launch(AT_HOME(state, "--live", "--time", "0.1"));
    screen_type(screen, ENTER);
    assert_shows(screen, "This moment is now the table");
    screen_type(screen, "u");
    assert_picture_is(screen, WORDS("--size", "80x22"));
    screen_type(screen, CONTROL_R);
    const struct table kept = screen_table(state, screen);
    struct outcome outcome = command_run(AT_HOME(state, "--live", "--time", "0.1", "-o", "a.csv"));
    const struct table printed = tables_read(in_scratch(state, "a.csv").text, NULL).table;
    assert_true(table_equal(&kept, &printed));
    outcome_free(&outcome);
    screen_quit(screen);
}

static void a_morph_takes_its_goal_from_the_chooser(void **state)
{
    (void)state;
    struct screen *screen = VIEW("barnsley");
    screen_type(screen, "Y" DOWN DOWN DOWN);
    assert_shows(screen, "Morph into");
    screen_type(screen, ENTER " ");
    assert_shows(screen, "Barnsley fern to Tree fern");
    screen_type(screen, ESCAPE "t" DOWN ENTER);
    assert_shows(screen, "as in R");
    screen_quit(screen);

    screen = VIEW("sierpinski", "--morph", "maple", "--time", "0.5");
    assert_picture_is(screen,
                      WORDS("sierpinski", "--morph", "maple", "--time", "0.5", "--size", "80x22"));
    screen_quit(screen);
}

static void a_random_seed_brings_a_mutant_each_year(void **state)
{
    struct screen *screen =
        screen_launch(AT_HOME(state, "--live", "--time", "0.998", "--seed", "random"));
    screen_type(screen, RIGHT);
    assert_shows(screen, "mutant 1");
    for (int32_t i = 0; i < 25; i++) {
        screen_send(screen, RIGHT RIGHT RIGHT RIGHT RIGHT RIGHT RIGHT RIGHT RIGHT RIGHT);
    }
    screen_await_text(screen, "time 0.5");
    screen_type(screen, ENTER);
    const struct table fern = tables_fern();
    const struct table mutant = screen_table(state, screen);
    assert_false(affine_same_matrix(&mutant.maps[2].affine, &fern.maps[2].affine));
    screen_quit(screen);
}

static void the_year_follows_the_table_and_gives_way_to_a_broken_one(void **state)
{
    (void)state;
    struct screen *screen = VIEW("--live", "--time", "0.3");
    screen_type(screen, "t" DOWN DOWN DOWN ENTER);
    assert_picture_is(screen, WORDS("culcita", "--live", "--time", "0.3", "--size", "80x22"));
    screen_paste(screen, "3 0 0 3 0 0\n3 0 0 3 1 1\n");
    assert_shows(screen, "Cannot draw");
    screen_type(screen, ESCAPE "y");
    assert_shows(screen, "Only a table that can be");
    screen_quit(screen);
}

static void a_goal_that_cannot_be_drawn_is_refused_before_the_screen_opens(void **state)
{
    scratch_write(in_scratch(state, "bad.txt").text, ".5 0 0 .5 0 0\n3 0 0 3 1 1\n");
    struct screen *screen =
        screen_open((struct pty_setup){.launch = AT_HOME(state, "--morph", "bad.txt")});
    assert_int_equal(screen_await_exit(screen), 1);
    assert_shows(screen, "diverges");
    assert_true(screen_bytes(screen) < 100);
    screen_close(screen);
}

static void esc_stops_the_writing_of_a_loop(void **state)
{
    image_need_gif();
    struct screen *screen = screen_launch(AT_HOME(state, "--live", "--time", "0.3"));
    screen_send(screen, "wa.gif 1500x1500" ENTER);
    screen_await_text(screen, "Esc stops it");
    screen_type(screen, ESCAPE);
    assert_shows(screen, "it was stopped");
    assert_false(file_exists(in_scratch(state, "a.gif").text));
    screen_type(screen, ESCAPE);
    screen_quit(screen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCRATCH(esc_stops_the_writing_of_a_loop),
        cmocka_unit_test(the_year_plays_hides_its_bars_and_rests_when_paused),
        cmocka_unit_test(a_paused_year_goes_by_frames_and_follows_the_window),
        WITH_SCRATCH(enter_keeps_the_moment_and_undo_takes_it_back),
        cmocka_unit_test(a_morph_takes_its_goal_from_the_chooser),
        WITH_SCRATCH(a_random_seed_brings_a_mutant_each_year),
        cmocka_unit_test(the_year_follows_the_table_and_gives_way_to_a_broken_one),
        WITH_SCRATCH(a_goal_that_cannot_be_drawn_is_refused_before_the_screen_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
