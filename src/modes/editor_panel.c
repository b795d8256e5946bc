/* The editor's panel: the sheet of numbers, and what the selected one means. */
#include "frond/modes/editor.h"

#include "frond/base/memory.h"
#include "frond/ifs/dimension.h"
#include "frond/modes/coefficients.h"

#include <math.h>
#include <stdlib.h>

enum {
    NARROWEST_PANEL = 47, /* This width leaves the fern 32 columns of 80. */
    WIDEST_PANEL = 88,
    LEAST_WIDTH_FOR_ALL_COLUMNS = 41,
    ROOMY_CELL = 7,
    NOTE_ROWS = 7, /* The rows that the panel wants below its maps, and for the details besides. */
    DETAIL_ROWS = 7,
    LEAST_ROWS_FOR_DETAILS = 32,
    LEAST_ROWS_FOR_FORMULA = 18,
    SHARE_LINES = 3,
    WIDEST_SHARE = 12, /* " f256 100.0%" */
};

static const double SAME_SCALE = 1.005;
static const double LEAST_DEGREES = 0.05;

static const char *const letters[2][COLUMN_COUNT] = {{"a", "b", "c", "d", "e", "f", "p"},
                                                     {"r", "s", "θ", "φ", "e", "f", "p"}};

static const char *const meanings[2][COLUMN_COUNT] = {
    {"the width of this copy; below 0 mirrors it", "leans the copy: more is right, less is left",
     "tilts the copy: more lifts its right side", "the height of this copy; below 0 upends it",
     "moves the copy: more is right, less is left", "moves the copy: more is up, less is down",
     "how often the map fires: density, not shape"},
    {"the scale of its width; below 0 mirrors it", "the scale of its height; below 0 upends it",
     "the turn of its x axis, in degrees to the left",
     "the turn of its y axis, in degrees to the left"},
};

static bool is_polar(const struct editor *editor, enum column column)
{
    return editor->polar && column < COLUMN_E;
}

struct panel_wish editor_panel_wish(const struct app *app)
{
    return (struct panel_wish){number_clamp(app->window.columns / 2, NARROWEST_PANEL, WIDEST_PANEL),
                               LEAST_ROWS_FOR_FORMULA + 4};
}

bool editor_shows_details(const struct app *app)
{
    return editor_of(app)->flips_details !=
           (app_layout(app).panel.height >= LEAST_ROWS_FOR_DETAILS);
}

static const char *letter_of(const struct editor *editor, const struct appearance *appearance,
                             size_t column)
{
    const bool spelt = editor->polar && !appearance_can_show(appearance, U'θ');
    return spelt && column == COLUMN_C   ? "th"
           : spelt && column == COLUMN_D ? "phi"
                                         : letters[editor->polar][column];
}

static bool is_changed(const struct app *app, const struct editor *editor, size_t index,
                       enum column column)
{
    const struct map *saved = document_saved_map(&app->document, index);
    const struct map *map = &app->document.table.maps[index];
    if (saved == NULL) {
        return true;
    }
    const double then = editor_get(editor, saved, column);
    const double slack = is_polar(editor, column) ? fabs(then) * 1e-12 : 0;
    return fabs(editor_get(editor, map, column) - then) > slack;
}

static void fill_sheet(const struct app *app, struct coefficients *sheet)
{
    const struct editor *editor = editor_of(app);
    *sheet = (struct coefficients){.rows = editor_row_count(app),
                                   .count = app->document.table.count,
                                   .marked = editor->map,
                                   .has_cursor = true,
                                   .column = editor->column};
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        sheet->letters[column] = letter_of(editor, &app->viewport.scene.appearance, column);
        for (size_t map = 0; map < sheet->count; map++) {
            sheet->values[map][column] =
                editor_get(editor, &app->viewport.offer.table->maps[map], column);
            sheet->changed[map][column] = is_changed(app, editor, map, column);
        }
    }
}

static struct coefficient_layout lay_out_sheet(const struct app *app,
                                               const struct coefficients *sheet)
{
    const struct box panel = app_layout(app).panel;
    const int32_t heading = panel.height >= LEAST_ROWS_FOR_FORMULA ? 2 : 0;
    const int32_t rows = panel.height - heading - 1;
    const int32_t notes = NOTE_ROWS + (editor_shows_details(app) ? DETAIL_ROWS : 0);
    const int32_t maps = number_clamp(rows - notes, number_clamp(rows - 2, 1, 4), TABLE_MAX_MAPS);
    const struct window columns = layout_window(
        COLUMN_COUNT, sheet->column,
        panel.width >= LEAST_WIDTH_FOR_ALL_COLUMNS ? COLUMN_COUNT : (panel.width - 4) / ROOMY_CELL);
    return coefficients_lay_out(
        sheet, columns, (struct box){panel.left, panel.top + heading, panel.width, maps + 1});
}

