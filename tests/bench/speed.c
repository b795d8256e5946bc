/* Points a second on 400x200 dots, beside flam3, a textbook loop and the increments alone. Then
 * the time of a PNG of tables with no hull, beside the fern's. */
#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/paint/sketch.h"
#include "support/command.h"
#include "support/drawing.h"
#include "support/scratch.h"
#include "support/yardstick.h"

#include <math.h>
#include <stdlib.h>

enum { RUNS = 5, WIDTH = 400, HEIGHT = 200 };

/* flam3 plays quality x width x height points. Its coefficients run a c b d e f. */
static const double FLAME_POINTS = 1000.0 * WIDTH * HEIGHT;
static const char FLAME[] =
    "<flame size='400 200' center='0.24 5' scale='19.6' quality='1000' oversample='1' filter='0'"
    " passes='1' temporal_samples='1' estimator_radius='0' palette='15'>\n"
    "<xform weight='0.01' color='0' linear='1' coefs='0 0 0 0.16 0 0'/>\n"
    "<xform weight='0.85' color='0.3' linear='1' coefs='0.85 -0.04 0.04 0.85 0 1.6'/>\n"
    "<xform weight='0.07' color='0.6' linear='1' coefs='0.2 0.23 -0.26 0.22 0 1.6'/>\n"
    "<xform weight='0.07' color='1' linear='1' coefs='-0.15 0.26 0.28 0.24 0 0.44'/>\n"
    "</flame>\n";

struct marks {
    double flam3, limit; /* Points a second; flam3's is NaN if it is not installed. */
};

static void report(const char *what, double rate, struct marks marks)
{
    printf("%-34s %8.0f %9.1f %9.0f%%\n", what, rate / 1e6, rate / marks.flam3,
           100 * rate / marks.limit);
}

static double flam3_rate(void)
{
    struct outcome found =
        command_run((struct launch){.script = "command -v flam3-render || exit 1"});
    const bool installed = found.status == 0;
    outcome_free(&found);
    const struct launch launch = {
        .script = "nthreads=1 verbose=0 out=flame.ppm format=ppm flam3-render", .input = FLAME};
    return installed ? FLAME_POINTS / yardstick_command(launch, 2) : NAN;
}

static struct projection whole_view(const struct fractal *fractal)
{
    struct view view = {0};
    view_fit(&view, &fractal->shape);
    return view_project(&view, sketch_grid(WIDTH / CELL_WIDTH, HEIGHT / CELL_HEIGHT, 2));
}

/* Counts the fern's own dots, found beforehand. No chaos game can be faster. */
static double increments_rate(const struct fractal *fractal)
{
    enum { DOTS = 1 << 16, ROUNDS = 8000 };
    static uint32_t dots[DOTS];
    static volatile uint32_t grid[WIDTH * HEIGHT];
    const struct projection projection = whole_view(fractal);
    struct walk walk = walk_from_origin(1, RANDOM_WALK);
    for (size_t i = 0; i < DOTS; i++) {
        walk_step(&walk, fractal->games);
        const struct point dot = projection_to_dots(&projection, walk.at);
        dots[i] = (uint32_t)dot.y * WIDTH + (uint32_t)dot.x;
    }
    double least = INFINITY;
    for (int32_t run = 0; run < RUNS; run++) {
        const double start = clock_now();
        for (size_t round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 8
            for (size_t i = 0; i < DOTS; i++) {
                grid[dots[i]]++;
            }
        }
        least = fmin(least, clock_now() - start);
    }
    return (double)DOTS * ROUNDS / least;
}

static double kernel_rate(const struct fractal *fractal, lanes_run *run)
{
    const struct projection projection = whole_view(fractal);
    const struct render_request request = {
        .points = 300000000, .grain = INFINITY, .threads = 1, .run = run};
    double least = INFINITY;
    for (int32_t i = 0; i < RUNS; i++) {
        const double start = clock_now();
        struct render *render = render_start(fractal, &projection, &request);
        render_advance(render, INFINITY);
        render_finish(render, NULL);
        least = fmin(least, clock_now() - start);
    }
    return (double)request.points / least;
}

