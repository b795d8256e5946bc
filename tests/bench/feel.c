/* What a user waits for, and the memory that it takes: the real program in a 200x50 terminal. */
#include "frond/base/clock.h"
#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "support/screen.h"
#include "support/unit.h"
#include "support/usage.h"
#include "support/yardstick.h"

#include <stdio.h>
#include <sys/resource.h>

enum { SAMPLES = 21 };

#define LEAF "-0.36919840543427995,3.3248806073422448"

#define LARGE(...)                                                                                 \
    ((struct pty_setup){.launch.arguments = WORDS(__VA_ARGS__), .columns = 200, .rows = 50})

/* From `start` until the last byte of the frame has come. */
static double time_to_last_byte(struct screen *screen, double start)
{
    const size_t before = screen_bytes(screen);
    size_t received = before;
    double last = start;
    while (received == before || clock_now() < last + 0.08) {
        pty_pump(&screen->pty, 5);
        last = screen_bytes(screen) > received ? clock_now() : last;
        received = screen_bytes(screen);
    }
    return last - start;
}

/* The median over keys that take turns. */
static double time_keys(struct screen *screen, const char *first, const char *second)
{
    double seconds[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        const double start = clock_now();
        screen_send(screen, i % 2 == 0 ? first : second);
        seconds[i] = time_to_last_byte(screen, start);
    }
    return yardstick_median(seconds, SAMPLES);
}

static double time_start(const char *argument)
{
    double seconds[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        const double start = clock_now();
        struct screen *screen = screen_open(LARGE(argument));
        seconds[i] = time_to_last_byte(screen, start);
        screen_close(screen);
    }
    return yardstick_median(seconds, SAMPLES);
}

static double peak_megabytes(const struct screen *screen)
{
    return usage_megabytes(screen->pty.child, "VmHWM:");
}

static void report(const char *what, double seconds, double unit)
{
    printf("%-44s %7.1f %7.2f\n", what, 1e3 * seconds, seconds / unit);
}

static void measure_viewer(double unit)
{
    printf("%-44s %7s %7s\n", "Against a textbook's million points", "ms", "ratio");
    report("the textbook loop", unit, unit);
    report("start to first frame", time_start("barnsley"), unit);
    report("  of which starting a process, as --version", time_start("--version"), unit);
    struct screen *screen = screen_start(LARGE("barnsley"));
    report("zoom, from 1", time_keys(screen, "+", "-"), unit);
    screen_type(screen, ":" LEAF " 1e12" ENTER);
    report("zoom, from 1e12", time_keys(screen, "+", "-"), unit);
    screen_type(screen, "0e" DOWN RIGHT);
    report("an edit", time_keys(screen, ">", "<"), unit);
    printf("Peak memory: %.1f MB", peak_megabytes(screen));
    screen_quit(screen);
    screen = screen_start(LARGE("-n", "1e10"));
    printf(", and with -n 1e10 %.1f MB\n\n", peak_megabytes(screen));
    screen_quit(screen);
}

/* The two programs run side by side and take turns, so that a busy spell falls on both. */
static void compare_keys(const char *what, const char *baseline, const char *setting,
                         const char *const keys[2])
{
    char script[FILE_PATH_SIZE];
    snprintf(script, sizeof script, "exec '%s'", baseline);
    struct pty_setup other = LARGE("barnsley");
    other.launch.script = script;
    struct screen *screens[] = {screen_start(LARGE("barnsley")), screen_start(other)};
    double seconds[2][SAMPLES];
    for (size_t i = 0; i < 2; i++) {
        screen_type(screens[i], setting);
    }
    for (size_t i = 0; i < 2 * (size_t)SAMPLES; i++) {
        const double start = clock_now();
        screen_send(screens[i % 2], keys[i / 2 % 2]);
        seconds[i % 2][i / 2] = time_to_last_byte(screens[i % 2], start);
    }
    report(what, yardstick_median(seconds[0], SAMPLES), yardstick_median(seconds[1], SAMPLES));
    screen_close(screens[0]);
    screen_close(screens[1]);
}

