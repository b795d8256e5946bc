/* The viewer, at the bottom of the stack. Many of its keys work in the modes above it too. */
#include "frond/base/number.h"
#include "frond/chaos/mutant.h"
#include "frond/modes/modes.h"
#include "frond/ui/navigation.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const double MUTATION_AMOUNT = 0.6;

struct viewer {
    struct palette first_palette;
    uint32_t types;       /* What V will be when varying is next switched on. */
    double other_stretch; /* What the true shape toggles back to. */
    uint64_t mutations;
};

static struct viewer *viewer_of(const struct app *app)
{
    return app_state(app, &viewer_mode);
}

static bool enter(struct app *app)
{
    const struct scene *scene = &app->viewport.scene;
    *viewer_of(app) = (struct viewer){
        .first_palette = scene->appearance.palette,
        .types = scene->variety.types > 0 ? scene->variety.types : FRACTAL_USUAL_TYPES,
        .other_stretch = scene->view.stretch == 1 ? VIEW_AUTO_STRETCH : 1,
    };
    return true;
}

static void turn(struct app *app)
{
    struct view *view = &app_viewport(app)->scene.view;
    const bool fitted = view_is_fitted(view);
    view->degrees = fmod(view->degrees + 270, 360);
    if (fitted) {
        view_fit(view, &view->subject);
    }
}

static void toggle_true_shape(struct app *app)
{
    const double stretch = app->viewport.scene.view.stretch;
    app->viewport.scene.view.stretch = viewer_of(app)->other_stretch;
    viewer_of(app)->other_stretch = stretch;
}

static void toggle_outlines(struct app *app)
{
    app->viewport.scene.outlines = !app->viewport.scene.outlines;
    if (app->viewport.scene.outlines) {
        app_say(app, "Each outline holds a map's copy of the whole.");
    }
}

static void toggle_all_dots(struct app *app)
{
    app->viewport.scene.appearance.all_dots = !app->viewport.scene.appearance.all_dots;
}

/* A list of colours from the command line comes round again after the last palette. */
static void next_palette(struct app *app)
{
    struct appearance *appearance = &app_viewport(app)->scene.appearance;
    const struct palette *first = &viewer_of(app)->first_palette;
    size_t next = 0;
    for (size_t i = 0; i < palette_count(); i++) {
        next = strcmp(palette_at(i)->name, appearance->palette.name) == 0 ? i + 1 : next;
    }
    const struct palette *after_last = palette_find(first->name) == NULL ? first : palette_at(0);
    appearance_set_palette(appearance, next < palette_count() ? palette_at(next) : after_last);
    app->viewport.palette_chosen = true;
}

static void next_glyphs(struct app *app)
{
    enum glyph_choice *glyphs = &app->viewport.scene.appearance.glyphs;
    *glyphs = (*glyphs + 1) % GLYPHS_COUNT;
}

static bool find_place(struct app *app, const char *text, struct error *error)
{
    struct view *view = &app_viewport(app)->scene.view;
    if (text[0] == 'f') {
        return locate_address(&app->viewport.picture.fractal, text, view, app->viewport.grid,
                              error);
    }
    double values[] = {0, 0, view->zoom};
    size_t count = 0;
    if (!number_parse_list(text, ", ()", values, 3, &count, error)) {
        return false;
    }
    if (count == 1 || fmax(fabs(values[0]), fabs(values[1])) > VIEW_MAX_CENTER) {
        return FAIL(error, "give x and y, each within 1e100, and a zoom if you like: 0, 1.6, 1e5");
    }
    if (values[2] < VIEW_MIN_ZOOM || values[2] > view_zoom_limit(view)) {
        return FAIL(error, "the zoom must be from %g to the limit of %s", VIEW_MIN_ZOOM,
                    number_fitted(view_zoom_limit(view), 6).text);
    }
    if (count > 0) {
        view->center = (struct point){values[0], values[1]};
        view->zoom = values[2];
        view->aimed = true;
    }
    return true;
}