bool editor_cell_at(const struct app *app, const struct event *event, size_t *map,
                    enum column *column)
{
    struct coefficients sheet;
    fill_sheet(app, &sheet);
    const struct coefficient_layout layout = lay_out_sheet(app, &sheet);
    if (!box_holds(layout.cells, event->column, event->row)) {
        return false;
    }
    *map = layout.maps.first + (size_t)(event->row - layout.cells.top);
    *column = (enum column)layout.columns.first;
    for (int32_t end = layout.cells.left + layout.widths[*column]; end <= event->column;) {
        end += layout.widths[++*column];
    }
    return true;
}

/* What is typed lies in its cell, and covers as many whole cells beside that as it needs. */
static void draw_typed(const struct editor *editor, const struct writer *writer,
                       const struct coefficient_layout *sheet)
{
    const int32_t needed = text_width(editor->line.text) + 1;
    struct box box = {sheet->cells.left,
                      sheet->cells.top + (int32_t)(editor->map - sheet->maps.first), 0, 1};
    size_t first = editor->column;
    for (size_t column = sheet->columns.first; column < first; column++) {
        box.left += sheet->widths[column];
    }
    for (size_t column = first;
         box.width < needed && column < sheet->columns.first + sheet->columns.count; column++) {
        box.width += sheet->widths[column];
    }
    while (box.width < needed && first > sheet->columns.first) {
        box.left -= sheet->widths[--first];
        box.width += sheet->widths[first];
    }
    if (box_holds(writer->box, box.left, box.top)) {
        struct writer field = writer_open(writer->frame, writer->appearance, box);
        field.column =
            box.width == sheet->widths[editor->column] ? MAXIMUM(box.width - needed, 0) : 0;
        writer_field(&field, &editor->line);
    }
}

/* Spells a share as a percentage. One that is not 0 or all never passes for either. */
static struct number_text spell_share(double share)
{
    struct number_text result;
    const bool is_extreme = share > 0 && share < 1 && (share < 0.0005 || share >= 0.9995);
    snprintf(result.text, sizeof result.text, "%s%.1f%%",
             !is_extreme   ? ""
             : share < 0.5 ? "<"
                           : ">",
             !is_extreme   ? 100 * share
             : share < 0.5 ? 0.1
                           : 99.9);
    return result;
}

/* Draws the maps' shares. Where they cannot all be shown, the selected map's is among those that
 * are, and the rest are counted. */
static void draw_shares(const struct table *table, size_t selected, struct writer *writer)
{
    static const char heading[] = "Shares:";
    const int32_t indent = text_width(heading);
    const int32_t width = WIDEST_SHARE - (table->count < 10 ? 3 : table->count < 100 ? 2 : 1);
    const int32_t across = MAXIMUM((writer->box.width - indent) / width, 1);
    const bool all_fit = table->count <= (size_t)across * SHARE_LINES;
    const struct window shown = layout_window(table->count, MINIMUM(selected, table->count - 1),
                                              across * (all_fit ? SHARE_LINES : 1));
    double shares[TABLE_MAX_MAPS];
    table_shares(table, shares);
    writer_say(writer, ROLE_QUIET, heading);
    for (size_t i = shown.first; i < shown.first + shown.count; i++) {
        char name[24];
        snprintf(name, sizeof name, " f%zu ", i + 1);
        if (text_width(name) + text_width(spell_share(shares[i]).text) > writer_room(writer)) {
            writer_newline(writer);
            writer->column = indent;
        }
        writer_put(writer, writer_map_pen(writer, i), "%s", name);
        writer_say(writer, ROLE_PLAIN, "%s", spell_share(shares[i]).text);
    }
    writer_newline(writer);
    if (!all_fit) {
        writer_say(writer, ROLE_QUIET, "%*s and %zu more", indent, "", table->count - shown.count);
        writer_newline(writer);
    }
}

/* The sum of p is left unsaid while it is 1, unless p is what is being looked at. */
static void draw_sum(const struct table *table, const struct editor *editor, struct writer *writer,
                     struct window maps)
{
    const double sum = table_p_sum(table);
    const bool is_one = fabs(sum - 1) <= EDITOR_SUM_SLACK;
    char text[64];
    if (maps.count < table->count) {
        writer_say(writer, ROLE_QUIET, " %zu maps", table->count);
    }
    snprintf(text, sizeof text, "sum of p = %s ",
             !isfinite(sum) ? "too much"
                            : number_fitted(sum, !is_one && fabs(sum - 1) < 1e-4 ? 12 : 7).text);
    writer_say_right(writer, ROLE_QUIET, !is_one || editor->column == COLUMN_P ? text : "");
    writer_newline(writer);
    if (sum > 0 && !is_one) {
        draw_shares(table, editor->map, writer);
    }
}

