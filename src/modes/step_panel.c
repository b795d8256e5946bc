/* Step mode's panel: what the last step did, in the order it happened, and how often each map has
 * fired. */
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/modes/coefficients.h"
#include "frond/modes/step.h"

#include <math.h>

enum {
    ROOMY_WIDTH = 40,
    ROOMY_HEIGHT = 20,
    SUMS_WIDTH = 38,
    SUMS_HEIGHT = 12,
    TALL_HEIGHT = 32, /* From this height on there are more gaps, and a list of the last steps. */
    MOST_LISTED = 16,
    MOST_DISTANCES = 6,
};

struct report {
    const struct stepper *stepper;
    const struct picture *picture;
    const struct history *history;
    struct step step;
    struct point from, to;
    bool begun; /* False at step 0, where there is no step to tell of. */
    bool roomy, tall;
};

/* Spells a coordinate with four decimals, unless the whole picture would vanish in them. */
static struct number_text coordinate(const struct report *report, double value)
{
    const double size = bounds_size(&report->picture->fractal.bounds);
    struct number_text result;
    snprintf(result.text, sizeof result.text,
             fabs(value) < 1e7 && (size > 0.05 || size == 0) ? "%.4f" : "%.4e",
             number_tidy_zero(value));
    return result;
}

static int32_t percent(uint64_t done, uint64_t all)
{
    return (int32_t)(100 * (double)done / (double)all);
}

static uint64_t apart(uint64_t first, uint64_t second)
{
    return first > second ? first - second : second - first;
}

static void draw_heading(const struct report *report, struct writer *writer)
{
    const struct stepper *stepper = report->stepper;
    const uint64_t step = report->history->walk.step;
    char state[64];
    if (stepper_is_travelling(stepper)) {
        snprintf(
            state, sizeof state, report->roomy ? "going there: %d%%, Esc stops" : "%d%%",
            percent(apart(step, stepper->departure), apart(stepper->goal, stepper->departure)));
    } else if (report->history->plotted < step) {
        snprintf(state, sizeof state, "drawing: %d%%", percent(report->history->plotted, step));
    } else {
        snprintf(state, sizeof state, "%.40s", playback_state(&stepper->playback).message);
    }
    writer_say(writer, ROLE_STRONG, "Step %s", number_grouped(step).text);
    writer_say_right(writer, stepper_is_travelling(stepper) ? ROLE_ACCENT : ROLE_QUIET, state);
    writer_newline(writer);
}

/* Says what a map does, such as "halfway to corner 2"; or gives its label, if it does more than
 * pull toward a point. */
static struct error describe_map(const struct picture *picture, size_t map)
{
    static const struct {
        double share;
        const char *words;
    } shares[] = {{0.5, "halfway"}, {1.0 / 3, "1/3 of the way"}, {2.0 / 3, "2/3 of the way"}};
    struct error text;
    struct pull pull;
    if (!marks_pull(&picture->fractal, map, &pull)) {
        error_set(&text, "%s", picture->table.maps[map].label);
        return text;
    }
    error_set(&text, "%s%% of the way", number_fitted(100 * pull.share, 5).text);
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        if (fabs(pull.share - shares[i].share) < 5e-4) {
            error_set(&text, "%s", shares[i].words);
        }
    }
    error_set(&text, "%s to %s %zu", text.message, pull.to_corner ? "corner" : "point", map + 1);
    return text;
}

/* The description takes the blank line below, if it needs a line of its own. */
static void draw_fired(const struct report *report, struct writer *writer)
{
    if (report->begun) {
        struct pen pen = writer_map_pen(writer, report->step.map);
        pen.style = STYLE_BOLD;
        writer_put(writer, pen, "f%d fired%s  ", report->step.map + 1,
                   report->step.forced ? " (forced)" : "");
        const struct error description = describe_map(report->picture, report->step.map);
        struct writer rest = *writer;
        if (text_width(description.message) > writer_room(writer)) {
            writer_newline(&rest);
        }
        if (report->roomy || rest.row == writer->row) {
            writer_say(&rest, ROLE_PLAIN, "%s", description.message);
        }
    } else {
        writer_say(writer, ROLE_PLAIN,
                   stepper_has_twin(report->stepper) ? "At your start. Space steps."
                                                     : "At the origin. Space steps.");
    }
    writer_newline(writer);
}

