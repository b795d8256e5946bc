#include "frond/paint/raster.h"

#include "frond/base/memory.h"
#include "frond/base/thread.h"
#include "frond/chaos/cover.h"
#include "frond/paint/slide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_OVERSAMPLED_PIXELS = 4200000,
    MOST_OVERSAMPLED_HELD_PIXELS = 1050000, /* For a raster that rewinds. */
    MOVING_POINTS_DIVISOR = 2, /* A frame of an animation is seen too briefly to need more. */
    POINTS_FACTOR = 4,         /* Times the points that settle cells: shading shows more noise. */
    GRAIN = 64, /* Pieces this small stay in the processor's cache, and mostly in one strip. */
    STRIP_DOTS = 640000,
    STRIPS_MEMORY = 30 << 20, /* For all the strips that are held at once. */
    SAMPLE_ROWS = 12,
    /* With no bounds, every strip and every sample plays the whole game, so there are fewer. */
    UNBOUNDED_STRIP_DOTS = 1050000,
    UNBOUNDED_SAMPLE_ROWS = 4,
    LEAST_REPLAYED_POINTS = 100000000, /* See is_replayed. */
    OVERVIEW_SIDE = 512,
};

static const double SLICE_SECONDS = 0.1;

/* A line's width and a point's largest radius, as shares of the picture's longer side. */
static const double LINE_SHARE = 0.0018;
static const double POINT_SHARE = 0.0032;
static const double SLIDE_BOLDNESS = 1.7; /* Both are this many times as much on a slide. */

static const double THINNEST_LINE = 1.5; /* In pixels; enough that one pixel is always covered. */
static const float BOX_WASH = 0.125F;

/* A point's radius, as a share of the side of the square that each would have to itself. */
static const double POINT_CROWDING = 0.14;

struct strip {
    const struct raster *raster;
    int32_t first, count;         /* The strip's rows of pixels. */
    struct projection projection; /* Of those rows' dots, and a margin for what reaches in. */
    int32_t top;                  /* The row of dots at which that projection starts. */
    uint8_t *bytes;               /* Where the pixels go; NULL for a sample, which has none. */

    struct render *render;
    struct history *walk;
    struct density settled; /* All the points, which raster_rewind thins. */
    struct layers layers;
    double progress;
    bool limited, lit;

    pthread_t thread;
    bool has_thread;
};

struct raster {
    struct scene scene;
    const struct fractal *fractal;
    struct raster_request request;
    int32_t oversampling;
    struct projection projection;
    double line_width, radius; /* In dots. */
    int32_t margin;            /* In pixels. */

    struct render *plan; /* Of the attractor's points. */
    uint64_t points;
    struct autumn autumn;
    struct density sample;
    struct shader shader; /* For all strips; unused if one strip holds the whole picture. */

    int32_t strip_rows;
    struct strip *strips; /* One batch, made together while the last is handed out. */
    size_t strip_count;
    uint8_t *coming, *ready; /* The two batches' pixels. */
    int32_t ready_first, ready_end, next_row;
    bool begun, stopped, lit;
    enum flaw flaw;
};

static bool is_one_strip(const struct raster *raster)
{
    return raster->strip_rows >= raster->request.height;
}

static double boldness(const struct raster *raster)
{
    return scene_is_slide(&raster->scene) ? SLIDE_BOLDNESS : 1;
}

static bool marks_walk(const struct scene *scene)
{
    return scene->marks == MARKS_ALL && scene->figure.kind == FIGURE_WALK;
}

static bool has_picture_behind(const struct scene *scene)
{
    return marks_walk(scene) && !scene->hides_attractor;
}

static size_t row_bytes(const struct raster *raster)
{
    return (size_t)raster->request.width * PIXEL_BYTES;
}

/* The radius in dots of the disc that shows each point, or 0 for none. A point is far smaller than
 * a pixel, so it needs one while there are few. */
static double radius_for(const struct raster *raster, double hits)
{
    const double width = raster->projection.width;
    const double height = raster->projection.height;
    const double radius =
        fmin(fmax(boldness(raster) * POINT_SHARE * fmax(width, height), raster->oversampling),
             POINT_CROWDING * sqrt(width * height / hits));
    return radius >= 1 ? radius : 0;
}

static bool draw_round(const struct strip *strip, uint64_t round, bool hollow,
                       struct density *density)
{
    const struct copies_request request = {(uint32_t)round, strip->raster->line_width,
                                           hollow ? 0 : BOX_WASH, hollow};
    return copies_draw(density, strip->raster->fractal, &strip->projection, request).limited;
}

