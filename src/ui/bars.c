#include "frond/ui/bars.h"

#include "frond/base/number.h"
#include "frond/ifs/preset.h"

#include <string.h>

enum { LONGEST_NAME = 24, ROOM_AFTER_ADDRESS = 28, KEY_GAP = 2, LAST_RANK = 20 };

bool bars_draw_fact(struct writer *writer, enum role role, const char *before, const char *value,
                    const char *after)
{
    if (3 + text_width(before) + text_width(value) + text_width(after) > writer_room(writer)) {
        return false;
    }
    writer_say(writer, ROLE_QUIET, " %s ",
               appearance_symbol_text(writer->appearance, SYMBOL_SEPARATOR).text);
    writer_say(writer, role, "%s%s%s", before, value, after);
    return true;
}

/* Adds the view's address. Its end names the place most closely, so that is what stays when room is
 * short. */
static void add_address(struct writer *writer, const char *address, int32_t reserved)
{
    const char *shown = address;
    while (text_width(shown) + 10 + reserved > writer_room(writer) && strchr(shown, ' ') != NULL) {
        shown = strchr(shown, ' ') + 1;
    }
    char before[16];
    snprintf(before, sizeof before, "at %s",
             shown != address ? appearance_symbol_text(writer->appearance, SYMBOL_MORE).text : "");
    if (shown[0] != '\0') {
        bars_draw_fact(writer, ROLE_PLAIN, before, shown, "");
    }
}

const char *bars_title_of(const struct table *table)
{
    const struct preset *preset = preset_find(table->name);
    struct table original;
    if (preset != NULL) {
        preset_table(preset, &original);
    }
    return preset != NULL && table_equal(table, &original) ? preset->title : table->name;
}

/* A table from a file keeps its own name, even if a preset has the same. */
const char *bars_title(const struct app *app)
{
    const struct table *table = app->viewport.offer.table;
    if (app->viewport.offer.id != app->document.id) {
        return bars_title_of(table);
    }
    const struct preset *preset = preset_find(table->name);
    return preset != NULL && document_baseline(&app->document)->source.kind == SOURCE_PRESET
               ? preset->title
               : table->name;
}

void bars_draw_name(const struct app *app, struct writer *writer)
{
    const int32_t width = writer->box.width;
    writer->box.width = MINIMUM(width, LONGEST_NAME);
    writer_say(writer, ROLE_STRONG, "%s", bars_title(app));
    writer->column = MINIMUM(writer->column, writer->box.width);
    writer->box.width = width;
    if (document_is_unsaved(&app->document) && app->viewport.offer.id == app->document.id) {
        writer_say(writer, ROLE_ACCENT, " (unsaved)");
    }
}

static void add_file(const struct app *app, struct writer *writer)
{
    const char *path = document_baseline(&app->document)->source.path;
    const struct catalog *catalog = app->launch.catalog;
    const struct place *place = document_place(&app->document);
    const size_t entries = catalog_section_count(catalog, SECTION_FILE);
    char name[TABLE_TEXT_SIZE];
    char count[64] = "";
    if (path != NULL && app->viewport.offer.id == app->document.id) {
        text_clean(name, sizeof name, file_base_name(path));
        if (entries > 1 && place->section == SECTION_FILE && catalog->path != NULL &&
            strcmp(path, catalog->path) == 0) {
            snprintf(count, sizeof count, ", %zu of %zu", place->index + 1, entries);
        }
        bars_draw_fact(writer, ROLE_QUIET, "", name, count);
    }
}

static void add_points(const struct picture *picture, struct writer *writer)
{
    char progress[32] = " points";
    if (picture->progress < 1 && !picture->drafted) {
        snprintf(progress, sizeof progress, " points: %d%%", (int32_t)(100 * picture->progress));
    }
    bars_draw_fact(writer, ROLE_QUIET, "", number_abridged(picture->points).text, progress);
}

static void add_view(const struct view *view, struct writer *writer)
{
    if (view->stretch == 1) {
        bars_draw_fact(writer, ROLE_QUIET, "", "true shape", "");
    } else if (view->stretch != VIEW_AUTO_STRETCH) {
        bars_draw_fact(writer, ROLE_QUIET, "stretch ",
                       number_fitted(number_rounded(view->stretch, 3), 7).text, "");
    }
    if (view->degrees != 0) {
        bars_draw_fact(writer, ROLE_QUIET, "rotate ", number_fitted(view->degrees, 5).text, "");
    }
}

static void add_appearance(const struct viewport *viewport, struct writer *writer)
{
    const struct appearance *appearance = &viewport->scene.appearance;
    const char *palette = appearance->palette.name;
    if (appearance->all_dots) {
        bars_draw_fact(writer, ROLE_PLAIN, "", "all dots", "");
    }
    if (viewport->palette_chosen && viewport->picture.figure != FIGURE_COPIES) {
        bars_draw_fact(writer, ROLE_QUIET, "",
                       palette_find(palette) != NULL ? palette : "your colours", "");
    }
    if (appearance->glyphs != GLYPHS_BRAILLE) {
        bars_draw_fact(writer, ROLE_QUIET, "", glyphs_at(appearance->glyphs)->name, "");
    }
}