static void draw_value(const struct app *app, const struct editor *editor, bool typing,
                       struct writer *writer)
{
    writer_put(writer, writer_map_pen(writer, editor->map), "f%zu ", editor->map + 1);
    writer_say(writer, ROLE_STRONG, "%s = ", letter_of(editor, writer->appearance, editor->column));
    if (typing) {
        writer_say(writer, ROLE_PLAIN, "%s", editor->line.text);
    } else if (!editor->on_blank_row) {
        const struct map *map = &app->viewport.offer.table->maps[editor->map];
        writer_say(writer, ROLE_PLAIN, "%s",
                   editor_spell(editor, editor_get(editor, map, editor->column)).text);
    }
    writer_newline(writer);
}

/* Spells a scale in a few digits. It never passes for 1, since that is where a map stops
 * contracting. */
static struct number_text rough(double value)
{
    int32_t digits = 3;
    while (number_rounded(value, digits) == 1 && number_rounded(value, 15) != 1) {
        digits++;
    }
    return number_fitted(number_rounded(value, digits), digits + 4);
}

static void describe_motion(const struct affine *map, const struct writer *writer, FILE *out)
{
    const struct affine_shape shape = affine_shape(map);
    if (shape.most == 0) {
        fputs("Sends everything to one point.", out);
    } else if (shape.least < shape.most * 1e-6) {
        fprintf(out, "Flattens to a line, at a scale of %s.", rough(shape.most).text);
    } else {
        fprintf(out, "Scales by %s", rough(shape.least).text);
        if (shape.most > shape.least * SAME_SCALE) {
            fprintf(out, " to %s", rough(shape.most).text);
        }
        fputs(shape.mirrors ? ", mirrors" : "", out);
        if (fabs(shape.degrees) >= LEAST_DEGREES) {
            fprintf(out, ", turns %.1f%s %s", fabs(shape.degrees),
                    appearance_can_show(writer->appearance, U'°') ? "°" : " deg",
                    shape.degrees > 0 ? "left" : "right");
        }
        fputc('.', out);
    }
}

static bool starves_tip(const struct table *table)
{
    return table_has_equal_p(table) && plant_read(table).likeness > 0;
}

static void draw_hint(const struct table *table, const struct editor *editor, bool typing,
                      struct writer *writer)
{
    if (typing) {
        writer_wrap(writer, ROLE_QUIET,
                    editor->line_is_fresh
                        ? "Add to it, as in /2. Ctrl-U, or a word such as sqrt, starts afresh."
                        : "such as .85, 1/3, sqrt(3)/4 or 0.5*cos(30)");
    } else if (editor->column == COLUMN_P && starves_tip(table)) {
        char text[160];
        snprintf(text, sizeof text,
                 "Equal p starves the tip: only a long run of f%zu leads there, and that is now "
                 "rare. p mends it.",
                 plant_read(table).leader + 1);
        writer_wrap(writer, ROLE_ACCENT, text);
    } else {
        writer_wrap(writer, ROLE_QUIET, meanings[is_polar(editor, editor->column)][editor->column]);
    }
}

static void draw_motion(const struct affine *map, struct writer *writer)
{
    struct memory_stream motion;
    describe_motion(map, writer, memory_stream_open(&motion));
    memory_stream_close(&motion);
    writer_wrap(writer, ROLE_PLAIN, motion.bytes);
    free(motion.bytes);
}

/* Draws one line on the selected map: its label, or what it does if it has none. */
static void draw_map(const struct app *app, const struct editor *editor, struct writer *writer)
{
    const struct map *map = &app->viewport.offer.table->maps[editor->map];
    if (map->label[0] != '\0') {
        writer_put(writer, writer_map_pen(writer, editor->map), "f%zu ", editor->map + 1);
        writer_say(writer, ROLE_STRONG, "%s", map->label);
        writer_newline(writer);
    }
    if (map->label[0] == '\0' || editor_shows_details(app)) {
        draw_motion(&map->affine, writer);
    }
    if (!affine_contracts(&map->affine)) {
        writer_wrap(writer, ROLE_ACCENT, "It does not contract.");
    }
}