/* Where a map's segment of the bar ends. Every map that can fire gets a cell or two if there is
 * room, however small its p. */
static int32_t bar_end(const struct game *game, size_t map, int32_t width)
{
    int32_t live = 0;
    int32_t live_so_far = 0;
    for (size_t i = 0; i < game->count; i++) {
        live += game->shares[i] > 0;
        live_so_far += game->shares[i] > 0 && i <= map;
    }
    const int32_t each = live * 8 <= width ? 2 : live * 2 <= width ? 1 : 0;
    return each * live_so_far + (int32_t)lround(game->limits[map] * (width - each * live));
}

/* Draws a map's segment of the bar, with as much of its name and share as fits. */
static void draw_segment(struct writer *writer, const struct game *game, size_t map, int32_t width)
{
    char label[32];
    int32_t length = snprintf(label, sizeof label, "f%zu %.0f%%", map + 1, 100 * game->shares[map]);
    length = length + 2 <= width ? length : snprintf(label, sizeof label, "f%zu", map + 1);
    length = length <= width ? length : snprintf(label, sizeof label, "%zu", map + 1);
    length = length <= width ? length : 0;
    struct pen pen = writer_map_pen(writer, map);
    pen.style = writer->appearance->medium.depth == DEPTH_MONO && map % 2 == 0 ? STYLE_UNDERLINE
                                                                               : STYLE_REVERSE;
    const int32_t before = (width - length) / 2;
    writer_put(writer, pen, "%*s%.*s%*s", before, "", length, label, width - length - before, "");
}

/* Draws the bar of shares, from 0 to 1, and points out the random number below it. */
static void draw_bar(const struct report *report, struct writer *writer, int32_t indent)
{
    const struct game *game = &report->history->game;
    writer_say(writer, ROLE_QUIET, "%*s0 ", indent, "");
    const int32_t left = writer->column;
    const int32_t width = number_clamp(writer_room(writer) - 2, 1, writer->box.width);
    const bool drawn = report->begun && !report->step.forced;
    double marker = 0;
    for (size_t i = 0; i < game->count; i++) {
        const int32_t start = writer->column;
        const int32_t end = left + bar_end(game, i, width);
        draw_segment(writer, game, i, end - start);
        if (drawn && i == report->step.map) {
            marker =
                fmin(end - (game->limits[i] - report->step.draw) / game->shares[i] * (end - start),
                     left + width - 1);
        }
    }
    writer_say(writer, ROLE_QUIET, " 1");
    writer_newline(writer);
    if (drawn) {
        char name[16];
        const int32_t length = snprintf(name, sizeof name, "f%d", report->step.map + 1);
        const bool name_first = marker + length + 2 > writer->box.width;
        writer->column = (int32_t)marker - (name_first ? length + 1 : 0);
        writer_put(writer, writer_map_pen(writer, report->step.map), "%s", name_first ? name : "");
        writer->column = (int32_t)marker;
        writer_symbol(writer, PEN_PLAIN, SYMBOL_POINTER);
        writer_put(writer, writer_map_pen(writer, report->step.map), " %s", name_first ? "" : name);
    }
    writer_newline(writer);
}

static void draw_pick(const struct report *report, struct writer *writer)
{
    writer_say(writer, ROLE_QUIET, "1 Pick a map at random");
    if (report->begun && report->step.forced) {
        writer_say(writer, ROLE_QUIET, ": not this time");
    } else if (report->begun) {
        writer_say(writer, ROLE_QUIET, ": ");
        writer_say(writer, ROLE_PLAIN, "%.4f", floor(report->step.draw * 1e4) / 1e4);
    } else {
        writer_say(writer, ROLE_QUIET, ", by its p");
    }
    writer_newline(writer);
    draw_bar(report, writer, 2);
}

struct sum_text {
    char text[192];
};

