#include "frond/cli/setup.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/chaos/mutant.h"
#include "frond/export/export.h"
#include "frond/ifs/preset.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* A preset's name always means the preset, so that scripts do not depend on their folder. Older
 * scripts may have a file called "fern", so that name gives way to one. */
static const struct preset *preset_named(const char *name)
{
    const bool is_fern = name == NULL || (strcasecmp(name, "fern") == 0 && !file_exists(name));
    return is_fern ? preset_at(0) : preset_find(name);
}

int32_t input_open(struct catalog *catalog, const char *name, const struct options *options,
                   struct error *error)
{
    *catalog = (struct catalog){
        .columns = options->columns, .seed = options->seed, .threads = options->threads};
    if (name == NULL || preset_named(name) != NULL) {
        return EXIT_SUCCESS;
    }
    if (strcmp(name, "-") != 0 && strpbrk(name, "./") == NULL && !file_exists(name)) {
        const struct preset *nearest = preset_nearest(name);
        if (nearest != NULL) {
            error_set(error, "%s: no such preset or file; did you mean %s?", name, nearest->name);
        } else {
            error_set(error, "%s: no such preset or file; frond --list names the presets", name);
        }
        return EXIT_USAGE;
    }
    return catalog_open(catalog, name, error) ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The cursor goes back to the start of the line, so that whatever comes next overwrites it. */
bool setup_show_progress(double done, void *context)
{
    (void)context;
    if (isatty(STDERR_FILENO) && done < 1) {
        fprintf(stderr, "frond: %2d%%\r", (int32_t)(100 * done));
    } else if (isatty(STDERR_FILENO)) {
        fputs("          \r", stderr);
    }
    return true;
}

void input_search(struct catalog *catalog)
{
    for (bool is_done = catalog->fit == NULL; !is_done;) {
        is_done = catalog_search(catalog, TASK_SLICE_SECONDS / 2);
        setup_show_progress(fit_progress(catalog->fit), NULL);
    }
}

/* The table need not be drawable. For a picture it is only a first guess, unless `searches`. */
static int32_t input_read(struct input *input, const char *name, const char *entry, bool searches,
                          const struct options *options, struct error *error)
{
    const int32_t status = input_open(&input->catalog, name, options, error);
    if (searches) {
        input_search(&input->catalog);
    }
    const struct collection *collection = input->catalog.collection;
    if (status != EXIT_SUCCESS) {
        return status;
    }
    if (collection == NULL && entry != NULL) {
        error_set(error, "--entry picks from a file, and none was given");
        return EXIT_USAGE;
    }
    input->place = (struct place){collection != NULL ? SECTION_FILE : SECTION_PRESETS, 0};
    if (collection == NULL) {
        input->place.index = (size_t)(preset_named(name) - preset_at(0));
    } else if (!collection_find(collection, entry, &input->place.index, error)) {
        return EXIT_FAILURE;
    }
    return catalog_read(&input->catalog, input->place, &input->reading, error) ? EXIT_SUCCESS
                                                                               : EXIT_FAILURE;
}

/* For --resume and --new. */
static int32_t input_take(struct input *input, enum section section, struct column_choice columns,
                          struct error *error)
{
    input->catalog = (struct catalog){.columns = columns};
    input->place = (struct place){section, 0};
    catalog_find_kept(&input->catalog);
    const bool read = catalog_section_count(&input->catalog, section) > 0
                          ? catalog_read(&input->catalog, input->place, &input->reading, error)
                          : FAIL(error, "there is no unsaved table to resume");
    return read ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The user may know of more colours than frond can see, but GNU screen garbles true colour. */
static enum colour_depth depth_for(const struct options *options, bool views,
                                   struct multiplexer multiplexer)
{
    const enum colour_depth offered =
        options->output_count > 0 ? DEPTH_256
                                  : environment_depth(views && options->colour != COLOUR_ALWAYS);
    const enum colour_depth usual = MINIMUM(offered, multiplexer.depth);
    switch (options->colour) {
    case COLOUR_AUTO:
        return options->output_count == 0 && environment_shuns_colour() ? DEPTH_MONO : usual;
    case COLOUR_ALWAYS:
        return usual;
    case COLOUR_8:
        return DEPTH_8;
    case COLOUR_256:
        return DEPTH_256;
    case COLOUR_TRUE:
        return multiplexer.depth == DEPTH_256 ? DEPTH_256 : DEPTH_TRUE;
    default:
        return DEPTH_MONO;
    }
}

/* The viewer needs no guess about UTF-8, since it tries the terminal out. */
static struct appearance appearance_for(const struct options *options, const struct table *table,
                                        enum repertoire repertoire, bool views)
{
    static const enum glyph_choice usual_glyphs[] = {[REPERTOIRE_ASCII] = GLYPHS_ASCII,
                                                     [REPERTOIRE_CONSOLE] = GLYPHS_BLOCKS,
                                                     [REPERTOIRE_FULL] = GLYPHS_BRAILLE};
    const struct multiplexer multiplexer =
        options->output_count == 0 ? environment_multiplexer()
                                   : (struct multiplexer){.utf8 = true, .depth = DEPTH_TRUE};
    if (!multiplexer.utf8 && !(views && multiplexer.utf8_is_guessed)) {
        repertoire = REPERTOIRE_ASCII;
    }
    const bool seems_light = options->background == BACKGROUND_UNKNOWN &&
                             options->output_count == 0 &&
                             environment_background() == BACKGROUND_LIGHT;
    struct appearance appearance = {
        .medium = {.depth = depth_for(options, views, multiplexer),
                   .background = seems_light ? BACKGROUND_LIGHT : options->background},
        .glyphs = options->glyphs != GLYPHS_COUNT ? options->glyphs : usual_glyphs[repertoire],
        .all_dots = options->all_dots,
        .season = options->season,
    };
    appearance_set_palette(&appearance, options->palette.count > 0 ? &options->palette
                                                                   : scene_usual_palette(table));
    appearance.breaks = options->breaks.count > 0 ? options->breaks : appearance.breaks;
    return appearance;
}

/* Reads a table that an option names, which must be drawable. */
static int32_t read_other(struct setup *setup, struct table *other, const char *name,
                          const struct options *options, struct error *error)
{
    struct input input;
    const int32_t status = input_read(&input, name, NULL, true, options, error);
    if (input.catalog.fit != NULL) {
        catalog_note_picture(&setup->input.catalog, name);
    }
    catalog_free(&input.catalog);
    if (status != EXIT_SUCCESS) {
        return status;
    }
    if (!input.reading.drawable) {
        *error = input.reading.fault;
        return EXIT_FAILURE;
    }
    if (input.reading.is_doubtful) {
        fprintf(stderr, "frond: %s\n", input.reading.note.message);
    }
    *other = input.reading.table;
    return EXIT_SUCCESS;
}

/* A PNG brings the tables that --with named when it was written. */
static bool take_carried_variety(struct setup *setup, const char *text, struct error *error)
{
    struct variety *variety = &setup->scene.variety;
    struct collection *carried =
        collection_parse("the PNG's other tables", text, strlen(text), NULL, error);
    bool good =
        carried != NULL && (collection_count(carried) <= FRACTAL_MAX_TYPES ||
                            FAIL(error, "the PNG has over %d other tables", FRACTAL_MAX_TYPES));
    variety->other_count = good ? collection_count(carried) : 0;
    variety->others = setup->others = memory_zeroed(variety->other_count, sizeof *setup->others);
    for (size_t i = 0; good && i < variety->other_count; i++) {
        struct reading reading;
        good = collection_get(carried, i, &reading, error) &&
               ((reading.drawable && reading.table.count == setup->table.count) ||
                FAIL(error, "the PNG's other tables do not go with its own"));
        if (good) {
            table_copy(&setup->others[i], &reading.table);
        }
    }
    collection_free(carried);
    return good;
}

static int32_t read_variety(struct setup *setup, const struct options *options, struct error *error)
{
    const struct collection *file = setup->input.catalog.collection;
    if (options->with_count == 0 && file != NULL && collection_with(file)[0] != '\0') {
        setup->scene.variety.types = options->types;
        return take_carried_variety(setup, collection_with(file), error) ? EXIT_SUCCESS
                                                                         : EXIT_FAILURE;
    }
    const bool implied = options->types == 0 && options->with_count > 0;
    setup->others = memory_zeroed(options->with_count, sizeof *setup->others);
    setup->scene.variety = (struct variety){implied ? FRACTAL_USUAL_TYPES : options->types,
                                            options->with_count, setup->others};
    int32_t status = EXIT_SUCCESS;
    for (size_t i = 0; status == EXIT_SUCCESS && i < options->with_count; i++) {
        status = read_other(setup, &setup->others[i], options->with[i], options, error);
        if (status == EXIT_SUCCESS && setup->others[i].count != setup->table.count) {
            error_set(error, "%s: it has %zu maps, and --with needs %zu like the main table",
                      options->with[i], setup->others[i].count, setup->table.count);
            status = EXIT_FAILURE;
        }
    }
    return status;
}

/* Makes the scene a moment of --live or --morph. */
static void animate(struct setup *setup, const struct options *options)
{
    struct scene *scene = &setup->scene;
    animation_start(&setup->animation, &setup->table, options->morph != NULL ? &setup->goal : NULL);
    animation_table(&setup->animation, options->time, &setup->table);
    scene->animation = &setup->animation;
    scene->time = options->time;
    scene->view.model = setup->animation.shape;
    scene->variety.types = 0;
}

/* In the viewer, -n is for the attractor even beside --step. */
static struct figure figure_for(const struct options *options, bool draws, enum content content)
{
    struct figure figure = {.route = {options->start, options->forced, options->forced_count}};
    if ((options->flags & FLAG_COPIES) != 0) {
        return (struct figure){FIGURE_COPIES, options->rounds, figure.route};
    }
    if ((options->flags & FLAG_AT) != 0) {
        return (struct figure){FIGURE_WALK, options->step, figure.route};
    }
    const bool is_slide = (options->flags & FLAG_MARKS) != 0 && content_is_pixels(content);
    if ((options->flags & FLAG_STEP) != 0 && draws && (options->points > 0 || is_slide)) {
        return (struct figure){FIGURE_WALK, options->points, figure.route};
    }
    return figure;
}

int32_t setup_scene(struct setup *setup, const struct options *options, enum content content,
                    struct scene *scene, struct error *error)
{
    *scene = setup->scene;
    scene->figure = figure_for(options, (options->flags & (FLAG_INFO | FLAG_POINTS)) == 0, content);
    if (scene->figure.kind != FIGURE_ATTRACTOR && content != CONTENT_TABLE) {
        scene->variety.types = 0;
    }
    const struct polygon subject =
        export_subject(scene, picture_grow(&setup->picture, scene), content);
    view_place(&scene->view, &subject);
    if (scene->view.zoom < options->view.zoom) {
        error_set(error, "--zoom: the limit is %s for a table so far from the origin",
                  number_fitted(scene->view.zoom, 7).text);
        return EXIT_USAGE;
    }
    return EXIT_SUCCESS;
}

/* The viewer shows the search for a picture's tables, unless the options need its result first. */
static bool may_watch_search(const struct options *options, enum setup_use use)
{
    const uint32_t needy = FLAG_ONE_SHOT | FLAG_MOVING | FLAG_STEP | FLAG_COPIES | FLAG_WITH;
    return use != SETUP_TO_DRAW && (options->flags & needy) == 0 && options->entry == NULL &&
           options->mutation == 0;
}

int32_t setup_make(struct setup *setup, struct options *options, enum repertoire repertoire,
                   enum setup_use use, struct error *error)
{
    struct input *input = &setup->input;
    const enum section section = (options->flags & FLAG_NEW) != 0 ? SECTION_NEW : SECTION_KEPT;
    int32_t status = (options->flags & (FLAG_RESUME | FLAG_NEW)) != 0
                         ? input_take(input, section, options->columns, error)
                         : input_read(input, options->table, options->entry,
                                      !may_watch_search(options, use), options, error);
    if (status != EXIT_SUCCESS) {
        return status;
    }
    setup->is_searching = input->catalog.fit != NULL && may_watch_search(options, use);
    if (!input->reading.drawable && use != SETUP_TO_MEND) {
        error_set(error, "%s; --edit opens it for mending", input->reading.fault.message);
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < options->forced_count; i++) {
        if (options->forced[i].map >= input->reading.table.count) {
            error_set(error, "--fire: there is no f%d; the last map is f%zu",
                      options->forced[i].map + 1, input->reading.table.count);
            return EXIT_USAGE;
        }
    }
    if (input->catalog.collection != NULL) {
        setup->view = span_copy(span_of(collection_view(input->catalog.collection)));
        options_take_view(options, setup->view);
    }
    struct scene *scene = &setup->scene;
    table_copy(&setup->table, &input->reading.table);
    scene->table = &setup->table;
    scene->seed = options->seed;
    scene->figure = figure_for(options, false, CONTENT_ANSI);
    scene->outlines = (options->flags & FLAG_OUTLINES) != 0;
    scene->marks = (options->flags & FLAG_MARKS) != 0 ? MARKS_ALL : MARKS_NONE;
    scene->hides_attractor = (options->flags & FLAG_HIDE) != 0;
    scene->points = options->points;
    scene->threads = options->threads;
    scene->view = options->view;
    scene->appearance = appearance_for(options, scene->table, repertoire, use != SETUP_TO_DRAW);
    if (input->reading.drawable && options->mutation > 0) {
        mutant_breed(&setup->table, options->mutation, scene->seed);
    }
    status = options->morph != NULL
                 ? read_other(setup, &setup->goal, options->morph, options, error)
                 : read_variety(setup, options, error);
    if (status == EXIT_SUCCESS && use == SETUP_TO_DRAW && (options->flags & FLAG_MOVING) != 0) {
        animate(setup, options);
    }
    return status;
}

void setup_free(struct setup *setup)
{
    catalog_free(&setup->input.catalog);
    free(setup->view);
    free(setup->others);
    picture_free(&setup->picture);
}
