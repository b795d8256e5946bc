#include "frond/ui/app.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/model/difference.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const double SLICE_SECONDS = 0.01;
static const double SECONDS_BETWEEN_KEEPS = 0.5;

struct app *app_create(const struct scene *scene, const struct launch_options *launch)
{
    struct app *app = memory_zeroed(1, sizeof *app);
    app->launch = *launch;
    app->viewport.scene = *scene;
    app->viewport.palette_chosen = launch->palette_chosen;
    app->window = environment_window();
    return app;
}

void app_free(struct app *app)
{
    for (size_t i = 0; app->stack.states[i].mode != NULL; i++) {
        if (app->stack.states[i].mode->free_state != NULL) {
            app->stack.states[i].mode->free_state(app->stack.states[i].state);
        }
        free(app->stack.states[i].state);
    }
    picture_free(&app->viewport.picture);
    document_free(&app->document);
    free(app);
}

/* The slot that holds a mode's state, or else the first free one. */
static size_t state_index(const struct stack *stack, const struct mode *mode)
{
    size_t index = 0;
    while (stack->states[index].mode != NULL && stack->states[index].mode != mode) {
        index++;
    }
    return index;
}

void *app_state(const struct app *app, const struct mode *mode)
{
    return app->stack.states[state_index(&app->stack, mode)].state;
}

void *app_task_state(const struct app *app)
{
    return app_state(app, app->stack.modes[LAYER_TASK]);
}

const struct mode *app_top(const struct app *app)
{
    return app->stack.modes[app->stack.depth - 1];
}

const struct mode *app_foreground(const struct app *app)
{
    size_t level = app->stack.depth - 1;
    while (level > 0 && app->stack.modes[level]->draw_panel == NULL &&
           app->stack.modes[level]->draw_picture == NULL) {
        level--;
    }
    return app->stack.modes[level];
}

static void pop_layer(struct app *app, enum layer layer)
{
    while (app->stack.depth > 0 && app_top(app)->layer >= layer) {
        app->stack.depth--;
    }
}

void app_push(struct app *app, const struct mode *mode)
{
    struct stack *stack = &app->stack;
    const size_t index = state_index(stack, mode);
    if (stack->states[index].mode == NULL) {
        stack->states[index].mode = mode;
        stack->states[index].state = memory_zeroed(1, mode->state_size);
    }
    if (mode->enter == NULL || mode->enter(app)) {
        pop_layer(app, mode->layer);
        stack->modes[stack->depth++] = mode;
    }
}

void app_pop(struct app *app)
{
    app->stack.depth -= app->stack.depth > 1 ? 1 : 0;
}

void app_close_dialog(struct app *app)
{
    pop_layer(app, LAYER_DIALOG);
}

