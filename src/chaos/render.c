#include "frond/chaos/render.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/base/thread.h"
#include "frond/chaos/lattice.h"
#include "frond/chaos/plan.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    CHUNK = 1 << 18,
    CHUNKS_A_DECK = 8,
    AMPLE_POINTS_A_DOT = 1000,
    LATTICE_GAIN = 3,            /* Random draws need over this many times the points. */
    POINTS_A_ROUNDING = 1 << 12, /* For a deck with rare maps. */
    CHUNKS_A_THREAD = 8,         /* Less work than this does not repay starting a thread. */
};

/* A picture whose points leave a gap wider than this many dots is starved. */
static const double WIDEST_GAP = 3;

/* The widest picture, in the walkers' plane, of which a float holds both the core and the reach. */
static const double WIDEST_PLANE = 1e15;

struct worker {
    struct render *render;
    pthread_t thread;
    uint64_t *sums; /* All zero between layers. */
    uint64_t deck_number;
    struct dealer dealer;
};

struct render {
    const struct fractal *fractal;
    struct render_request request;
    int32_t width, height;
    struct descent *descent; /* Until the plan is made. */
    struct plan plan;
    struct lattice *lattice; /* NULL for random draws. A strip borrows it. */
    bool is_strip;
    enum flaw flaw;
    struct density density; /* Made with the workers, when the first point is played. */
    struct worker *workers;
    size_t worker_count;

    size_t layer;
    _Atomic uint32_t next_chunk; /* Of that layer. 64 bits need libatomic on some processors. */
    double deadline;
};

uint64_t render_settling_points(const struct projection *projection)
{
    /* A huge grid gets fewer for each dot, so that its keys are still answered at once. */
    const double dots = (double)projection->width * projection->height;
    return (uint64_t)fmin(fmax(96 * dots, 2e6), 4e7 + 4 * dots);
}

/* Rows that lie a power of two apart would all compete for the same few lines of the cache. */
static int32_t stride_of(const struct render *render)
{
    return render->width | 8;
}

static void play_chunk(struct worker *worker, const struct layer *layer, uint64_t chunk)
{
    const struct render *render = worker->render;
    const struct fractal *fractal = render->fractal;
    if (worker->deck_number != 1 + chunk / CHUNKS_A_DECK) {
        worker->deck_number = 1 + chunk / CHUNKS_A_DECK;
        kernel_shuffle(&worker->dealer, fractal,
                       random_at(random_for(fractal->seed, RANDOM_DECK), worker->deck_number));
    }
    uint64_t point = layer->first + chunk * CHUNK;
    const uint64_t end = MINIMUM(point + CHUNK, layer->end);
    struct walkers walkers;
    kernel_scatter(&walkers, fractal, random_at(random_for(fractal->seed, RANDOM_CHUNK), point));
    walkers.lattice = render->lattice;
    const struct task *task = plan_task(&render->plan, point);
    for (uint64_t next_rounding = worker->dealer.has_rare ? point : end; point < end;) {
        if (point == next_rounding) {
            kernel_round(&worker->dealer, fractal->games,
                         random_fraction(random_for(fractal->seed, RANDOM_ROUNDING), point));
            next_rounding = MINIMUM(point + POINTS_A_ROUNDING, end);
        }
        const struct plot plot = kernel_plot(&task->map, render->width, render->height,
                                             stride_of(render), task->weight, worker->sums);
        const uint64_t stop = MINIMUM(task->end, next_rounding);
        render->request.run(&walkers, &worker->dealer.deck, &plot, (uint32_t)(stop - point));
        point = stop;
        task += stop == task->end;
    }
}

static uint64_t chunk_count(const struct layer *layer)
{
    return (layer->end - layer->first + CHUNK - 1) / CHUNK;
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct render *render = worker->render;
    const struct layer *layer = &render->plan.layers[render->layer];
    do {
        const uint64_t chunk = atomic_fetch_add(&render->next_chunk, 1);
        if (chunk >= chunk_count(layer)) {
            break;
        }
        play_chunk(worker, layer, chunk);
    } while (clock_now() < render->deadline);
    return NULL;
}

/* If a thread cannot start, the others do its share. */
static void work_together(struct render *render)
{
    size_t started = 1;
    while (started < render->worker_count &&
           thread_start(&render->workers[started].thread, work, &render->workers[started])) {
        started++;
    }
    work(&render->workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(render->workers[i].thread, NULL);
    }
}

static void collect_row(struct render *render, int32_t row, int32_t left, int32_t right,
                        map_index part)
{
    uint64_t *sums = render->workers[0].sums + (size_t)row * (size_t)stride_of(render);
    for (size_t i = 1; i < render->worker_count; i++) {
        uint64_t *others = render->workers[i].sums + (size_t)row * (size_t)stride_of(render);
        for (int32_t column = left; column < right; column++) {
            sums[column] += others[column];
            others[column] = 0;
        }
    }
    float *values = &render->density.values[density_index(&render->density, 0, row)];
    map_index *parts = &render->density.parts[density_index(&render->density, 0, row)];
    for (int32_t column = left; column < right; column++) {
        if (sums[column] != 0) {
            const float value = (float)(int64_t)sums[column];
            parts[column] = value > values[column] ? part : parts[column];
            values[column] += value;
            sums[column] = 0;
        }
    }
}

static int32_t within_grid(double value, int32_t limit)
{
    return (int32_t)fmax(0, fmin(value, limit));
}