/* Goes on with the strip's share of the plan, unless the density has it already. Returns how far it
 * has got, from 0 to 1. */
static double play_into(struct strip *strip, struct density *density)
{
    if (density->values == NULL) {
        if (strip->render == NULL) {
            strip->render =
                render_start_strip(strip->raster->plan, strip->top, strip->projection.height);
        }
        if (!render_advance(strip->render, SLICE_SECONDS)) {
            return fmin(render_progress(strip->render), 0.999);
        }
        render_finish(strip->render, density);
        strip->render = NULL;
    }
    return 1;
}

static double play_attractor(struct strip *strip)
{
    const struct raster *raster = strip->raster;
    const double done =
        play_into(strip, raster->request.rewinds ? &strip->settled : &strip->layers.figure);
    if (done == 1 && raster->request.rewinds) {
        density_thin(&strip->layers.figure, &strip->settled,
                     (double)raster->scene.points / (double)raster->points);
    }
    return done;
}

static double play_walk(struct strip *strip)
{
    const struct raster *raster = strip->raster;
    if (has_picture_behind(&raster->scene) && strip->bytes != NULL &&
        play_into(strip, &strip->layers.behind) < 1) {
        return 0;
    }
    return picture_walk(&strip->walk, raster->fractal, &raster->scene.figure, &strip->projection,
                        SLICE_SECONDS, &strip->layers.figure);
}

static void add_marks(struct strip *strip)
{
    const struct raster *raster = strip->raster;
    const bool has_jump = marks_walk(&raster->scene);
    const struct jump jump =
        has_jump ? marks_jump(strip->walk) : (struct jump){.fired = MARKS_NO_MAP};
    strip->layers.fired = jump.fired;
    slide_mark(&strip->layers.marks, &raster->scene, raster->fractal, &raster->projection,
               raster->oversampling, has_jump ? &jump : NULL);
}

static void paint_strip(struct strip *strip)
{
    const struct raster *raster = strip->raster;
    const struct scene *scene = &raster->scene;
    struct layers *layers = &strip->layers;
    if (scene->outlines) {
        draw_round(strip, 0, true, &layers->box);
        draw_round(strip, 1, true, &layers->outlines);
    }
    if (is_one_strip(raster)) {
        shader_prepare(&layers->shader, &raster->autumn, &raster->projection, &layers->figure,
                       scene_colours(scene).palette.basis, AUTUMN_SMOOTH);
    } else {
        layers->shader = raster->shader;
        layers->shader.density = &layers->figure;
        layers->shader.top = strip->top;
    }
    for (int32_t row = 0; row < strip->count; row++) {
        uint8_t *bytes = strip->bytes + (size_t)row * row_bytes(raster);
        pixels_paint_row(layers, scene, strip->first + row - strip->top / raster->oversampling,
                         bytes);
        strokes_paint_row(&layers->marks, strip->first + row, raster->request.width, bytes);
    }
    strip->lit =
        !density_is_blank(&layers->figure) || (marks_walk(scene) && scene->figure.count == 0);
}

/* Frees all the layers but the picture behind, which serves every frame of a GIF. */
static void free_layers(struct layers *layers)
{
    density_free(&layers->figure);
    density_free(&layers->outlines);
    density_free(&layers->box);
    strokes_free(&layers->marks);
}

/* Does a slice of one strip's work, and paints it when that is done. It runs on a thread. */
static void *run_slice(void *argument)
{
    struct strip *strip = argument;
    const struct raster *raster = strip->raster;
    const struct figure *figure = &raster->scene.figure;
    struct density *density = &strip->layers.figure;
    if (figure->kind == FIGURE_COPIES) {
        strip->limited = draw_round(strip, figure->count, false, density);
        strip->progress = 1;
    } else if (figure->kind == FIGURE_WALK) {
        strip->progress = play_walk(strip);
    } else {
        strip->progress = play_attractor(strip);
    }
    if (strip->progress < 1) {
        return NULL;
    }
    if (strip->bytes != NULL && scene_is_slide(&raster->scene)) {
        add_marks(strip);
    }
    /* A walk forgets the forced steps that lie ahead of it, so the next frame needs a new one. */
    if (!raster->request.rewinds || figure->route.forced_count > 0) {
        picture_free_walk(&strip->walk);
    }
    const bool has_few = figure->kind == FIGURE_WALK ||
                         (figure->kind == FIGURE_ATTRACTOR && raster->scene.points > 0);
    const double radius =
        has_few && is_one_strip(raster) ? radius_for(raster, density->hits) : raster->radius;
    if (radius > 0) {
        density_spread(density, radius);
    }
    if (strip->bytes != NULL) {
        paint_strip(strip);
        free_layers(&strip->layers);
    }
    if (!raster->request.rewinds) {
        density_free(&strip->layers.behind);
    }
    return NULL;
}

