/* From the options and the environment to a scene. */
#ifndef FROND_CLI_SETUP_H
#define FROND_CLI_SETUP_H

#include "frond/cli/options.h"
#include "frond/model/catalog.h"
#include "frond/term/environment.h"

/* The table that the command line names. */
struct input {
    struct catalog catalog;
    struct place place;
    struct reading reading;
};

/* Opens the file that `name` stands for, unless that is a preset or NULL. Returns an exit status,
 * and fills in the error unless that is 0. Free the catalog whatever the result. */
int32_t input_open(struct catalog *catalog, const char *name, const struct options *options,
                   struct error *error);

/* Finishes the search for the tables of a picture, if the catalog has one. */
void input_search(struct catalog *catalog);

/* Shows how far a command has got on standard error, if that is a terminal. */
progress_watcher setup_show_progress;

struct setup {
    struct input input;
    bool is_searching;  /* The viewer is to finish the search for the tables of a picture. */
    char *view;         /* Owned; the words that a PNG brought, which the options may point into. */
    struct table table; /* The scene's: the input's, or a mutant of it. */
    struct table *others;       /* Owned; the scene's --with tables. */
    struct table goal;          /* The second table of --morph. */
    struct animation animation; /* Only for SETUP_TO_DRAW, which then makes `table` its moment. */
    struct scene scene;
    struct picture picture; /* See setup_scene. */
};

enum setup_use {
    SETUP_TO_DRAW,
    SETUP_TO_VIEW, /* The viewer grows its own fractal. */
    SETUP_TO_MEND, /* The same, and a table that cannot be drawn is no failure. */
};

/* Reads the tables and makes the scene. Returns an exit status. Start from a zeroed setup, and free
 * it whatever the result. A PNG of frond's adds to the options. */
int32_t setup_make(struct setup *setup, struct options *options, enum repertoire repertoire,
                   enum setup_use use, struct error *error);

/* After SETUP_TO_DRAW, gives the scene for one kind of output, with its picture grown. */
int32_t setup_scene(struct setup *setup, const struct options *options, enum content content,
                    struct scene *scene, struct error *error);

void setup_free(struct setup *setup);

#endif
