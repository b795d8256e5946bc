#include "frond/app/dispatch.h"

#include "frond/app/actions.h"
#include "frond/app/choosing.h"
#include "frond/app/editing.h"
#include "frond/app/follow.h"
#include "frond/app/prompt.h"
#include "frond/app/stepping.h"
#include "frond/app/viewing.h"
#include "frond/base/number.h"

/* Actions that belong to the editor or the chooser alone do not look at the picture, and can run on
 * without one being grown for each key. */
static void catch_up(struct app *app, uint32_t contexts)
{
    if ((contexts & (IN_VIEWER | IN_STEP)) != 0) {
        follow_table(app);
        if (app->mode == MODE_STEP && !app->previewing) {
            stepping_resume(app);
        }
    }
}

static void press(struct app *app, keycode key)
{
    int32_t argument = 0;
    const struct action *action = action_find(action_context(app), key, &argument);
    if (action != NULL) {
        catch_up(app, action->contexts);
        action->run(app, argument);
    } else if (app->overlay == OVERLAY_PROMPT) {
        prompt_press(app, key);
    } else if (app->overlay == OVERLAY_CELL) {
        line_press(&app->prompt.line, key);
        editing_preview(app);
    }
}

static void paste(struct app *app, const struct event *event)
{
    double value = 0;
    struct error error;
    struct line first_line = {0};
    line_insert(&first_line, event->text);
    if (action_context(app) == IN_EDITOR && event->size < 64 &&
        number_parse(first_line.text, &value, &error)) {
        editing_edit_in_place(app, 0);
        line_set(&app->prompt.line, "");
    }
    if (app->overlay == OVERLAY_PROMPT || app->overlay == OVERLAY_CELL) {
        line_insert(&app->prompt.line, event->text);
    } else if (app->overlay != OVERLAY_QUESTION) {
        choosing_paste(app, event);
    }
    if (app->overlay == OVERLAY_CELL) {
        editing_preview(app);
    }
}

static void point(struct app *app, const struct event *event)
{
    const enum context context = action_context(app);
    const bool on_picture = (context & (IN_MODES | IN_SEASONS)) != 0 &&
                            box_holds(app_layout(app).picture, event->column, event->row);
    app->dragging = event->kind == EVENT_CLICK
                        ? on_picture
                        : app->dragging && (context & (IN_MODES | IN_SEASONS)) != 0;
    if (event->kind == EVENT_DRAG ? app->dragging : on_picture) {
        follow_table(app);
        viewing_point(app, event);
    } else if (event->kind == EVENT_CLICK && context == IN_CHOOSER) {
        choosing_click(app, event);
    } else if (event->kind == EVENT_CLICK && (context & (IN_EDITOR | IN_CELL)) != 0) {
        editing_click(app, event);
    } else if (event->kind != EVENT_CLICK && event->kind != EVENT_DRAG &&
               (context & (IN_EDITOR | IN_CHOOSER | IN_PAGE)) != 0) {
        press(app, event->kind == EVENT_WHEEL_UP ? PRESS_UP : PRESS_DOWN);
    }
}

void dispatch_event(struct app *app, const struct event *event)
{
    app->message.message[0] = '\0';
    if (event->kind == EVENT_KEY) {
        press(app, event->key);
    } else if (event->kind == EVENT_PASTE) {
        paste(app, event);
    } else {
        point(app, event);
    }
}