/* Spells one sum, such as x = 0.2 * 1.2345 - 0.26 * 4.5678 + 0. */
static struct sum_text spell_sum(const struct report *report, const struct writer *writer,
                                 char name, const double factors[3])
{
    const struct symbol_text times = appearance_symbol_text(writer->appearance, SYMBOL_TIMES);
    const int32_t width = writer->box.width > 64 ? 9 : 6;
    struct sum_text sum;
    snprintf(sum.text, sizeof sum.text, "%c = %s%s%s %c %s%s%s %c %s", name,
             number_fitted(factors[0], width + (factors[0] < 0 ? 1 : 0)).text, times.text,
             coordinate(report, report->from.x).text, factors[1] < 0 ? '-' : '+',
             number_fitted(fabs(factors[1]), width).text, times.text,
             coordinate(report, report->from.y).text, factors[2] < 0 ? '-' : '+',
             number_fitted(fabs(factors[2]), width).text);
    return sum;
}

/* Draws the sums for x and y. Both results are left out if either would not fit, and false is then
 * returned. */
static bool draw_sums(const struct report *report, struct writer *writer, int32_t indent)
{
    const struct affine *map = &report->history->game.maps[report->step.map];
    const struct sum_text sums[] = {
        spell_sum(report, writer, 'x', (const double[]){map->a, map->b, map->e}),
        spell_sum(report, writer, 'y', (const double[]){map->c, map->d, map->f})};
    const struct number_text results[] = {coordinate(report, report->to.x),
                                          coordinate(report, report->to.y)};
    bool fit = true;
    for (size_t i = 0; i < 2; i++) {
        fit = fit && indent + text_width(sums[i].text) + 3 + text_width(results[i].text) <=
                         writer->box.width;
    }
    for (size_t i = 0; i < 2; i++) {
        writer->column = indent;
        writer_say(writer, ROLE_PLAIN, "%s%s%s", sums[i].text, fit ? " = " : "",
                   fit ? results[i].text : "");
        writer_newline(writer);
    }
    return fit;
}

static void draw_point(const struct report *report, struct writer *writer, enum symbol symbol,
                       struct point point)
{
    writer_say(writer, ROLE_PLAIN, " %s (%s, %s)",
               appearance_symbol_text(writer->appearance, symbol).text,
               coordinate(report, point.x).text, coordinate(report, point.y).text);
    writer_newline(writer);
}

static void draw_arithmetic(const struct report *report, struct writer *writer)
{
    writer_say(writer, ROLE_QUIET, "2 Apply it to");
    draw_point(report, writer, report->begun ? SYMBOL_OLD_POINT : SYMBOL_NEW_POINT, report->from);
    if (report->begun) {
        draw_sums(report, writer, 2);
        writer->row += report->tall;
        writer_say(writer, ROLE_QUIET, "3 Plot the result");
        draw_point(report, writer, SYMBOL_NEW_POINT, report->to);
        writer_say(writer, ROLE_QUIET,
                   stepper_has_twin(report->stepper) ? "  It closes in on " : "  It lands in ");
        writer_put(writer, writer_map_pen(writer, report->step.map), "the part that f%d makes",
                   report->step.map + 1);
    } else {
        const struct symbol_text times = appearance_symbol_text(writer->appearance, SYMBOL_TIMES);
        writer_say(writer, ROLE_PLAIN, "  x = a%sx + b%sy + e", times.text, times.text);
        writer_newline(writer);
        writer_say(writer, ROLE_PLAIN, "  y = c%sx + d%sy + f", times.text, times.text);
        writer_newline(writer);
        writer->row += report->tall;
        writer_say(writer, ROLE_QUIET, "3 Plot the result, and go on from there");
        writer_newline(writer);
        writer_say(writer, ROLE_QUIET, "  The points will fill in the picture");
    }
    writer_newline(writer);
}

static struct number_text spell_fired(const struct history *history, uint64_t number)
{
    const struct step step = history_step(history, number);
    struct number_text text;
    snprintf(text.text, sizeof text.text, " %d%s", step.map + 1, step.forced ? "*" : "");
    return text;
}

/* Draws the maps that fired last, the newest on the right. A forced step is starred. */
static void draw_ribbon(const struct report *report, struct writer *writer)
{
    const struct history *history = report->history;
    writer_say(writer, ROLE_QUIET, report->roomy ? "Last maps" : "Last");
    uint64_t first = history->walk.step;
    for (int32_t room = writer_room(writer); first > 0; first--) {
        room -= text_width(spell_fired(history, first).text);
        if (room < 0) {
            break;
        }
    }
    while (first++ < history->walk.step) {
        writer_put(writer, writer_map_pen(writer, history_step(history, first).map), "%s",
                   spell_fired(history, first).text);
    }
    writer_newline(writer);
}

