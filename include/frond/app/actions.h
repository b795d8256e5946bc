/* The one table of what keys do. It feeds dispatch, the key bar and the help. */
#ifndef FROND_APP_ACTIONS_H
#define FROND_APP_ACTIONS_H

#include "frond/app/app.h"

/* Where an action works; a set of these is or-ed together. */
enum context {
    IN_VIEWER = 1 << 0,
    IN_STEP = 1 << 1,
    IN_EDITOR = 1 << 2,
    IN_PAGE = 1 << 3, /* The help, or the command line for the view. */
    IN_CHOOSER = 1 << 4,
    IN_SEASONS = 1 << 5,
    IN_PROMPT = 1 << 6,
    IN_CELL = 1 << 7,
    IN_QUESTION = 1 << 8,
    IN_MODES = IN_VIEWER | IN_STEP | IN_EDITOR,
    IN_ANY = IN_MODES | IN_PAGE | IN_CHOOSER | IN_SEASONS, /* Anywhere outside a text field. */
};

enum { ACTION_MAX_BINDINGS = 14 };

struct binding {
    keycode key;
    int32_t argument;
};

struct action {
    uint32_t contexts;
    const char *keys; /* As the help spells them. */
    const char *help; /* NULL if another row's help covers it. */
    void (*run)(struct app *app, int32_t argument);
    struct binding bindings[ACTION_MAX_BINDINGS];

    /* For the key bar: the keys, a space and a word; NULL to stay off it. Where room is short,
     * lower ranks win. Rank 0 is always there. */
    const char *bar;
    int32_t rank;
    bool (*is_useful)(const struct app *app); /* NULL for always. */
};

size_t action_count(void);

/* Where two rows have the same key in a context, the first counts. */
const struct action *action_at(size_t index);

enum context action_context(const struct app *app);

/* The row that the key runs in this context, with its argument; or NULL. */
const struct action *action_find(enum context context, keycode key, int32_t *argument);

#endif
