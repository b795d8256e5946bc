/* How frond feels through a real sshd on 127.0.0.1, behind a link of 32 kB/s with a round trip of
 * 80 ms. Keys are held for 8 s at 30 a second. The lag runs from the last key to the last change on
 * the screen; it may be 0.5 s more than the link needs for the final frame, which is measured by
 * having it sent again. */
#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "support/screen.h"
#include "support/server.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct relay_limits LINK = {32000, 0.08};
static const double QUIET_SECONDS = 1.5;
static const double ALLOWED_LAG = 0.5;

enum { KEYS_A_SECOND = 30, HELD_KEYS = 8 * KEYS_A_SECOND, KEYS_EACH_WAY = 7 };

struct venue {
    const char *name;
    const char *script;
    int32_t columns, rows;
};

struct activity {
    const char *name;
    const char *arguments;
    const char *opening;
    const char *held[2]; /* By turns, so that the picture stays on the screen. */
    const char *closing;
};

#define DIRECTLY "exec \"$FROND\" \"$@\""

static const struct venue venues[] = {
    {"ssh", DIRECTLY, 80, 24},
    {"ssh", DIRECTLY, 200, 50},
    {"ssh+tmux", IN_TMUX, 80, 24},
    {"ssh+tmux", IN_TMUX, 200, 50},
};

static const struct activity activities[] = {
    {"pan", "", "", {LEFT, RIGHT}, ""},
    {"pan, zoomed", "--zoom 5", "", {UP, DOWN}, ""},
    {"nudge", "--edit", DOWN RIGHT, {">", "<"}, ""},
    {"step", "--step", "", {" ", " "}, ""},
    {"play", "--step", ">>>>>>>>>>>>>>>>>>>>" ENTER, {"", ""}, ENTER},
};

struct visit {
    struct server server;
    struct screen *screen;
};

static void pump_until(struct screen *screen, double time)
{
    while (clock_now() < time) {
        pty_pump(&screen->pty, 1);
    }
}

/* Returns the time of the last change on the screen. */
static double await_quiet(struct screen *screen)
{
    double changed = clock_now();
    double heard = changed;
    struct frame seen = screen_snapshot(screen);
    while (clock_now() < heard + QUIET_SECONDS) {
        if (pty_pump(&screen->pty, 1)) {
            heard = clock_now();
        }
        if (!snapshot_equal(screen_frame(screen), &seen)) {
            changed = heard;
            frame_free(&seen);
            seen = screen_snapshot(screen);
        }
    }
    frame_free(&seen);
    return changed;
}

static struct visit arrive(const struct venue *venue, const char *arguments)
{
    char command[512];
    snprintf(command, sizeof command, "set -- %s; %s", arguments, venue->script);
    struct visit visit = {.server = server_start(LINK)};
    visit.screen = screen_open(
        (struct pty_setup){.launch = server_launch(&visit.server, WORDS("-t", "server", command)),
                           .columns = venue->columns,
                           .rows = venue->rows});
    screen_await_text(visit.screen, "Barnsley");
    await_quiet(visit.screen);
    printf("%-8s %3dx%d  ", venue->name, venue->columns, venue->rows);
    return visit;
}

static void leave(const struct visit *visit)
{
    screen_send(visit->screen, CONTROL_C);
    screen_await_exit(visit->screen);
    screen_close(visit->screen);
    server_stop(&visit->server);
}

static double bytes_for(struct screen *screen, const char *keys)
{
    const size_t before = screen_bytes(screen);
    screen_send(screen, keys);
    await_quiet(screen);
    return (double)(screen_bytes(screen) - before);
}

static void hold_keys(struct screen *screen, const struct activity *activity)
{
    screen_send(screen, activity->opening);
    const double start = clock_now();
    for (int32_t i = 0; i < HELD_KEYS; i++) {
        pump_until(screen, start + (double)(i + 1) / KEYS_A_SECOND);
        screen_send(screen, activity->held[(i + KEYS_EACH_WAY / 2) / KEYS_EACH_WAY % 2]);
    }
    screen_send(screen, activity->closing);
}

static bool verdict(bool met)
{
    puts(met ? "" : "  MISSED");
    fflush(stdout);
    return met;
}

static bool measure_lag(const struct venue *venue, const struct activity *activity)
{
    const struct visit visit = arrive(venue, activity->arguments);
    const size_t before = screen_bytes(visit.screen);
    hold_keys(visit.screen, activity);
    const double released = clock_now();
    const double rate = (double)(screen_bytes(visit.screen) - before) * KEYS_A_SECOND / HELD_KEYS;
    const double lag = await_quiet(visit.screen) - released;
    const double frame = bytes_for(visit.screen, CONTROL_L);
    const double allowed = ALLOWED_LAG + frame / LINK.rate;
    leave(&visit);
    printf("%-11s  lag %.2f s of %.2f allowed; frame %4.1f kB; %4.1f kB/s while held",
           activity->name, lag, allowed, frame / 1000, rate / 1000);
    return verdict(lag <= allowed);
}

static bool measure_rest(const struct venue *venue)
{
    enum { MOST_FIRST_BYTES = 6000 };
    const struct visit visit = arrive(venue, "");
    const size_t first = screen_bytes(visit.screen);
    pump_until(visit.screen, clock_now() + 5);
    const size_t idle = screen_bytes(visit.screen) - first;
    leave(&visit);
    printf("first screen %zu bytes; 5 s idle %zu bytes", first, idle);
    return verdict(idle == 0 && (venue->columns > 80 || first <= MOST_FIRST_BYTES));
}

/* The year plays for a while and is paused. It should then be as far on as the clock is. */
static bool measure_year(const struct venue *venue)
{
    enum { YEAR_SECONDS = 40, WATCHED_SECONDS = 10 };
    const struct visit visit = arrive(venue, "--live --time 0.4");
    const size_t before = screen_bytes(visit.screen);
    screen_send(visit.screen, " ");
    pump_until(visit.screen, clock_now() + WATCHED_SECONDS);
    const double rate = (double)(screen_bytes(visit.screen) - before) / WATCHED_SECONDS;
    const double pressed = clock_now();
    screen_send(visit.screen, " ");
    screen_await_text(visit.screen, "Space play");
    const double answer = clock_now() - pressed;
    await_quiet(visit.screen);
    const double time = strtod(strstr(screen_text(visit.screen), "at time ") + 8, NULL);
    const double drift = (time - 0.4) * YEAR_SECONDS - WATCHED_SECONDS;
    leave(&visit);
    printf("the year     answers in %.2f s; %+.2f s off the clock; %4.1f kB/s", answer, drift,
           rate / 1000);
    return verdict(answer <= ALLOWED_LAG && fabs(drift) <= ALLOWED_LAG);
}

int main(void)
{
    bool met = true;
    for (size_t i = 0; i < COUNT_OF(venues); i++) {
        met &= measure_rest(&venues[i]);
        met &= measure_year(&venues[i]);
        for (size_t j = 0; j < COUNT_OF(activities); j++) {
            met &= measure_lag(&venues[i], &activities[j]);
        }
    }
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