/* Spells how far apart the two walks were at a step; empty if that is not known. */
static struct number_text spell_distance(const struct history *history, uint64_t step)
{
    struct point gap;
    return history_gap(history, step, &gap)
               ? number_fitted(number_rounded(hypot(gap.x, gap.y), 3), 7)
               : (struct number_text){""};
}

static void draw_twin(const struct report *report, struct writer *writer)
{
    const uint64_t last = report->history->walk.step;
    const struct symbol_text twin = appearance_symbol_text(writer->appearance, SYMBOL_HANDLE);
    const struct number_text now = spell_distance(report->history, last);
    if (report->roomy) {
        writer_say(writer, ROLE_QUIET, "%s takes the same draws, from the origin", twin.text);
        writer_newline(writer);
    }
    writer_say(writer, ROLE_QUIET, "Distance to %s", twin.text);
    const uint64_t fits = (uint64_t)number_clamp((writer_room(writer) - 7) / 10, 0, MOST_DISTANCES);
    for (uint64_t step = last > fits ? last - fits : 0; step < last && now.text[0] != '\0';
         step++) {
        writer_say(writer, ROLE_QUIET, " %s %s", spell_distance(report->history, step).text,
                   appearance_symbol_text(writer->appearance, SYMBOL_EAST).text);
    }
    writer_say(writer, ROLE_ACCENT, " %s",
               now.text[0] != '\0' ? now.text : "is not followed so far");
    writer_newline(writer);
}

static void draw_in_full(const struct report *report, struct writer *writer)
{
    const bool has_twin = stepper_has_twin(report->stepper);
    writer_newline(writer);
    draw_pick(report, writer);
    writer->row += report->tall;
    draw_arithmetic(report, writer);
    writer_newline(writer);
    if (has_twin) {
        draw_twin(report, writer);
        writer->row += report->tall;
    }
    draw_ribbon(report, writer);
    writer_newline(writer);
}

static void draw_essentials(const struct report *report, struct writer *writer)
{
    draw_bar(report, writer, 0);
    const bool has_sums =
        report->begun && writer->box.width >= SUMS_WIDTH && writer->box.height >= SUMS_HEIGHT;
    if (!has_sums || !draw_sums(report, writer, 0)) {
        writer_say(writer, ROLE_PLAIN, "x %s y %s", coordinate(report, report->to.x).text,
                   coordinate(report, report->to.y).text);
        writer_newline(writer);
    }
    if (stepper_has_twin(report->stepper)) {
        draw_twin(report, writer);
    }
    draw_ribbon(report, writer);
}

/* Lists the last steps as --points does, the newest on top. */
static void draw_last_steps(const struct report *report, struct writer *writer)
{
    const struct history *history = report->history;
    const int32_t width = number_clamp(text_width(number_grouped(history->walk.step).text), 6, 20);
    const uint64_t count =
        (uint64_t)number_clamp(writer->box.height - writer->row - 1, 0, MOST_LISTED);
    if (count > 0) {
        writer_say(writer, ROLE_QUIET, "%*s %8s %5s %12s %12s", width, "step", "draw", "map", "x",
                   "y");
    }
    for (uint64_t number = history->walk.step; number > 0 && number + count > history->walk.step;
         number--) {
        const struct step step = history_step(history, number);
        const struct point point = history_point(history, number);
        char draw[16];
        char name[16];
        snprintf(draw, sizeof draw, step.forced ? "forced" : "%.4f", floor(step.draw * 1e4) / 1e4);
        snprintf(name, sizeof name, "f%d", step.map + 1);
        writer_newline(writer);
        writer_say(writer, ROLE_PLAIN, "%*s %8s", width, number_grouped(number).text, draw);
        writer_put(writer, writer_map_pen(writer, step.map), " %5s", name);
        writer_say(writer, ROLE_PLAIN, " %12s %12s", coordinate(report, point.x).text,
                   coordinate(report, point.y).text);
    }
}

enum { LEAST_COUNT_WIDTH = 5, SHARE_WIDTH = 5, LEAST_LABEL_WIDTH = 10 };

