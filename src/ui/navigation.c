#include "frond/ui/navigation.h"

#include "frond/base/clock.h"
#include "frond/base/number.h"

#include <math.h>

enum { PANS_A_VIEW = 8 };

static const double ZOOM_STEP = 1.5;
static const double DOUBLE_CLICK_SECONDS = 0.5;

/* Zooms by one step, keeping `anchor` still. Returns false at the zoom's limit. */
static bool zoom_at(struct app *app, int32_t direction, struct point anchor)
{
    struct view *view = &app_viewport(app)->scene.view;
    const double before = view->zoom;
    view_zoom_at(view, app->viewport.grid, direction > 0 ? ZOOM_STEP : 1 / ZOOM_STEP, anchor);
    if (view->zoom == VIEW_MIN_ZOOM || view->zoom == view_zoom_limit(view)) {
        app_say(app, "Zoom %s is the limit%s.", number_fitted(view->zoom, 6).text,
                direction > 0 ? ": the numbers have no more digits" : "");
    }
    return view->zoom != before;
}

void navigation_zoom(struct app *app, int32_t direction)
{
    const struct grid_shape grid = app_viewport(app)->grid;
    if (zoom_at(app, direction, (struct point){grid.width / 2.0, grid.height / 2.0}) &&
        direction > 0) {
        locate_steer(&app->viewport.picture.fractal, &app->viewport.scene.view, grid);
    }
}

/* How far one key pans, in dots. It is whole cells, so that the picture moves without changing its
 * pattern of dots. */
static double pan_step(int32_t dots, int32_t dots_a_cell)
{
    return fmax(1, round((double)dots / dots_a_cell / PANS_A_VIEW)) * dots_a_cell;
}

void navigation_pan_across(struct app *app, int32_t direction)
{
    const struct grid_shape grid = app_viewport(app)->grid;
    view_pan(&app->viewport.scene.view, grid,
             (struct point){direction * pan_step(grid.width, CELL_WIDTH), 0});
}

void navigation_pan_down(struct app *app, int32_t direction)
{
    const struct grid_shape grid = app_viewport(app)->grid;
    view_pan(&app->viewport.scene.view, grid,
             (struct point){0, direction * pan_step(grid.height, CELL_HEIGHT)});
}

void navigation_fit(struct app *app)
{
    viewport_fit(app_viewport(app));
}

bool navigation_can_fit(const struct app *app)
{
    return app_top(app)->layer != LAYER_DIALOG && !view_is_fitted(&app->viewport.scene.view);
}

bool navigation_handle(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_RELEASE) {
        app->viewport.dragging = false;
    }
    if (event->kind == EVENT_KEY || event->kind == EVENT_PASTE || event->kind == EVENT_RELEASE) {
        return false;
    }
    struct viewport *viewport = app_viewport(app);
    const bool on_picture = box_holds(app_layout(app).picture, event->column, event->row);
    viewport->dragging = event->kind == EVENT_CLICK ? on_picture : viewport->dragging;
    if (event->kind == EVENT_DRAG ? !viewport->dragging : !on_picture) {
        return false;
    }
    const struct point dot = viewport_dot(event);
    if (event->kind == EVENT_WHEEL_UP || event->kind == EVENT_WHEEL_DOWN) {
        zoom_at(app, event->kind == EVENT_WHEEL_UP ? 1 : -1, dot);
    } else if (event->kind == EVENT_DRAG) {
        view_pan(&viewport->scene.view, viewport->grid,
                 (struct point){viewport->grip.x - dot.x, viewport->grip.y - dot.y});
        viewport->clicked_at = 0;
    } else if (clock_now() < viewport->clicked_at + DOUBLE_CLICK_SECONDS &&
               dot.x == viewport->grip.x && dot.y == viewport->grip.y) {
        zoom_at(app, 1, dot);
        zoom_at(app, 1, dot);
        viewport->clicked_at = 0;
    } else {
        viewport->clicked_at = clock_now();
    }
    viewport->grip = dot;
    return true;
}
