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
    MOST_OVERSAMPLED_HELD_PIXELS =
        1050000,               /* Where all of them are held at once, for raster_rewind. */
    MOVING_POINTS_DIVISOR = 2, /* A frame of an animation is seen too briefly to need more. */
    POINTS_FACTOR = 4, /* Times as many as settle: shading shows noise that lit dots do not. */
    GRAIN = 64, /* Pieces this small stay in the processor's cache, and mostly in one band. */
    BAND_DOTS = 640000,
    BANDS_MEMORY = 30 << 20, /* For all that are in hand at once. */
    SAMPLE_ROWS = 12,
    /* With no bounds, every band and every sample plays the whole game, so there are fewer. */
    UNBOUNDED_BAND_DOTS = 1050000,
    UNBOUNDED_SAMPLE_ROWS = 4,
    LEAST_REPLAYED_POINTS = 100000000, /* See is_replayed. */
    OVERVIEW_SIDE = 512,
};

static const double SLICE_SECONDS = 0.1;

/* Of the picture's longer side: a line's width, and the largest radius of a point. */
static const double LINE_SHARE = 0.0018;
static const double POINT_SHARE = 0.0032;
static const double SLIDE_BOLDNESS = 1.7; /* Both are this many times as much on a slide. */

static const double THINNEST_LINE = 1.5; /* In pixels; one of them is then always covered. */
static const float BOX_WASH = 0.125F;

/* A point's radius, as a share of the side of the square that each would have to itself. */
static const double POINT_CROWDING = 0.14;

struct band {
    const struct raster *raster;
    int32_t first, count;         /* Its rows of pixels. */
    struct projection projection; /* Of their dots, with a margin for what reaches in. */
    int32_t top;                  /* The row of dots at which that starts. */
    uint8_t *bytes;               /* Where its pixels go; NULL for a sample, which has none. */

    struct render *render;
    struct history *walk;
    struct density settled; /* For thinning. */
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
    int32_t fineness;
    struct projection projection;
    double line_width, radius; /* In dots. */
    int32_t margin;            /* In pixels. */

    struct render *plan; /* Of the attractor's points. */
    uint64_t points;
    struct autumn autumn;
    struct density sample;
    struct shader shader; /* Unless one band holds all, and is its own measure. */

    int32_t band_rows;
    struct band *bands; /* A batch: they are made together, while the last batch is handed out. */
    size_t band_count;
    uint8_t *coming, *ready; /* The two batches' pixels. */
    int32_t ready_first, ready_end, next_row;
    bool begun, stopped, lit;
    enum flaw flaw;
};

static bool is_one_band(const struct raster *raster)
{
    return raster->band_rows >= raster->request.height;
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
    return marks_walk(scene) && !scene->bare;
}

static size_t row_bytes(const struct raster *raster)
{
    return (size_t)raster->request.width * PIXEL_BYTES;
}

/* A point is far smaller than a pixel, so while there are few each is shown as a disc. */
static double radius_for(const struct raster *raster, double hits)
{
    const double width = raster->projection.width;
    const double height = raster->projection.height;
    const double radius =
        fmin(fmax(boldness(raster) * POINT_SHARE * fmax(width, height), raster->fineness),
             POINT_CROWDING * sqrt(width * height / hits));
    return radius >= 1 ? radius : 0;
}

static bool draw_round(const struct band *band, uint64_t round, bool hollow,
                       struct density *density)
{
    const struct copies_request request = {(uint32_t)round, band->raster->line_width,
                                           hollow ? 0 : BOX_WASH, hollow};
    return copies_draw(density, band->raster->fractal, &band->projection, request).limited;
}

/* Goes on with the band's share of the plan, unless the density has it already. */
static double play_into(struct band *band, struct density *density)
{
    if (density->values == NULL) {
        if (band->render == NULL) {
            band->render =
                render_start_band(band->raster->plan, band->top, band->projection.height);
        }
        if (!render_advance(band->render, SLICE_SECONDS)) {
            return fmin(render_progress(band->render), 0.999);
        }
        render_finish(band->render, density);
        band->render = NULL;
    }
    return 1;
}

static double play(struct band *band)
{
    const struct raster *raster = band->raster;
    const double done =
        play_into(band, raster->request.rewinds ? &band->settled : &band->layers.figure);
    if (done == 1 && raster->request.rewinds) {
        density_thin(&band->layers.figure, &band->settled,
                     (double)raster->scene.points / (double)raster->points);
    }
    return done;
}

