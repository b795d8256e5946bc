/* The editor: its table of keys, the small ones among them, and the pointer. */
#include "frond/modes/editor.h"

#include "frond/modes/modes.h"
#include "frond/ui/navigation.h"

#include <math.h>
#include <string.h>

enum {
    UNICODE_MINUS = 0x2212,
    NUDGE = 10, /* The step of > and the wheel, in thousandths. */
    /* An angle's steps are this much larger, so that a nudge is one degree. */
    DEGREES_A_UNIT = 100,
};

static void clear_number(struct app *app)
{
    if (!editor_of(app)->on_blank_row) {
        editor_set_selected(app, 0);
    }
}

static void toggle_polar(struct app *app)
{
    editor_of(app)->polar = !editor_of(app)->polar;
}

static void toggle_details(struct app *app)
{
    editor_of(app)->flips_details = !editor_of(app)->flips_details;
}

/* Offsets and weights may be in any unit, so their steps go by the size that they came with: sizes
 * from 0.5 to 5 count as 1. */
static double unit_of(const struct baseline *baseline, enum column column)
{
    double size = 0;
    for (size_t i = 0; i < baseline->count && column >= COLUMN_E; i++) {
        const struct map *map = &baseline->maps[i];
        size = column == COLUMN_P ? size + map->p
                                  : fmax(size, fmax(fabs(map->affine.e), fabs(map->affine.f)));
    }
    return size > 1e-100 && size < 1e100 ? pow(10, floor(log10(2 * size))) : 1;
}

static void nudge(struct app *app, int32_t thousandths)
{
    const struct editor *editor = editor_of(app);
    const enum column column = editor->column;
    const bool angle = editor->polar && (column == COLUMN_C || column == COLUMN_D);
    const double unit = angle ? DEGREES_A_UNIT : unit_of(document_baseline(&app->document), column);
    const double value =
        number_add(editor_get(editor, editor_selected(app), column), thousandths * unit / 1000);
    editor_set_selected(app, column == COLUMN_P ? fmax(value, 0) : value);
}

static bool set_label(struct app *app, const char *text, struct error *error)
{
    struct map map = *editor_selected(app);
    if (!text_clean(map.label, sizeof map.label, text)) {
        return FAIL(error, "the limit for a label is %d bytes", TABLE_TEXT_SIZE - 1);
    }
    editor_replace_selected(app, &map);
    return true;
}

static void ask_label(struct app *app)
{
    char title[32];
    snprintf(title, sizeof title, "Label for f%zu:", editor_of(app)->map + 1);
    prompt_open(app, title, "", editor_selected(app)->label, set_label);
}

static bool set_name(struct app *app, const char *text, struct error *error)
{
    struct table table = app->document.table;
    if (!text_clean(table.name, sizeof table.name, text)) {
        return FAIL(error, "the limit for a name is %d bytes", TABLE_TEXT_SIZE - 1);
    }
    document_edit(&app->document, &table);
    return true;
}

static void ask_name(struct app *app)
{
    prompt_open(app, "Name for the table:", app->document.table.name, "", set_name);
}

static bool enter(struct app *app)
{
    struct editor *editor = app_state(app, &editor_mode);
    editor->on_blank_row = editor->is_filling = false;
    if (app->viewport.scene.variety.types > 0) {
        app_say(app, "The editor works on the base table, without the variation.");
    }
    return true;
}

static bool handle(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_KEY || event->kind == EVENT_PASTE) {
        return event->kind == EVENT_PASTE && app_top(app) == &editor_mode &&
               editor_paste(app, event);
    }
    const bool wheel = event->kind == EVENT_WHEEL_UP || event->kind == EVENT_WHEEL_DOWN;
    const bool on_picture = box_holds(app_layout(app).picture, event->column, event->row);
    if ((event->kind == EVENT_CLICK && on_picture && editor_picture_grab(app, event)) ||
        navigation_handle(app, event)) {
        return true;
    }
    if (wheel && editor_point_at_cell(app, event)) {
        nudge(app, event->kind == EVENT_WHEEL_UP ? NUDGE : -NUDGE);
        return true;
    }
    return event->kind == EVENT_CLICK ? editor_point_at_cell(app, event)
                                      : app_scroll_by_wheel(app, event);
}

/* A new table stays in its square when it is renamed or saved, and when it is resumed. */
static void offer(const struct app *app, struct offer *offer)
{
    offer->is_unvaried = offer->holds_view = true;
    offer->in_unit_square = document_place(&app->document)->section == SECTION_NEW ||
                            strcmp(document_baseline(&app->document)->name, CATALOG_NEW_NAME) == 0;
    offer->is_being_typed = offer->in_unit_square || editor_of(app)->is_filling;
}

static void draw_panel(const struct app *app, struct writer *writer)
{
    editor_panel_draw(app, editor_is_typing(app), writer);
}

