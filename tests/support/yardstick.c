#include "support/yardstick.h"

#include "frond/base/clock.h"
#include "support/command.h"
#include "support/unit.h"

#include <math.h>

double yardstick_textbook(void)
{
    enum { POINTS = 10000000, RUNS = 5 };
    static volatile uint32_t grid[200][400];
    double least = INFINITY;
    for (int32_t run = 0; run < RUNS; run++) {
        const double start = clock_now();
        double x = 0;
        double y = 0;
        for (int32_t i = 0; i < POINTS; i++) {
            const double draw = rand() / (double)RAND_MAX;
            const double old_x = x;
            if (draw < 0.01) {
                x = 0;
                y = 0.16 * y;
            } else if (draw < 0.86) {
                x = 0.85 * old_x + 0.04 * y;
                y = -0.04 * old_x + 0.85 * y + 1.6;
            } else if (draw < 0.93) {
                x = 0.2 * old_x - 0.26 * y;
                y = 0.23 * old_x + 0.22 * y + 1.6;
            } else {
                x = -0.15 * old_x + 0.28 * y;
                y = 0.26 * old_x + 0.24 * y + 0.44;
            }
            grid[(int32_t)(y * 19.9)][(int32_t)(200 + x * 33)]++;
        }
        least = fmin(least, clock_now() - start);
    }
    return least / POINTS;
}

double yardstick_command(struct launch launch, int32_t runs)
{
    double least = INFINITY;
    for (int32_t run = 0; run < runs; run++) {
        const double start = clock_now();
        struct outcome outcome = command_run(launch);
        least = fmin(least, clock_now() - start);
        if (outcome.status != 0) {
            FAIL_TEST("status %d: %s", outcome.status, outcome.err);
        }
        outcome_free(&outcome);
    }
    return least;
}

static int compare(const void *first, const void *second)
{
    const double one = *(const double *)first;
    const double other = *(const double *)second;
    return (one > other) - (one < other);
}

double yardstick_median(double values[], size_t count)
{
    qsort(values, count, sizeof *values, compare);
    return values[count / 2];
}
