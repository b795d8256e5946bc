#include "frond/ui/guest.h"

#include <signal.h>
#include <unistd.h>

void guest_arrive(struct app *app)
{
    alarm(GUEST_IDLE_MINUTES * 60);
    guest_note_window(app);
}

void guest_note_window(struct app *app)
{
    if (app->window.is_cut) {
        app_say(app, "A guest's window is limited to %dx%d.", GUEST_MOST_COLUMNS, GUEST_MOST_ROWS);
    }
}

bool guest_admit(struct app *app, const struct event *event)
{
    struct error error;
    alarm(GUEST_IDLE_MINUTES * 60);
    if (event->kind == EVENT_PASTE && event->size > GUEST_MOST_PASTE) {
        error_set(&error, "A guest's paste is limited to %d KiB.", GUEST_MOST_PASTE / 1024);
        app_complain(app, &error);
        return false;
    }
    return true;
}

bool guest_is_overdrawn(const struct app *app)
{
    return app->document.maps_recorded > GUEST_MOST_UNDO_MAPS;
}

bool guest_explain_end(const struct app *app, int32_t signal_number, FILE *out)
{
    if (signal_number == SIGALRM) {
        fprintf(out, "frond: a guest's visit ends after %d minutes with no key\n",
                GUEST_IDLE_MINUTES);
    } else if (guest_is_overdrawn(app)) {
        fprintf(out, "frond: a guest's visit ends after changes to %d maps\n",
                GUEST_MOST_UNDO_MAPS);
    }
    return signal_number == SIGALRM || guest_is_overdrawn(app);
}
