#include "frond/ui/watch.h"

#include "frond/base/clock.h"
#include "frond/model/difference.h"
#include "frond/model/origin.h"

#include <math.h>

/* A file is read only once it has been still for this long, since an editor may be half-way through
 * writing it, or may have moved it aside. */
static const double SETTLING_SECONDS = 0.3;

/* The file to watch, or NULL. None is watched under a dialog, whose table or list would change in
 * the user's hands, nor under real pixels. */
static const char *watched_path(const struct app *app)
{
    const bool is_busy = app_top(app)->layer == LAYER_DIALOG || app->in_pixels;
    return is_busy ? NULL : document_baseline(&app->document)->source.path;
}

static void reload(struct app *app, const struct reading *reading)
{
    const struct error change = difference_describe(&reading->table, &app->document.table);
    document_reload(&app->document, &reading->table);
    app_say(app, "Reloaded: %s; u goes back.", change.message);
    app_add_note(app, reading);
}

/* Reads the changed file, and reloads it or says why not. Returns true if there is something new on
 * screen. */
static bool follow(struct app *app, const char *path)
{
    struct document *document = &app->document;
    struct watch *watch = &app->watch;
    struct reading reading;
    struct error error;
    const enum file_news before = watch->news;
    const bool is_read = origin_read(document, &reading, &error);
    watch->news = NEWS_NONE;
    if (is_read && baseline_matches(document_baseline(document), &reading.table)) {
        if (before == NEWS_NONE || app->message.text.message[0] == '\0') {
            return false;
        }
        app_say(app, "%s holds this table again.", path);
    } else if (!is_read || !reading.drawable) {
        watch->news = NEWS_BROKEN;
        error_set(&error, "%s. The table on screen stays as it was.",
                  is_read ? reading.fault.message : error.message);
        app_complain(app, &error);
    } else if (document_is_unsaved(document)) {
        watch->news = NEWS_HELD_BACK;
        app_say(app, "%s has changed. Your edits stay, and Ctrl-S will ask what to do.", path);
    } else {
        reload(app, &reading);
    }
    return true;
}

bool watch_look(struct app *app)
{
    struct watch *watch = &app->watch;
    const char *path = watched_path(app);
    if (path == NULL || clock_now() < watch->look_after) {
        return false;
    }
    const struct file_stamp stamp = file_stamp(path);
    const bool is_still = file_stamp_equal(stamp, watch->seen);
    watch->seen = stamp;
    watch->look_after = clock_now() + SETTLING_SECONDS;
    const bool is_due = !file_stamp_equal(stamp, watch->read) || watch->id != app->document.id ||
                        (watch->news == NEWS_HELD_BACK && !document_is_unsaved(&app->document));
    /* A pipe, as in frond <(command), cannot be read again. */
    const bool is_pipe = !stamp.is_regular && stamp.node != 0;
    if (!is_still || !is_due || is_pipe) {
        return false;
    }
    watch->read = stamp;
    watch->id = app->document.id;
    origin_refresh_catalog(&app->document, app->launch.catalog);
    return follow(app, path);
}

double watch_patience(const struct app *app)
{
    return watched_path(app) != NULL ? WATCH_SECONDS : INFINITY;
}
