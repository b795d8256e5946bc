#include "frond/base/memory.h"
#include "frond/cli/options.h"
#include "frond/cli/print_pixels.h"
#include "frond/cli/report.h"
#include "frond/export/export.h"
#include "frond/formats/format.h"
#include "frond/modes/modes.h"
#include "frond/term/environment.h"
#include "frond/ui/guest.h"
#include "frond/ui/loop.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static struct export_job job_for(const struct options *options, const struct scene *scene,
                                 enum content content)
{
    const struct window_size window = environment_window();
    struct export_job job = {.content = content,
                             .width = window.columns,
                             .height = window.rows,
                             .cell_aspect = options->cell_aspect > 0 ? options->cell_aspect
                                                                     : window.cell_aspect,
                             .is_one_moment = (options->flags & FLAG_TIME) != 0,
                             .show_progress = setup_show_progress};
    if (content_is_pixels(job.content)) {
        export_size_pixels(&job, fmax(0.5, fmin(view_aspect(&scene->view), 2)),
                           scene->animation != NULL);
    }
    if (options->width > 0) {
        job.width = options->width;
        job.height = options->height;
    }
    return job;
}

static bool write_table(const char *path, const struct scene *scene, struct error *error)
{
    struct error note;
    const bool written = export_table(path, scene->table, scene, &note, error);
    if (written && note.message[0] != '\0') {
        error_set(&note, "%s: %s", path, note.message);
        fprintf(stderr, "frond: %s\n", note.message);
    }
    return written;
}

/* `path` is NULL for standard output. */
static bool make_product(const struct options *options, struct setup *setup,
                         const struct scene *scene, struct export_job job, const char *path,
                         struct error *error)
{
    const struct grid_shape grid = sketch_grid(job.width, job.height, job.cell_aspect);
    bool made = true;
    if ((options->flags & FLAG_INFO) != 0) {
        report_info(stdout, &setup->picture.fractal, scene, grid);
    } else if ((options->flags & FLAG_POINTS) != 0) {
        report_points(stdout, &setup->picture, scene, grid);
    } else if (options->format != NULL) {
        options->format->write(stdout, scene->table);
    } else if (job.content == CONTENT_TABLE) {
        made = write_table(path, scene, error);
    } else if (job.content == CONTENT_GRAPHICS) {
        setup->scene = *scene;
        made = pixels_print(options, setup, &job.warning, error);
    } else if (path == NULL) {
        made = export_picture(stdout, &setup->picture, scene, &job, error);
    } else {
        made = export_file(path, &setup->picture, scene, &job, error);
    }
    if (made && job.warning != NULL) {
        fprintf(stderr, "frond: %s\n", job.warning);
    }
    return made;
}

static bool check_outputs(const struct options *options, const struct catalog *catalog,
                          struct error *error)
{
    for (size_t i = 0; i < options->output_count; i++) {
        if (!catalog_check_target(catalog, options->outputs[i], error)) {
            return false;
        }
    }
    return true;
}

/* A table that cannot be drawn gets here only to be rescued into table files. */
static int32_t run_once(const struct options *options, struct setup *setup, struct error *error)
{
    if (setup->input.reading.note.message[0] != '\0') {
        fprintf(stderr, "frond: %s\n", setup->input.reading.note.message);
    }
    int32_t status =
        check_outputs(options, &setup->input.catalog, error) ? EXIT_SUCCESS : EXIT_FAILURE;
    for (size_t i = 0; status == EXIT_SUCCESS && i < options_product_count(options); i++) {
        const enum content content = options_content(options, i);
        struct scene scene = setup->scene;
        if (setup->input.reading.drawable) {
            status = setup_scene(setup, options, content, &scene, error);
        }
        if (status == EXIT_SUCCESS &&
            !make_product(options, setup, &scene, job_for(options, &scene, content),
                          options->outputs[i], error)) {
            status = EXIT_FAILURE;
        }
    }
    return status;
}

static struct app *start_app(const struct options *options, struct setup *setup)
{
    struct input *input = &setup->input;
    struct app *app = app_create(
        &setup->scene, &(struct launch_options){.catalog = &input->catalog,
                                                .with = options->with,
                                                .palette_chosen = options->palette.count > 0,
                                                .random_seed = options->random_seed,
                                                .guest = (options->flags & FLAG_GUEST) != 0,
                                                .background = options->background,
                                                .most_columns = options->width,
                                                .most_rows = options->height});
    const bool resumes = input->place.section == SECTION_KEPT;
    document_open(&app->document, &input->reading.table,
                  catalog_source(&input->catalog, input->place), input->place);
    for (size_t i = 0; i < setup->table.count; i++) {
        setup->table.maps[i].colour = app->document.table.maps[i].colour;
    }
    document_replace(&app->document, &setup->table); /* It differs if it is a mutant. */
    app_push(app, &viewer_mode);
    if (options->random_seed) {
        app_say(app, "--seed %" PRIu64 "  ", setup->scene.seed);
    } else if (!resumes && input->reading.note.message[0] == '\0' && recovery_take_reminder()) {
        app_say(app, "An unsaved table was kept: t lists it, and frond --resume opens it.");
    }
    if (setup->is_searching) {
        fitting_start(app, (options->flags & FLAG_EDIT) != 0 ? &editor_mode : NULL);
        return app; /* The picture's warning, if any, comes with the result. */
    }
    if ((options->flags & (FLAG_EDIT | FLAG_NEW)) != 0 || !input->reading.drawable) {
        app_push(app, &editor_mode);
    } else if ((options->flags & FLAG_STEP) != 0) {
        app_push(app, &step_mode);
        if (options->points > 0 && (options->flags & FLAG_AT) == 0) {
            app_say(app, "-n is for the viewer here; --at goes to a step.");
        }
    } else if ((options->flags & FLAG_COPIES) != 0) {
        app_push(app, &copies_mode);
    } else if ((options->flags & FLAG_MOVING) != 0) {
        live_start(app, options->morph != NULL ? &setup->goal : NULL);
        if ((options->flags & FLAG_TIME) != 0) {
            live_pause_at(app, options->time);
        }
    }
    app_add_note(app, &input->reading);
    return app;
}

