/* Typing and pasting into the editor's cells, and moving between them, as in a spreadsheet. A cell
 * that is being typed is a mode of its own, whose table is a preview until it is committed. */
#include "frond/modes/editor.h"

#include "frond/base/expression.h"
#include "frond/model/cells.h"
#include "frond/modes/modes.h"

#include <string.h>

static const struct mode cell_mode;

#define NEGATIVE_P "p cannot be negative: it is how often the map fires"

bool editor_is_typing(const struct app *app)
{
    return app_top(app) == &cell_mode;
}

static struct number_text selected_number(const struct app *app)
{
    const struct editor *editor = editor_of(app);
    return editor_spell(editor, editor_get(editor, editor_selected(app), editor->column));
}

static void start_typing(struct app *app, const char *text, bool in_place)
{
    struct editor *editor = editor_of(app);
    app_push(app, &cell_mode);
    line_set(&editor->line, text);
    editor->began_in_place = editor->line_is_fresh = in_place;
}

void editor_type_over(struct app *app, int32_t character)
{
    char text[TEXT_ENCODED_SIZE];
    text_encode((codepoint)character, text);
    start_typing(app, text, false);
}

void editor_type_in_place(struct app *app)
{
    start_typing(app, selected_number(app).text, true);
}

static bool read_typed(const struct editor *editor, double *value, size_t *place,
                       struct error *error)
{
    return expression_evaluate(editor->line.text, value, place, error) &&
           (editor->column != COLUMN_P || *value >= 0 || FAIL(error, NEGATIVE_P));
}

/* Puts the typed number in its cell. False if it is refused. A scale or an angle is shown with
 * fewer digits than it has, so one that is committed as it was shown stays as it is. */
static bool commit(struct app *app, bool moves_on)
{
    struct editor *editor = editor_of(app);
    double value = 0;
    size_t place = 0;
    struct error error;
    if (!editor_is_typing(app)) {
        return true;
    }
    if (!read_typed(editor, &value, &place, &error)) {
        editor->line.cursor = place;
        app_complain(app, &error);
        return false;
    }
    app_pop(app);
    const bool is_as_shown = strcmp(editor->line.text, selected_number(app).text) == 0;
    if (!editor->line_is_fresh &&
        !(is_as_shown && editor->polar && editor->column < COLUMN_E && !editor->on_blank_row)) {
        editor_set_selected(app, value);
    }
    editor->is_filling = moves_on;
    return true;
}

static void commit_and_stay(struct app *app)
{
    commit(app, false);
}

static void commit_and_save(struct app *app)
{
    if (commit(app, false)) {
        save_now(app);
    }
}

void editor_move_across(struct app *app, int32_t columns)
{
    struct editor *editor = editor_of(app);
    if (commit(app, true)) {
        editor->column = (enum column)layout_move(editor->column, columns, COLUMN_COUNT);
    }
}

void editor_move_down(struct app *app, int32_t rows)
{
    struct editor *editor = editor_of(app);
    if (commit(app, true)) {
        editor_go_to_row(editor, layout_move(editor->map, rows, editor_row_count(app)));
    }
}

void editor_tab(struct app *app, int32_t direction)
{
    struct editor *editor = editor_of(app);
    const bool has_typed = editor_is_typing(app) && !editor->line_is_fresh;
    if (!commit(app, true)) {
        return;
    }
    const size_t cells = editor_row_count(app) * COLUMN_COUNT;
    const size_t next =
        editor->map * COLUMN_COUNT + editor->column + (direction > 0 ? 1 : cells - 1);
    const bool adds_row = has_typed && direction > 0 && next == cells;
    editor_go_to_row(editor, next % cells / COLUMN_COUNT);
    editor->column = (enum column)(next % COLUMN_COUNT);
    editor->on_blank_row = editor->on_blank_row || adds_row;
}

bool editor_point_at_cell(struct app *app, const struct event *event)
{
    struct editor *editor = editor_of(app);
    size_t map = 0;
    enum column column = COLUMN_A;
    if (!editor_cell_at(app, event, &map, &column) || !commit(app, true)) {
        return false;
    }
    editor_go_to_row(editor, map);
    editor->column = column;
    return true;
}

static bool check_fit(const struct editor *editor, const struct cells *cells, struct error *error)
{
    const size_t room = COLUMN_COUNT - editor->column;
    if (cells->columns > room) {
        return FAIL(error, "it is %zu cells wide, and from here there is room for %zu",
                    cells->columns, room);
    }
    if (editor->map + cells->rows > TABLE_MAX_MAPS) {
        return FAIL(error, "the limit is %d maps", TABLE_MAX_MAPS);
    }
    for (size_t row = 0; cells->columns == room && row < cells->rows; row++) {
        if (cells->values[row][room - 1] < 0) {
            return FAIL(error, NEGATIVE_P);
        }
    }
    return true;
}