static double walk(struct band *band)
{
    const struct raster *raster = band->raster;
    if (has_picture_behind(&raster->scene) && band->bytes != NULL &&
        play_into(band, &band->layers.behind) < 1) {
        return 0;
    }
    return picture_walk(&band->walk, raster->fractal, &raster->scene.figure, &band->projection,
                        SLICE_SECONDS, &band->layers.figure);
}

static void mark(struct band *band)
{
    const struct raster *raster = band->raster;
    const bool has_jump = marks_walk(&raster->scene);
    const struct jump jump =
        has_jump ? marks_jump(band->walk) : (struct jump){.fired = MARKS_NO_MAP};
    band->layers.fired = jump.fired;
    slide_mark(&band->layers.marks, &raster->scene, raster->fractal, &raster->projection,
               raster->fineness, has_jump ? &jump : NULL);
}

static void paint(struct band *band)
{
    const struct raster *raster = band->raster;
    const struct scene *scene = &raster->scene;
    struct layers *layers = &band->layers;
    if (scene->outlines) {
        draw_round(band, 0, true, &layers->frame);
        draw_round(band, 1, true, &layers->outlines);
    }
    if (is_one_band(raster)) {
        shader_prepare(&layers->shader, &raster->autumn, &raster->projection, &layers->figure,
                       scene->appearance.palette.basis, AUTUMN_SMOOTH);
    } else {
        layers->shader = raster->shader;
        layers->shader.density = &layers->figure;
        layers->shader.top = band->top;
    }
    for (int32_t row = 0; row < band->count; row++) {
        uint8_t *bytes = band->bytes + (size_t)row * row_bytes(raster);
        pixels_paint_row(layers, scene, band->first + row - band->top / raster->fineness, bytes);
        strokes_paint_row(&layers->marks, band->first + row, raster->request.width, bytes);
    }
    band->lit =
        !density_is_blank(&layers->figure) || (marks_walk(scene) && scene->figure.count == 0);
}

/* All but the picture behind, which serves every frame of an animation. */
static void free_layers(struct layers *layers)
{
    density_free(&layers->figure);
    density_free(&layers->outlines);
    density_free(&layers->frame);
    strokes_free(&layers->marks);
}

/* A slice of one band's work, on a thread of its own. */
static void *work(void *argument)
{
    struct band *band = argument;
    const struct raster *raster = band->raster;
    const struct figure *figure = &raster->scene.figure;
    struct density *density = &band->layers.figure;
    if (figure->kind == FIGURE_COPIES) {
        band->limited = draw_round(band, figure->count, false, density);
        band->progress = 1;
    } else if (figure->kind == FIGURE_WALK) {
        band->progress = walk(band);
    } else {
        band->progress = play(band);
    }
    if (band->progress < 1) {
        return NULL;
    }
    if (band->bytes != NULL && scene_is_slide(&raster->scene)) {
        mark(band);
    }
    /* A walk forgets the forced steps that lie ahead of it, so the next frame needs a new one. */
    if (!raster->request.rewinds || figure->route.forced_count > 0) {
        picture_free_walk(&band->walk);
    }
    const bool has_few = figure->kind == FIGURE_WALK ||
                         (figure->kind == FIGURE_ATTRACTOR && raster->scene.points > 0);
    const double radius =
        has_few && is_one_band(raster) ? radius_for(raster, density->hits) : raster->radius;
    if (radius > 0) {
        density_spread(density, radius);
    }
    if (band->bytes != NULL) {
        paint(band);
        free_layers(&band->layers);
    }
    if (!raster->request.rewinds) {
        density_free(&band->layers.behind);
    }
    return NULL;
}

/* With no rows it has nothing to do. */
static void place_band(const struct raster *raster, struct band *band, int32_t first, int32_t count)
{
    const int32_t height = raster->request.height;
    const int32_t top = first - MINIMUM(first, raster->margin);
    band->first = first;
    band->count = first < height ? MINIMUM(count, height - first) : 0;
    band->top = top * raster->fineness;
    band->projection = projection_band(
        &raster->projection, band->top,
        (MINIMUM(first + band->count + raster->margin, height) - top) * raster->fineness);
    band->progress = band->count > 0 ? 0 : 1;
}