/* Gives the strip its rows. One that starts below the picture gets none, and counts as done. */
static void place_strip(const struct raster *raster, struct strip *strip, int32_t first,
                        int32_t count)
{
    const int32_t height = raster->request.height;
    const int32_t top = first - MINIMUM(first, raster->margin);
    strip->first = first;
    strip->count = first < height ? MINIMUM(count, height - first) : 0;
    strip->top = top * raster->oversampling;
    strip->projection = projection_strip(
        &raster->projection, strip->top,
        (MINIMUM(first + strip->count + raster->margin, height) - top) * raster->oversampling);
    strip->progress = strip->count > 0 ? 0 : 1;
}

static void start_slice(struct raster *raster)
{
    for (struct strip *strip = raster->strips; strip < raster->strips + raster->strip_count;
         strip++) {
        const bool due = strip->progress < 1;
        strip->has_thread = due && thread_start(&strip->thread, run_slice, strip);
        if (due && !strip->has_thread) {
            run_slice(strip);
        }
    }
}

/* Waits for the threads. Returns how many of the batch's rows are done, counting parts of rows. */
static double end_slice(struct raster *raster, bool *whole)
{
    double rows = 0;
    *whole = true;
    for (struct strip *strip = raster->strips; strip < raster->strips + raster->strip_count;
         strip++) {
        if (strip->has_thread) {
            pthread_join(strip->thread, NULL);
            strip->has_thread = false;
        }
        *whole = *whole && strip->progress == 1;
        rows += strip->progress * strip->count;
        raster->flaw = strip->limited ? FLAW_APPROXIMATE : raster->flaw;
        raster->lit = raster->lit || strip->lit;
    }
    return rows;
}

static void report(struct raster *raster, double rows)
{
    const struct raster_request *request = &raster->request;
    raster->stopped =
        raster->stopped ||
        (request->watch != NULL && !request->watch(rows / request->height, request->context));
}

static void finish_batch(struct raster *raster)
{
    for (bool whole = false; !whole && !raster->stopped;) {
        const double rows = end_slice(raster, &whole);
        report(raster, raster->strips->bytes != NULL ? raster->ready_end + rows : 0);
        if (!raster->stopped) {
            start_slice(raster);
        }
    }
}

static void start_batch(struct raster *raster)
{
    for (size_t i = 0; i < raster->strip_count; i++) {
        const int32_t offset = (int32_t)i * raster->strip_rows;
        place_strip(raster, &raster->strips[i], raster->ready_end + offset, raster->strip_rows);
        raster->strips[i].bytes = raster->coming + (size_t)offset * row_bytes(raster);
    }
    start_slice(raster);
}

/* The row of dots at this share of the way down the fractal, or what is in view of it. */
static int32_t row_within(const struct raster *raster, double share)
{
    const struct bounds box = projection_bounds(&raster->projection, &raster->fractal->shape);
    const double last = raster->projection.height - 1;
    const double top = fmax(0, fmin(box.ymin, last));
    return (int32_t)(top + share * (fmax(0, fmin(box.ymax, last)) - top));
}

/* Draws a few true rows for the shading's statistics, which a coarser grid would get wrong. */
static void take_sample(struct raster *raster)
{
    const int32_t rows =
        MINIMUM(raster->fractal->bounded ? SAMPLE_ROWS : UNBOUNDED_SAMPLE_ROWS, raster->strip_rows);
    struct density *sample = &raster->sample;
    density_reset(sample, raster->projection.width, rows);
    for (int32_t done = 0; done < rows && !raster->stopped;) {
        const int32_t count = MINIMUM((int32_t)raster->strip_count, rows - done);
        for (int32_t i = 0; i < count; i++) {
            place_strip(raster, &raster->strips[i],
                        row_within(raster, (done + i + 0.5) / rows) / raster->oversampling, 1);
        }
        start_slice(raster);
        finish_batch(raster);
        for (int32_t i = 0; i < count && !raster->stopped; i++, done++) {
            struct strip *strip = &raster->strips[i];
            const struct density *density = &strip->layers.figure;
            memcpy(&sample->values[density_index(sample, 0, done)],
                   &density->values[density_index(
                       density, 0, row_within(raster, (done + 0.5) / rows) - strip->top)],
                   (size_t)sample->width * sizeof *sample->values);
            sample->least_hit = density->least_hit;
            free_layers(&strip->layers);
        }
    }
}