static bool is_polar(const struct app *app)
{
    return editor_of(app)->polar;
}

static bool is_matrix(const struct app *app)
{
    return !is_polar(app);
}

static bool has_odd_sum(const struct app *app)
{
    return fabs(table_p_sum(&app->document.table) - 1) > EDITOR_SUM_SLACK;
}

// clang-format off
static const struct action actions[] = {
    {"arrows hjkl", "move; a click does too", {ACROSS_KEYS, {PRESS_HOME, -MOVE_FAR}, {PRESS_END, MOVE_FAR}},
     .run_with = editor_move_across, .is_main = true},
    {"arrows", NULL, {EDITOR_ROW_KEYS, {'k', -1}, {'j', 1}}, .run_with = editor_move_down},
    {"Tab", "on to the next cell", {EDITOR_TAB_KEYS}, .run_with = editor_tab},
    {"0-9 - . ,", "type a new value",
     {SELF('0'), SELF('1'), SELF('2'), SELF('3'), SELF('4'), SELF('5'), SELF('6'), SELF('7'), SELF('8'),
      SELF('9'), SELF('-'), SELF('.'), SELF(','), SELF(UNICODE_MINUS)},
     .run_with = editor_type_over, .bar = "0-9 type", .rank = 1, .is_main = true},
    {"Enter", "edit it, or type sqrt(3)", {KEY(PRESS_ENTER)}, .run = editor_type_in_place,
     .bar = "Enter formula", .rank = 11},
    {"Delete", "set it to 0", {KEY(PRESS_DELETE)}, .run = clear_number},
    {"> <", "nudge by 0.01, as a wheel", {{'>', NUDGE}, {'<', -NUDGE}}, .run_with = nudge,
     .bar = "<> nudge", .rank = 1, .is_main = true},
    {") ( } {", "nudge by 0.001, by 0.1", {{')', 1}, {'(', -1}, {'}', 100}, {'{', -100}}, .run_with = nudge},
    {"[ ]", "turn it by 5 degrees", {{'[', 1}, {']', -1}}, .run_with = editor_turn, .bar = "[] turn", .rank = 3, .is_main = true},
    {"* /", "grow it, shrink it", {{'*', 1}, {'/', -1}}, .run_with = editor_grow, .bar = "*/ size", .rank = 4, .is_main = true},
    {"H J K L", "move it; a drag does too", {{'L', 0}, {'K', 1}, {'H', 2}, {'J', 3}}, .run_with = editor_shift,
     .bar = "HJKL move", .rank = 6, .is_main = true},
    {"M", "mirror it", {KEY('M')}, .run = editor_mirror},
    {"v", "scales and angles, or a-d", {KEY('v')}, .run = toggle_polar,
     .bar = "v angles", .rank = 7, .is_useful = is_matrix},
    {"v", NULL, {KEY('v')}, .run = toggle_polar, .bar = "v matrix", .rank = 1, .is_useful = is_polar},
    {"a", "add a map", {KEY('a')}, .run = editor_add_map, .bar = "a add", .rank = 5, .is_main = true},
    {"A", "duplicate the map", {KEY('A')}, .run = editor_duplicate_map},
    {"O", "add the opposite branch", {KEY('O')}, .run = editor_add_opposite},
    {"U D", "move the row up, down", {{'U', -1}, {'D', 1}}, .run_with = editor_reorder},
    {"d", "delete the map", {KEY('d')}, .run = editor_delete_map, .bar = "d delete", .rank = 8, .is_main = true},
    {"p", "probabilities from areas", {KEY('p')}, .run = editor_weigh_by_area},
    {"P", "equal probabilities", {KEY('P')}, .run = editor_weigh_equally},
    {"%", "scale p to sum to 1", {KEY('%')}, .run = editor_normalise,
     .bar = "% sum to 1", .rank = 2, .is_useful = has_odd_sum},
    {"n", "name the map: its label", {KEY('n')}, .run = ask_label},
    {"N", "rename the table", {KEY('N')}, .run = ask_name},
    {"I", "details, on and off", {KEY('I')}, .run = toggle_details, .bar = "I details", .rank = 7, .is_main = true},
    {"F", "fit, since 0 types here", {KEY('F')}, .run = navigation_fit,
     .bar = "F fit", .rank = 2, .is_useful = navigation_can_fit},
    {"_", "zoom out, since - types", {{'_', -1}}, .run_with = navigation_zoom},
    {0},
};
// clang-format on

const struct mode editor_mode = {
    .title = "Editor (e)",
    .option = "--edit",
    .layer = LAYER_TASK,
    .actions = actions,
    .state_size = sizeof(struct editor),
    .enter = enter,
    .handle = handle,
    .offer = offer,
    .layout = editor_panel_wish,
    .draw_panel = draw_panel,
    .draw_picture = editor_picture_draw,
};
