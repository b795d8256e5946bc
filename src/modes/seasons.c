/* The season, and below it the breaks, on a histogram of the picture's tones. */
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/modes/modes.h"
#include "frond/ui/navigation.h"

#include <math.h>

static const double BREAK_STEP = 0.05;
static const double SEASON_STEP = 0.1;

/* The axis holds nearly all of the classic fern, and goes a little past the last break. */
static const double SHORTEST_AXIS = 3.2;
static const double AXIS_MARGIN = 0.2;

struct seasons {
    size_t chosen; /* Break; modulo their number, which the palette may change. */
};

static struct seasons *seasons_of(const struct app *app)
{
    return app_state(app, &seasons_mode);
}

static bool has_seasons(const struct palette *palette)
{
    return palette->basis != BASIS_MAPS && palette->count > 1;
}

static bool enter(struct app *app)
{
    struct appearance *appearance = &app_viewport(app)->scene.appearance;
    if (!has_seasons(&appearance->palette)) {
        app_say(app, "Breaks do not show in %s, so the palette is now %s.",
                appearance->palette.name, palette_at(0)->name);
        appearance_set_palette(appearance, palette_at(0));
    }
    return true;
}

static void choose_break(struct app *app, int32_t direction)
{
    const size_t count = app->viewport.scene.appearance.breaks.count;
    seasons_of(app)->chosen = (seasons_of(app)->chosen + (direction > 0 ? 1 : count - 1)) % count;
}

static void move_break(struct app *app, int32_t direction)
{
    struct breaks *breaks = &app->viewport.scene.appearance.breaks;
    const size_t index = seasons_of(app)->chosen % breaks->count;
    const double value = number_add(breaks->at[index], direction * BREAK_STEP);
    const bool above_lower = index > 0 ? value > breaks->at[index - 1] : value >= 0;
    const bool below_upper =
        index + 1 < breaks->count ? value < breaks->at[index + 1] : value <= BREAKS_HIGHEST;
    if (above_lower && below_upper) {
        breaks->at[index] = value;
    }
}

static void pass_time(struct app *app, int32_t direction)
{
    double *season = &app->viewport.scene.appearance.season;
    *season = fmax(0, fmin(number_add(*season, direction * SEASON_STEP), APPEARANCE_LAST_SEASON));
}

static void reset(struct app *app)
{
    struct appearance *appearance = &app->viewport.scene.appearance;
    appearance->breaks = breaks_for(&appearance->palette);
    appearance->season = 1;
}

enum { MOST_BARS = 128, ROWS_OF_TEXT = 13, LOWEST = 5, TALLEST = 20, WIDEST_PANEL = 68 };

struct histogram {
    int32_t count;
    double bar_width;          /* In tone. */
    double heights[MOST_BARS]; /* The tallest is 1. */
    double band_shares[PALETTE_MAX_COLOURS];
};

/* Counts the points in view, as the post's histogram does, not the dots that they fall on. */
static void count_tones(const struct app *app, struct histogram *histogram)
{
    const struct appearance *appearance = &app->viewport.scene.appearance;
    const struct density *density = &app->viewport.picture.density;
    const struct shader *shader = &app->viewport.picture.shader;
    double tallest = 0;
    double total = 0;
    for (size_t dot = 0; dot < density_size(density); dot++) {
        if (density->values[dot] > 0) {
            const int32_t column = (int32_t)dot % density->width;
            const int32_t row = (int32_t)dot / density->width;
            const double tone = appearance_seasoned(appearance, shader_tone(shader, column, row));
            const int32_t bar = (int32_t)fmin(tone / histogram->bar_width, histogram->count - 1);
            histogram->heights[bar] += density->values[dot];
            histogram->band_shares[appearance_band(appearance, tone)] += density->values[dot];
            tallest = fmax(tallest, histogram->heights[bar]);
            total += density->values[dot];
        }
    }
    for (size_t i = 0; total > 0 && i < MOST_BARS; i++) {
        histogram->heights[i] /= tallest;
    }
    for (size_t i = 0; total > 0 && i < PALETTE_MAX_COLOURS; i++) {
        histogram->band_shares[i] /= total;
    }
}