void app_say(struct app *app, const char *format, ...)
{
    char text[ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    error_set(&app->message.text, "%s", text);
    app->message.is_bad = false;
}

void app_add_note(struct app *app, const struct reading *reading)
{
    struct error *text = &app->message.text;
    const size_t length = strlen(text->message);
    const bool needs_gap =
        length > 0 && text->message[length - 1] != ' ' && reading->note.message[0] != '\0';
    error_set(text, "%s%s%s", text->message, needs_gap ? " " : "", reading->note.message);
    app->message.is_bad = reading->is_doubtful;
}

void app_complain(struct app *app, const struct error *error)
{
    app->message = (struct message){*error, true};
}

static int32_t at_most(int32_t size, int32_t most)
{
    return most > 0 && most < size ? most : size;
}

struct layout app_layout(const struct app *app)
{
    const struct mode *mode = app_foreground(app);
    struct layout layout =
        layout_for(app->window.columns, app->window.rows,
                   mode->layout != NULL ? mode->layout(app) : (struct panel_wish){0});
    layout.picture.width = at_most(layout.picture.width, app->launch.most_columns);
    layout.picture.height = at_most(layout.picture.height, app->launch.most_rows);
    return layout;
}

int32_t app_panel_width(const struct app *app, int32_t least, int32_t most)
{
    struct view view = app->viewport.scene.view;
    view.stretch = view.stretch == VIEW_AUTO_STRETCH ? 1 : view.stretch;
    const double aspect = view.subject.count > 0 ? view_aspect(&view) : 0;
    const double spare =
        app->window.columns - 1 - aspect * (app->window.rows - 2) * app->window.cell_aspect;
    return (int32_t)fmax(least, fmin(spare, most));
}

static struct grid_shape picture_grid(const struct app *app)
{
    const struct box box = app_layout(app).picture;
    return sketch_grid(box.width, box.height, app->window.cell_aspect);
}

struct viewport *app_viewport(struct app *app)
{
    const struct grid_shape grid = picture_grid(app);
    struct offer offer = {.table = &app->document.table, .id = app->document.id};
    for (size_t level = 0; level < app->stack.depth; level++) {
        const struct offer below = offer;
        if (app->stack.modes[level]->offer != NULL) {
            app->stack.modes[level]->offer(app, &offer);
        }
        /* A preview starts from the view that the table below it would have. */
        if (offer.is_preview && !below.is_preview && !app->viewport.offer.is_preview) {
            viewport_follow(&app->viewport, &below, grid);
        }
    }
    viewport_follow(&app->viewport, &offer, grid);
    app->viewport.grid = picture_grid(app); /* A panel may have given way to a new shape. */
    return &app->viewport;
}

void app_undo(struct app *app, int32_t direction)
{
    struct document *document = &app->document;
    struct table before;
    table_copy(&before, &document->table);
    app_close_dialog(app);
    if (direction < 0 ? document_undo(document) : document_redo(document)) {
        app_say(app, "%s: %s.", direction < 0 ? "Undone" : "Redone",
                difference_describe(&document->table, &before).message);
    } else {
        app_say(app, "Nothing to %s.", direction < 0 ? "undo" : "redo");
    }
}

struct error app_way_back(const struct app *app)
{
    const size_t steps = document_steps_to_edit(&app->document);
    struct error text = {""};
    if (steps == 1) {
        error_set(&text, "Your edited table is not lost: u brings it back. ");
    } else if (steps > 1) {
        error_set(&text, "Your edited table is not lost: u %zu times brings it back. ", steps);
    }
    return text;
}

/* Does what a key does in the top mode. False if no action has the key. */
static bool press(struct app *app, keycode key)
{
    int32_t argument = 0;
    const struct action *action = mode_find(app_top(app), app->stack.modes[0], key, &argument);
    if (action == NULL) {
        return false;
    }
    if (action->opens == app_top(app)) {
        app_pop(app);
    } else if (action->opens != NULL) {
        app_push(app, action->opens);
    } else if (action->run != NULL) {
        action->run(app);
    } else {
        action->run_with(app, argument);
    }
    return true;
}

bool app_ignore(struct app *app, const struct event *event)
{
    (void)app, (void)event;
    return true;
}

bool app_scroll_by_wheel(struct app *app, const struct event *event)
{
    return (event->kind == EVENT_WHEEL_UP && press(app, PRESS_UP)) ||
           (event->kind == EVENT_WHEEL_DOWN && press(app, PRESS_DOWN));
}

/* Says that a key does nothing. On another keyboard layout the same key gives another letter, which
 * is easy to overlook. */
static void refuse_key(struct app *app, keycode key)
{
    char name[TEXT_ENCODED_SIZE] = "";
    if (key > ' ' && key < PRESS_UP && !text_is_control(key)) {
        text_encode(key, name);
    }
    app_say(app, "%s does nothing here%s", name[0] != '\0' ? name : "That key",
            name[0] != '\0' && key > '~' ? ": the keys are Latin letters." : "; ? lists the keys.");
}

static void dispatch(struct app *app, const struct event *event)
{
    const bool was_preview = app->viewport.offer.is_preview;
    const struct mode *top = app_top(app);
    if (event->kind != EVENT_RELEASE) {
        app->message.text.message[0] = '\0';
    }
    bool handled = event->kind == EVENT_KEY && !event->with_alt && press(app, event->key);
    for (size_t level = app->stack.depth; !handled && level-- > 0;) {
        const struct mode *mode = app->stack.modes[level];
        handled = mode->handle != NULL && mode->handle(app, event);
        if (event->kind != EVENT_PASTE) {
            break;
        }
    }
    if (!handled && event->kind == EVENT_KEY) {
        refuse_key(app, event->key);
    }
    /* The viewport must see a preview end, or it would take the next for more of the same. */
    if (was_preview && app_top(app) != top) {
        app_viewport(app);
    }
}

void app_handle(struct app *app, const struct event *event)
{
    struct event plain = *event;
    app->last_event_time = clock_now();
    if (event->with_alt && !app_top(app)->is_field) {
        dispatch(app, &(struct event){.kind = EVENT_KEY, .key = PRESS_ESCAPE});
        plain.with_alt = false;
    }
    dispatch(app, &plain);
}

static void keep_edits(struct app *app)
{
    if (!app->document.recovery.behind || clock_now() < app->keep_after) {
        return;
    }
    struct error error;
    const bool kept = recovery_flush(&app->document.recovery, &error);
    if (!kept && !app->keeping_failed) {
        error_set(&error, "frond %s. Write yours with w.", error.message);
        app_complain(app, &error);
    }
    app->keeping_failed = !kept;
    app->keep_after = clock_now() + SECONDS_BETWEEN_KEEPS;
}

double app_work(struct app *app)
{
    keep_edits(app);
    const struct mode *mode = app_foreground(app);
    const double due = mode->tick != NULL ? mode->tick(app) : INFINITY;
    const double next = viewport_work(app_viewport(app), SLICE_SECONDS) ? due : 0;
    return app->document.recovery.behind ? fmin(next, app->keep_after) : next;
}