/* Points of a fractal with no bounds may land anywhere. */
static void collect_layer(struct render *render, const struct layer *layer)
{
    const struct density *density = &render->density;
    const double slack = render->fractal->bounded ? 2 : INFINITY;
    const int32_t left = within_grid(layer->seen.xmin - slack, density->width);
    const int32_t right = within_grid(layer->seen.xmax + slack, density->width);
    const int32_t bottom = within_grid(layer->seen.ymax + slack, density->height);
    for (int32_t row = within_grid(layer->seen.ymin - slack, density->height); row < bottom;
         row++) {
        collect_row(render, row, left, right, layer->part);
    }
}

static void make_workers(struct render *render)
{
    const struct render_request *request = &render->request;
    density_reset(&render->density, render->width, render->height);
    render->density.least_hit = render->plan.least_weight;
    render->density.hits = render->plan.hits;
    const size_t slots = (size_t)stride_of(render) * (size_t)render->height + LANES;
    const double cores = thread_count(request->threads);
    const double room = (double)request->memory / (double)(slots * sizeof(uint64_t));
    const double useful = (double)request->points / CHUNK / CHUNKS_A_THREAD;
    render->worker_count =
        (size_t)fmax(1, fmin(fmin(cores, RENDER_MAX_THREADS), fmin(room, useful)));
    render->workers = memory_zeroed(render->worker_count, sizeof *render->workers);
    for (size_t i = 0; i < render->worker_count; i++) {
        render->workers[i].render = render;
        render->workers[i].sums = memory_zeroed(slots, sizeof(uint64_t));
    }
}

struct render *render_start(const struct fractal *fractal, const struct projection *projection,
                            const struct render_request *request)
{
    struct render *render = memory_zeroed(1, sizeof *render);
    render->fractal = fractal;
    render->request = *request;
    render->request.run = request->run != NULL ? request->run : kernel_fastest();
    render->width = projection->width;
    render->height = projection->height;
    render->descent = cover_start(fractal, projection, request->grain);
    return render;
}

/* Few points are all played in every strip, so that neighbours agree on each one near their edge.
 */
struct render *render_start_strip(const struct render *whole, int32_t top, int32_t rows)
{
    struct render *render = memory_zeroed(1, sizeof *render);
    render->fractal = whole->fractal;
    render->request = whole->request;
    render->width = whole->width;
    render->height = rows;
    render->lattice = whole->lattice;
    render->is_strip = true;
    plan_cut(&render->plan, &whole->plan, top, rows,
             whole->fractal->bounded && whole->request.points > RENDER_FEW_POINTS);
    return render;
}

/* Cuts the points to what the cover needs, making a lattice if it can. Returns how many are
 * left. */
static uint64_t save_points(struct render *render, const struct cover *cover)
{
    double area = render->fractal->bounded ? 0 : INFINITY;
    bool fits_lattice = render->fractal->bounded && !cover->limited && !cover->coarse;
    for (size_t i = 0; i < cover->patches.count; i++) {
        area += cover->patches.items[i].area;
        fits_lattice = fits_lattice && !cover->patches.items[i].plain;
    }
    double points =
        fmin((double)render->request.points, fmax(AMPLE_POINTS_A_DOT * area, RENDER_FEW_POINTS));
    if (fits_lattice) {
        render->lattice = memory_zeroed(1, sizeof *render->lattice);
        lattice_make(render->lattice, render->fractal);
        points /= LATTICE_GAIN;
    }
    return (uint64_t)points;
}

bool render_prepare(struct render *render, double seconds)
{
    if (render->descent == NULL || !cover_advance(render->descent, clock_now() + seconds)) {
        return render->descent == NULL;
    }
    struct cover cover;
    cover_finish(render->descent, &cover);
    render->descent = NULL;
    const uint64_t points =
        render->request.may_play_fewer ? save_points(render, &cover) : render->request.points;
    plan_make(&render->plan, &cover, render->fractal, points, render->request.keeps_plain_shares);
    const bool starved = render->plan.widest_gap > WIDEST_GAP;
    const bool too_wide =
        bounds_size(&render->fractal->bounds) > WIDEST_PLANE * kernel_plane(render->fractal).scale;
    render->flaw = cover.limited || too_wide ? FLAW_APPROXIMATE
                   : starved                 ? FLAW_STARVED
                                             : FLAW_NONE;
    cover_free(&cover);
    return true;
}

bool render_advance(struct render *render, double seconds)
{
    render->deadline = clock_now() + seconds;
    if (!render_prepare(render, seconds)) {
        return false;
    }
    if (render->workers == NULL) {
        make_workers(render);
    }
    while (render->layer < render->plan.layer_count) {
        const struct layer *layer = &render->plan.layers[render->layer];
        work_together(render);
        if (render->next_chunk < chunk_count(layer)) {
            return false;
        }
        collect_layer(render, layer);
        render->layer++;
        render->next_chunk = 0;
    }
    return true;
}

double render_progress(const struct render *render)
{
    const struct plan *plan = &render->plan;
    if (render->layer == plan->layer_count) {
        return render->descent == NULL;
    }
    const uint64_t done = plan->layers[render->layer].first + (uint64_t)render->next_chunk * CHUNK;
    return (double)done / (double)plan->layers[plan->layer_count - 1].end;
}

enum flaw render_flaw(const struct render *render)
{
    return render->flaw;
}

double render_hits(const struct render *render)
{
    return render->plan.hits;
}

void render_finish(struct render *render, struct density *density)
{
    if (render == NULL) {
        return;
    }
    if (density != NULL) {
        density_free(density);
        *density = render->density;
    } else {
        density_free(&render->density);
    }
    for (size_t i = 0; i < render->worker_count; i++) {
        free(render->workers[i].sums);
    }
    free(render->workers);
    if (render->descent != NULL) {
        cover_finish(render->descent, NULL);
    }
    if (!render->is_strip) {
        free(render->lattice);
    }
    plan_free(&render->plan);
    free(render);
}
