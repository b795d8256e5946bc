/* From the options and the environment to a scene. */
#ifndef FROND_CLI_SETUP_H
#define FROND_CLI_SETUP_H

#include "frond/cli/input.h"
#include "frond/ui/environment.h"

struct setup {
    struct input input;
    struct table *others; /* Owned; the scene's --with tables. */
    struct scene scene;
    struct fractal fractal; /* Grown only if the table can be drawn. */
};

/* Returns an exit status. With `mending`, a table that cannot be drawn is no failure. Start from a
 * zeroed setup, and free it whatever the result. */
int32_t setup_make(struct setup *setup, const struct options *options, enum repertoire repertoire,
                   bool mending, struct error *error);
void setup_free(struct setup *setup);

#endif