static void take_overview(struct raster *raster)
{
    const double width = raster->request.width;
    const double height = raster->request.height;
    const double scale = OVERVIEW_SIDE / fmax(width, height);
    const struct projection projection =
        view_project(&raster->scene.view, (struct grid_shape){(int32_t)ceil(width * scale),
                                                              (int32_t)ceil(height * scale), 1});
    struct render *render = render_start(
        raster->fractal, &projection,
        &(struct render_request){.points = render_settling_points(&projection), .grain = INFINITY});
    struct density overview = {0};
    render_advance(render, INFINITY);
    render_finish(render, &overview);
    shader_take_overview(&raster->shader, &overview);
    density_free(&overview);
}

static void measure_shading(struct raster *raster)
{
    if (raster->scene.figure.kind != FIGURE_COPIES) {
        take_sample(raster);
        shader_prepare(&raster->shader, &raster->autumn, &raster->projection, &raster->sample,
                       scene_colours(&raster->scene).palette.basis, AUTUMN_SMOOTH);
    }
    if (raster->shader.closeness > 0) {
        take_overview(raster);
    }
}

/* True if each of several strips would play all the points, whose number is ours to choose. Time
 * then goes as dots times points, so such a picture has one dot to a pixel, and fewer points. Its
 * faint parts are grainier, but show as far out. */
static bool is_replayed(const struct raster *raster)
{
    return !raster->fractal->bounded && raster->scene.figure.kind == FIGURE_ATTRACTOR &&
           raster->scene.points == 0 && !raster->request.rewinds &&
           raster->request.width * raster->request.height > UNBOUNDED_STRIP_DOTS / 4;
}

/* Plans the attractor's points. Many points are split by pieces, so that a strip plays only its
 * own. Those that the user has counted still fall as the plain game's would. */
static void plan_points(struct raster *raster, uint32_t threads)
{
    const bool is_counted =
        !raster->request.rewinds && raster->scene.figure.kind == FIGURE_ATTRACTOR;
    const uint64_t counted = is_counted ? raster->scene.points : 0;
    const uint64_t settling = render_settling_points(&raster->projection);
    const uint64_t chosen = raster->scene.animation != NULL ? settling / MOVING_POINTS_DIVISOR
                            : is_replayed(raster) ? MAXIMUM(settling, LEAST_REPLAYED_POINTS)
                                                  : settling * POINTS_FACTOR;
    raster->points = counted > 0 ? counted : chosen;
    raster->plan =
        render_start(raster->fractal, &raster->projection,
                     &(struct render_request){
                         .points = raster->points,
                         .grain = counted > 0 && counted <= RENDER_FEW_POINTS ? INFINITY : GRAIN,
                         .keeps_plain_shares = counted > 0 && raster->fractal->types == 0,
                         .may_play_fewer = counted == 0 && !raster->request.rewinds,
                         .threads = threads,
                         .memory = STRIPS_MEMORY / raster->strip_count});
    render_prepare(raster->plan, INFINITY);
    raster->flaw = render_flaw(raster->plan);
    raster->flaw =
        raster->flaw == FLAW_STARVED && raster->points < settling ? FLAW_NONE : raster->flaw;
    raster->radius = counted > 0 ? radius_for(raster, render_hits(raster->plan)) : 0;
}

