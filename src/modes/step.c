/* Step mode: the chaos game one point at a time. */
#include "frond/modes/step.h"

#include "frond/base/number.h"
#include "frond/modes/modes.h"
#include "frond/ui/guest.h"
#include "frond/ui/navigation.h"
#include "frond/ui/screen.h"

#include <math.h>

enum { STEPS_A_SLICE = 2000000 };

/* The panel's widths. From WIDE_WINDOW on it has room for the arithmetic. */
enum { WIDE_WINDOW = 72, NARROWEST_PANEL = 40, USUAL_PANEL = 51, WIDEST_PANEL = 96 };

static struct stepper *stepper_of(const struct app *app)
{
    return app_state(app, &step_mode);
}

/* Stops playing or travelling, wherever the walk has got to. */
static void halt(struct stepper *stepper)
{
    stepper->playback.playing = false;
    stepper->goal = stepper->history.walk.step;
}

static void start_walk(struct app *app, const struct route *route)
{
    const struct fractal *fractal = &app_viewport(app)->picture.fractal;
    history_start(&stepper_of(app)->history, &fractal->exact, fractal->seed, route);
    halt(stepper_of(app));
}

static void start_at(struct app *app, struct point start)
{
    start_walk(app, &(struct route){.start = start});
}

/* Keys typed ahead may have changed the table since the command line was checked. */
static bool route_suits(const struct route *route, const struct game *game)
{
    bool suits = true;
    for (size_t i = 0; i < route->forced_count; i++) {
        suits = suits && route->forced[i].map < game->count;
    }
    return suits;
}

/* The stepper, with its walk begun again if the table has changed. The first walk is the command
 * line's. */
static struct stepper *resume(struct app *app)
{
    struct stepper *stepper = stepper_of(app);
    struct history *history = &stepper->history;
    const struct fractal *fractal = &app_viewport(app)->picture.fractal;
    if (history->game.count == 0) {
        const struct figure *asked = &app->viewport.scene.figure;
        start_walk(app, route_suits(&asked->route, &fractal->exact)
                            ? &asked->route
                            : &(struct route){.start = asked->route.start});
        stepper->hides_fern = app->viewport.scene.hides_attractor;
        stepper->goal = asked->kind == FIGURE_WALK ? asked->count : 0;
    } else if (!history_plays(history, &fractal->exact, fractal->seed)) {
        if (history->walk.step > 0) {
            const bool same_seed = history_plays(history, &history->game, fractal->seed);
            app_say(app, "The %s changed, so the walk restarts.", same_seed ? "table" : "seed");
        }
        start_at(app, history->start);
    }
    return stepper;
}

static bool enter(struct app *app)
{
    struct stepper *stepper = stepper_of(app);
    struct fault ignored;
    if (!table_check(&app->document.table, &ignored)) {
        app_close_dialog(app);
        app_say(app, "This table cannot be walked. Mend it with e, or undo with u.");
        return false;
    }
    if (app->viewport.scene.variety.types > 0) {
        app_say(app, "Step mode works on the base table, without the variation.");
    }
    halt(stepper);
    return true;
}

static void free_state(void *state)
{
    struct stepper *stepper = state;
    history_free(&stepper->history);
    sketch_free(&stepper->trail);
}

/* Stops a guest's walk at the limit, and says so. */
static void limit_goal(struct app *app, struct stepper *stepper)
{
    if (app->launch.guest && stepper->goal > GUEST_MOST_STEPS) {
        stepper->goal = GUEST_MOST_STEPS;
        stepper->playback.playing = false;
        app_say(app, "A guest's walk is limited to %s steps.",
                number_grouped(GUEST_MOST_STEPS).text);
    }
}

static double tick(struct app *app)
{
    viewport_work(app_viewport(app), 0);
    struct stepper *stepper = resume(app);
    const struct picture *picture = &app->viewport.picture;
    if (stepper->playback.playing) {
        stepper->goal = stepper->history.walk.step + playback_take_due(&stepper->playback);
    }
    limit_goal(app, stepper);
    history_project(&stepper->history, &picture->projection);
    const bool arrived = history_travel(&stepper->history, stepper->goal, STEPS_A_SLICE);
    struct density trail = {0};
    history_density(&stepper->history, &trail);
    picture_sketch(picture, &trail, &stepper->trail);
    density_free(&trail);
    return arrived ? playback_next(&stepper->playback) : 0;
}

static uint64_t position(struct app *app)
{
    return resume(app)->history.walk.step;
}

/* A near step is reached at once, so that the next key finds it done. */
static void go_to(struct app *app, uint64_t step)
{
    struct stepper *stepper = resume(app);
    stepper->departure = stepper->history.walk.step;
    stepper->goal = step;
    limit_goal(app, stepper);
    history_travel(&stepper->history, stepper->goal, STEPS_A_SLICE);
    if (stepper->history.walk.step < step && step < stepper->departure) {
        /* The walk has started again from the origin, which was the shorter way. */
        stepper->departure = 0;
    }
}

