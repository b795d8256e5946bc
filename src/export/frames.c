#include "frond/export/frames.h"

#include "frond/base/memory.h"
#include "frond/export/gif.h"

#include <math.h>
#include <stdlib.h>

enum {
    WALK_FRAMES = 36,
    FIRST_FRAME_POINTS = 5,
    POINTS_A_PIXEL = 12, /* In the last frame of a GIF of points as they come. */
    EARLY_ROUNDS = 6,
};

/* An animation has as many frames as a file of about LOOP_BYTES can hold, within these bounds. */
enum { LOOP_BYTES = 3300000, FEWEST_FRAMES = 60, MOST_YEAR_FRAMES = 160, MOST_MORPH_FRAMES = 100 };

/* Where everything moves, fewer colours pack far better. A loop has as many as leave it enough
 * frames. */
enum { MOST_LOOP_COLOURS = 96, FEWEST_LOOP_COLOURS = 24 };

/* A frame's mean size is judged from this many, spread over the loop. */
enum { TRIED_FRAMES = 7 };

/* How long a frame is shown, in seconds. */
static const double WALK_FRAME = 0.16;
static const double EARLY_ROUND_FRAME = 0.9;
static const double LATE_ROUND_FRAME = 0.35;
static const double LAST_FRAME = 3;

static const double LOOP_SECONDS[] = {[ANIMATION_YEAR] = 16, [ANIMATION_MORPH] = 8};

static const double LATE_ROUND_GROWTH = 1.2;

/* Beyond this zoom, too few of a plain walk's points would land in view. */
static const double CLOSEST_WALK_ZOOM = 2;

/* Chooses how many points or rounds each frame has, and returns the number of frames. Points grow
 * by one factor throughout, and rounds do once they are late. */
static size_t plan_frames(bool of_rounds, uint64_t last, uint64_t counts[WALK_FRAMES + 1])
{
    const double first = last > FIRST_FRAME_POINTS * WALK_FRAMES ? FIRST_FRAME_POINTS : 1;
    const double growth =
        of_rounds ? LATE_ROUND_GROWTH : pow((double)last / first, 1.0 / WALK_FRAMES);
    size_t frames = 0;
    double count = of_rounds ? 0 : first;
    while (frames < WALK_FRAMES && count < (double)last - 1e-3) {
        counts[frames++] = (uint64_t)count;
        count = fmax(count + 1, count * growth);
    }
    counts[frames] = last;
    return frames + 1;
}

/* Writes a GIF of the points or the rounds as they come. Where no plain walk can serve, the frames
 * are the settled picture, thinned. */
static bool write_growth(FILE *out, struct export_task *task, const struct fractal *fractal,
                         struct scene scene, struct error *error)
{
    struct export_job *job = task->job;
    struct figure *figure = &scene.figure;
    const bool of_rounds = figure->kind == FIGURE_COPIES;
    uint64_t last = figure->kind == FIGURE_ATTRACTOR ? scene.points : figure->count;
    last = last > 0 || of_rounds ? last
                                 : (uint64_t)job->width * (uint64_t)job->height * POINTS_A_PIXEL;
    if (figure->kind == FIGURE_ATTRACTOR && scene.marks != MARKS_NONE) {
        scene.marks = MARKS_GROWTH;
    }
    if (figure->kind == FIGURE_ATTRACTOR && scene.variety.types == 0 &&
        scene.view.zoom <= CLOSEST_WALK_ZOOM) {
        figure->kind = FIGURE_WALK;
    }
    struct gif *gif =
        gif_start(out, &scene, PIXELS_INDEXED_COLOURS, job->width, job->height, error);
    if (gif == NULL) {
        return false;
    }
    uint64_t counts[WALK_FRAMES + 1];
    task->frames = plan_frames(of_rounds, last, counts);
    struct raster *raster =
        raster_start(fractal, &scene,
                     &(struct raster_request){job->width, job->height, true, task_report, task});
    for (; task->frame < task->frames && !task->stopped; task->frame++) {
        const double usual = !of_rounds                   ? WALK_FRAME
                             : task->frame < EARLY_ROUNDS ? EARLY_ROUND_FRAME
                                                          : LATE_ROUND_FRAME;
        raster_rewind(raster, counts[task->frame]);
        gif_add_frame(gif, raster, task->frame + 1 < task->frames ? usual : LAST_FRAME);
    }
    job->warning = raster_warning(raster);
    raster_free(raster);
    return gif_finish(gif, error);
}

