/* Seeded random keys, clicks, pastes and resizes through every mode: no crash, hang or leak.
 * FROND_MONKEY_EVENTS and FROND_MONKEY_SEED set a longer or another run. */
#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/base/random.h"
#include "support/graphics.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

#include <stdio.h>

/* No q, which quits; and no slash or tilde in a prompt, so that whatever is written stays in the
 * scratch folder. */
static const char LETTERS[] =
    "+=-_0123456789.,<>(){}[]: "
    "aAbcdefFghijklmnNoprstuvwxy?%DHJKLMOPUY*^\023\r\r\r\t\177\022\025\014";

static const char *const KEYS[] = {
    UP,
    DOWN,
    LEFT,
    RIGHT,
    HOME,
    END,
    PAGE_UP,
    PAGE_DOWN,
    DELETE,
    BACK_TAB,
    F1,
    "\033\033",
    "\033e",
    "\033s",
    "\033\033",
    "\033\0330",
    "1e308\r",
    "-1e-300\r",
    "0\r",
    "1\r",
    "0.99\r",
    "++++++++++++",
    ":2m\r",
    ":0 1.6 1e13\r",
    ":f2^9 f1\r",
    "wa.ifs\ry",
    "wa.csv\ry",
    "wa.ans\ry",
    "羊́−",
    "AAAAAAAA",
    "\033\033\033P",
    "uuuu",
    "\033\033e/",
    "\033\033t\033[F\r",
    "\rsqrt(2)^-3\r",
    "\033\033:w\r",
    "\033\033C   ",
    ":100\r",
    ":-1e100,3\r",
    "wa.png 40x30\ry",
    "wa.gif 9x7\ry",
};

static const char *const PASTES[] = {
    ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n",
    "0 0 0 0 0 0 1\n0 0 0 0 1e99 1e-99 1\n",
    "3 0 0 3 1 1 1",
    "[[0.5,0,0,0.5,1,1,1]]",
    "0.25",
    "",
    "\033[2J\xff",
    "x {\n0 1 -1 0 1 0 .5\n.5 0 0 .5 0 0 .5 ; 羊歯\n}\ny {\n1\n}",
    ".9 0 0 .9 0 0\n.9 0 0 .9 1 0\n.9 0 0 .9 0 1\n",
    ".5 0 0 .5 1e12 0\n.5 0 0 .5 1e12 1\n",
};

static uint64_t setting(const char *name, uint64_t usual)
{
    const char *text = getenv(name);
    return text != NULL ? strtoull(text, NULL, 10) : usual;
}

static void act(struct screen *screen, random_stream dice)
{
    static const int32_t buttons[] = {0, 0, 32, 32, 32, 3, 64, 65};
    const uint32_t kind = random_below(dice, 0, 100);
    char bytes[256] = "";
    if (kind < 60) {
        bytes[0] = LETTERS[random_below(dice, 1, sizeof LETTERS - 1)];
    } else if (kind < 88) {
        snprintf(bytes, sizeof bytes, "%s", KEYS[random_below(dice, 1, COUNT_OF(KEYS))]);
    } else if (kind < 96) {
        snprintf(bytes, sizeof bytes, "\033[<%d;%u;%uM",
                 buttons[random_below(dice, 1, COUNT_OF(buttons))], 1 + random_below(dice, 2, 90),
                 1 + random_below(dice, 3, 26));
    } else if (kind < 98) {
        snprintf(bytes, sizeof bytes, "\033[200~%s\033[201~",
                 PASTES[random_below(dice, 1, COUNT_OF(PASTES))]);
    } else {
        pty_resize(&screen->pty, 1 + (int32_t)random_below(dice, 1, 110),
                   1 + (int32_t)random_below(dice, 2, 34));
    }
    screen_send(screen, bytes);
}

/* A walk that is playing, or a recovery file that is due, keeps the program from ever being
 * idle. */
static void let_it_work(struct screen *screen)
{
    const double enough = clock_now() + 0.02;
    while (!pty_is_idle(&screen->pty) && clock_now() < enough) {
        pty_pump(&screen->pty, 1);
    }
}

static void use_at_random(struct launch launch, uint64_t run)
{
    const struct pty_setup setup = {.launch = launch, .abilities = SHOWS_SIXEL};
    const uint64_t events = setting("FROND_MONKEY_EVENTS", 600);
    const random_stream stream = random_at(setting("FROND_MONKEY_SEED", 1), run);
    struct screen *screen = screen_start(setup);
    for (uint64_t i = 1; i <= events; i++) {
        act(screen, random_at(stream, i));
        let_it_work(screen);
        if (i % 50 == 0 || i == events) {
            screen_type(screen, ESCAPE ESCAPE ESCAPE ESCAPE);
        }
        if (screen->pty.exited) { /* A click on the key bar can quit. */
            assert_int_equal(screen_await_exit(screen), 0);
            screen_close(screen);
            screen = screen_start(setup);
        }
    }
    screen_quit(screen);
}

static void random_use_ends_well(void **state)
{
    (void)state;
    use_at_random((struct launch){0}, 0);
}

static void random_use_by_a_guest_changes_no_file(void **state)
{
    scratch_write(in_scratch(state, "a.ifs").text, "a {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n}\n");
    char *before = scratch_listing(*state);
    use_at_random(AT_HOME(state, "--guest", "a.ifs"), 1);
    char *after = scratch_listing(*state);
    assert_string_equal(after, before);
    free(before);
    free(after);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_use_ends_well),
        WITH_SCRATCH(random_use_by_a_guest_changes_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
