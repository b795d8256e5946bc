/* The limits on a visitor to frond --guest. That no file is touched is up to base/file.h. */
#ifndef FROND_UI_GUEST_H
#define FROND_UI_GUEST_H

#include "frond/ui/app.h"

enum {
    GUEST_MOST_COLUMNS = 250,
    GUEST_MOST_ROWS = 80,
    GUEST_MOST_PASTE = 64 * 1024, /* In bytes. */
    GUEST_MOST_STEPS = 10000000,
    GUEST_MOST_UNDO_MAPS = 50000, /* About 16 MB. */
    GUEST_IDLE_MINUTES = 15,
};

/* Starts the idle time. When that runs out, SIGALRM ends the run. */
void guest_arrive(struct app *app);

/* Says so if the window is larger than a guest may use. */
void guest_note_window(struct app *app);

/* Starts the idle time again. False, with a message on screen, if the event is past a limit. */
bool guest_admit(struct app *app, const struct event *event);

/* True if the visit must end, since undo holds too much. */
bool guest_is_overdrawn(const struct app *app);

/* Says why a limit has ended the visit, if one has. `signal_number` ended the run, or is 0. */
bool guest_explain_end(const struct app *app, int32_t signal_number, FILE *out);

#endif
