/* The search for the tables of a picture, with the best so far on screen. */
#include "frond/modes/modes.h"
#include "frond/ui/screen.h"

static const double SECONDS_BETWEEN_FRAMES = 0.08;

struct fitting {
    struct reading best;
    const struct mode *next; /* To open afterwards; or NULL. */
};

static const struct mode fitting_mode;

static const struct place BEST_PLACE = {SECTION_FILE, 0};

static struct fitting *fitting_of(const struct app *app)
{
    return app_state(app, &fitting_mode);
}

static void take_best(struct app *app)
{
    catalog_read(app->launch.catalog, BEST_PLACE, &fitting_of(app)->best, &(struct error){""});
}

void fitting_start(struct app *app, const struct mode *next)
{
    app_push(app, &fitting_mode);
    fitting_of(app)->next = next;
    take_best(app);
}

/* The document starts afresh, so that undo does not lead back to the first guess. */
static void finish(struct app *app)
{
    const struct fitting *fitting = fitting_of(app);
    const struct catalog *catalog = app->launch.catalog;
    document_free(&app->document);
    app->document = (struct document){0};
    document_open(&app->document, &fitting->best.table, catalog_source(catalog, BEST_PLACE),
                  BEST_PLACE);
    app_pop(app);
    if (fitting->next != NULL) {
        app_push(app, fitting->next);
    } else if (!fitting->best.is_doubtful) {
        app_say(app, "%s%s",
                catalog_section_count(catalog, SECTION_FILE) > 1 ? "] shows it in four maps. " : "",
                "e lays it over the picture.");
    }
    app_add_note(app, &fitting->best);
}

static double tick(struct app *app)
{
    const bool is_done = catalog_search(app->launch.catalog, SECONDS_BETWEEN_FRAMES);
    take_best(app);
    if (is_done) {
        finish(app);
    }
    return 0;
}

static void quit(struct app *app)
{
    app->quit = true;
}

static void offer(const struct app *app, struct offer *offer)
{
    offer->table = &fitting_of(app)->best.table;
    offer->holds_view = offer->is_unvaried = offer->ignores_count = true;
}

static void draw_picture(const struct app *app, const struct annotation *annotation)
{
    screen_picture(app, annotation);
    screen_photo_outline(app, annotation);
}

static void draw_status(const struct app *app, struct writer *writer)
{
    writer_say(writer, ROLE_ACCENT, "Finding the table for this frond: %d%%",
               (int32_t)(100 * fit_progress(app->launch.catalog->fit)));
}

// clang-format off
static const struct action actions[] = {
    {"Esc", NULL, {KEY(PRESS_ESCAPE), KEY(PRESS_ENTER)}, .run = finish, .bar = "Esc keep the best so far"},
    {"q", NULL, {KEY('q')}, .run = quit, .bar = "q quit"},
    {0},
};
// clang-format on

static const struct mode fitting_mode = {
    .layer = LAYER_DIALOG,
    .is_field = true,
    .actions = actions,
    .state_size = sizeof(struct fitting),
    .handle = app_ignore,
    .offer = offer,
    .draw_picture = draw_picture,
    .tick = tick,
    .draw_status = draw_status,
};