static void draw_bars(const struct histogram *histogram, struct writer *writer, int32_t rows)
{
    for (int32_t below = rows - 1; below >= 0; below--) {
        for (int32_t bar = 0; bar < histogram->count; bar++) {
            const double fill = histogram->heights[bar] * rows - below;
            const size_t band =
                appearance_band(writer->appearance, (bar + 0.5) * histogram->bar_width);
            writer->column = bar;
            if (fill > (below > 0 ? 0.25 : 0)) {
                writer_symbol(writer,
                              appearance_pen(writer->appearance,
                                             appearance_band_colour(writer->appearance, band)),
                              fill > 0.75 ? SYMBOL_SOLID : SYMBOL_HALF);
            }
        }
        writer_newline(writer);
    }
}

static int32_t bar_of(const struct histogram *histogram, double tone)
{
    return (int32_t)fmin(round(tone / histogram->bar_width), histogram->count - 1);
}

static void draw_axis(const struct histogram *histogram, struct writer *writer, size_t chosen)
{
    const struct breaks *breaks = &writer->appearance->breaks;
    while (writer->column < histogram->count) {
        writer_symbol(writer, writer_pen(writer, ROLE_QUIET), SYMBOL_ACROSS);
    }
    for (size_t i = 0; i < breaks->count; i++) {
        writer->column = bar_of(histogram, breaks->at[i]);
        writer_symbol(writer, PEN_PLAIN, SYMBOL_DOWN);
    }
    writer->column = bar_of(histogram, breaks->at[chosen]);
    writer_symbol(writer, writer_pen(writer, ROLE_ACCENT), SYMBOL_POINTER);
    writer_newline(writer);
    for (int32_t tone = 0; tone < histogram->count * histogram->bar_width;
         tone += 1 + (int32_t)(4 * histogram->bar_width)) {
        writer->column = bar_of(histogram, tone);
        writer_say(writer, ROLE_QUIET, "%d", tone);
    }
    writer_newline(writer);
}

static void draw_numbers(const struct histogram *histogram, struct writer *writer, size_t chosen)
{
    const struct appearance *appearance = writer->appearance;
    writer_say(writer, ROLE_QUIET, "Breaks");
    for (size_t i = 0; i < appearance->breaks.count; i++) {
        if (writer_room(writer) < 5) {
            writer_newline(writer);
        }
        writer->column++;
        writer_put(writer, (struct pen){INK_DEFAULT, i == chosen ? STYLE_REVERSE : 0}, "%s",
                   number_fitted(appearance->breaks.at[i], 4).text);
    }
    writer_newline(writer);
    writer_say(writer, ROLE_QUIET, "Shares");
    for (size_t band = 0; band <= appearance->breaks.count; band++) {
        if (writer_room(writer) < 4) {
            writer_newline(writer);
        }
        writer_put(writer, appearance_pen(appearance, appearance_band_colour(appearance, band)),
                   " %.0f%%", 100 * histogram->band_shares[band]);
    }
    writer_newline(writer);
}

