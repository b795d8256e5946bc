/* Real pixels: P in the viewer, and --pixels on a terminal and in a pipe. */
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/graphics.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

enum { COLUMNS = 40, ROWS = 14, PICTURE_ROWS = ROWS - 2 };
enum { WIDTH = COLUMNS * CELL_PIXELS_ACROSS, HEIGHT = PICTURE_ROWS * CELL_PIXELS_DOWN };
#define SIZE "360x228"

static const char *const TERMINALS[] = {SHOWS_SIXEL, SHOWS_KITTY, SHOWS_ITERM};
static const char *const PROTOCOLS[] = {"sixel", "kitty", "iterm"};

static struct screen *open_with(const char *abilities, const char *const arguments[])
{
    return screen_open((struct pty_setup){
        .launch.arguments = arguments, .columns = COLUMNS, .rows = ROWS, .abilities = abilities});
}

static struct screen *view(const char *abilities)
{
    struct screen *screen = open_with(abilities, WORDS("barnsley"));
    screen_settle(screen);
    return screen;
}

static size_t image_count(struct screen *screen)
{
    return emulator_images(screen->pty.emulator)->count;
}

static bool has_image(struct screen *screen, const void *context)
{
    (void)context;
    return image_count(screen) > 0;
}

/* The images, each where the terminal has put it. They must fill the picture's area just once. */
static struct image seen(struct screen *screen)
{
    const struct placed_images *images = emulator_images(screen->pty.emulator);
    const struct image whole = {WIDTH, HEIGHT, memory_zeroed((size_t)WIDTH * HEIGHT, sizeof(rgb))};
    int32_t top = 0;
    for (size_t i = 0; i < images->count; i++) {
        const struct image tile = graphics_decode(images->items[i].bytes.bytes);
        assert_int_equal(images->items[i].column, 0);
        assert_int_equal(images->items[i].row * CELL_PIXELS_DOWN, top);
        assert_int_equal(tile.width, WIDTH);
        assert_true(top + tile.height <= HEIGHT);
        memcpy(whole.pixels + (size_t)top * WIDTH, tile.pixels,
               (size_t)tile.height * WIDTH * sizeof(rgb));
        top += tile.height;
        free(tile.pixels);
    }
    assert_int_equal(top, HEIGHT);
    return whole;
}

/* Frees both. The mean difference of a channel, where either is not paper. */
static double difference(struct image first, struct image second)
{
    assert_int_equal(first.width, second.width);
    assert_int_equal(first.height, second.height);
    const struct mask lit[] = {image_mask(&first), image_mask(&second)};
    double sum = 0;
    double count = 0;
    for (int32_t i = 0; i < first.width * first.height; i++) {
        for (int32_t channel = 0; channel < 3 && (lit[0].dots[i] || lit[1].dots[i]); channel++) {
            sum += abs(colour_channel(first.pixels[i], channel) -
                       colour_channel(second.pixels[i], channel));
            count++;
        }
    }
    assert_true(count > 3000);
    free(lit[0].dots);
    free(lit[1].dots);
    free(first.pixels);
    free(second.pixels);
    return sum / count;
}

static struct image piped(const char *protocol, const char *rotation)
{
    struct outcome outcome =
        RUN("--pixels", protocol, "--size", SIZE, "--rotate", rotation, "--background", "dark");
    assert_int_equal(outcome.status, 0);
    const struct image image = graphics_decode(outcome.out);
    outcome_free(&outcome);
    return image;
}

static void each_protocol_carries_the_picture_of_the_png(void **state)
{
    (void)state;
    image_need_png();
    const struct path scratch = scratch_make();
    const struct path path = path_join(scratch.text, "fern.png");
    struct outcome outcome = RUN("-o", path.text, "--size", SIZE);
    outcome_free(&outcome);
    for (size_t i = 0; i < COUNT_OF(PROTOCOLS); i++) {
        /* Half a step between four strengths is 32, at worst. */
        assert_true(difference(piped(PROTOCOLS[i], "0"), image_read_png(path.text)) < 16);
    }
    scratch_remove(&scratch);
}