static bool go_to_place(struct app *app, const char *text, struct error *error)
{
    if (save_is_command(text)) {
        return save_command(app, text, error);
    }
    const struct view before = app_viewport(app)->scene.view;
    const bool found = find_place(app, text, error);
    app->viewport.view_before_jump =
        found && text[0] != '\0' ? before : app->viewport.view_before_jump;
    return found;
}

static void jump_back(struct app *app)
{
    if (!viewport_jump_back(app_viewport(app))) {
        app_say(app, "Backspace undoes a fit or a go-to, and there has been none.");
    }
}

static void ask_command(struct app *app)
{
    prompt_open(app, "Command (w, q or wq):", "", "", save_command);
}

static void ask_place(struct app *app)
{
    prompt_open(app, "Go to x, y[, zoom] or f2^3 f4:", "", "", go_to_place);
}

static void toggle_variety(struct app *app)
{
    uint32_t *types = &app->viewport.scene.variety.types;
    *types = *types > 0 ? 0 : viewer_of(app)->types;
    if (*types > 0) {
        app_say(app, "V-variable: the leaflets now differ from one another. n grows another.");
    }
}

static bool is_varied(const struct app *app)
{
    return app->viewport.scene.variety.types > 0;
}

static void next_seed(struct app *app)
{
    app_say(app, "Seed %" PRIu64 "%s", ++app->viewport.scene.seed,
            is_varied(app) ? "" : ": other points, but the same fern until v varies it.");
}

static void mutate(struct app *app)
{
    app_close_dialog(app);
    if (app_viewport(app)->broken) {
        app_say(app, "Only a table that can be drawn has relatives.");
        return;
    }
    struct table table = app->document.table;
    mutant_breed(&table, MUTATION_AMOUNT,
                 random_at(app->viewport.scene.seed, viewer_of(app)->mutations++));
    if (table_equal(&table, &app->document.table)) {
        app_say(app, "No relative was found that still contracts.");
        return;
    }
    document_replace(&app->document, &table);
    const struct error way_back = app_way_back(app);
    app_say(app, "Mutated every map. %s",
            way_back.message[0] != '\0' ? way_back.message : "u goes back, m breeds on.");
}

static void repaint(struct app *app)
{
    app->repaint = true;
}

static void quit(struct app *app)
{
    app->quit = true;
}

static bool handle(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_PASTE) {
        chooser_open_paste(app, event);
        return true;
    }
    return navigation_handle(app, event);
}

static bool is_on_top(const struct app *app)
{
    return app_top(app) == &viewer_mode;
}

static bool is_covered(const struct app *app)
{
    return !is_on_top(app);
}

static bool has_changes(const struct app *app)
{
    return (is_on_top(app) || app_top(app) == &editor_mode) && document_is_unsaved(&app->document);
}

static bool has_only_a_picture(const struct app *app)
{
    return !has_changes(app) &&
           (is_on_top(app) || app_top(app) == &step_mode || app_top(app) == &copies_mode);
}

#define ANYWHERE .scope = SCOPE_OUTSIDE_FIELDS

