/* The copy machine, a round at a time. paint/copies.c draws the rounds. */
#include "frond/modes/modes.h"
#include "frond/modes/playing.h"
#include "frond/ui/navigation.h"

#include <inttypes.h>
#include <math.h>

enum { ROWS_OF_TEXT = 17 };

/* The panel's widths. From WIDE_WINDOW on it has room for the maps' labels. */
enum { WIDE_WINDOW = 72, USUAL_PANEL = 38, WIDEST_PANEL = 56 };

struct copier {
    struct playback playback;
    bool entered;
    uint64_t round;
};

static struct copier *copier_of(const struct app *app)
{
    return app_state(app, &copies_mode);
}

static bool enter(struct app *app)
{
    struct copier *copier = copier_of(app);
    const struct figure *asked = &app->viewport.scene.figure;
    copier->round = !copier->entered && asked->kind == FIGURE_COPIES ? asked->count : copier->round;
    copier->entered = true;
    copier->playback.playing = false;
    if (app->viewport.scene.variety.types > 0) {
        app_say(app, "The copy machine works on the base table, without the variation.");
    }
    return true;
}

static uint64_t position(struct app *app)
{
    return copier_of(app)->round;
}

static void go_to(struct app *app, uint64_t round)
{
    copier_of(app)->round = round;
}

/* After this round, every copy is smaller than a dot. */
static uint64_t end(struct app *app)
{
    const struct viewport *viewport = app_viewport(app);
    const double dots =
        viewport->scene.view.zoom * fmax(viewport->grid.width, viewport->grid.height);
    return copies_rounds_until(&viewport->picture.fractal, 1 / dots);
}

static const struct player player = {.most = COPIES_MAX_ROUNDS,
                                     .position = position,
                                     .go_to = go_to,
                                     .end = end,
                                     .question = "Go to round:"};

static double tick(struct app *app)
{
    struct copier *copier = copier_of(app);
    const uint64_t due = copier->playback.playing ? playback_take_due(&copier->playback) : 0;
    if (due > 0) {
        const uint64_t last = end(app);
        copier->round = MINIMUM(copier->round + due, MAXIMUM(last, copier->round));
        copier->playback.playing = copier->round < last;
    }
    return playback_next(&copier->playback);
}

static void offer(const struct app *app, struct offer *offer)
{
    if (app_foreground(app) == &copies_mode) {
        offer->is_unvaried = offer->ignores_count = true;
        offer->figure = (struct figure){.kind = FIGURE_COPIES, .count = copier_of(app)->round};
    }
}

static struct panel_wish layout(const struct app *app)
{
    const int32_t columns = app->window.columns;
    return (struct panel_wish){
        .width = columns >= WIDE_WINDOW ? number_clamp(columns * 2 / 5, USUAL_PANEL, WIDEST_PANEL)
                                        : columns * 2 / 5 + 1};
}

static void draw_count(struct writer *writer, size_t maps, uint64_t round)
{
    struct error text = {"The starting box"};
    if (round > 0) {
        error_set(&text, "%zu^%" PRIu64 " = %s %s", maps, round, copies_count(maps, round).text,
                  maps == 1 ? "copy" : "copies");
    }
    writer_wrap(writer, ROLE_PLAIN, text.message);
}

static void draw_maps(struct writer *writer, const struct table *table, int32_t rows)
{
    for (size_t i = 0; i < table->count && (int32_t)i < rows; i++) {
        if ((int32_t)i + 1 == rows && i + 1 < table->count) {
            writer_say(writer, ROLE_QUIET, "  and %zu more", table->count - i);
        } else {
            writer_put(writer, writer_map_pen(writer, i), "  %s f%zu ",
                       appearance_symbol_text(writer->appearance, SYMBOL_SOLID).text, i + 1);
            writer_say(writer, ROLE_PLAIN, "%s",
                       writer->box.width >= USUAL_PANEL ? table->maps[i].label : "");
        }
        writer_newline(writer);
    }
}

static void draw_size(struct writer *writer, double most, uint64_t round)
{
    struct error text = {""};
    if (most >= 1) {
        error_set(&text, "Some map does not shrink it.");
    } else if (round > 0) {
        error_set(&text, "Each is at most %s as long.",
                  number_fitted(number_rounded(fmax(pow(most, (double)round), 1e-300), 2), 7).text);
    }
    writer_wrap(writer, most >= 1 ? ROLE_ACCENT : ROLE_QUIET, text.message);
}

static void draw_panel(const struct app *app, struct writer *writer)
{
    const struct picture *picture = &app->viewport.picture;
    const struct playback *playback = &copier_of(app)->playback;
    const bool roomy = writer->box.height > ROWS_OF_TEXT + 1 && writer->box.width >= USUAL_PANEL;
    const int32_t spare = writer->box.height - ROWS_OF_TEXT - (int32_t)picture->table.count;
    writer->row = spare > ROWS_OF_TEXT / 2 ? spare / 2 : 0;
    writer_say(writer, ROLE_STRONG, "Round %" PRIu64, picture->count);
    writer_say_right(writer, ROLE_QUIET,
                     playback->playing ? playback_state(playback).message : "the copy machine");
    writer_newline(writer);
    draw_count(writer, picture->table.count, picture->count);
    draw_size(writer, copies_largest_scale(&picture->fractal), picture->count);
    writer->row += roomy;
    if (roomy) {
        writer_wrap(writer, ROLE_QUIET, "1 Start with any picture. The box's");
        writer_wrap(writer, ROLE_QUIET, "  L shows how a copy is turned.");
    }
    writer_wrap(writer, ROLE_QUIET,
                roomy ? "2 Replace it with its copies:" : "Each round copies the last by:");
    draw_maps(writer, &picture->table,
              writer->box.height - (roomy ? ROWS_OF_TEXT - 2 : writer->row));
    if (roomy) {
        writer_wrap(writer, ROLE_QUIET, "3 Do the same to the result.");
    }
    writer_newline(writer);
    const char *moral =
        "There is no chance here, and p plays no part. The box fades away, and leaves the one "
        "shape that is its own copies.";
    if (copies_largest_scale(&picture->fractal) < 1 &&
        writer_wrapped_height(moral, writer->box.width) <= writer->box.height - writer->row) {
        writer_wrap(writer, ROLE_PLAIN, moral);
    }
}

// clang-format off
static const struct action actions[] = {
    PLAYING_ACTIONS("round"),
    {"arrows", NULL, {ACROSS_KEYS}, .run_with = navigation_pan_across},
    {"arrows", NULL, {DOWN_KEYS}, .run_with = navigation_pan_down},
    {0},
};
// clang-format on

const struct mode copies_mode = {
    .title = "Copy machine (C)",
    .layer = LAYER_TASK,
    .actions = actions,
    .player = &player,
    .state_size = sizeof(struct copier),
    .enter = enter,
    .handle = navigation_handle,
    .offer = offer,
    .layout = layout,
    .draw_panel = draw_panel,
    .tick = tick,
};