static void on_an_unknown_background_the_picture_brings_its_paper(void **state)
{
    (void)state;
    struct outcome outcome = RUN("--pixels", "sixel", "--size", "50x31");
    const struct image image = graphics_decode(outcome.out);
    for (int32_t i = 0; i < image.width * image.height; i++) {
        assert_int_not_equal(image.pixels[i], 0);
    }
    free(image.pixels);
    outcome_free(&outcome);
}

static void at_80x24_the_fern_is_under_90_kb(void **state)
{
    (void)state;
    image_need_png();
    for (size_t i = 0; i < COUNT_OF(TERMINALS); i++) {
        struct screen *screen = screen_open((struct pty_setup){
            .launch.arguments = WORDS("--pixels", "auto"), .abilities = TERMINALS[i]});
        assert_int_equal(screen_await_exit(screen), 0);
        assert_in_range(screen_bytes(screen), 20000, 90000);
        screen_close(screen);
    }
}

static void p_shows_the_present_view_and_a_key_goes_back_and_acts(void **state)
{
    (void)state;
    image_need_png();
    struct screen *plain = view(NULL);
    screen_type(plain, "o+");
    for (size_t i = 0; i < COUNT_OF(TERMINALS); i++) {
        struct screen *screen = view(TERMINALS[i]);
        screen_type(screen, "o");
        assert_lacks(screen->pty.output.bytes, "\033[c");
        screen_type(screen, "P");
        assert_true(difference(seen(screen), piped(PROTOCOLS[i], "270")) == 0);
        for (int32_t row = 0; row < PICTURE_ROWS; row++) {
            assert_string_equal(screen_row(screen, row), "");
        }
        screen_type(screen, "+");
        assert_int_equal(image_count(screen), 0);
        assert_screen_is(screen, screen_frame(plain));
        screen_quit(screen);
    }
    screen_quit(plain);
}

static void the_option_prints_the_same_above_the_prompt(void **state)
{
    (void)state;
    image_need_png();
    for (size_t i = 0; i < COUNT_OF(TERMINALS); i++) {
        struct screen *screen = open_with(TERMINALS[i], WORDS("--pixels", "auto"));
        assert_int_equal(screen_await_exit(screen), 0);
        assert_true(difference(seen(screen), piped(PROTOCOLS[i], "0")) == 0);
        assert_hides(screen, "%");
        assert_terminal_restored(screen);
        screen_close(screen);
    }
}

/* A line of progress that wrapped would push each tile a row further down. */
static void in_a_narrow_window_the_tiles_still_meet(void **state)
{
    (void)state;
    struct screen *screen =
        screen_open((struct pty_setup){.launch.arguments = WORDS("--pixels", "auto"),
                                       .columns = 20,
                                       .rows = ROWS,
                                       .abilities = SHOWS_SIXEL});
    assert_int_equal(screen_await_exit(screen), 0);
    const struct placed_images *images = emulator_images(screen->pty.emulator);
    assert_int_equal(images->count, PICTURE_ROWS);
    for (size_t i = 0; i < images->count; i++) {
        assert_int_equal(images->items[i].row, i);
    }
    assert_hides(screen, "%");
    screen_close(screen);
}

/* Text that is taken away later would take its cells of the picture with it. */
static void p_hard_behind_another_key_puts_no_stale_text_under_the_picture(void **state)
{
    (void)state;
    struct screen *screen = open_with(SHOWS_SIXEL, WORDS("--center", "100,100"));
    screen_settle(screen);
    assert_shows(screen, "Nothing here");
    const size_t before = screen_bytes(screen);
    screen_send(screen, "0P");
    screen_settle(screen);
    assert_true(image_count(screen) > 0);
    assert_lacks(screen->pty.output.bytes + before, "Nothing here");
    screen_quit(screen);
}

