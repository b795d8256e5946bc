/* The viewer's picture in real pixels, until the next key. */
#include "frond/base/ascii.h"
#include "frond/modes/modes.h"
#include "frond/term/terminal.h"
#include "frond/ui/loop.h"

#include <math.h>

static void leave(struct app *app)
{
    app_pop(app);
    terminal_repaint(app->terminal);
}

static bool handle(struct app *app, const struct event *event)
{
    if (event->kind != EVENT_RELEASE) {
        leave(app);
        app_handle(app, event);
    }
    return true;
}

/* The cells under the picture stay blank. */
static void draw_picture(const struct app *app, const struct annotation *annotation)
{
    (void)app, (void)annotation;
}

/* Leaves the mode once a resize or a suspension has wiped the picture. */
static double tick(struct app *app)
{
    if (!terminal_facts(app->terminal).in_pixels) {
        app_pop(app);
        app_say(app, "%s", "");
    }
    return INFINITY;
}

static const struct action actions[] = {
    {"P", NULL, {KEY('P')}, .run = leave, .bar = "P back to text; other keys go back, then act"},
    {0},
};

/* The mode is a field so that it gets the viewer's keys too, and can leave before they act. */
static const struct mode pixels_mode = {
    .layer = LAYER_DIALOG,
    .is_field = true,
    .actions = actions,
    .handle = handle,
    .draw_picture = draw_picture,
    .tick = tick,
};

static void show_progress(struct app *app, double done)
{
    app_say(app, "Drawing in pixels: %d%%", (int32_t)(100 * done));
    loop_show(app);
}

static bool watch(double done, void *context)
{
    (void)done;
    const struct app *app = context;
    return !terminal_interrupted(app->terminal);
}

static bool put(const struct tile *tile, void *context)
{
    struct app *app = context;
    show_progress(app, tile->done);
    return terminal_put_tile(app->terminal, tile);
}

void pixels_show(struct app *app)
{
    struct error error;
    struct scene scene;
    if (!viewport_export_scene(app_viewport(app), &scene, &error)) {
        app_complain(app, &error);
        return;
    }
    /* The key before may have changed the view. Text that went later would leave a hole. */
    viewport_work(&app->viewport, 0);
    const struct box box = app_layout(app).picture;
    struct graphics_job job = {
        .columns = box.width, .rows = box.height, .watch = watch, .put = put, .context = app};
    /* Starting the pixels repaints the screen, and a later repaint would wipe them. */
    app->repaint = false;
    if (!terminal_start_pixels(app->terminal, PROTOCOL_NONE, &job.graphics, &error)) {
        if (!terminal_interrupted(app->terminal)) {
            app_say(app, "%c%s%s.", ascii_upper(error.message[0]), error.message + 1,
                    app->launch.guest ? "" : "; w can write a PNG");
        }
        return;
    }
    app_push(app, &pixels_mode);
    show_progress(app, 0);
    if (graphics_draw(&app->viewport.picture.fractal, &scene, &job, &error)) {
        app_say(app, "%s", job.warning != NULL ? job.warning : "");
    } else if (!terminal_interrupted(app->terminal)) {
        leave(app);
        app_complain(app, &error);
    }
}