static void draw_fixed_point(const struct affine *map, struct writer *writer)
{
    struct point fixed;
    if (affine_fixed_point(map, &fixed)) {
        writer_say(writer, ROLE_QUIET, "Its fixed point ");
        writer_symbol(writer, PEN_PLAIN, SYMBOL_NEW_POINT);
        writer_say(writer, ROLE_QUIET, " is (%s, %s).", number_fitted(fixed.x, 7).text,
                   number_fitted(fixed.y, 7).text);
    } else {
        writer_say(writer, ROLE_QUIET,
                   affine_fixes_line(map) ? "It has a whole line of fixed points."
                                          : "It has no fixed point.");
    }
    writer_newline(writer);
}

/* Says why the picture is only a point or a line. */
static void draw_spread(const struct app *app, struct writer *writer)
{
    if (app->viewport.spread == SPREAD_POINT) {
        writer_wrap(
            writer, ROLE_ACCENT,
            app->viewport.offer.table->count == 1
                ? "One map draws only its fixed point. a adds another, as does Tab after typing p."
                : "The maps share a fixed point, so that is all they draw. Move one.");
    } else {
        writer_wrap(writer, ROLE_ACCENT,
                    "Every map keeps to one line, so that is all they draw. Turn one, or add one "
                    "off the line.");
    }
}

static void draw_dimension(const struct table *table, struct writer *writer)
{
    const struct dimension dimension = dimension_of(table);
    char text[160];
    if (dimension.kind == NULL) {
        writer_wrap(writer, ROLE_QUIET, "No dimension, since a map does not contract.");
    } else {
        snprintf(text, sizeof text, "The %s dimension is %s; overlap can lower it.", dimension.kind,
                 number_fitted(dimension.value, 5).text);
        writer_wrap(writer, ROLE_PLAIN, text);
    }
}

static void draw_whole(const struct app *app, struct writer *writer)
{
    const bool has_details = editor_shows_details(app);
    if (app->viewport.spread != SPREAD_PLANE) {
        draw_spread(app, writer);
    } else if (has_details) {
        draw_dimension(app->viewport.offer.table, writer);
    }
    if (has_details) {
        writer_say(writer, ROLE_QUIET, "Drag a part. %s turns and scales it%s.",
                   appearance_symbol_text(writer->appearance, SYMBOL_HANDLE).text,
                   app->viewport.offer.in_unit_square ? ", + a side" : "");
    }
}

static void draw_formula(const struct editor *editor, struct writer *writer)
{
    const char *theta = letter_of(editor, writer->appearance, COLUMN_C);
    const char *phi = letter_of(editor, writer->appearance, COLUMN_D);
    const struct symbol_text times = appearance_symbol_text(writer->appearance, SYMBOL_TIMES);
    if (editor->polar) {
        writer_say(writer, ROLE_QUIET, " x' = r cos %s%sx - s sin %s%sy + e", theta, times.text,
                   phi, times.text);
        writer_newline(writer);
        writer_say(writer, ROLE_QUIET, " y' = r sin %s%sx + s cos %s%sy + f", theta, times.text,
                   phi, times.text);
    } else {
        writer_say(writer, ROLE_QUIET, " x' = a%sx + b%sy + e     y' = c%sx + d%sy + f", times.text,
                   times.text, times.text, times.text);
    }
}

/* The blank lines between the panel's parts are left out if it is low. */
void editor_panel_draw(const struct app *app, bool typing, struct writer *writer)
{
    const struct editor *editor = editor_of(app);
    const struct table *table = app->viewport.offer.table;
    struct coefficients sheet;
    fill_sheet(app, &sheet);
    const struct coefficient_layout layout = lay_out_sheet(app, &sheet);
    const int32_t gap = writer->box.height >= LEAST_ROWS_FOR_FORMULA;
    if (layout.cells.top > writer->box.top + 1) {
        draw_formula(editor, writer);
    }
    coefficients_draw(&sheet, &layout, writer);
    if (typing) {
        draw_typed(editor, writer, &layout);
    }
    if (writer->box.height - writer->row > 3) {
        draw_sum(table, editor, writer, layout.maps);
    }
    draw_value(app, editor, typing, writer);
    draw_hint(table, editor, typing, writer);
    writer->row += gap;
    if (editor->on_blank_row) {
        writer_wrap(writer, ROLE_PLAIN, "A new row. It is dropped if it stays blank.");
        return;
    }
    draw_map(app, editor, writer);
    if (editor_shows_details(app)) {
        draw_fixed_point(&table->maps[editor->map].affine, writer);
    }
    writer->row += gap;
    if (!app->viewport.broken) {
        draw_whole(app, writer);
    }
}
