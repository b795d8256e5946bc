/* What the modes share, and the stack that they lie on. Events change it, app_work brings the
 * picture up to date with it, and screen.h draws it without changing it. */
#ifndef FROND_UI_APP_H
#define FROND_UI_APP_H

#include "frond/model/document.h"
#include "frond/term/environment.h"
#include "frond/ui/mode.h"
#include "frond/ui/viewport.h"

/* What the command line asked for, besides the scene. Pointers are borrowed. */
struct launch_options {
    struct catalog *catalog;
    const char *const
        *with; /* The names of the scene's other tables; NULL first if a PNG brought them. */
    bool palette_chosen, random_seed;
    bool guest;                      /* See guest.h. */
    enum background background;      /* Unknown unless it was given. */
    int32_t most_columns, most_rows; /* Limits on the picture's size; 0 for none. */
};

struct message {
    struct error text; /* Shown until the next key. */
    bool is_bad;
};

/* The file last written, which may be written again without a question. */
struct written {
    struct file_stamp stamp;
    size_t id;      /* The id of the table that was written. */
    bool then_quit; /* Whether to quit once the write that is being asked about is done. */
};

/* How far frond has followed the open table's file; see watch.h. */
struct watch {
    size_t id;                    /* The id of the table for which the file was last read. */
    struct file_stamp seen, read; /* The file at the last look, and when it was last read. */
    double look_after;
    /* What that reading found and could not show: no table, or one that unsaved edits hold back. */
    enum file_news { NEWS_NONE, NEWS_BROKEN, NEWS_HELD_BACK } news;
};

struct terminal;

struct stack {
    const struct mode *modes[LAYER_COUNT];
    size_t depth;
    struct {
        const struct mode *mode;
        void *state;
    } states[MODE_MOST];
};

struct app {
    struct launch_options launch;
    struct document document;
    struct viewport viewport; /* Up to date while drawing. Actions go through app_viewport. */
    struct stack stack;
    struct window_size window;
    struct message message;
    struct written written;
    struct watch watch;
    double last_event_time;
    double keep_after; /* No recovery file is written before this time. */
    bool keeping_failed;
    bool in_pixels; /* Real pixels are on screen. */
    bool repaint, quit;
    struct terminal *terminal; /* Set by the loop. */
};

/* Makes an app from a scene, whose table is not used and whose view needs no subject. Next, open a
 * table in the document and push the viewer. Free it with app_free. */
struct app *app_create(const struct scene *scene, const struct launch_options *launch);
void app_free(struct app *app);

void app_push(struct app *app, const struct mode *mode);
void app_pop(struct app *app);

/* Pops whatever lies over the viewer or the task. */
void app_close_dialog(struct app *app);

const struct mode *app_top(const struct app *app);

/* The highest mode that draws a panel or the picture, or else the viewer. */
const struct mode *app_foreground(const struct app *app);

/* The state of a mode that has been entered. Only its own file may call this. */
void *app_state(const struct app *app, const struct mode *mode);

/* The state of the task on the stack, for a task whose code lies in several files. */
void *app_task_state(const struct app *app);

void app_say(struct app *app, const char *format, ...) PRINTF_LIKE(2);

/* Adds what the reader had to say of a table to the message. A warning makes that an alarm. */
void app_add_note(struct app *app, const struct reading *reading);

void app_complain(struct app *app, const struct error *error);

struct layout app_layout(const struct app *app);

/* The width for a panel beside the picture: `most`, or down to `least` if the picture could use the
 * room. */
int32_t app_panel_width(const struct app *app, int32_t least, int32_t most);

/* The viewport, caught up with the document and the modes. That is put off until someone asks, so a
 * burst of edits costs one new fractal. */
struct viewport *app_viewport(struct app *app);

/* Undoes a step for -1, or redoes one for 1, and says what has changed. */
void app_undo(struct app *app, int32_t direction);

/* After the table was replaced or mutated: a sentence that names the way back to the user's last
 * edit, with a space after it. It is empty if there is no such edit. */
struct error app_way_back(const struct app *app);

void app_handle(struct app *app, const struct event *event);

/* A `handle` for a question: every event but its own keys is dropped in silence. */
bool app_ignore(struct app *app, const struct event *event);

/* A `handle` for a mode in which the wheel acts as the keys Up and Down. */
bool app_scroll_by_wheel(struct app *app, const struct event *event);

/* Writes recovery files if they are due, and does a slice of what the picture needs. Returns the
 * time at which to call it again if no event comes first. */
double app_work(struct app *app);

#endif