static void measure_against(const char *baseline)
{
    printf("%-44s %7s %7s\n", "Against the same key in $FROND_BASELINE", "ms", "ratio");
    compare_keys("zoom, from 1", baseline, "0", WORDS("+", "-"));
    compare_keys("pan, at 5", baseline, "++++", WORDS(LEFT, RIGHT));
    compare_keys("zoom, from 1e5", baseline, ":" LEAF " 1e5" ENTER, WORDS("+", "-"));
    compare_keys("zoom, from 1e12", baseline, ":" LEAF " 1e12" ENTER, WORDS("+", "-"));
    compare_keys("pan, V-variable at 5", baseline, "v++++", WORDS(LEFT, RIGHT));
    compare_keys("an edit", baseline, "e" DOWN RIGHT, WORDS(">", "<"));
    compare_keys("a step", baseline, "s:2m" ENTER, WORDS(" ", " "));
    puts("");
}

static double time_print(const char *center, const char *zoom)
{
    return yardstick_command(
        (struct launch){.arguments = WORDS("--size", "200x50", "--color", "256", "--center", center,
                                           "--zoom", zoom)},
        SAMPLES);
}

static void measure_depth(void)
{
    const double whole = time_print("0.24,5", "1");
    printf("%-44s %7s %7s\n", "--print against the whole view", "ms", "ratio");
    report("the whole view", whole, whole);
    report("a leaf at 1e5", time_print(LEAF, "1e5"), whole);
    report("a leaf at 1e12", time_print(LEAF, "1e12"), whole);
    report("the tip at 1e12", time_print("2.6556016597510372,9.95850622406639", "1e12"), whole);
    report("the stem at 1e12", time_print("0,0.3", "1e12"), whole);
    puts("");
}

static void measure_steps(void)
{
    struct screen *screen = screen_start(LARGE("--step"));
    screen_type(screen, ":100m" ENTER);
    const double forward = time_keys(screen, " ", " ");
    printf("%-44s %7s %7s\n", "At step 1e8, against a step forward", "ms", "ratio");
    report("a step forward", forward, forward);
    report("a step back", time_keys(screen, ",", ","), forward);
    printf("Peak memory: %.1f MB\n\n", peak_megabytes(screen));
    screen_quit(screen);
}

/* The peak memory is that of the largest child so far, so the runs go from small to large. */
static double time_png(const char *program, const char *size, double *megabytes)
{
    char script[FILE_PATH_SIZE];
    snprintf(script, sizeof script, "exec '%s' \"$@\"", program != NULL ? program : "");
    const double seconds =
        yardstick_command((struct launch){.arguments = WORDS("-o", "a.png", "--size", size),
                                          .script = program != NULL ? script : NULL},
                          5);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    *megabytes = (double)usage.ru_maxrss * 1024 / 1e6;
    return seconds;
}

static void measure_pngs(const char *baseline)
{
    static const char *const sizes[] = {"1280x1600", "6000x7500"};
    double seconds[2][2];
    double megabytes[2][2];
    for (size_t i = 0; i < (baseline != NULL ? 4 : 2); i++) {
        seconds[i / 2][i % 2] =
            time_png(i < 2 ? NULL : baseline, sizes[i % 2], &megabytes[i / 2][i % 2]);
    }
    for (size_t i = 0; i < 2; i++) {
        printf("A PNG of %s: %.2f s and %.0f MB", sizes[i], seconds[0][i], megabytes[0][i]);
        if (baseline != NULL) {
            printf("; the baseline %.2f s and %.0f MB; ratio %.2f", seconds[1][i], megabytes[1][i],
                   seconds[0][i] / seconds[1][i]);
        }
        puts("");
    }
}

int main(void)
{
    measure_viewer(yardstick_textbook() * 1e6);
    if (getenv("FROND_BASELINE") != NULL) {
        measure_against(getenv("FROND_BASELINE"));
    }
    measure_depth();
    measure_steps();
    measure_pngs(getenv("FROND_BASELINE"));
    return 0;
}
