#include "frond/app/saving.h"

#include "frond/app/follow.h"
#include "frond/app/prompt.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/shell.h"
#include "frond/io/export.h"
#include "frond/io/recipe.h"
#include "frond/io/save.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char WRITE_TITLE[] = "Write (.ifs .csv .json .png .txt .ans):";

/* No shell has seen what the user typed, so ~ is still there. */
static void expand_home(const char *typed, char path[FILE_PATH_SIZE])
{
    const char *home = getenv("HOME");
    const bool at_home = strncmp(typed, "~/", 2) == 0 && home != NULL;
    snprintf(path, FILE_PATH_SIZE, "%s%s", at_home ? home : "", at_home ? typed + 1 : typed);
}

/* What is on screen, at the same size or in the same proportions. A long -n would hold up the keys.
 */
static bool write_picture(struct app *app, const char *path, enum picture_format format,
                          struct error *error)
{
    follow_table(app);
    if (app->broken) {
        return FAIL(error, "there is no picture to write: %s", app->fault.error.message);
    }
    const struct box box = app_layout(app).picture;
    struct export_job job = {format, box.width, box.height, app->cell_aspect, NULL};
    if (format == PICTURE_PNG) {
        export_size_png(&job, box.width / (box.height * app->cell_aspect));
    }
    struct scene scene = app->scene;
    scene.points =
        scene.points <= render_settling_points(&app->picture.projection) ? scene.points : 0;
    scene.variety.types = app->picture.fractal.types;
    scene.look.medium.depth =
        scene.look.medium.depth == DEPTH_MONO ? DEPTH_256 : scene.look.medium.depth;
    return export_file(path, &scene, &app->picture.fractal, &job, error);
}

static bool write_file(struct app *app, const char *path, struct error *error)
{
    enum picture_format format = PICTURE_TEXT;
    if (export_format_of(path, &format)) {
        if (!write_picture(app, path, format, error)) {
            return false;
        }
    } else if (save_table(path, &app->document.table, error)) {
        document_mark_saved(&app->document, path);
    } else {
        return false;
    }
    app_say(app, "Wrote %s", path);
    return true;
}

static bool write_or_ask(struct app *app, const char *typed, struct error *error)
{
    char path[FILE_PATH_SIZE];
    expand_home(typed, path);
    enum picture_format format = PICTURE_TEXT;
    const bool is_table = save_is_table_path(path);
    if (!is_table && !export_format_of(path, &format)) {
        return FAIL(error, "end the name in .ifs, .csv or .json for the table, or .png, .txt or "
                           ".ans for the picture");
    }
    if (access(path, F_OK) != 0) {
        return write_file(app, path, error);
    }
    const char *name = app->document.table.name;
    const enum save_effect effect =
        is_table ? save_effect(path, &app->document.table) : SAVE_REPLACES_FILE;
    struct prompt *prompt = &app->prompt;
    if (effect == SAVE_ADDS_ENTRY || effect == SAVE_REPLACES_ENTRY) {
        error_set(&prompt->question, "%s exists. %s '%s' in it, keeping the rest? (y/n)", typed,
                  effect == SAVE_ADDS_ENTRY ? "Add the entry" : "Overwrite the entry", name);
    } else {
        error_set(&prompt->question, "%s exists. Overwrite it? (y/n)", typed);
    }
    app->overlay = OVERLAY_QUESTION;
    return true;
}

void saving_ask_path(struct app *app, int32_t unused)
{
    (void)unused;
    const char *path = app->document.origin->source.path;
    char suggestion[TABLE_TEXT_SIZE + sizeof ".ifs"];
    snprintf(suggestion, sizeof suggestion, "%s.ifs", app->document.table.name);
    for (char *slash = strchr(suggestion, '/'); slash != NULL; slash = strchr(slash, '/')) {
        *slash = '-';
    }
    prompt_open(app, WRITE_TITLE, path != NULL && save_is_table_path(path) ? path : suggestion,
                write_or_ask);
}

void saving_answer(struct app *app, int32_t yes)
{
    char path[FILE_PATH_SIZE];
    struct error error;
    expand_home(prompt_text(&app->prompt), path);
    app->overlay = OVERLAY_NONE;
    if (yes && !write_file(app, path, &error)) {
        app->overlay = OVERLAY_PROMPT;
        app_complain(app, &error);
    }
}

static void write_option(FILE *out, const char *option, const char *value)
{
    fputs(option, out);
    shell_write_word(out, value);
}

/* A table that no file holds travels inside the command. */
static void write_piped_table(FILE *out, const struct table *table)
{
    struct memory_stream entry;
    save_ifs_entry(memory_stream_open(&entry), table);
    memory_stream_close(&entry);
    fputs("printf '%s\\n'", out);
    char *rest = NULL;
    for (const char *line = strtok_r(entry.bytes, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        write_option(out, " ", line);
    }
    fputs(" | frond -", out);
    free(entry.bytes);
}

static void write_table(FILE *out, const struct app *app)
{
    const struct source *source = &app->document.origin->source;
    if (document_is_unsaved(&app->document) || source->kind == ORIGIN_PIPE) {
        write_piped_table(out, &app->scene.table);
    } else if (source->kind == ORIGIN_PRESET) {
        write_option(out, "frond ", app->scene.table.name);
    } else {
        write_option(out, source->path[0] == '-' ? "frond ./" : "frond ", source->path);
        if (file_has_extension(source->path, ".ifs") || shelf_first_preset(&app->shelf) > 1) {
            write_option(out, " --entry ", app->scene.table.name);
        }
        if (app->launch.columns != NULL && app->shelf.path != NULL &&
            strcmp(source->path, app->shelf.path) == 0) {
            write_option(out, " --columns ", app->launch.columns);
        }
    }
}

void saving_write_command(FILE *out, const struct app *app)
{
    const struct variety variety = follow_variety(app, &app->scene.table);
    const struct box box = app_layout(app).picture;
    write_table(out, app);
    recipe_write(out, &app->scene);
    for (size_t i = 0; variety.types > 0 && i < variety.other_count; i++) {
        write_option(out, " --with ", app->launch.with[i]);
    }
    fprintf(out, " --size %dx%d --cell-aspect %s", box.width, box.height,
            number_exact(app->cell_aspect).text);
}
