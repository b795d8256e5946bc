#include "frond/export/export.h"

#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "frond/export/arguments.h"
#include "frond/export/frames.h"
#include "frond/export/gif.h"
#include "frond/export/png.h"
#include "frond/formats/files/fractint.h"
#include "frond/formats/save.h"
#include "frond/paint/annotation.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_COLUMNS = 2000,
    MOST_ROWS = 1000,
    PNG_USUAL_SIDE = 1600, /* The longer side. */
    GIF_USUAL_SIDE = 640,
    GIF_MOST_MEGAPIXELS = 4,
    GRAPHICS_MOST_MEGAPIXELS = 9, /* A 4K screen. */
};

static void write_ink(FILE *out, ink colour, enum colour_depth depth)
{
    if (colour == INK_DEFAULT) {
        fputs("\033[0m", out);
    } else if (depth == DEPTH_TRUE) {
        fprintf(out, "\033[38;2;%d;%d;%dm", colour_channel((rgb)colour, 0),
                colour_channel((rgb)colour, 1), colour_channel((rgb)colour, 2));
    } else {
        fprintf(out, depth == DEPTH_8 ? "\033[3%dm" : "\033[38;5;%dm", colour);
    }
}

/* Writes one line. It has no trailing spaces and ends in the default colour, so that a pager can
 * show it alone. */
static void write_row(FILE *out, const struct cell cells[], int32_t count, enum colour_depth depth,
                      codepoint blank)
{
    while (count > 0 && cells[count - 1].glyph == ' ') {
        count--;
    }
    ink current = INK_DEFAULT;
    for (const struct cell *cell = cells; cell < cells + count; cell++) {
        if (cell->glyph != ' ' && cell->pen.ink != current) {
            current = cell->pen.ink;
            write_ink(out, current, depth);
        }
        char bytes[TEXT_ENCODED_SIZE];
        text_encode(cell->glyph == ' ' ? blank : cell->glyph, bytes);
        fputs(bytes, out);
    }
    if (current != INK_DEFAULT) {
        write_ink(out, INK_DEFAULT, depth);
    }
    fputc('\n', out);
}

static void write_cells(FILE *out, const struct picture *picture, const struct scene *scene,
                        enum content content)
{
    struct frame frame = {0};
    struct appearance appearance = scene_colours(scene);
    appearance.medium.depth = content == CONTENT_TEXT ? DEPTH_MONO : appearance.medium.depth;
    frame_reset(&frame, picture->sketch.columns, picture->sketch.rows);
    sketch_draw(&picture->sketch, &appearance, 1, &frame);
    if (scene->outlines) {
        struct annotation annotation = annotation_start(&frame, &appearance, picture);
        annotation_all_outlines(&annotation, scene->table, &picture->fractal.bounds);
        annotation_finish(&annotation);
    }
    /* Outside a terminal, a space is narrower than braille. */
    const bool is_braille_text = content == CONTENT_TEXT && appearance.glyphs == GLYPHS_BRAILLE;
    const codepoint blank = is_braille_text ? glyphs_at(GLYPHS_BRAILLE)->solid(0) : ' ';
    for (int32_t row = 0; row < frame.rows; row++) {
        write_row(out, frame_cell(&frame, 0, row), frame.columns, appearance.medium.depth, blank);
    }
    frame_free(&frame);
}

void export_size_pixels(struct export_job *job, double aspect, bool moves)
{
    const double side = job->content != CONTENT_GIF ? PNG_USUAL_SIDE
                        : moves                     ? FRAMES_LOOP_SIDE
                                                    : GIF_USUAL_SIDE;
    job->width = (int32_t)ceil(side * fmin(aspect, 1));
    job->height = (int32_t)ceil(side / fmax(aspect, 1));
}

bool export_parse_size(const char *text, int32_t *width, int32_t *height, struct error *error)
{
    double sides[2] = {0};
    size_t count = 0;
    const bool plain = text[strspn(text, "0123456789xX")] == '\0';
    if (!plain || !number_parse_list(text, "xX", sides, 2, &count, error) || sides[0] < 1 ||
        sides[1] < 1) {
        return FAIL(error, "'%.40s' is not a size such as 80x24", text);
    }
    *width = (int32_t)fmin(sides[0], INT32_MAX);
    *height = (int32_t)fmin(sides[1], INT32_MAX);
    return true;
}

bool export_check_size(enum content content, int32_t width, int32_t height, struct error *error)
{
    const double megapixels = (double)width * height / 1e6;
    if (content == CONTENT_PNG) {
        return megapixels <= RASTER_MOST_MEGAPIXELS ||
               FAIL(error, "the limit for a PNG is %d megapixels", RASTER_MOST_MEGAPIXELS);
    }
    if (content == CONTENT_GRAPHICS) {
        return megapixels <= GRAPHICS_MOST_MEGAPIXELS ||
               FAIL(error, "the limit for --pixels is %d megapixels", GRAPHICS_MOST_MEGAPIXELS);
    }
    if (content == CONTENT_GIF) {
        return (megapixels <= GIF_MOST_MEGAPIXELS && width <= GIF_MAX_SIDE &&
                height <= GIF_MAX_SIDE) ||
               FAIL(error, "the limit for a GIF is %d megapixels, and %d on a side",
                    GIF_MOST_MEGAPIXELS, GIF_MAX_SIDE);
    }
    return (width <= MOST_COLUMNS && height <= MOST_ROWS) ||
           FAIL(error, "the limit is %dx%d cells", MOST_COLUMNS, MOST_ROWS);
}