static uint64_t end(struct app *app)
{
    (void)app;
    return UINT64_MAX;
}

static const struct player player = {.most = RENDER_MAX_POINTS,
                                     .position = position,
                                     .go_to = go_to,
                                     .end = end,
                                     .question = "Go to step (50000, 2m), or start at x,y:",
                                     .start_at = start_at};

static void force(struct app *app, int32_t digit)
{
    struct stepper *stepper = resume(app);
    const size_t map = (size_t)(digit - '1');
    if (map >= stepper->history.game.count) {
        app_say(app, "There is no f%zu: the last map is f%zu.", map + 1,
                stepper->history.game.count);
        return;
    }
    history_force(&stepper->history, (map_index)map);
    halt(stepper);
}

static void toggle_fern(struct app *app)
{
    stepper_of(app)->hides_fern = !stepper_of(app)->hides_fern;
}

/* A click that does not become a drag starts the walk there, at numbers no longer than they need
 * be. */
static bool handle(struct app *app, const struct event *event)
{
    struct stepper *stepper = stepper_of(app);
    const bool starts = event->kind == EVENT_RELEASE && stepper->clicked;
    const bool handled = navigation_handle(app, event);
    stepper->clicked = event->kind == EVENT_CLICK && handled;
    if (starts) {
        const struct viewport *viewport = app_viewport(app);
        const struct projection projection = view_project(&viewport->scene.view, viewport->grid);
        const struct point at = projection_to_world(&projection, viewport->grip);
        const double step = pow(10, floor(log10(fmin(projection.dot.x, projection.dot.y))));
        start_at(app, (struct point){number_snapped(at.x, step), number_snapped(at.y, step)});
    }
    return handled;
}

static void stop_or_leave(struct app *app)
{
    if (stepper_is_travelling(stepper_of(app))) {
        halt(stepper_of(app));
    } else {
        app_pop(app);
    }
}

static bool hides_fern(const struct app *app)
{
    return stepper_of(app)->hides_fern;
}

static bool shows_fern(const struct app *app)
{
    return !hides_fern(app);
}

static void offer(const struct app *app, struct offer *offer)
{
    const struct history *history = &stepper_of(app)->history;
    offer->is_unvaried = offer->ignores_count = true;
    offer->hides_attractor = stepper_of(app)->hides_fern;
    offer->figure = (struct figure){
        FIGURE_WALK, history->walk.step, {history->start, history->forced, history->forced_count}};
}

static struct panel_wish layout(const struct app *app)
{
    const int32_t columns = app->window.columns;
    const bool is_wide = columns >= WIDE_WINDOW;
    const int32_t least =
        is_wide ? number_clamp(columns * 35 / 100, NARROWEST_PANEL, WIDEST_PANEL) : columns / 2;
    const int32_t most = is_wide ? number_clamp(columns * 46 / 100, USUAL_PANEL, WIDEST_PANEL)
                                 : columns * (columns >= 54 ? 7 : 6) / 10 + 1;
    return (struct panel_wish){.width = app_panel_width(app, least, most), .height = 22};
}

static void draw_panel(const struct app *app, struct writer *writer)
{
    step_panel_draw(stepper_of(app), &app->viewport.picture, writer);
}

static void draw_picture(const struct app *app, const struct annotation *annotation)
{
    step_picture_draw(stepper_of(app), &app->viewport.picture, annotation);
    screen_outlines(app, annotation, SCREEN_NO_MAP);
}

// clang-format off
static const struct action actions[] = {
    PLAYING_ACTIONS("step"),
    {"1-9", "fire that map",
     {SELF('1'), SELF('2'), SELF('3'), SELF('4'), SELF('5'), SELF('6'), SELF('7'), SELF('8'), SELF('9')},
     .run_with = force, .bar = "1-9 fire", .rank = 4, .is_main = true},
    {"v", "hide the finished fern", {KEY('v')}, .run = toggle_fern,
     .bar = "v hide", .rank = 3, .is_useful = shows_fern, .is_main = true},
    {"v", NULL, {KEY('v')}, .run = toggle_fern, .bar = "v show", .rank = 3, .is_useful = hides_fern},
    {"arrows", NULL, {ACROSS_KEYS}, .run_with = navigation_pan_across},
    {"arrows", NULL, {DOWN_KEYS}, .run_with = navigation_pan_down},
    {"Esc", NULL, {KEY(PRESS_ESCAPE)}, .run = stop_or_leave},
    {0},
};
// clang-format on

const struct mode step_mode = {
    .title = "Step mode (s)",
    .layer = LAYER_TASK,
    .actions = actions,
    .player = &player,
    .state_size = sizeof(struct stepper),
    .free_state = free_state,
    .enter = enter,
    .handle = handle,
    .offer = offer,
    .layout = layout,
    .draw_panel = draw_panel,
    .draw_picture = draw_picture,
    .tick = tick,
};