static void start_slice(struct raster *raster)
{
    for (struct band *band = raster->bands; band < raster->bands + raster->band_count; band++) {
        const bool due = band->progress < 1;
        band->has_thread = due && thread_start(&band->thread, work, band);
        if (due && !band->has_thread) {
            work(band);
        }
    }
}

/* Returns how many of the batch's rows are done, counting parts of rows. */
static double end_slice(struct raster *raster, bool *whole)
{
    double rows = 0;
    *whole = true;
    for (struct band *band = raster->bands; band < raster->bands + raster->band_count; band++) {
        if (band->has_thread) {
            pthread_join(band->thread, NULL);
            band->has_thread = false;
        }
        *whole = *whole && band->progress == 1;
        rows += band->progress * band->count;
        raster->flaw = band->limited ? FLAW_APPROXIMATE : raster->flaw;
        raster->lit = raster->lit || band->lit;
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
        report(raster, raster->bands->bytes != NULL ? raster->ready_end + rows : 0);
        if (!raster->stopped) {
            start_slice(raster);
        }
    }
}

static void start_batch(struct raster *raster)
{
    for (size_t i = 0; i < raster->band_count; i++) {
        const int32_t offset = (int32_t)i * raster->band_rows;
        place_band(raster, &raster->bands[i], raster->ready_end + offset, raster->band_rows);
        raster->bands[i].bytes = raster->coming + (size_t)offset * row_bytes(raster);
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

/* Density has other statistics on a coarser grid, so they are taken from a few true rows. */
static void take_sample(struct raster *raster)
{
    const int32_t rows =
        MINIMUM(raster->fractal->bounded ? SAMPLE_ROWS : UNBOUNDED_SAMPLE_ROWS, raster->band_rows);
    struct density *sample = &raster->sample;
    density_reset(sample, raster->projection.width, rows);
    for (int32_t done = 0; done < rows && !raster->stopped;) {
        const int32_t count = MINIMUM((int32_t)raster->band_count, rows - done);
        for (int32_t i = 0; i < count; i++) {
            place_band(raster, &raster->bands[i],
                       row_within(raster, (done + i + 0.5) / rows) / raster->fineness, 1);
        }
        start_slice(raster);
        finish_batch(raster);
        for (int32_t i = 0; i < count && !raster->stopped; i++, done++) {
            struct band *band = &raster->bands[i];
            const struct density *density = &band->layers.figure;
            memcpy(&sample->values[density_index(sample, 0, done)],
                   &density->values[density_index(
                       density, 0, row_within(raster, (done + 0.5) / rows) - band->top)],
                   (size_t)sample->width * sizeof *sample->values);
            sample->least_hit = density->least_hit;
            free_layers(&band->layers);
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
                       raster->scene.appearance.palette.basis, AUTUMN_SMOOTH);
    }
    if (raster->shader.closeness > 0) {
        take_overview(raster);
    }
}

/* True if each of several bands would play all the points, whose number is ours to choose. Time
 * then goes as dots times points, so such a picture has one dot to a pixel, and fewer points. Its
 * faint parts are grainier, but show as far out. */
static bool is_replayed(const struct raster *raster)
{
    return !raster->fractal->bounded && raster->scene.figure.kind == FIGURE_ATTRACTOR &&
           raster->scene.points == 0 && !raster->request.rewinds &&
           raster->request.width * raster->request.height > UNBOUNDED_BAND_DOTS / 4;
}

/* Many points are split by pieces, so that a band plays only its own. Those that the user has
 * counted still fall as the plain game's would. */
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
                         .as_played = counted > 0 && raster->fractal->types == 0,
                         .may_save = counted == 0 && !raster->request.rewinds,
                         .threads = threads,
                         .memory = BANDS_MEMORY / raster->band_count});
    render_prepare(raster->plan, INFINITY);
    raster->flaw = render_flaw(raster->plan);
    raster->flaw =
        raster->flaw == FLAW_STARVED && raster->points < settling ? FLAW_NONE : raster->flaw;
    raster->radius = counted > 0 ? radius_for(raster, render_hits(raster->plan)) : 0;
}