static void fill(struct app *app, const struct cells *cells)
{
    struct editor *editor = editor_of(app);
    struct table table = app->document.table;
    const bool sets_p = editor->column + cells->columns == COLUMN_COUNT;
    for (size_t row = 0; row < cells->rows; row++) {
        if (editor->map + row == table.count) {
            editor_append_map(&table);
        }
        editor_set(editor, &table.maps[editor->map + row], cells->values[row], cells->columns);
    }
    app_close_dialog(app);
    app_say(app, "Pasted %zu numbers; u takes them back.%s", cells->numbers,
            !sets_p && table.count > app->document.table.count ? " A new row's p is 0." : "");
    editor->has_own_p = editor->has_own_p || sets_p;
    editor_change(app, &table);
    editor->is_filling = true;
}

/* True if a paste is a whole table, and not a block of cells. A lone line is a table only if it
 * holds several maps. Longer text is one if the reader can open it; or if it is too wide or too
 * wordy for a block, so that the reader gives the reason. */
static bool is_table(const struct app *app, const struct event *event, const struct cells *cells)
{
    const bool is_narrow = cells->columns < COLUMN_P;
    if (is_narrow && cells->others == 0) {
        return false;
    }
    struct error ignored;
    struct reading reading;
    struct collection *pasted =
        collection_parse("", event->text, event->size, &app->launch.catalog->columns, &ignored);
    const bool opens = pasted != NULL && collection_get(pasted, 0, &reading, &ignored);
    collection_free(pasted);
    if (cells->rows == 1) {
        return opens && reading.table.count > 1;
    }
    return opens || !is_narrow || cells->others > cells->numbers;
}

/* 0.2 -0.26 is two numbers, though it would also pass for one expression. */
static bool is_one_number(const struct event *event, const struct cells *cells)
{
    struct line line = {0};
    double value = 0;
    size_t place = 0;
    struct error ignored;
    line_handle(&line, event);
    return cells->rows == 1 && (cells->numbers == 1 || cells->others > 0) &&
           strchr(event->text, '\t') == NULL &&
           expression_evaluate(line.text, &value, &place, &ignored);
}

bool editor_paste(struct app *app, const struct event *event)
{
    struct cells cells;
    struct error error;
    const bool is_block = cells_read(event->text, &cells, &error);
    if (editor_is_typing(app) && cells.rows <= 1 && !(is_block && cells.numbers > 1)) {
        return line_handle(&editor_of(app)->line, event);
    }
    if (is_one_number(event, &cells)) {
        start_typing(app, "", false);
        return line_handle(&editor_of(app)->line, event);
    }
    if (is_table(app, event, &cells)) {
        return false;
    }
    if (is_block && check_fit(editor_of(app), &cells, &error)) {
        fill(app, &cells);
    } else {
        error_set(&error, "Nothing was pasted: %s.", error.message);
        app_complain(app, &error);
    }
    return true;
}

/* -1 or 1 for an arrow that would leave the text of a number typed over another; else 0. */
static int32_t way_out(const struct editor *editor, keycode key)
{
    const struct line *line = &editor->line;
    return editor->began_in_place                                   ? 0
           : key == PRESS_LEFT && line->cursor == 0                 ? -1
           : key == PRESS_RIGHT && line->text[line->cursor] == '\0' ? 1
                                                                    : 0;
}

/* Most letters are commands, so an expression that starts with one is begun with Enter. Only e can
 * follow a number. */
static bool handle(struct app *app, const struct event *event)
{
    struct editor *editor = editor_of(app);
    const keycode key = event->kind == EVENT_KEY && !event->with_alt ? event->key : 0;
    if (event->kind == EVENT_CLICK) {
        return editor_point_at_cell(app, event);
    }
    if (way_out(editor, key) != 0) {
        editor_move_across(app, way_out(editor, key));
        return true;
    }
    if (editor->line_is_fresh && (key == '(' || (key >= 'a' && key <= 'z' && key != 'e'))) {
        line_set(&editor->line, "");
    }
    editor->line_is_fresh = false;
    return event->kind == EVENT_PASTE ? editor_paste(app, event)
                                      : line_handle(&editor->line, event);
}

static void offer(const struct app *app, struct offer *offer)
{
    struct editor *editor = editor_of(app);
    double value = 0;
    size_t place = 0;
    struct error ignored;
    if (!editor->on_blank_row && read_typed(editor, &value, &place, &ignored)) {
        table_copy(&editor->typed, &app->document.table);
        editor_set(editor, &editor->typed.maps[editor->map], &value, 1);
        offer->table = &editor->typed;
    }
    offer->is_preview = offer->is_being_typed = true;
}

// clang-format off
static const struct action actions[] = {
    {"arrows", NULL, {EDITOR_ROW_KEYS}, .run_with = editor_move_down},
    {"Enter", NULL, {KEY(PRESS_ENTER)}, .run = commit_and_stay, .bar = "Enter commit", .rank = 1},
    {"Tab", NULL, {EDITOR_TAB_KEYS}, .run_with = editor_tab, .bar = "Tab next", .rank = 12},
    {"Ctrl-S", NULL, {KEY(PRESS_CONTROL('S'))}, .run = commit_and_save},
    {"Esc", NULL, {KEY(PRESS_ESCAPE)}, .run = app_pop, .bar = "Esc cancel"},
    {0},
};
// clang-format on

static const struct mode cell_mode = {
    .layer = LAYER_DIALOG,
    .is_field = true,
    .actions = actions,
    .handle = handle,
    .offer = offer,
};
