/* What it costs to leave the year or a morph running: the real program in a pseudo-terminal, for
 * one whole loop; and what it costs to have guests. FROND_BENCH_MINUTES adds a run of that length,
 * to watch its memory. */
#include "frond/base/clock.h"
#include "support/screen.h"
#include "support/usage.h"
#include "support/yardstick.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

/* Output that follows a silence this long is counted as a new frame. */
static const double SILENCE = 0.02;

static size_t count_frames(struct screen *screen, double seconds)
{
    size_t frames = 0;
    double heard = 0;
    for (const double end = clock_now() + seconds; clock_now() < end;) {
        const size_t before = screen_bytes(screen);
        pty_pump(&screen->pty, 5);
        screen->pty.output.size = 0;
        if (screen_bytes(screen) > before) {
            frames += clock_now() > heard + SILENCE;
            heard = clock_now();
        }
    }
    return frames;
}

static struct screen *start(const char *const arguments[], int32_t columns, int32_t rows)
{
    struct screen *screen = screen_open(
        (struct pty_setup){.launch.arguments = arguments, .columns = columns, .rows = rows});
    screen_await_text(screen, "Space pause");
    return screen;
}

static void measure(const char *const arguments[], double seconds, int32_t columns, int32_t rows,
                    double textbook)
{
    struct screen *screen = start(arguments, columns, rows);
    const double used = usage_seconds(screen->pty.child);
    const size_t sent = screen_bytes(screen);
    const double frames = (double)count_frames(screen, seconds);
    const double busy = usage_seconds(screen->pty.child) - used;
    printf("%-10s %-13s %3dx%d: %4.1f frames and %5.1f kB a second, %4.1f%% of a core; a frame is "
           "%.2f times a million points of the textbook loop",
           arguments[0], arguments[1], columns, rows, frames / seconds,
           (double)(screen_bytes(screen) - sent) / seconds / 1000, 100 * busy / seconds,
           busy / frames / (textbook * 1e6));
    screen_type(screen, " ");
    const double paused = usage_seconds(screen->pty.child);
    const size_t paused_frames = count_frames(screen, 2);
    printf("; paused, %zu frames and %.2f s\n", paused_frames,
           usage_seconds(screen->pty.child) - paused);
    fflush(stdout);
    screen_close(screen);
}

/* Guests at 80x24, all at once. The terminals at the other end run on the same machine. */
static void measure_guests(const char *doing, const char *const arguments[])
{
    enum { GUESTS = 50, SECONDS = 40 };
    struct screen *screens[GUESTS];
    double busy = 0;
    double megabytes = 0;
    for (size_t i = 0; i < GUESTS; i++) {
        screens[i] = screen_open((struct pty_setup){.launch.arguments = arguments});
        screen_await_text(screens[i], "q quit");
    }
    for (size_t i = 0; i < GUESTS; i++) {
        busy -= usage_seconds(screens[i]->pty.child);
    }
    for (const double end = clock_now() + SECONDS; clock_now() < end;) {
        for (size_t i = 0; i < GUESTS; i++) {
            pty_pump(&screens[i]->pty, i == 0 ? 20 : 0);
            screens[i]->pty.output.size = 0;
        }
    }
    for (size_t i = 0; i < GUESTS; i++) {
        busy += usage_seconds(screens[i]->pty.child);
        megabytes += usage_megabytes(screens[i]->pty.child, "RssAnon:");
    }
    printf("%d guests %s: %.0f MB of their own, and %.0f%% of a core\n", GUESTS, doing, megabytes,
           100 * busy / SECONDS);
    for (size_t i = 0; i < GUESTS; i++) {
        screen_close(screens[i]);
    }
}

/* The peak is that of all children so far, so these go first, and the smallest first. */
static void measure_gif(const char *what, const char *const arguments[])
{
    const double seconds = yardstick_command((struct launch){.arguments = arguments}, 1);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("A GIF of %s: %.1f s and %.0f MB\n", what, seconds,
           (double)usage.ru_maxrss * 1024 / 1e6);
}

static void watch_memory(int32_t minutes)
{
    struct screen *screen = start(WORDS("--live", "--seed", "random"), 200, 50);
    for (int32_t part = 1; part <= 6; part++) {
        count_frames(screen, minutes * 10.0);
        printf("After %.0f minutes: a peak of %.1f MB\n", minutes * part / 6.0,
               usage_megabytes(screen->pty.child, "VmHWM:"));
        fflush(stdout);
    }
    screen_close(screen);
}

int main(void)
{
    measure_gif("one moment", WORDS("--live", "--time", "0.4", "-o", "a.gif"));
    measure_gif("the year", WORDS("--live", "-o", "a.gif"));
    measure_gif("the walk at 2000x2000", WORDS("-o", "a.gif", "--size", "2000x2000"));
    const double textbook = yardstick_textbook();
    for (int32_t large = 0; large < 2; large++) {
        const int32_t columns = large ? 200 : 80;
        const int32_t rows = large ? 50 : 24;
        measure(WORDS("barnsley", "--live"), 40, columns, rows, textbook);
        measure(WORDS("cyclosorus", "--live"), 40, columns, rows, textbook);
        measure(WORDS("dragon", "--morph=levy"), 12.8, columns, rows, textbook);
    }
    measure_guests("in the viewer", WORDS("--guest"));
    measure_guests("watching the year", WORDS("--guest", "--live"));
    const char *minutes = getenv("FROND_BENCH_MINUTES");
    if (minutes != NULL) {
        watch_memory((int32_t)strtol(minutes, NULL, 10));
    }
    return 0;
}