static void no_way_out_leaves_an_image(void **state)
{
    (void)state;
    image_need_png();
    for (size_t i = 0; i < 2; i++) {
        struct screen *screen = view(TERMINALS[i]);
        for (int32_t way = 0; way < 6; way++) {
            screen_type(screen, "P");
            assert_true(image_count(screen) > 0);
            if (way < 3) {
                screen_type(screen, WORDS("P", ESCAPE, CONTROL_L)[way]);
            } else if (way == 3) {
                screen_resize(screen, COLUMNS + 1, ROWS);
            } else {
                screen_signal(screen, way == 4 ? SIGCONT : SIGWINCH);
                screen_await_text(screen, "? help");
            }
            assert_int_equal(image_count(screen), 0);
            assert_shows(screen, "⣿");
        }
        screen_type(screen, "P");
        screen_signal(screen, SIGTERM);
        assert_int_equal(screen_await_exit(screen), KILLED_BY(SIGTERM));
        assert_int_equal(image_count(screen), 0);
        assert_terminal_restored(screen);
        screen_close(screen);
    }
}

static void on_a_slow_link_there_is_progress_and_a_key_interrupts(void **state)
{
    (void)state;
    struct screen *screen = open_with(SHOWS_SIXEL, WORDS("--pixels", "auto", "--bandwidth", "100"));
    screen_await(screen, has_image, NULL);
    assert_shows(screen, "%; any key stops");
    screen_send(screen, "x");
    assert_int_equal(screen_await_exit(screen), 1);
    assert_in_range(image_count(screen), 1, PICTURE_ROWS - 1);
    assert_terminal_restored(screen);
    screen_close(screen);

    screen = open_with(SHOWS_SIXEL, WORDS("--pixels", "auto", "-n", "1e13"));
    screen_await_text(screen, "playing 0%");
    screen_send(screen, "x");
    assert_int_equal(screen_await_exit(screen), 1);
    screen_close(screen);

    screen = open_with(SHOWS_SIXEL, WORDS("--bandwidth", "2000"));
    screen_settle(screen);
    screen_send(screen, "P");
    screen_await(screen, has_image, NULL);
    assert_shows(screen, "Drawing in pixels");
    screen_type(screen, "+");
    assert_int_equal(image_count(screen), 0);
    assert_shows(screen, "zoom 1.5");
    assert_true(screen_bytes(screen) < 15000); /* The whole picture has 20,000. */
    screen_quit(screen);
}

static void a_terminal_that_cannot_gets_one_line(void **state)
{
    (void)state;
    struct screen *screen = VIEW("barnsley");
    screen_type(screen, "P");
    assert_contains(screen_row(screen, -2), "shows no pixels");
    assert_shows(screen, "⣿");
    screen_quit(screen);

    screen = open_with(NULL, WORDS("--pixels", "auto"));
    assert_int_equal(screen_await_exit(screen), 1);
    assert_contains(screen_row(screen, 0), "frond: this terminal shows no pixels");
    assert_terminal_restored(screen);
    screen_close(screen);

    struct outcome outcome = RUN("--pixels", "auto");
    assert_int_equal(outcome.status, 1);
    assert_int_equal(outcome.out_size, 0);
    outcome_free(&outcome);
}

static void iterm2_gets_one_image_and_so_asks_leave_once(void **state)
{
    (void)state;
    image_need_png();
    struct screen *screen = view(SHOWS_ITERM);
    screen_type(screen, "P");
    assert_int_equal(image_count(screen), 1);
    screen_quit(screen);
}

/* A tmux that lists sixel. Its command tells of the terminal outside as `client`. */
static struct pty_setup in_tmux(void **state, const char *client, const char *const arguments[])
{
    char script[128];
    snprintf(script, sizeof script, "#!/bin/sh\necho '%s'\n", client);
    const struct path command = in_scratch(state, "tmux");
    scratch_write(command.text, script);
    chmod(command.text, 0700);
    return (struct pty_setup){
        .launch = {.arguments = arguments,
                   .home = ((const struct path *)*state)->text,
                   .script = "TMUX=socket PATH=$HOME:$PATH exec \"$FROND\" \"$@\""},
        .abilities = TMUX_WITH_SIXEL};
}

