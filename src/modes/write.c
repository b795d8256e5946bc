/* Writing the table or the picture from the viewer. */
#include "frond/export/export.h"
#include "frond/formats/save.h"
#include "frond/ifs/preset.h"
#include "frond/model/origin.h"
#include "frond/modes/modes.h"
#include "frond/ui/loop.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* What was typed: a file's name, and after that of a picture perhaps its size. */
struct target {
    char path[FILE_PATH_SIZE];
    char size[48]; /* Empty for the usual. */
};

static bool is_picture_path(const char *path)
{
    return format_of_path(path) != NULL && !format_is_table_path(path);
}

static void name_after_table(const struct app *app, const char *ending, char name[FILE_PATH_SIZE])
{
    snprintf(name, FILE_PATH_SIZE, "%s%s", app->document.table.name, ending);
    for (char *slash = strchr(name, '/'); slash != NULL; slash = strchr(slash, '/')) {
        *slash = '-';
    }
}

/* Reads what was typed. No shell has seen it, so ~ is expanded here. A bare name means a table, and
 * a bare extension the table's name. */
static struct target target_of(const struct app *app, const char *typed)
{
    struct target target = {0};
    char named[FILE_PATH_SIZE];
    if (strrchr(typed, '.') == typed && strchr(typed, '/') == NULL) {
        name_after_table(app, typed, named);
        typed = named;
    }
    const char *home = getenv("HOME");
    const bool at_home = text_starts_with(typed, "~/") && home != NULL;
    const char *dot = strrchr(file_base_name(typed), '.');
    const char *space = dot != NULL ? strchr(dot, ' ') : NULL;
    const char *name = at_home ? typed + 1 : typed;
    if (space != NULL) {
        snprintf(target.path, sizeof target.path, "%s%.*s", at_home ? home : "",
                 (int)(space - name), name);
        if (is_picture_path(target.path)) {
            snprintf(target.size, sizeof target.size, "%s", space + strspn(space, " "));
            return target;
        }
    }
    snprintf(target.path, sizeof target.path, "%s%s%s", at_home ? home : "", name,
             dot == NULL && typed[strlen(typed) - 1] != '/' ? ".ifs" : "");
    return target;
}

/* The job for a picture file: at the size of the picture on screen, or in its proportions. */
static struct export_job usual_job(const struct app *app, const char *path)
{
    const struct box box = app_layout(app).picture;
    struct export_job job = {.content = format_of_path(path)->content,
                             .width = box.width,
                             .height = box.height,
                             .cell_aspect = app->window.cell_aspect};
    if (content_is_pixels(job.content)) {
        export_size_pixels(&job, box.width / (box.height * job.cell_aspect),
                           app->viewport.offer.animation != NULL);
    }
    return job;
}

static struct error hint_size(const struct app *app, const char *typed)
{
    const struct target target = target_of(app, typed);
    struct error hint = {""};
    if (is_picture_path(target.path) && target.size[0] == '\0') {
        const struct export_job job = usual_job(app, target.path);
        error_set(&hint, "%dx%d, or add a size", job.width, job.height);
    }
    return hint;
}

/* Esc stops only a loop, which takes long. After any other picture it may be a script's next key.
 */
static bool show_progress(double done, void *context)
{
    struct app *app = context;
    const bool moves = app->viewport.offer.animation != NULL;
    app_say(app, "Writing: %d%%%s", (int32_t)(100 * done), moves ? "; Esc stops it" : "");
    return loop_catch_up(app) &&
           !(moves && done < 1 && terminal_take_key(app->terminal, PRESS_ESCAPE));
}

static void describe_picture(const struct scene *scene, const struct export_job *job,
                             struct error *note)
{
    if (scene->figure.kind == FIGURE_WALK && scene->figure.count > 0) {
        error_set(note, "the walk up to step %s", number_grouped(scene->figure.count).text);
    } else if (scene->figure.kind == FIGURE_COPIES) {
        error_set(note, "%s %" PRIu64, job->content == CONTENT_GIF ? "rounds 0 to" : "round",
                  scene->figure.count);
    }
    if (content_is_pixels(job->content)) {
        error_set(note, "%s%s%dx%d", note->message, note->message[0] != '\0' ? ", " : "",
                  job->width, job->height);
    }
}

/* Writes the picture. In pixels it has all that the screen has; text has only the dots. */
static bool write_picture(struct app *app, const struct target *target, struct error *note,
                          struct error *error)
{
    app_work(app); /* A walk may have a new table to catch up with. */
    const struct viewport *viewport = app_viewport(app);
    struct scene scene;
    struct export_job job = usual_job(app, target->path);
    job.show_progress = show_progress;
    job.context = app;
    if (!viewport_export_scene(viewport, &scene, error)) {
        return false;
    }
    if (scene.figure.kind == FIGURE_WALK && scene.figure.count == 0 &&
        !content_is_pixels(job.content)) {
        if (viewport->offer.hides_attractor) {
            return FAIL(error, "the walk has no points yet");
        }
        scene.figure = (struct figure){0};
        error_set(note, "the finished fern, since the walk has not begun");
    }
    if (target->size[0] != '\0' &&
        !(export_parse_size(target->size, &job.width, &job.height, error) &&
          export_check_size(job.content, job.width, job.height, error))) {
        return false;
    }
    scene.points = scene.figure.kind == FIGURE_ATTRACTOR ? scene.points : 0;
    if (content_is_pixels(job.content) && scene.animation == NULL) {
        scene.marks = MARKS_ALL;
    }
    if (scene_is_slide(&scene)) {
        scene.view.subject = export_subject(&scene, &viewport->picture.fractal, job.content);
    }
    describe_picture(&scene, &job, note);