static bool run_viewer(const struct options *options, struct setup *setup, struct error *error)
{
    const bool guest = (options->flags & FLAG_GUEST) != 0;
    const struct loop_options loop = {
        .terminal = {.depth = setup->scene.appearance.medium.depth,
                     .ask_background = options->background == BACKGROUND_UNKNOWN,
                     .try_text = setup->scene.appearance.glyphs != GLYPHS_ASCII,
                     .mouse = (options->flags & FLAG_NO_MOUSE) == 0,
                     .never_suspends = guest,
                     .most_paste = guest ? GUEST_MOST_PASTE : 0,
                     .bandwidth = options->bandwidth},
        .cell_aspect = options->cell_aspect,
        .glyphs_chosen = options->glyphs != GLYPHS_COUNT,
    };
    if (guest) {
        file_forbid();
        setup->input.catalog.path =
            NULL; /* The host's tables stay, as if they had been piped in. */
    }
    struct app *app = start_app(options, setup);
    const bool ran = loop_run(app, &loop, error);
    app_free(app);
    return ran;
}

static void show_random_seed(const struct options *options)
{
    if (options->random_seed) {
        fprintf(stderr, "frond: --seed %" PRIu64 "\n", options->seed);
    }
}

static int32_t list(const struct options *options, struct error *error)
{
    struct catalog catalog;
    const int32_t status = input_open(&catalog, options->table, options, error);
    if (status == EXIT_SUCCESS) {
        input_search(&catalog);
        if (catalog.fit != NULL) {
            show_random_seed(options);
        }
        if (catalog.fit != NULL && fit_warning(catalog.fit) != NULL) {
            fprintf(stderr, "frond: %s\n", fit_warning(catalog.fit));
        }
        report_list(stdout, &catalog);
    }
    catalog_free(&catalog);
    return status;
}

static bool makes_only(const struct options *options, enum content content)
{
    bool only = true;
    for (size_t i = 0; i < options_product_count(options); i++) {
        only = only && options_content(options, i) == content;
    }
    return only;
}

static int32_t draw(struct options *options, enum repertoire repertoire, struct error *error)
{
    const uint32_t flags = options->flags;
    const bool views = (flags & FLAG_ONE_SHOT) == 0 && environment_can_view();
    if ((flags & FLAG_MOVING) != 0 && (flags & FLAG_TIME) == 0 && !views &&
        !makes_only(options, CONTENT_GIF)) {
        error_set(error,
                  "%s needs a terminal or -o FILE.gif; for one moment, give --time from 0 to 1",
                  options->morph != NULL ? "--morph" : "--live");
        return EXIT_USAGE;
    }
    const bool mends = views ? (flags & (FLAG_EDIT | FLAG_RESUME)) != 0
                             : (flags & (FLAG_RESUME | FLAG_MOVING)) == FLAG_RESUME &&
                                   makes_only(options, CONTENT_TABLE);
    const enum setup_use use = mends ? SETUP_TO_MEND : views ? SETUP_TO_VIEW : SETUP_TO_DRAW;
    struct setup *setup = memory_zeroed(1, sizeof *setup);
    int32_t status = setup_make(setup, options, repertoire, use, error);
    if (status == EXIT_SUCCESS) {
        show_random_seed(options);
    }
    if (status == EXIT_SUCCESS && views) {
        status = run_viewer(options, setup, error) ? EXIT_SUCCESS : EXIT_FAILURE;
    } else if (status == EXIT_SUCCESS) {
        status = run_once(options, setup, error);
    }
    setup_free(setup);
    free(setup);
    return status;
}

/* Returns an exit status, and fills in the error unless that is 0. */
static int32_t command_perform(struct options *options, enum repertoire repertoire,
                               struct error *error)
{
    if ((options->flags & FLAG_HELP) != 0) {
        options_write_help(stdout);
        return EXIT_SUCCESS;
    }
    if ((options->flags & FLAG_VERSION) != 0) {
        puts("frond " PACKAGE_VERSION);
        return EXIT_SUCCESS;
    }
    return (options->flags & FLAG_LIST) != 0 ? list(options, error)
                                             : draw(options, repertoire, error);
}

/* A reader that has seen enough, as head has, is no failure. */
static bool finish_output(struct error *error)
{
    const bool written = fflush(stdout) == 0 && !ferror(stdout);
    return written || errno == EPIPE || FAIL(error, "standard output: %s", strerror(errno));
}

int main(int argc, char *argv[])
{
    signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails like any other. */

    struct options options;
    struct error error;
    int32_t status = EXIT_USAGE;
    if (options_parse(&options, argc, argv, &error)) {
        if ((options.flags & FLAG_GUEST) != 0) {
            environment_distrust(GUEST_MOST_COLUMNS, GUEST_MOST_ROWS);
        }
        status = command_perform(&options, environment_start(), &error);
    }
    if (status == EXIT_SUCCESS && !finish_output(&error)) {
        status = EXIT_FAILURE;
    }
    if (status != EXIT_SUCCESS) {
        fprintf(stderr, "frond: %s\n", error.message);
    }
    options_free(&options);
    return status;
}
