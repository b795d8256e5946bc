/* A mode is a record: its keys, its state, and what it draws. Modes lie on a stack, with the viewer
 * at the bottom. The top one gets the events, and Esc pops it.
 *
 * The rows of keys feed dispatch, the key bar and the help. A test holds the man page to them. */
#ifndef FROND_UI_MODE_H
#define FROND_UI_MODE_H

#include "frond/paint/annotation.h"
#include "frond/term/event.h"
#include "frond/ui/writer.h"

struct app;
struct mode;
struct offer;
struct player;

enum { ACTION_MAX_BINDINGS = 16, MODE_MOST = 16, MODE_MOST_ACTIONS = 96 };

/* Arguments for moving in a list. */
enum { MOVE_PAGE = 10, MOVE_FAR = 100000 };

struct binding {
    keycode key;
    int32_t argument;
};

// clang-format off
#define KEY(key) {key, 0}
#define SELF(key) {key, key}
#define LIST_KEYS {PRESS_UP, -1}, {PRESS_DOWN, 1}, {'k', -1}, {'j', 1}, {PRESS_PAGE_UP, -MOVE_PAGE}, \
    {PRESS_PAGE_DOWN, MOVE_PAGE}, {PRESS_HOME, -MOVE_FAR}, {PRESS_END, MOVE_FAR}
// clang-format on

/* How far up the stack one of the viewer's rows works. */
enum scope { SCOPE_OWN, SCOPE_OUTSIDE_FIELDS, SCOPE_EVERYWHERE };

struct action {
    const char *keys; /* The keys, as the help spells them. A row without them ends the table. */
    const char *help; /* NULL if another row's help covers it. */
    struct binding bindings[ACTION_MAX_BINDINGS];

    /* What the keys do: exactly one of these three is set. */
    void (*run)(struct app *app);
    void (*run_with)(struct app *app, int32_t argument);
    const struct mode *opens; /* A mode to push, or to pop if it is on top. */

    /* For the key bar: the keys, a space and a word; NULL to stay off it. Where room is short,
     * lower ranks win. Rank 0 is always there. */
    const char *bar;
    int32_t rank;
    /* Whether to show it on the key bar now; NULL for always. */
    bool (*is_useful)(const struct app *app);

    bool is_main; /* It is on the first page of the help. */
    enum scope scope;
};

/* Pushing a mode first pops those of its own layer and above. */
enum layer { LAYER_VIEWER, LAYER_TASK, LAYER_DIALOG, LAYER_COUNT };

/* Any function may be NULL. */
struct mode {
    const char *title;  /* The heading of its part of the help, if it has one. */
    const char *option; /* The one that starts frond in it, where the scene does not tell. */
    enum layer layer;
    bool is_field; /* Letters are text here, not commands. */
    const struct action *actions;
    const struct player *player; /* Set if the mode has the keys of modes/playing.h. */

    /* The size of the mode's state, which is zeroed when it is first entered and kept from then on;
     * see app_state. */
    size_t state_size;
    void (*free_state)(void *state);

    /* Called before the stack changes, which it does not if this returns false. */
    bool (*enter)(struct app *app);

    /* Gets any event that no action takes. One that it declines too is dropped, unless it is a
     * paste: that goes on down the stack. */
    bool (*handle)(struct app *app, const struct event *event);

    /* Changes what is to be shown; every mode on the stack is asked, from the bottom up. */
    void (*offer)(const struct app *app, struct offer *offer);

    /* Only the highest mode that draws a panel or the picture is asked for these. `tick` comes
     * before the picture is brought up to date, and returns the time at which to call it again if
     * no event comes first. */
    struct panel_wish (*layout)(const struct app *app);
    void (*draw_panel)(const struct app *app, struct writer *writer);
    void (*draw_picture)(const struct app *app, const struct annotation *annotation);
    double (*tick)(struct app *app);

    /* Only the top mode is asked for these. They draw in place of the picture and the panel, and of
     * the status line. */
    void (*draw_page)(const struct app *app, struct writer *writer);
    void (*draw_status)(const struct app *app, struct writer *writer);
};

/* The rows that work in a mode: its own, then the viewer's that reach it. Returns how many. */
size_t mode_actions(const struct mode *mode, const struct mode *viewer,
                    const struct action *actions[MODE_MOST_ACTIONS]);

/* Finds the action that a key has in a mode, and its argument; or returns NULL. */
const struct action *mode_find(const struct mode *mode, const struct mode *viewer, keycode key,
                               int32_t *argument);

/* The viewer, and every mode that a row opens. Returns how many. */
size_t mode_list(const struct mode *viewer, const struct mode *modes[MODE_MOST]);

#endif
