/* The outputs that are data rather than pictures. Scripts rely on their formats. */
#ifndef FROND_CLI_REPORT_H
#define FROND_CLI_REPORT_H

#include "frond/cli/setup.h"

/* Lists the file's entries, or with no file the presets. */
void report_list(FILE *out, const struct catalog *catalog);

void report_info(FILE *out, const struct fractal *fractal, const struct scene *scene,
                 struct grid_shape grid);

/* Prints the walk as CSV. Stops early if nobody is reading any more. */
void report_points(FILE *out, struct picture *picture, const struct scene *given,
                   struct grid_shape grid);

#endif