/* Draws the share of the steps that each map in view has taken, beside its row. */
static void draw_tallies(const struct report *report, struct writer *writer,
                         const struct coefficient_layout *layout, int32_t count_width)
{
    const struct history *history = report->history;
    const int32_t left = layout->cells.left + layout->cells.width - writer->box.left;
    writer->row = layout->cells.top - writer->box.top - 1;
    writer->column = left;
    if (count_width > 0) {
        writer_say(writer, ROLE_QUIET, " %*s ", count_width, "count");
    }
    writer_say(writer, ROLE_QUIET, " share");
    for (size_t map = layout->maps.first; map < layout->maps.first + layout->maps.count; map++) {
        const uint64_t count = history->counts[map];
        const double share = count > 0 ? 100 * (double)count / (double)history->walk.step : 0;
        const bool in_full = text_width(number_grouped(count).text) <= count_width;
        const struct pen pen = report->begun && map == report->step.map
                                   ? (struct pen){writer_map_pen(writer, map).ink, STYLE_BOLD}
                                   : PEN_PLAIN;
        writer->row++;
        writer->column = left;
        if (count_width > 0) {
            writer_put(writer, pen, " %*s ", count_width,
                       in_full ? number_grouped(count).text : number_abridged(count).text);
        }
        writer_put(writer, pen, " %4.*f%%", share < 99.95 ? 1 : 0, share);
        if (writer_room(writer) > LEAST_LABEL_WIDTH) {
            writer_say(writer, ROLE_QUIET, "  %s", report->picture->table.maps[map].label);
        }
    }
    writer_newline(writer);
}

/* Draws the table in what it needs of the rest of the box. Where room is short the counts go, then
 * p, which the bar shows too; failing that, a to f. */
static void draw_table(const struct report *report, struct writer *writer)
{
    const struct table *table = &report->picture->table;
    struct coefficients coefficients;
    coefficients_of(&coefficients, table);
    coefficients.marked = report->begun ? report->step.map : COEFFICIENTS_NO_MAP;

    const int32_t room = writer->box.width - 1 - SHARE_WIDTH;
    static const struct window choices[] = {{0, COLUMN_COUNT}, {0, COLUMN_P}, {COLUMN_P, 1}};
    size_t choice = 0;
    while (choice + 1 < COUNT_OF(choices) &&
           coefficients_width(&coefficients, choices[choice]) > room) {
        choice++;
    }
    const struct window columns = choices[choice];
    const int32_t width = coefficients_width(&coefficients, columns);
    const int32_t spare = room - width - 2;
    const int32_t wanted = text_width(number_grouped(report->history->walk.step).text);
    const int32_t count_width =
        spare < LEAST_COUNT_WIDTH ? 0 : number_clamp(wanted, LEAST_COUNT_WIDTH, spare);

    const int32_t rows = writer->box.height - writer->row;
    const bool scrolls = rows > 4 && table->count >= (size_t)rows;
    const struct coefficient_layout layout = coefficients_lay_out(
        &coefficients, columns,
        (struct box){writer->box.left, writer->box.top + writer->row, width, rows - scrolls});
    coefficients_draw(&coefficients, &layout, writer);
    draw_tallies(report, writer, &layout, count_width);
    if (scrolls) {
        writer_say(writer, ROLE_QUIET, " f%zu to f%zu of %zu", layout.maps.first + 1,
                   layout.maps.first + layout.maps.count, table->count);
        writer_newline(writer);
    }
}

void step_panel_draw(const struct stepper *stepper, const struct picture *picture,
                     struct writer *writer)
{
    const struct history *history = &stepper->history;
    struct report report = {.stepper = stepper,
                            .picture = picture,
                            .history = history,
                            .to = history->walk.at,
                            .begun = history->walk.step > 0,
                            .roomy = writer->box.width >= ROOMY_WIDTH &&
                                     writer->box.height >= ROOMY_HEIGHT};
    report.tall = report.roomy && writer->box.height >= TALL_HEIGHT;
    report.from = report.to;
    if (report.begun) {
        report.step = history_step(history, history->walk.step);
        report.from = history_point(history, history->walk.step - 1);
    }
    draw_heading(&report, writer);
    draw_fired(&report, writer);
    if (report.roomy) {
        draw_in_full(&report, writer);
    } else {
        draw_essentials(&report, writer);
    }
    draw_table(&report, writer);
    if (report.tall) {
        writer_newline(writer);
        draw_last_steps(&report, writer);
    }
}
