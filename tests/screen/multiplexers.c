/* Inside a real tmux and a real GNU screen, each with a socket of its own. */
#include "frond/base/memory.h"
#include "support/screen.h"
#include "support/server.h"
#include "support/unit.h"

#define TMUX "exec tmux -S \"$HOME/tmux\" -f /dev/null set -g status off \\; "
#define PAIR ".5,0,0,.5,0,0,1\n.5,0,0,.5,1,0,1\n"

/* Ctrl-A and ] pastes the file "table". */
#define GNU_SCREEN                                                                                 \
    "mkdir -m 700 sockets; printf '" PAIR                                                          \
    "' >table; printf '%s\\n' 'autodetach off' 'msgwait 0' 'msgminwait 0' "                        \
    "'term screen-256color' 'readreg p table' 'bind ] paste p' >rc; SCREENDIR=$HOME/sockets exec " \
    "screen -c rc \"$FROND\" \"$@\""

static struct screen *start(const char *program, struct launch launch)
{
    skip_without(program);
    struct screen *screen = screen_open((struct pty_setup){.launch = launch});
    screen_await_text(screen, "q quit");
    return screen;
}

static void end(struct screen *screen)
{
    screen_send(screen, "q");
    assert_int_equal(screen_await_exit(screen), 0);
    screen_close(screen);
}

static ink highest_ink(struct screen *screen)
{
    const struct frame *frame = screen_frame(screen);
    ink highest = INK_DEFAULT;
    for (int32_t i = 0; i < frame->columns * frame->rows; i++) {
        highest = frame->cells[i].pen.ink > highest ? frame->cells[i].pen.ink : highest;
    }
    return highest;
}

static void tmux_shows_what_a_terminal_would(void **state)
{
    (void)state;
    struct screen *screen = start(
        "tmux", (struct launch){.script = IN_TMUX, .arguments = WORDS("--background", "dark")});
    struct screen *other = screen_start((struct pty_setup){0});
    screen_await_snapshot(screen, screen_frame(other));
    screen_type(other, "++" LEFT UP);
    screen_send(screen, "++" LEFT UP);
    screen_await_snapshot(screen, screen_frame(other));
    screen_resize(other, 100, 30);
    pty_resize(&screen->pty, 100, 30);
    screen_await_snapshot(screen, screen_frame(other));
    screen_quit(other);
    screen_quit(screen);
}

static void without_utf8_the_fern_is_in_ascii(void **state)
{
    (void)state;
    struct screen *plain = VIEW("--glyphs", "ascii");
    const char *const scripts[][2] = {{"tmux", TMUX "new-session \"$FROND\""},
                                      {"screen", GNU_SCREEN}};
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        struct screen *screen = start(
            scripts[i][0], (struct launch){.script = scripts[i][1], .environment = WORDS("LANG")});
        for (int32_t row = 0; row < 22; row++) {
            assert_string_equal(screen_row(screen, row), screen_row(plain, row));
        }
        end(screen);
    }
    screen_quit(plain);
}

/* tmux would turn most of 256 autumn colours into red. */
static void with_eight_colours_outside_tmux_the_fern_keeps_its_green(void **state)
{
    (void)state;
    struct screen *screen =
        start("tmux", (struct launch){.script = IN_TMUX,
                                      .environment = WORDS("TERM=xterm"),
                                      .arguments = WORDS("--background", "dark")});
    struct screen *other = VIEW("--color", "8");
    screen_await_snapshot(screen, screen_frame(other));
    screen_quit(other);
    end(screen);
}

static void tmux_is_asked_even_if_the_one_on_the_path_cannot_reach_it(void **state)
{
    (void)state;
    struct screen *screen = start(
        "tmux", (struct launch){.script = "mkdir bin; ln -s /bin/false bin/tmux; " TMUX
                                          "new-session env \"PATH=$HOME/bin:$PATH\" \"$FROND\"",
                                .environment = WORDS("LANG")});
    assert_shows(screen, "Barnsley fern - ascii");
    end(screen);
}

static void gnu_screen_gets_no_true_colour(void **state)
{
    (void)state;
    struct screen *screen =
        start("screen",
              (struct launch){.script = GNU_SCREEN,
                              .arguments = WORDS("--color", "truecolor", "--background", "dark")});
    struct frame usual = screen_after("");
    screen_await_snapshot(screen, &usual);
    assert_in_range(highest_ink(screen), 16, 255);
    frame_free(&usual);
    end(screen);
}

static bool reports_the_mouse(struct screen *screen, const void *context)
{
    (void)context;
    return emulator_modes(screen->pty.emulator).mouse;
}

static void escape_works_in_gnu_screen(void **state)
{
    (void)state;
    struct screen *screen = start("screen", (struct launch){.script = GNU_SCREEN});
    screen_send(screen, "e");
    screen_await_text(screen, "Esc leave");
    screen_send(screen, ESCAPE);
    screen_await_text(screen, "e edit");
    screen_await(screen, reports_the_mouse, NULL);
    end(screen);
}

static void their_unmarked_pastes_are_pastes(void **state)
{
    (void)state;
    const char *const trials[][3] = {
        {"tmux", TMUX "set-buffer '" PAIR "' \\; bind ] paste-buffer \\; new-session \"$FROND\"",
         "\002]"},
        {"screen", GNU_SCREEN, "\001]"}};
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        struct screen *screen = start(trials[i][0], (struct launch){.script = trials[i][1]});
        screen_send(screen, trials[i][2]);
        screen_await_text(screen, "Pasted a table");
        end(screen);
    }
}

/* The terminal outside has no sixel, so this holds for a tmux of any version. */
static void pixels_that_would_not_pass_are_refused(void **state)
{
    (void)state;
    const char *const scripts[][2] = {{"tmux", IN_TMUX}, {"screen", GNU_SCREEN}};
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        char script[1024];
        snprintf(script, sizeof script,
                 "echo '#!/bin/sh\n\"$REAL\" --pixels sixel || \"$REAL\" --pixels kitty || "
                 "echo refused; read -r x' >both; chmod +x both; "
                 "export REAL=\"$FROND\" FROND=\"$HOME/both\"; %s",
                 scripts[i][1]);
        skip_without(scripts[i][0]);
        struct screen *screen = screen_open((struct pty_setup){.launch.script = script});
        screen_await_text(screen, "refused");
        assert_shows(screen, "shows no pixels");
        screen_send(screen, ENTER);
        assert_int_equal(screen_await_exit(screen), 0);
        screen_close(screen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tmux_shows_what_a_terminal_would),
        cmocka_unit_test(without_utf8_the_fern_is_in_ascii),
        cmocka_unit_test(with_eight_colours_outside_tmux_the_fern_keeps_its_green),
        cmocka_unit_test(tmux_is_asked_even_if_the_one_on_the_path_cannot_reach_it),
        cmocka_unit_test(gnu_screen_gets_no_true_colour),
        cmocka_unit_test(escape_works_in_gnu_screen),
        cmocka_unit_test(their_unmarked_pastes_are_pastes),
        cmocka_unit_test(pixels_that_would_not_pass_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