void bars_draw_status(const struct app *app, struct writer *writer)
{
    const struct picture *picture = &app->viewport.picture;
    const struct view *view = &app->viewport.scene.view;
    bars_draw_name(app, writer);
    if (view->zoom != 1) {
        bars_draw_fact(writer, ROLE_PLAIN, "zoom ",
                       number_fitted(number_rounded(view->zoom, 3), 7).text, "");
    }
    if (picture->drafted) {
        bars_draw_fact(writer, ROLE_QUIET, "", "drawing", "");
    } else if (picture->flaw != FLAW_NONE) {
        bars_draw_fact(writer, ROLE_ACCENT, "",
                       picture->flaw == FLAW_STARVED ? "parts starved" : "approximate", "");
    }
    if (view->zoom > 1 && !app->viewport.empty) {
        add_address(writer, app->viewport.location.address, ROOM_AFTER_ADDRESS);
    }
    if (picture->fractal.types > 0) {
        bars_draw_fact(writer, ROLE_QUIET, "V=", number_grouped(picture->fractal.types).text, "");
    }
    if (picture->figure == FIGURE_ATTRACTOR && picture->count > 0) {
        add_points(picture, writer);
    }
    add_file(app, writer);
    add_appearance(&app->viewport, writer);
    add_view(view, writer);
    const bool is_first_view = app->stack.depth == 1 && view_is_fitted(view);
    if (is_first_view && app->viewport.scene.appearance.glyphs == GLYPHS_BRAILLE) {
        writer_say_right(writer, ROLE_QUIET, "Boxes, not dots? Press g");
    }
}

void bars_draw_message(const struct app *app, struct writer *writer, enum role role,
                       const char *text)
{
    bars_draw_name(app, writer);
    if (!bars_draw_fact(writer, role, "", text, "")) {
        *writer = writer_open(writer->frame, writer->appearance, writer->box);
        writer_say(writer, role, "%s", text);
    }
}

/* Whether an action belongs on the bar. One of the viewer's does not if the mode above has given
 * its key another meaning. */
static bool is_offered(const struct action *action, const struct app *app)
{
    int32_t argument = 0;
    const struct action *taker =
        mode_find(app_top(app), app->stack.modes[0], action->bindings[0].key, &argument);
    return action->bar != NULL && (taker->help == NULL || strcmp(taker->keys, action->keys) == 0) &&
           (action->is_useful == NULL || action->is_useful(app));
}

struct key_place {
    const struct action *action;
    int32_t column;
};

/* Chooses the keys for the bar, by rank while they fit. Returns how many. */
static size_t place_keys(const struct app *app, struct key_place places[MODE_MOST_ACTIONS])
{
    const struct box bar = app_layout(app).keys;
    const struct action *actions[MODE_MOST_ACTIONS];
    const size_t count = mode_actions(app_top(app), app->stack.modes[0], actions);
    bool shown[MODE_MOST_ACTIONS] = {false};
    int32_t room = bar.height * (bar.width + KEY_GAP);
    for (int32_t rank = 0; rank <= LAST_RANK; rank++) {
        for (size_t i = 0; i < count; i++) {
            if (actions[i]->rank == rank && is_offered(actions[i], app)) {
                const int32_t width = text_width(actions[i]->bar) + KEY_GAP;
                shown[i] = width <= room;
                room -= shown[i] ? width : 0;
            }
        }
    }
    int32_t column = 0;
    size_t placed = 0;
    for (size_t i = 0; i < count; i++) {
        if (shown[i]) {
            places[placed++] = (struct key_place){actions[i], column};
            column += text_width(actions[i]->bar) + KEY_GAP;
        }
    }
    return placed;
}

void bars_draw_keys(const struct app *app, struct frame *frame)
{
    struct key_place places[MODE_MOST_ACTIONS];
    struct writer writer =
        writer_open(frame, &app->viewport.scene.appearance, app_layout(app).keys);
    for (size_t i = 0, count = place_keys(app, places); i < count; i++) {
        const char *bar = places[i].action->bar;
        const int32_t keys = (int32_t)strcspn(bar, " ");
        writer.column = places[i].column;
        writer_say(&writer, ROLE_ACCENT, "%.*s", keys, bar);
        writer_say(&writer, ROLE_QUIET, "%s", bar + keys);
    }
}

/* The key that a click on an action's text stands for. Where several are spelt out, as in "+- zoom"
 * and "HJKL move", each stands for itself. */
static keycode key_under(const struct action *action, int32_t offset)
{
    const char letter = action->bar[offset];
    const bool spelt_out =
        (size_t)offset < strcspn(action->bar, " ") && !(letter >= 'a' && letter <= 'z');
    for (const struct binding *binding = action->bindings; binding->key != 0; binding++) {
        if (spelt_out && binding->key == (keycode)letter) {
            return binding->key;
        }
    }
    return action->bindings[0].key;
}

keycode bars_clicked_key(struct app *app, const struct event *event)
{
    if (event->kind != EVENT_CLICK || event->row != app_layout(app).keys.top ||
        app->viewport.offer.hides_bars) {
        return 0;
    }
    struct key_place places[MODE_MOST_ACTIONS];
    viewport_work(app_viewport(app), 0);
    for (size_t i = 0, count = place_keys(app, places); i < count; i++) {
        const int32_t offset = event->column - places[i].column;
        if (offset >= 0 && offset < text_width(places[i].action->bar)) {
            return key_under(places[i].action, offset);
        }
    }
    return 0;
}
