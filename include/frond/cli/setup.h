/* From the options and the environment to a scene. */
#ifndef FROND_CLI_SETUP_H
#define FROND_CLI_SETUP_H

#include "frond/cli/input.h"
#include "frond/ui/environment.h"

struct setup {
    struct input input;
    struct table *others; /* Owned; the scene's --with tables. */
    struct scene scene;
    struct fractal fractal; /* Only for SETUP_TO_DRAW, which also gives the view its subject. */
};

enum setup_use {
    SETUP_TO_DRAW,
    SETUP_TO_VIEW, /* The viewer grows its own fractal. */
    SETUP_TO_MEND, /* The same, and a table that cannot be drawn is no failure. */
};

/* Returns an exit status. Start from a zeroed setup, and free it whatever the result. */
int32_t setup_make(struct setup *setup, const struct options *options, enum repertoire repertoire,
                   enum setup_use use, struct error *error);
void setup_free(struct setup *setup);

#endif
