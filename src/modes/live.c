/* Plays an animation: the table's year, or its morph into another. See paint/animation.h. */
#include "frond/base/clock.h"
#include "frond/chaos/mutant.h"
#include "frond/modes/modes.h"
#include "frond/ui/bars.h"
#include "frond/ui/navigation.h"
#include "frond/ui/screen.h"

#include <math.h>

/* One loop at the usual speed: 40 seconds for the year, and 12.8 for a morph there and back. */
static const double FRAME_SECONDS = 0.08;
enum { YEAR_FRAMES = 500, MORPH_FRAMES = 160 };

enum { MOST_DOUBLINGS = 3 }; /* Of the speed, or halvings. */

static const double BARS_SECONDS = 4;
static const double YEARLY_MUTATION = 0.7;

struct live {
    struct table source; /* The document's table, as the animation was made from it. */
    struct table goal;
    bool morphs;
    struct animation animation;
    struct table table; /* Of this moment. */

    double frame;      /* Within the loop. It is whole unless the speed was halved. */
    double frame_time; /* By the clock, when that frame was due. */
    uint64_t year;     /* From 0; it counts only if each has its own mutant. */
    int32_t doublings;
    bool playing, hides_bars;
};

static struct live *live_of(const struct app *app)
{
    return app_state(app, &live_mode);
}

static double loop_frames(const struct live *live)
{
    return live->morphs ? MORPH_FRAMES : YEAR_FRAMES;
}

static double time_of(const struct live *live)
{
    const double phase = live->frame / loop_frames(live);
    return number_cleaned(animation_time(&live->animation, phase));
}

static bool is_current(const struct app *app)
{
    return table_equal(&live_of(app)->source, &app->document.table);
}

static void start_animation(struct app *app)
{
    struct live *live = live_of(app);
    table_copy(&live->source, &app->document.table);
    table_copy(&live->table, &live->source);
    if (live->year > 0) {
        mutant_breed(&live->table, YEARLY_MUTATION,
                     random_at(app->viewport.scene.seed, live->year));
    }
    animation_start(&live->animation, &live->table, live->morphs ? &live->goal : NULL);
}

/* Moves on by some frames, or none, and catches up with the document, which must be drawable. */
static void move(struct app *app, double frames)
{
    struct live *live = live_of(app);
    const double loop = loop_frames(live);
    const double loops = floor((live->frame + frames) / loop);
    live->frame += frames - loops * loop;
    const bool breeds = app->launch.random_seed && !live->morphs && loops != 0;
    live->year = breeds ? (uint64_t)fmax((double)live->year + loops, 0) : live->year;
    if (breeds || !is_current(app)) {
        start_animation(app);
    }
    animation_table(&live->animation, time_of(live), &live->table);
}

static bool is_drawable(struct app *app)
{
    struct fault fault;
    if (!table_check(&app->document.table, &fault)) {
        app_say(app, "Only a table that can be drawn can move: %s.", fault.error.message);
        return false;
    }
    return true;
}

/* Undo or another table may have brought one that cannot be drawn. The editor then takes over. */
static bool try_move(struct app *app, double frames)
{
    if (!is_drawable(app)) {
        app_push(app, &editor_mode);
        return false;
    }
    move(app, frames);
    return true;
}

static void begin(struct app *app, const struct table *goal)
{
    struct live *live = live_of(app);
    live->morphs = goal != NULL;
    if (live->morphs) {
        table_copy(&live->goal, goal);
    }
    live->playing = true;
    live->frame_time = app->last_event_time = clock_now();
    live->frame = 0;
    live->year = 0;
    live->source.count = 0; /* The next tick starts the animation. */
    if (app->viewport.scene.variety.types > 0) {
        app_say(app, "It is the base table that moves, without the variation.");
    }
}

static bool enter(struct app *app)
{
    begin(app, NULL);
    return is_drawable(app);
}

void live_start(struct app *app, const struct table *goal)
{
    app_push(app, &live_mode);
    begin(app, goal);
}

void live_pause_at(struct app *app, double time)
{
    struct live *live = live_of(app);
    live->playing = false;
    live->frame = time * loop_frames(live) / (live->morphs ? 2 : 1);
}

void live_ask_goal(struct app *app)
{
    if (is_drawable(app)) {
        chooser_ask(app, "Morph into", live_start);
    }
}

static bool is_playing(const struct app *app)
{
    return live_of(app)->playing;
}

static bool is_paused(const struct app *app)
{
    return !is_playing(app);
}