static void assert_refuses(struct pty_setup setup, const char *reason)
{
    struct screen *screen = screen_open(setup);
    assert_int_equal(screen_await_exit(screen), 1);
    assert_contains(screen_row(screen, 0), reason);
    assert_int_equal(image_count(screen), 0);
    screen_close(screen);
}

static void assert_prints(struct pty_setup setup)
{
    struct screen *screen = screen_open(setup);
    assert_int_equal(screen_await_exit(screen), 0);
    assert_true(image_count(screen) > 0);
    screen_close(screen);
}

static void tmux_gets_only_what_the_terminal_outside_will_show(void **state)
{
    const char *const lacking[] = {"1 09 xterm 256,title", "1 00 xterm 256,sixel"};
    for (size_t i = 0; i < COUNT_OF(lacking); i++) {
        struct screen *screen = screen_start(in_tmux(state, lacking[i], NULL));
        screen_type(screen, "P");
        assert_shows(screen, "The terminal outside tmux shows no pixels; w can write a PNG.");
        assert_int_equal(image_count(screen), 0);
        screen_quit(screen);
        assert_refuses(in_tmux(state, lacking[i], WORDS("--pixels", "sixel")), "outside tmux");
    }
    assert_prints(in_tmux(state, "1 09 xterm sixel", WORDS("--pixels", "auto")));
    assert_refuses(in_tmux(state, "1 09 xterm sixel", WORDS("--pixels", "kitty")), "only sixel");
}

static void a_tmux_on_another_machine_gets_sixel_only_by_name(void **state)
{
    (void)state;
    struct pty_setup setup = {.launch.arguments = WORDS("--pixels", "auto"),
                              .abilities = TMUX_WITH_SIXEL};
    assert_refuses(setup, "--pixels sixel may work");
    setup.launch.arguments = WORDS("--pixels", "sixel");
    assert_prints(setup);
}

static void a_terminal_that_was_started_from_tmux_is_not_taken_for_it(void **state)
{
    struct pty_setup setup = in_tmux(state, "1 09 xterm 256", WORDS("--pixels", "auto"));
    setup.abilities = XTERM("379");
    assert_prints(setup);
}

/* Returns how many columns the images fill. They must fill all the picture's rows, in the
 * middle. */
static int32_t columns_filled(struct pty_setup setup, int32_t columns, size_t most_images)
{
    enum { MANY_ROWS = 62, LARGEST_SIDE = 1000 };
    setup.columns = columns;
    setup.rows = MANY_ROWS;
    struct screen *screen = screen_open(setup);
    assert_int_equal(screen_await_exit(screen), 0);
    const struct placed_images *images = emulator_images(screen->pty.emulator);
    assert_in_range(images->count, 1, most_images);
    int32_t area = 0;
    for (size_t i = 0; i < images->count; i++) {
        const struct image tile = graphics_decode(images->items[i].bytes.bytes);
        assert_true(tile.width <= LARGEST_SIDE && tile.height <= LARGEST_SIDE);
        area += tile.width * tile.height;
        free(tile.pixels);
    }
    const int32_t filled = area / ((MANY_ROWS - 2) * CELL_PIXELS_ACROSS * CELL_PIXELS_DOWN);
    assert_int_equal(images->items[0].column, (columns - filled) / 2);
    screen_close(screen);
    return filled;
}

static void tiles_are_as_few_and_as_small_as_the_terminal_needs(void **state)
{
    const char *const *arguments = WORDS("--pixels", "auto", "-n", "1000");
    const struct pty_setup tmux = in_tmux(state, "1 09 xterm sixel", arguments);
    const struct pty_setup xterm = {.launch.arguments = arguments, .abilities = XTERM("379")};
    assert_int_equal(columns_filled(tmux, 80, 9), 80);
    assert_int_equal(columns_filled(tmux, 500, 9), 444);
    assert_int_equal(columns_filled(xterm, 500, 15), 500);
}

