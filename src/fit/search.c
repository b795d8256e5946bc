#include "frond/fit/search.h"

#include "frond/base/memory.h"
#include "frond/base/thread.h"
#include "frond/fit/evolution.h"
#include "frond/fit/score.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    STARTS = 4 * FERN_MIRRORINGS,
    MOST_THREADS = 8,
    CELLS_A_SLICE = 2500000, /* Summed over the games that a slice plays. */
    GAME_OVERHEAD = 1500,    /* What it costs to set up a game, in cells. */
};

/* How far the first offspring stray, in each latitude. The wide ranges only refine a fern. */
static const double FIRST_STEPS[LATITUDE_COUNT] = {0.2, 0.05};

/* A photo fattens the smallest leaflets, which a distorting leader would imitate. */
static const double DISTORTION_COST = 0.1;

static const struct stage {
    enum latitude latitude;
    double cells; /* In the frond's hull. */
    size_t runs;  /* The best so many take part. */
    int32_t generations;
} STAGES[] = {
    {LATITUDE_NARROW, 3000, STARTS, 50},
    {LATITUDE_NARROW, 8000, 4, 40},
    {LATITUDE_WIDE, 8000, 4, 100},
    {LATITUDE_WIDE, 20000, 2, 40},
};

struct run {
    struct evolution evolution;
    fern_mirrors mirrors;
    double fitness; /* Of its mean, on the grid of the last slice. */
};

struct worker {
    struct fern_search *search;
    struct scorer *scorer;
    pthread_t thread;
};

struct fern_search {
    const struct silhouette *frond;
    random_stream stream;
    struct fern_ranges ranges[LATITUDE_COUNT];
    enum latitude latitude;  /* Of the runs' genes. */
    struct run runs[STARTS]; /* Best first. */
    size_t stage;
    int32_t generations; /* Done in this stage. */
    struct silhouette target;
    size_t worker_count;
    struct worker workers[MOST_THREADS];
    atomic_size_t next_run;
};

/* The work of one generation of all of a stage's runs, in cells. */
static double generation_cost(size_t stage)
{
    return (double)STAGES[stage].runs * EVOLUTION_OFFSPRING * (STAGES[stage].cells + GAME_OVERHEAD);
}

static int32_t generations_in_slice(const struct fern_search *search)
{
    const double affordable = ceil(CELLS_A_SLICE / generation_cost(search->stage));
    return (int32_t)fmin(affordable, STAGES[search->stage].generations - search->generations);
}

static void release_grid(struct fern_search *search)
{
    for (size_t i = 0; i < search->worker_count; i++) {
        scorer_free(search->workers[i].scorer);
    }
    free(search->target.cover);
}

static void prepare_grid(struct fern_search *search)
{
    release_grid(search);
    search->target = silhouette_resampled(search->frond, STAGES[search->stage].cells);
    for (size_t i = 0; i < search->worker_count; i++) {
        search->workers[i].search = search;
        search->workers[i].scorer = scorer_new(&search->target, random_at(search->stream, 0));
    }
}

/* Moves the runs to the wide ranges, where they start again from their means with short steps. */
static void widen(struct fern_search *search)
{
    for (struct run *run = search->runs; run < search->runs + STARTS; run++) {
        fern_translate(run->evolution.mean, &search->ranges[LATITUDE_NARROW],
                       &search->ranges[LATITUDE_WIDE]);
        evolution_restart(&run->evolution, FIRST_STEPS[LATITUDE_WIDE]);
    }
    search->latitude = LATITUDE_WIDE;
}

