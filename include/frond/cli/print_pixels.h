/* --pixels: the picture in real pixels, at the cursor or into a pipe. */
#ifndef FROND_CLI_PRINT_PIXELS_H
#define FROND_CLI_PRINT_PIXELS_H

#include "frond/cli/setup.h"

/* Prints the setup's scene. `warning` is as in struct export_job. A signal that ends the work is
 * raised again. */
bool pixels_print(const struct options *options, const struct setup *setup, const char **warning,
                  struct error *error);

#endif