/* As many bands at once as there are threads, rows and memory for. */
static void choose_bands(struct raster *raster)
{
    enum { POINT_BYTES = 13, WALK_BYTES = 14, OUTLINE_BYTES = 10 }; /* For each dot. */
    const struct scene *scene = &raster->scene;
    const double row_dots = (double)raster->projection.width * raster->fineness;
    const double band_dots = raster->fractal->bounded ? BAND_DOTS : UNBOUNDED_BAND_DOTS;
    const int32_t height = raster->request.height;
    raster->band_rows =
        raster->request.rewinds ? height : (int32_t)fmin(ceil(band_dots / row_dots), height);
    const double dot_bytes = (scene->figure.kind == FIGURE_WALK ? WALK_BYTES : POINT_BYTES) +
                             (scene->outlines ? OUTLINE_BYTES : 0) +
                             (has_picture_behind(scene) ? POINT_BYTES : 0);
    const double widest_margin =
        scene->points > 0 || scene->figure.kind != FIGURE_ATTRACTOR || scene->outlines
            ? boldness(raster) * POINT_SHARE * fmax(raster->request.width, height)
            : 0;
    const double band_bytes = (raster->band_rows + 2 * widest_margin) * row_dots * dot_bytes +
                              2.0 * raster->band_rows * (double)row_bytes(raster);
    raster->band_count =
        (size_t)fmax(1, fmin(fmin(thread_count(scene->threads), BANDS_MEMORY / band_bytes),
                             ceil((double)height / raster->band_rows)));
    raster->bands = memory_zeroed(raster->band_count, sizeof *raster->bands);
    for (size_t i = 0; i < raster->band_count; i++) {
        raster->bands[i].raster = raster;
        raster->bands[i].layers.fineness = raster->fineness;
        raster->bands[i].progress = 1;
    }
    raster->coming =
        memory_zeroed(raster->band_count * (size_t)raster->band_rows, row_bytes(raster));
    raster->ready =
        memory_zeroed(raster->band_count * (size_t)raster->band_rows, row_bytes(raster));
}

struct raster *raster_start(const struct fractal *fractal, const struct scene *scene,
                            const struct raster_request *request)
{
    struct raster *raster = memory_zeroed(1, sizeof *raster);
    raster->scene = *scene;
    raster->fractal = fractal;
    raster->request = *request;
    const int32_t most = request->rewinds ? MOST_OVERSAMPLED_HELD_PIXELS : MOST_OVERSAMPLED_PIXELS;
    const int32_t fineness =
        request->width * request->height <= most && !is_replayed(raster) ? 2 : 1;
    raster->fineness = fineness;
    const struct grid_shape grid = {request->width * fineness, request->height * fineness, 1};
    raster->projection = scene_is_slide(scene) ? slide_project(&scene->view, grid)
                                               : view_project(&scene->view, grid);
    raster->line_width =
        fineness *
        fmax(boldness(raster) * LINE_SHARE * fmax(request->width, request->height), THINNEST_LINE);
    autumn_survey(&raster->autumn, fractal);
    choose_bands(raster);
    if (scene->figure.kind == FIGURE_ATTRACTOR || has_picture_behind(scene)) {
        plan_points(raster, thread_count(scene->threads) / (uint32_t)raster->band_count);
    }
    if (scene->figure.kind == FIGURE_WALK) {
        raster->radius = radius_for(raster, (double)scene->figure.count *
                                                cover_plain_share(fractal, &raster->projection));
    }
    const bool has_lines = scene->outlines || scene->figure.kind == FIGURE_COPIES;
    raster->margin =
        (int32_t)ceil(fmax(raster->radius, has_lines ? raster->line_width : 0) / fineness);
    return raster;
}

void raster_free(struct raster *raster)
{
    if (raster == NULL) {
        return;
    }
    end_slice(raster, &(bool){false});
    for (struct band *band = raster->bands; band < raster->bands + raster->band_count; band++) {
        render_finish(band->render, NULL);
        picture_free_walk(&band->walk);
        density_free(&band->settled);
        density_free(&band->layers.behind);
        free_layers(&band->layers);
    }
    render_finish(raster->plan, NULL);
    density_free(&raster->sample);
    free(raster->bands);
    free(raster->coming);
    free(raster->ready);
    free(raster);
}

const uint8_t *raster_next_row(struct raster *raster)
{
    if (!raster->begun && !is_one_band(raster)) {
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
        raster->ready_end += (int32_t)raster->band_count * raster->band_rows;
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