    struct picture picture = {0};
    const bool written = export_file(target->path, &picture, &scene, &job, error);
    if (written && job.warning != NULL) {
        error_set(note, "%s%s%s", note->message, note->message[0] != '\0' ? "; " : "", job.warning);
    }
    picture_free(&picture);
    return written;
}

/* True for a table that still bears a name it did not earn: an edited preset's, or a new one's. */
static bool needs_name(const struct document *document)
{
    const struct baseline *baseline = document_baseline(document);
    return baseline->source.path == NULL && strcmp(document->table.name, baseline->name) == 0 &&
           (strcmp(baseline->name, CATALOG_NEW_NAME) == 0 ||
            (preset_find(baseline->name) != NULL && document_is_unsaved(document)));
}

/* What writing the table there would destroy, if that is its own file. */
static enum hazard hazard_at(const struct app *app, const char *path, struct error *reason)
{
    const char *own = document_baseline(&app->document)->source.path;
    const bool is_own = own != NULL && format_is_table_path(path) && file_is_same(own, path);
    return is_own ? origin_hazard(&app->document, reason) : HAZARD_NONE;
}

/* Writes the table. The user has been asked about any hazard, and a backup is still kept of the
 * text that would be lost. */
static bool write_table(struct app *app, const char *path, struct error *note, struct error *error)
{
    char backup[FILE_PATH_SIZE] = "";
    if (hazard_at(app, path, error) != HAZARD_NONE &&
        !file_back_up(path, FORMAT_MAX_BYTES, backup, error)) {
        return false;
    }
    struct table table = app->document.table;
    const char *name = file_base_name(path);
    const size_t length = (size_t)(strrchr(name, '.') - name);
    if (needs_name(&app->document) && length > 0 && !file_exists(path)) {
        span_clean(table.name, (struct span){name, name + length});
    }
    struct viewport *viewport = app_viewport(app);
    if (!export_table(path, &table, &viewport->scene, note, error)) {
        if (backup[0] != '\0') {
            file_remove(backup, &(struct error){""});
        }
        return false;
    }
    if (backup[0] != '\0') {
        error_set(note, "its old text is in %s%s%s", backup, note->message[0] != '\0' ? "; " : "",
                  note->message);
    }
    /* The colours on screen stay, though the palette went with the old name. */
    viewport->palette_chosen =
        viewport->palette_chosen ||
        scene_usual_palette(&table) != scene_usual_palette(&app->document.table);
    document_mark_saved(&app->document, path, table.name);
    origin_refresh_catalog(&app->document, app->launch.catalog);
    return true;
}

static bool write_target(struct app *app, const struct target *target, struct error *error)
{
    const char *path = target->path;
    struct error note = {""};
    if (!(format_is_table_path(path) ? write_table(app, path, &note, error)
                                     : write_picture(app, target, &note, error))) {
        return false;
    }
    app->written.stamp = file_stamp(path);
    app->written.id = app->document.id;
    app_say(app, "Wrote %s%s%s", path, note.message[0] != '\0' ? "; " : "", note.message);
    return true;
}

static bool write_file(struct app *app, const char *typed, struct error *error)
{
    const struct target target = target_of(app, typed);
    const bool written = write_target(app, &target, error);
    app->quit = written && app->written.then_quit;
    return written;
}

/* True if the file was written from this same table, and nothing has been done to it since. */
static bool was_just_written(const struct app *app, const char *path)
{
    return app->written.id == app->document.id &&
           file_stamp_equal(file_stamp(path), app->written.stamp);
}

static bool write_or_ask(struct app *app, const char *typed, struct error *error)
{
    const struct target target = target_of(app, typed);
    const char *path = target.path;
    if (format_of_path(path) == NULL) {
        return FAIL(error, "end the name in %s", format_choices().text);
    }
    if (!catalog_check_target(app->launch.catalog, path, error)) {
        return false;
    }
    struct error reason;
    const bool has_hazard = hazard_at(app, path, &reason) != HAZARD_NONE;
    if (!file_exists(path) || (was_just_written(app, path) && !has_hazard)) {
        return write_file(app, typed, error);
    }
    const enum save_effect effect = save_effect(path, &app->document.table);
    struct error question;
    if (!has_hazard) {
        error_set(&reason, "%s exists.", path);
    }
    error_set(&question,
              effect == SAVE_ADDS_ENTRY       ? "%s Add the entry '%s' to it?"
              : effect == SAVE_REPLACES_ENTRY ? "%s Overwrite the entry '%s' in it?"
                                              : "%s Overwrite it?%.0s",
              reason.message, app->document.table.name);
    prompt_confirm(app, question.message, write_file);
    return true;
}

void write_ask(struct app *app)
{
    if (app->launch.guest) {
        app_push(app, &listing_mode);
        return;
    }
    app->written.then_quit = false;
    const char *path = document_baseline(&app->document)->source.path;
    char suggestion[FILE_PATH_SIZE];
    name_after_table(app, ".ifs", suggestion);
    char title[TABLE_TEXT_SIZE];
    snprintf(title, sizeof title, "Write (%s):", format_extensions().text);
    prompt_open(app, title, path != NULL && format_is_table_path(path) ? path : suggestion, "",
                write_or_ask);
    prompt_set_hint(app, hint_size);
}

bool write_over_own_file(struct app *app, struct error *error)
{
    struct target target = {0}; /* Saving replaces the document's own copy of the path. */
    snprintf(target.path, sizeof target.path, "%s", document_baseline(&app->document)->source.path);
    const bool written = write_target(app, &target, error);
    app->quit = written && app->written.then_quit;
    return written;
}