/* Early copies stick out of the fractal's shape, and so do outlines, which a picture of pixels has
 * no spare columns for. All early rounds get one view, so that they can be laid side by side. A
 * slide has the screen's subject, so that the screen's centre and zoom mean the same. */
struct polygon export_subject(const struct scene *scene, const struct fractal *fractal,
                              enum content content)
{
    if (scene->animation != NULL) {
        return scene->animation->subject;
    }
    if (scene_is_slide(scene) && content_is_pixels(content)) {
        return scene->figure.kind == FIGURE_COPIES ? copies_shape(fractal) : fractal->shape;
    }
    const bool has_early_copies =
        scene->figure.kind == FIGURE_COPIES &&
        (content == CONTENT_GIF || fractal_spread(fractal) == SPREAD_POINT ||
         scene->figure.count < copies_rounds_until(fractal, COPIES_LATE_SHARE));
    return has_early_copies || (scene->outlines && content_is_pixels(content))
               ? copies_shape(fractal)
               : fractal->shape;
}

static bool write_png(FILE *out, struct export_task *task, const struct fractal *fractal,
                      const struct scene *scene, struct error *error)
{
    struct export_job *job = task->job;
    struct raster *raster =
        raster_start(fractal, scene,
                     &(struct raster_request){job->width, job->height, false, task_report, task});
    const bool written = png_write_picture(out, raster, scene, job->width, job->height, error);
    job->warning = raster_warning(raster);
    raster_free(raster);
    return written;
}

static void write_text(FILE *out, struct export_task *task, struct picture *picture,
                       const struct scene *scene)
{
    struct export_job *job = task->job;
    const struct canvas canvas = {CANVAS_TEXT,
                                  sketch_grid(job->width, job->height, job->cell_aspect)};
    while (!picture_update(picture, scene, canvas, TASK_SLICE_SECONDS)) {
        if (!task_report(picture->progress, task)) {
            return;
        }
    }
    task_end_progress(task);
    write_cells(out, picture, scene, job->content);
    job->warning = picture_warning(picture->flaw, density_is_blank(&picture->density));
}

bool export_picture(FILE *out, struct picture *picture, const struct scene *scene,
                    struct export_job *job, struct error *error)
{
    struct export_task task = task_start(job);
    const struct fractal *fractal = picture_grow(picture, scene);
    bool written = true;
    if (job->content == CONTENT_GIF) {
        written = frames_write(out, &task, fractal, scene, error);
    } else if (job->content == CONTENT_PNG) {
        const struct scene still =
            scene_still(scene, fractal, (struct grid_shape){job->width, job->height, 1});
        written = write_png(out, &task, fractal, &still, error);
    } else {
        write_text(out, &task, picture, scene);
    }
    task_end_progress(&task);
    return task.stopped ? FAIL(error, "it was stopped") : written;
}

bool export_table(const char *path, const struct table *table, const struct scene *scene,
                  struct error *note, struct error *error)
{
    struct diagnostic clauses = {0};
    if (save_effect(path, table) == SAVE_ADDS_ENTRY) {
        diagnostic_add(&clauses, 0, "'%s' was added after the other entries, and --entry opens it",
                       table->name);
    }
    if (scene->variety.types > 0) {
        diagnostic_add(&clauses, 0,
                       "only the base table is in it, and this fern needs --vary %" PRIu32
                       " --seed %" PRIu64 "%s",
                       scene->variety.types, scene->seed,
                       scene->variety.other_count > 0 ? " and the same --with" : "");
    }
    struct memory_stream colours;
    arguments_write_colours(memory_stream_open(&colours), &scene->appearance, table);
    memory_stream_close(&colours);
    if (colours.size > 0) {
        diagnostic_add(&clauses, 0, "it leaves out%s", colours.bytes);
    }
    free(colours.bytes);
    if (format_is_table_path(path) && format_of_path(path)->has_entries) {
        fractint_warn(table, &clauses);
    }
    *note = clauses.error;
    return save_table(path, table, error);
}

bool export_file(const char *path, struct picture *picture, const struct scene *scene,
                 struct export_job *job, struct error *error)
{
    FILE *spool = file_open_spool(path, error);
    if (spool == NULL) {
        return false;
    }
    const bool written =
        export_picture(spool, picture, scene, job, error) && file_write_spool(path, spool, error);
    fclose(spool);
    return written;
}