static void toggle(struct app *app)
{
    live_of(app)->playing = is_paused(app);
    live_of(app)->frame_time = clock_now();
}

static void change_speed(struct app *app, int32_t direction)
{
    int32_t *doublings = &live_of(app)->doublings;
    *doublings = number_clamp(*doublings + direction, -MOST_DOUBLINGS, MOST_DOUBLINGS);
}

static void step(struct app *app, int32_t direction)
{
    live_of(app)->playing = false;
    try_move(app, direction);
}

static void keep(struct app *app)
{
    if (!try_move(app, 0)) {
        return;
    }
    document_replace(&app->document, &live_of(app)->table);
    app_pop(app);
    const struct error way_back = app_way_back(app);
    app_say(app, "This moment is now the table: e shows its numbers. %s",
            way_back.message[0] != '\0' ? way_back.message : "u goes back.");
}

/* Frames go by the clock: those that a slow machine or link has no time for are left out. Time
 * stands still under a dialog. */
static double tick(struct app *app)
{
    struct live *live = live_of(app);
    const double now = clock_now();
    if (!is_current(app) && !try_move(app, 0)) {
        return 0;
    }
    const bool runs = live->playing && app_top(app) == &live_mode;
    const bool warns = app->message.is_bad && app->message.text.message[0] != '\0';
    live->hides_bars = runs && !warns && now > app->last_event_time + BARS_SECONDS;
    if (!runs) {
        live->frame_time = INFINITY;
        return INFINITY;
    }
    live->frame_time = fmin(live->frame_time, now);
    const double due = floor((now - live->frame_time) / FRAME_SECONDS);
    if (due > 0) {
        live->frame_time += due * FRAME_SECONDS;
        move(app, ldexp(due, live->doublings));
    }
    return live->frame_time + FRAME_SECONDS;
}

static void offer(const struct app *app, struct offer *offer)
{
    const struct live *live = live_of(app);
    if (app_foreground(app) == &live_mode && live->source.count > 0) {
        offer->table = &live->table;
        offer->animation = &live->animation;
        offer->time = time_of(live);
        offer->is_unvaried = offer->ignores_count = true;
        offer->hides_bars = live->hides_bars;
    }
}

static void draw_status(const struct app *app, struct writer *writer)
{
    const struct live *live = live_of(app);
    bars_draw_name(app, writer);
    if (live->morphs) {
        writer_say(writer, ROLE_QUIET, " to ");
        writer_say(writer, ROLE_STRONG, "%s", bars_title_of(&live->goal));
    } else {
        bars_draw_fact(writer, ROLE_PLAIN, "", animation_season_name(time_of(live)), "");
    }
    if (live->year > 0) {
        bars_draw_fact(writer, ROLE_QUIET, "mutant ", number_grouped(live->year).text, "");
    }
    if (!live->playing) {
        bars_draw_fact(writer, ROLE_ACCENT, "paused at time ", number_exact(time_of(live)).text,
                       "");
    }
    if (live->doublings != 0) {
        bars_draw_fact(writer, ROLE_QUIET, "speed ", number_exact(ldexp(1, live->doublings)).text,
                       "x");
    }
}

// clang-format off
static const struct action actions[] = {
    {"Space", "pause and play", {KEY(' ')}, .run = toggle,
     .bar = "Space pause", .rank = 1, .is_useful = is_playing, .is_main = true},
    {"Space", NULL, {KEY(' ')}, .run = toggle, .bar = "Space play", .rank = 1, .is_useful = is_paused},
    {"> <", "faster, slower", {{'>', 1}, {'<', -1}}, .run_with = change_speed,
     .bar = "<> speed", .rank = 3, .is_useful = is_playing, .is_main = true},
    {"Left Right", "one frame back, on", {ACROSS_KEYS}, .run_with = step,
     .bar = "arrows one frame", .rank = 3, .is_useful = is_paused, .is_main = true},
    {"Enter", "keep this moment's table", {KEY(PRESS_ENTER)}, .run = keep,
     .bar = "Enter keep", .rank = 2, .is_main = true},
    {0},
};
// clang-format on

const struct mode live_mode = {
    .title = "The year (y), a morph (Y)",
    .layer = LAYER_TASK,
    .actions = actions,
    .state_size = sizeof(struct live),
    .enter = enter,
    .handle = navigation_handle,
    .offer = offer,
    .draw_picture = screen_outlined_picture,
    .tick = tick,
    .draw_status = draw_status,
};