// clang-format off
static const struct action actions[] = {
    {"+ = - _", "zoom in, out", {{'+', 1}, {'=', 1}, {'-', -1}, {'_', -1}},
     .run_with = navigation_zoom, ANYWHERE, .bar = "+- look closer", .rank = 1, .is_useful = is_on_top,
     .is_main = true},
    {"arrows hjkl", "pan; a drag does too", {ACROSS_KEYS}, .run_with = navigation_pan_across,
     .bar = "arrows move", .rank = 4, .is_useful = navigation_can_fit, .is_main = true},
    {"arrows", NULL, {DOWN_KEYS}, .run_with = navigation_pan_down},
    {"0", "fit it all", {KEY('0')}, .run = navigation_fit, ANYWHERE,
     .bar = "0 fit", .rank = 3, .is_useful = navigation_can_fit, .is_main = true},
    {"s", "step through the jumps", {KEY('s')}, .opens = &step_mode, ANYWHERE,
     .bar = "s step", .rank = 1, .is_useful = is_on_top, .is_main = true},
    {"e", "edit the table", {KEY('e')}, .opens = &editor_mode, ANYWHERE,
     .bar = "e edit", .rank = 1, .is_useful = is_on_top, .is_main = true},
    {"y", "watch the fern's year", {KEY('y')}, .opens = &live_mode, ANYWHERE,
     .bar = "y year", .rank = 6, .is_useful = is_on_top, .is_main = true},
    {"Y", "morph into another table", {KEY('Y')}, .run = live_ask_goal, ANYWHERE},
    {"C", "the copy machine", {KEY('C')}, .opens = &copies_mode, ANYWHERE, .is_main = true},
    {"u Ctrl-R", "undo, redo", {{'u', -1}, {PRESS_CONTROL('R'), 1}}, .run_with = app_undo, ANYWHERE,
     .bar = "u undo", .rank = 2, .is_useful = has_changes},
    {"w", "write a table or picture", {KEY('w')}, .run = write_ask, ANYWHERE,
     .bar = "w write", .rank = 2, .is_useful = has_changes, .is_main = true},
    {"w", NULL, {KEY('w')}, .run = write_ask, ANYWHERE, .bar = "w write", .rank = 5, .is_useful = has_only_a_picture},
    {"Ctrl-S", "save to the open file", {KEY(PRESS_CONTROL('S'))}, .run = save_now, ANYWHERE},
    {"t", "choose a table", {KEY('t')}, .opens = &chooser_mode, ANYWHERE,
     .bar = "t more pictures", .rank = 6, .is_useful = is_on_top, .is_main = true},
    {"c", "next palette", {KEY('c')}, .run = next_palette, ANYWHERE},
    {"f", "true shape, or widened", {KEY('f')}, .run = toggle_true_shape, ANYWHERE},
    {"x", "outline the maps", {KEY('x')}, .run = toggle_outlines, ANYWHERE},
    {"m", "mutate the table", {KEY('m')}, .run = mutate, ANYWHERE},
    {"[ ]", "previous, next table", {{'[', -1}, {']', 1}}, .run_with = chooser_open_neighbour},
    {"P", "real pixels", {KEY('P')}, .run = pixels_show},
    {"d", "all dots, or leaflets", {KEY('d')}, .run = toggle_all_dots},
    {"o", "turn a quarter", {KEY('o')}, .run = turn},
    {":", "go to x, y or f2 f3", {KEY(':')}, .run = ask_place},
    {":w :q :wq", "save, quit, or both", {KEY(':')}, .run = ask_command, ANYWHERE},
    {"Backspace", "the view before a jump", {KEY(PRESS_BACKSPACE)}, .run = jump_back, ANYWHERE},
    {"b", "season and breaks", {KEY('b')}, .opens = &seasons_mode},
    {"v", "vary the leaflets", {KEY('v')}, .run = toggle_variety},
    {"n", "next seed", {KEY('n')}, .run = next_seed, .bar = "n another", .rank = 4, .is_useful = is_varied},
    {"i", "this view as a command", {KEY('i')}, .opens = &command_mode, ANYWHERE},
    {"Esc", "back to the viewer", {KEY(PRESS_ESCAPE)}, .run = app_pop, ANYWHERE,
     .bar = "Esc leave", .is_useful = is_covered},
    {"g", "dots, blocks or ASCII", {KEY('g')}, .run = next_glyphs, ANYWHERE},
    {"Ctrl-L", "repaint the screen", {KEY(PRESS_CONTROL('L'))}, .run = repaint, .scope = SCOPE_EVERYWHERE},
    {"? F1", "this help", {KEY('?'), KEY(PRESS_F1)}, .opens = &help_mode, ANYWHERE, .bar = "? help"},
    {"q", NULL, {KEY('q')}, .run = quit, .bar = "q quit", .rank = 2},
    {"q", "quit", {KEY('q')}, .run = quit, ANYWHERE, .bar = "q quit", .rank = 9, .is_useful = is_covered},
    {0},
};
// clang-format on

const struct mode viewer_mode = {
    .title = "Viewer",
    .layer = LAYER_VIEWER,
    .actions = actions,
    .state_size = sizeof(struct viewer),
    .enter = enter,
    .handle = handle,
};