/* Sizes the strips, and allots as many at once as there are threads, rows and memory for. */
static void choose_strips(struct raster *raster)
{
    enum { POINT_BYTES = 13, WALK_BYTES = 14, OUTLINE_BYTES = 10 }; /* For each dot. */
    const struct scene *scene = &raster->scene;
    const double row_dots = (double)raster->projection.width * raster->oversampling;
    const double strip_dots = raster->fractal->bounded ? STRIP_DOTS : UNBOUNDED_STRIP_DOTS;
    const int32_t height = raster->request.height;
    raster->strip_rows =
        raster->request.rewinds ? height : (int32_t)fmin(ceil(strip_dots / row_dots), height);
    const double dot_bytes = (scene->figure.kind == FIGURE_WALK ? WALK_BYTES : POINT_BYTES) +
                             (scene->outlines ? OUTLINE_BYTES : 0) +
                             (has_picture_behind(scene) ? POINT_BYTES : 0);
    const double widest_margin =
        scene->points > 0 || scene->figure.kind != FIGURE_ATTRACTOR || scene->outlines
            ? boldness(raster) * POINT_SHARE * fmax(raster->request.width, height)
            : 0;
    const double strip_bytes = (raster->strip_rows + 2 * widest_margin) * row_dots * dot_bytes +
                               2.0 * raster->strip_rows * (double)row_bytes(raster);
    raster->strip_count =
        (size_t)fmax(1, fmin(fmin(thread_count(scene->threads), STRIPS_MEMORY / strip_bytes),
                             ceil((double)height / raster->strip_rows)));
    raster->strips = memory_zeroed(raster->strip_count, sizeof *raster->strips);
    for (size_t i = 0; i < raster->strip_count; i++) {
        raster->strips[i].raster = raster;
        raster->strips[i].layers.oversampling = raster->oversampling;
        raster->strips[i].progress = 1;
    }
    raster->coming =
        memory_zeroed(raster->strip_count * (size_t)raster->strip_rows, row_bytes(raster));
    raster->ready =
        memory_zeroed(raster->strip_count * (size_t)raster->strip_rows, row_bytes(raster));
}

struct raster *raster_start(const struct fractal *fractal, const struct scene *scene,
                            const struct raster_request *request)
{
    struct raster *raster = memory_zeroed(1, sizeof *raster);
    raster->scene = *scene;
    raster->fractal = fractal;
    raster->request = *request;
    const int32_t most = request->rewinds ? MOST_OVERSAMPLED_HELD_PIXELS : MOST_OVERSAMPLED_PIXELS;
    const int32_t oversampling =
        request->width * request->height <= most && !is_replayed(raster) ? 2 : 1;
    raster->oversampling = oversampling;
    const struct grid_shape grid = {request->width * oversampling, request->height * oversampling,
                                    1};
    raster->projection = scene_is_slide(scene) ? slide_project(&scene->view, grid)
                                               : view_project(&scene->view, grid);
    raster->line_width =
        oversampling *
        fmax(boldness(raster) * LINE_SHARE * fmax(request->width, request->height), THINNEST_LINE);
    autumn_survey(&raster->autumn, fractal);
    choose_strips(raster);
    if (scene->figure.kind == FIGURE_ATTRACTOR || has_picture_behind(scene)) {
        plan_points(raster, thread_count(scene->threads) / (uint32_t)raster->strip_count);
    }
    if (scene->figure.kind == FIGURE_WALK) {
        raster->radius = radius_for(raster, (double)scene->figure.count *
                                                cover_plain_share(fractal, &raster->projection));
    }
    const bool has_lines = scene->outlines || scene->figure.kind == FIGURE_COPIES;
    raster->margin =
        (int32_t)ceil(fmax(raster->radius, has_lines ? raster->line_width : 0) / oversampling);
    return raster;
}

void raster_free(struct raster *raster)
{
    if (raster == NULL) {
        return;
    }
    end_slice(raster, &(bool){false});
    for (struct strip *strip = raster->strips; strip < raster->strips + raster->strip_count;
         strip++) {
        render_finish(strip->render, NULL);
        picture_free_walk(&strip->walk);
        density_free(&strip->settled);
        density_free(&strip->layers.behind);
        free_layers(&strip->layers);
    }
    render_finish(raster->plan, NULL);
    density_free(&raster->sample);
    free(raster->strips);
    free(raster->coming);
    free(raster->ready);
    free(raster);
}

const uint8_t *raster_next_row(struct raster *raster)
{
    if (!raster->begun && !is_one_strip(raster)) {
        measure_shading(raster);
    }
    if (!raster->begun && !raster->stopped) {
        start_batch(raster);
    }
    raster->begun = true;
    if (raster->next_row == raster->ready_end) {
        finish_batch(raster);
        if (raster->stopped) {
            return NULL;
        }
        uint8_t *const made = raster->coming;
        raster->coming = raster->ready;
        raster->ready = made;
        raster->ready_first = raster->ready_end;
        raster->ready_end += (int32_t)raster->strip_count * raster->strip_rows;
        start_batch(raster);
    }
    return raster->ready + (size_t)(raster->next_row++ - raster->ready_first) * row_bytes(raster);
}

void raster_rewind(struct raster *raster, uint64_t count)
{
    raster->scene.points = raster->scene.figure.count = count;
    raster->next_row = raster->ready_end = 0;
    raster->begun = false;
}

const char *raster_warning(const struct raster *raster)
{
    return picture_warning(raster->flaw, !raster->lit);
}