/* The runs start evenly across the range of the leader's shrink, taking the mirrorings in turn. */
struct fern_search *search_start(const struct anatomy *anatomy, random_stream stream,
                                 uint32_t threads)
{
    struct fern_search *search = memory_zeroed(1, sizeof *search);
    const uint32_t wanted = thread_count(threads);
    search->frond = &anatomy->frond;
    search->stream = stream;
    search->ranges[LATITUDE_NARROW] = fern_narrow_ranges(anatomy);
    search->ranges[LATITUDE_WIDE] = fern_wide_ranges();
    search->worker_count = MINIMUM(wanted, MOST_THREADS);
    for (uint32_t i = 0; i < STARTS; i++) {
        struct run *run = &search->runs[i];
        run->mirrors = i % FERN_MIRRORINGS;
        run->evolution.stream = random_at(stream, i + 1);
        run->evolution.mean[TRAIT_SHRINK] = fern_gene((i + 0.5) / STARTS);
        evolution_restart(&run->evolution, FIRST_STEPS[LATITUDE_NARROW]);
    }
    return search;
}

void search_free(struct fern_search *search)
{
    release_grid(search);
    free(search);
}

static double rate_genes(const struct worker *worker, const struct run *run, const double genes[])
{
    struct collage collage;
    fern_collage(&collage, &worker->search->ranges[worker->search->latitude], genes, run->mirrors);
    const double distortion = fern_distortion(&collage);
    return score_overlap(worker->scorer, &collage) - DISTORTION_COST * distortion * distortion;
}

static void evolve_run(const struct worker *worker, struct run *run)
{
    for (int32_t left = generations_in_slice(worker->search); left > 0; left--) {
        struct generation generation;
        evolution_breed(&run->evolution, &generation);
        for (size_t i = 0; i < EVOLUTION_OFFSPRING; i++) {
            struct offspring *child = &generation.offspring[i];
            child->fitness = rate_genes(worker, run, child->genes);
        }
        evolution_select(&run->evolution, &generation);
    }
    run->fitness = rate_genes(worker, run, run->evolution.mean);
}

static void *evolve_runs(void *argument)
{
    const struct worker *worker = argument;
    struct fern_search *search = worker->search;
    for (size_t run = atomic_fetch_add(&search->next_run, 1); run < STAGES[search->stage].runs;
         run = atomic_fetch_add(&search->next_run, 1)) {
        evolve_run(worker, &search->runs[run]);
    }
    return NULL;
}

/* If a thread cannot start, the others do its share. */
static void evolve_in_threads(struct fern_search *search)
{
    const size_t runs = STAGES[search->stage].runs;
    struct worker *workers = search->workers;
    atomic_store(&search->next_run, 0);
    size_t started = 1;
    while (started < MINIMUM(search->worker_count, runs) &&
           thread_start(&workers[started].thread, evolve_runs, &workers[started])) {
        started++;
    }
    evolve_runs(&workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
}

/* Ties go by the runs' streams, since qsort may leave them in any order. */
static int compare_runs(const void *first, const void *second)
{
    const struct run *one = first;
    const struct run *other = second;
    if (one->fitness != other->fitness) {
        return one->fitness > other->fitness ? -1 : 1;
    }
    return (one->evolution.stream > other->evolution.stream) -
           (one->evolution.stream < other->evolution.stream);
}

void search_advance(struct fern_search *search)
{
    if (search->generations == 0) {
        prepare_grid(search);
    }
    if (search->latitude != STAGES[search->stage].latitude) {
        widen(search);
    }
    evolve_in_threads(search);
    qsort(search->runs, STAGES[search->stage].runs, sizeof *search->runs, compare_runs);
    search->generations += generations_in_slice(search);
    if (search->generations == STAGES[search->stage].generations) {
        search->stage++;
        search->generations = 0;
    }
}

double search_progress(const struct fern_search *search)
{
    double done = 0;
    double all = 0;
    for (size_t stage = 0; stage < COUNT_OF(STAGES); stage++) {
        const double cost = generation_cost(stage);
        done = stage == search->stage ? all + cost * search->generations : done;
        all += cost * STAGES[stage].generations;
    }
    return search->stage < COUNT_OF(STAGES) ? done / all : 1;
}

enum latitude search_best(const struct fern_search *search, struct collage *collage)
{
    fern_collage(collage, &search->ranges[search->latitude], search->runs->evolution.mean,
                 search->runs->mirrors);
    return search->latitude;
}