/* The year runs along a strip of the palette's own colours, from the first to the last. */
static void draw_season(const struct histogram *histogram, struct writer *writer, bool roomy)
{
    static const char *const names[] = {"High summer", "Late summer", "Early autumn", "Mid-autumn",
                                        "Late autumn", "First frost", "Winter"};
    const struct appearance *appearance = writer->appearance;
    const size_t last_name = COUNT_OF(names) - 1;
    const double year = appearance->season / APPEARANCE_LAST_SEASON;
    char text[64];
    snprintf(text, sizeof text, "%.0f%% has turned", 100 * fmax(0, 1 - histogram->band_shares[0]));
    writer_say(writer, ROLE_STRONG, "%s", names[lround(year * (double)last_name)]);
    writer_say_right(writer, ROLE_PLAIN,
                     has_seasons(&appearance->palette) ? text : "no change here");
    writer_newline(writer);

    const int32_t width = histogram->count;
    for (int32_t i = 0; i < width; i++) {
        const size_t band = (size_t)i * (appearance->breaks.count + 1) / (size_t)width;
        writer_symbol(writer, appearance_pen(appearance, appearance_band_colour(appearance, band)),
                      SYMBOL_HALF);
    }
    writer_newline(writer);
    writer->column = (int32_t)lround(year * (width - 1));
    writer_symbol(writer, writer_pen(writer, ROLE_ACCENT), SYMBOL_POINTER);
    writer_newline(writer);
    writer_say(writer, ROLE_QUIET, "Season ");
    writer_say(writer, ROLE_PLAIN, "%s", number_fitted(appearance->season, 4).text);
    for (size_t end = 0; end < 2; end++) {
        writer_say(writer, ROLE_QUIET, end == 0 ? "  0 is all " : ", 2 all ");
        writer_symbol(writer,
                      appearance_pen(appearance, appearance_band_colour(
                                                     appearance, end * appearance->breaks.count)),
                      SYMBOL_SOLID);
    }
    writer_newline(writer);
    writer->row += roomy;
}

static void draw_panel(const struct app *app, struct writer *writer)
{
    static const char *const measures[] = {
        [BASIS_AUTUMN] = "The score is the distance from the midrib, plus the height.",
        [BASIS_MIDRIB] = "The score is the distance from the midrib.",
        [BASIS_DENSITY] = "The score is the density of points.",
        [BASIS_MAPS] = "This palette does not use the score.",
    };
    const struct appearance *appearance = &app->viewport.scene.appearance;
    const size_t chosen = seasons_of(app)->chosen % appearance->breaks.count;
    struct histogram histogram = {.count = MINIMUM(writer->box.width, MOST_BARS)};
    histogram.bar_width =
        fmax(SHORTEST_AXIS,
             ceil(appearance->breaks.at[appearance->breaks.count - 1] + AXIS_MARGIN)) /
        histogram.count;
    count_tones(app, &histogram);
    const bool roomy = writer->box.height >= ROWS_OF_TEXT + LOWEST;
    draw_season(&histogram, writer, roomy);
    writer_say(writer, ROLE_QUIET, "How much of it has each colour");
    writer_newline(writer);
    draw_bars(
        &histogram, writer,
        number_clamp(writer->box.height - (roomy ? ROWS_OF_TEXT : ROWS_OF_TEXT - 4), 0, TALLEST));
    draw_axis(&histogram, writer, chosen);
    draw_numbers(&histogram, writer, chosen);
    writer_newline(writer);
    writer_wrap(writer, ROLE_QUIET, measures[appearance->palette.basis]);
}

static struct panel_wish layout(const struct app *app)
{
    return (struct panel_wish){.width = MINIMUM(app->window.columns / 2, WIDEST_PANEL)};
}

// clang-format off
static const struct action actions[] = {
    {"> <", "later, earlier in the year", {{'>', 1}, {'<', -1}}, .run_with = pass_time,
     .bar = "<> season", .rank = 1},
    {"Left Right", "move the break", {ACROSS_KEYS}, .run_with = move_break, .bar = "arrows break", .rank = 2},
    {"Tab Up Down", "choose a break", {{PRESS_TAB, 1}, {PRESS_BACK_TAB, -1}, DOWN_KEYS},
     .run_with = choose_break, .bar = "Tab next", .rank = 3},
    {"r", "as published", {KEY('r')}, .run = reset, .bar = "r reset", .rank = 6},
    {"b", NULL, {KEY('b')}, .run = app_pop},
    {0},
};
// clang-format on

const struct mode seasons_mode = {
    .title = "Season and breaks (b)",
    .layer = LAYER_DIALOG,
    .actions = actions,
    .state_size = sizeof(struct seasons),
    .enter = enter,
    .handle = navigation_handle,
    .layout = layout,
    .draw_panel = draw_panel,
};