static void a_size_past_the_limit_of_the_terminal_is_refused(void **state)
{
    (void)state;
    struct pty_setup setup = {.abilities = XTERM("379")};
    setup.launch.arguments = WORDS("--pixels", "sixel", "--size", "1001x10");
    assert_refuses(setup, "up to 1000x1000");
    setup.launch.arguments = WORDS("--pixels", "sixel", "--size", "1000x10");
    assert_prints(setup);
    setup.launch.arguments = WORDS("--pixels", "sixel", "--size", "10x1001");
    assert_refuses(setup, "up to 1000x1000");
    setup.abilities = SHOWS_SIXEL;
    assert_prints(setup);
}

static void xterm_is_asked_and_set_up_as_its_documents_say(void **state)
{
    (void)state;
    const char *const terminals[] = {XTERM("368"), XTERM("369"), SHOWS_SIXEL};
    for (size_t i = 0; i < COUNT_OF(terminals); i++) {
        struct screen *screen = view(terminals[i]);
        screen_type(screen, "P");
        const char *output = screen->pty.output.bytes;
        assert_contains(output, "\033[?1;1;0S\033[?2;4;0S");
        const char *reset = strstr(output, "\033[?80l");
        assert_int_equal(reset != NULL && reset<strstr(output, "\033P0;1q"), i> 0);
        screen_quit(screen);
    }
}

static void a_key_that_comes_before_the_answers_acts_in_the_viewer(void **state)
{
    (void)state;
    struct screen *plain = view(NULL);
    screen_type(plain, UP "+");
    struct screen *screen = view(UP "+" SHOWS_SIXEL);
    screen_type(screen, "P");
    assert_screen_is(screen, screen_frame(plain));
    screen_quit(screen);
    screen_quit(plain);
}

/* Many systems let no program put keys back, and there the test types them again. */
static void a_command_typed_before_the_answers_is_left_for_the_shell(void **state)
{
    (void)state;
    struct screen *screen = screen_open((struct pty_setup){
        .launch.script = "\"$FROND\" --pixels auto && echo drawn && read -r x && echo \"[$x]\"",
        .abilities = "ls é\r" SHOWS_SIXEL});
    screen_await_text(screen, "drawn");
    assert_true(image_count(screen) > 0);
    if (ioctl(screen->pty.slave, TIOCSTI, "\n") != 0) {
        screen_send(screen, "ls é\r");
    }
    assert_int_equal(screen_await_exit(screen), 0);
    assert_shows(screen, "[ls é]");
    screen_close(screen);
    assert_refuses((struct pty_setup){.launch.arguments = WORDS("--pixels", "auto"),
                                      .abilities = "ls" LEFT SHOWS_SIXEL},
                   "stopped");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_protocol_carries_the_picture_of_the_png),
        cmocka_unit_test(on_an_unknown_background_the_picture_brings_its_paper),
        cmocka_unit_test(at_80x24_the_fern_is_under_90_kb),
        cmocka_unit_test(p_shows_the_present_view_and_a_key_goes_back_and_acts),
        cmocka_unit_test(the_option_prints_the_same_above_the_prompt),
        cmocka_unit_test(in_a_narrow_window_the_tiles_still_meet),
        cmocka_unit_test(p_hard_behind_another_key_puts_no_stale_text_under_the_picture),
        cmocka_unit_test(no_way_out_leaves_an_image),
        cmocka_unit_test(on_a_slow_link_there_is_progress_and_a_key_interrupts),
        cmocka_unit_test(a_terminal_that_cannot_gets_one_line),
        cmocka_unit_test(iterm2_gets_one_image_and_so_asks_leave_once),
        WITH_SCRATCH(tmux_gets_only_what_the_terminal_outside_will_show),
        cmocka_unit_test(a_tmux_on_another_machine_gets_sixel_only_by_name),
        WITH_SCRATCH(a_terminal_that_was_started_from_tmux_is_not_taken_for_it),
        WITH_SCRATCH(tiles_are_as_few_and_as_small_as_the_terminal_needs),
        cmocka_unit_test(a_size_past_the_limit_of_the_terminal_is_refused),
        cmocka_unit_test(xterm_is_asked_and_set_up_as_its_documents_say),
        cmocka_unit_test(a_key_that_comes_before_the_answers_acts_in_the_viewer),
        cmocka_unit_test(a_command_typed_before_the_answers_is_left_for_the_shell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