static void add_moment(struct gif *gif, struct export_task *task, struct scene scene, double time)
{
    const struct export_job *job = task->job;
    struct table table;
    struct fractal fractal;
    animation_table(scene.animation, time, &table);
    scene.table = &table;
    scene.time = time;
    fractal_grow_roughly(&fractal, &table, scene.seed);
    struct raster *raster =
        raster_start(&fractal, &scene,
                     &(struct raster_request){job->width, job->height, false, task_report, task});
    gif_add_frame(gif, raster, LOOP_SECONDS[scene.animation->kind] / (double)task->frames);
    raster_free(raster);
    fractal_free(&fractal);
}

static struct gif *start_loop(FILE *out, const struct export_job *job, struct scene scene,
                              size_t colours, struct error *error)
{
    if (scene.animation->kind == ANIMATION_YEAR && !scene_has_chosen_palette(&scene)) {
        scene.appearance.palette = animation_year_palette();
    }
    return gif_start(out, &scene, colours, job->width, job->height, error);
}

/* How many frames the loop can afford, judged by encoding a few. A job larger than usual has more
 * room. */
static size_t count_frames(const struct export_job *job, const struct scene *scene, size_t colours)
{
    struct export_job quiet = {.width = job->width, .height = job->height};
    struct export_task trial = task_start(&quiet);
    struct memory_stream bytes;
    struct error ignored;
    struct gif *gif = start_loop(memory_stream_open(&bytes), job, *scene, colours, &ignored);
    for (size_t i = 0; gif != NULL && i < TRIED_FRAMES; i++) {
        const double phase = ((double)i + 0.25) / TRIED_FRAMES;
        add_moment(gif, &trial, *scene, animation_time(scene->animation, phase));
    }
    if (gif != NULL) {
        gif_finish(gif, &ignored);
    }
    memory_stream_close(&bytes);
    free(bytes.bytes);
    const double frame_bytes = (double)(bytes.size + 1) / TRIED_FRAMES;
    const double enlargement = fmax(fmax(job->width, job->height) / FRAMES_LOOP_SIDE, 1);
    const double most =
        scene->animation->kind == ANIMATION_YEAR ? MOST_YEAR_FRAMES : MOST_MORPH_FRAMES;
    const double frames = LOOP_BYTES * enlargement * enlargement / frame_bytes;
    return (size_t)fmin(frames, most);
}

static bool write_loop(FILE *out, struct export_task *task, const struct scene *scene,
                       struct error *error)
{
    const struct export_job *job = task->job;
    size_t colours = MOST_LOOP_COLOURS;
    size_t frames = job->is_one_moment ? FEWEST_FRAMES : count_frames(job, scene, colours);
    while (frames < FEWEST_FRAMES && colours > FEWEST_LOOP_COLOURS) {
        colours /= 2;
        frames = count_frames(job, scene, colours);
    }
    task->frames = job->is_one_moment ? 1 : MAXIMUM(frames, FEWEST_FRAMES);
    struct gif *gif = start_loop(out, job, *scene, colours, error);
    if (gif == NULL) {
        return false;
    }
    for (; task->frame < task->frames && !task->stopped; task->frame++) {
        const double phase = (double)task->frame / (double)task->frames;
        add_moment(gif, task, *scene,
                   job->is_one_moment ? scene->time : animation_time(scene->animation, phase));
    }
    return gif_finish(gif, error);
}

bool frames_write(FILE *out, struct export_task *task, const struct fractal *fractal,
                  const struct scene *scene, struct error *error)
{
    return scene->animation != NULL ? write_loop(out, task, scene, error)
                                    : write_growth(out, task, fractal, *scene, error);
}
