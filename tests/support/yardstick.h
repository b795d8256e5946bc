/* What the benchmarks measure against, in the same run. */
#ifndef TESTS_SUPPORT_YARDSTICK_H
#define TESTS_SUPPORT_YARDSTICK_H

#include "support/launch.h"

#include <stddef.h>

/* The fern as textbooks program it: rand(), a chain of ifs and a 400x200 grid. Returns the least
 * seconds that a point took over a few runs. */
double yardstick_textbook(void);

/* The least wall-clock seconds of several runs, each of which must succeed. */
double yardstick_command(struct launch launch, int32_t runs);

double yardstick_median(double values[], size_t count);

#endif