static double program_rate(const char *table, const char *threads)
{
    const struct launch launch = {WORDS(table != NULL ? "-" : "barnsley", "--print", "--size",
                                        "200x50", "--color", "256", "-n", "1e9", "--threads",
                                        threads),
                                  .input = table};
    return 1e9 / yardstick_command(launch, RUNS);
}

/* What the machine gives two cores, which may be less than twice what it gives one. */
static double two_programs_rate(void)
{
    const char *const script = "\"$FROND\" \"$@\" & \"$FROND\" \"$@\" && wait";
    return 2e9 / yardstick_command(
                     (struct launch){WORDS("--size", "200x50", "-n", "1e9", "--threads", "1"),
                                     .script = script},
                     RUNS);
}

/* Small turned copies on a square lattice. */
static double lattice_rate(int32_t side)
{
    struct memory_stream rows;
    memory_stream_open(&rows);
    for (int32_t i = 0; i < side * side; i++) {
        const struct affine map = affine_turn(37.0 * i, 0.8 / side);
        fprintf(rows.file, "%f %f %f %f %d %d 1\n", map.a, map.b, map.c, map.d, i % side, i / side);
    }
    memory_stream_close(&rows);
    const double rate = program_rate(rows.bytes, "1");
    free(rows.bytes);
    return rate;
}

static double png_seconds(const char *table)
{
    return yardstick_command(
        (struct launch){WORDS(table != NULL ? "-" : "barnsley", "-o", "a.png"), .input = table},
        RUNS);
}

static void report_pngs(void)
{
    static const char *const names[] = {"fern-1.1.csv",  "heavy-tail.csv", "no-fixed-point.csv",
                                        "stretchy3.csv", "stretchy5.csv",  "two-spirals.csv"};
    const double fern = png_seconds(NULL);
    printf("%-34s %8s %9s\n", "A PNG of a table with no hull", "seconds", "x fern");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const struct path path = path_join(path_in_source("tests/data/walks").text, names[i]);
        char *table = scratch_read(path.text, NULL);
        const double seconds = png_seconds(table);
        printf("%-34s %8.2f %9.1f\n", names[i], seconds, seconds / fern);
        free(table);
    }
    puts("");
}

int main(void)
{
    const struct table fern = drawing_preset("barnsley");
    struct fractal fractal;
    drawing_grow(&fractal, &fern);
    const struct marks marks = {flam3_rate(), increments_rate(&fractal)};
    printf("%-34s %8s %9s %10s\n", "Speed", "M/s", "x flam3", "of limit");
    report("flam3-render, one thread", marks.flam3, marks);
    report("textbook loop", 1 / yardstick_textbook(), marks);
    report("increments alone", marks.limit, marks);
    const double one_thread = program_rate(NULL, "1");
    const double two_threads = program_rate(NULL, "2");
    report("frond --print -n 1e9, one thread", one_thread, marks);
    const double two_programs = two_programs_rate();
    report("  25 maps", lattice_rate(5), marks);
    report("  256 maps", lattice_rate(16), marks);
    report("  two threads", two_threads, marks);
    report("  two programs side by side", two_programs, marks);
    struct kernel kernels[KERNEL_MAX_COUNT];
    for (size_t i = 0, count = kernel_list(kernels); i < count; i++) {
        char what[64];
        snprintf(what, sizeof what, "render alone, %s", kernels[i].name);
        report(what, kernel_rate(&fractal, kernels[i].run), marks);
    }
    printf("Two threads give %.2f times one.\n%s\n", two_threads / one_thread,
           isnan(marks.flam3) ? "Install flam3-utils to compare with flam3.\n" : "");
    fractal_free(&fractal);
    report_pngs();
    return 0;
}
