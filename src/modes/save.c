/* Saving to the open file, by Ctrl-S or :w, and the question that is asked first if that would
 * destroy something. */
#include "frond/model/origin.h"
#include "frond/modes/modes.h"
#include "frond/ui/screen.h"

#include <string.h>

static const struct mode hazard_mode;

struct question {
    enum hazard hazard;
    struct error reason;
};

static struct question *question_of(const struct app *app)
{
    return app_state(app, &hazard_mode);
}

static void ask_name(struct app *app, bool then_quit)
{
    write_ask(app);
    app->written.then_quit = then_quit;
}

static bool save(struct app *app, bool then_quit, struct error *error)
{
    const char *open = document_baseline(&app->document)->source.path;
    if (open == NULL || !format_is_table_path(open)) {
        ask_name(app, then_quit);
        return true;
    }
    struct question question;
    question.hazard = origin_hazard(&app->document, &question.reason);
    app->written.then_quit = then_quit;
    if (question.hazard == HAZARD_NONE) {
        return write_over_own_file(app, error);
    }
    app_push(app, &hazard_mode);
    *question_of(app) = question;
    return true;
}

void save_now(struct app *app)
{
    struct error error;
    app_close_dialog(app);
    if (!save(app, false, &error)) {
        app_complain(app, &error);
    }
}

bool save_is_command(const char *text)
{
    return text[0] == 'w' || text[0] == 'q';
}

bool save_command(struct app *app, const char *text, struct error *error)
{
    const size_t length = strcspn(text, " !");
    const char *name = text + length + strspn(text + length, " !");
    const bool writes = length == 1 && text[0] == 'w';
    const bool both = length == 2 && text_starts_with(text, "wq");
    if (!writes && !both) {
        app->quit = length == 1 && text[0] == 'q' && name[0] == '\0';
        return app->quit || text[0] == '\0' || FAIL(error, "the commands are w, q and wq");
    }
    if (name[0] == '\0' || app->launch.guest) {
        return save(app, both, error);
    }
    /* As though it had been typed after the key w, where it can be corrected or confirmed. */
    char typed[FILE_PATH_SIZE];
    snprintf(typed, sizeof typed, "%s", name);
    ask_name(app, both);
    prompt_answer(app, typed);
    return true;
}

static void overwrite(struct app *app)
{
    struct error error;
    app_pop(app);
    if (!write_over_own_file(app, &error)) {
        app_complain(app, &error);
    }
}

static bool can_reload(const struct app *app)
{
    return question_of(app)->hazard == HAZARD_CHANGED;
}

/* The file's table is opened as another, so the user's stays among the unsaved ones that are
 * kept. */
static void reload(struct app *app)
{
    struct document *document = &app->document;
    struct reading reading;
    struct error error;
    if (!can_reload(app)) {
        return;
    }
    app_pop(app);
    if (!origin_read(document, &reading, &error)) {
        app_complain(app, &error);
        return;
    }
    document_open(document, &reading.table, document_baseline(document)->source,
                  *document_place(document));
    app->viewport.fitted_for = document->id; /* The view stays. */
    app_say(app, "Reloaded. Your table is not lost: u brings it back.");
    app_add_note(app, &reading);
}

static void write_elsewhere(struct app *app)
{
    ask_name(app, app->written.then_quit);
}

static void draw_question(const struct app *app, struct writer *writer)
{
    writer_say(writer, ROLE_ACCENT,
               can_reload(app) ? "Overwrite it, reload it, or save under another name?"
                               : "Overwrite it, or save under another name?");
    screen_notice(app, writer->frame, ROLE_ACCENT, question_of(app)->reason.message);
}

// clang-format off
static const struct action actions[] = {
    {"o", NULL, {KEY('o')}, .run = overwrite, .bar = "o overwrite (keeps a copy)", .rank = 1},
    {"r", NULL, {KEY('r')}, .run = reload, .bar = "r reload", .rank = 1, .is_useful = can_reload},
    {"w", NULL, {KEY('w')}, .run = write_elsewhere, .bar = "w another name", .rank = 1},
    {"Esc", NULL, {KEY(PRESS_ESCAPE), KEY('n')}, .run = app_pop, .bar = "Esc cancel"},
    {0},
};
// clang-format on

static const struct mode hazard_mode = {
    .layer = LAYER_DIALOG,
    .is_field = true,
    .actions = actions,
    .state_size = sizeof(struct question),
    .handle = app_ignore,
    .draw_status = draw_question,
};
