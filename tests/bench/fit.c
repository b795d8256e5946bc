/* How often and how fast the table of a photographed mutant is found again. If $FROND_TEST_DATA has
 * the trial program fit/trial.c, that is timed on the same photographs. An argument gives another
 * number of mutants. */
#include "frond/fit/fit.h"
#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/photograph.h"
#include "support/scratch.h"
#include "support/yardstick.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

enum { USUAL_MUTANTS = 20, MOST_MUTANTS = 1000, THREADS = 2 };

static const double TOLERANCE = 0.02;

enum measure { START, SLICE, WALL, PROCESSOR, TRIAL_WALL, TRIAL_PROCESSOR, MEASURE_COUNT };

/* Seconds, for each mutant. */
struct timings {
    double seconds[MEASURE_COUNT][MOST_MUTANTS];
};

static double processor_seconds(int who)
{
    struct rusage usage;
    getrusage(who, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
}

/* Returns false if the photo is refused. */
static bool time_fit(const struct photo *photo, size_t mutant, struct timings *timings,
                     struct table *best)
{
    const double start = clock_now();
    const double processor = processor_seconds(RUSAGE_SELF);
    struct error error;
    struct fit *fit = fit_start(photo, 1, THREADS, &error);
    if (fit == NULL) {
        return false;
    }
    timings->seconds[START][mutant] = clock_now() - start;
    for (bool is_done = false; !is_done;) {
        const double before = clock_now();
        is_done = fit_advance(fit);
        timings->seconds[SLICE][mutant] =
            fmax(timings->seconds[SLICE][mutant], clock_now() - before);
    }
    fit_table(fit, 0, best);
    fit_free(fit);
    timings->seconds[WALL][mutant] = clock_now() - start;
    timings->seconds[PROCESSOR][mutant] = processor_seconds(RUSAGE_SELF) - processor;
    return true;
}

static bool build_trial(const struct path *folder)
{
    const char *data = getenv("FROND_TEST_DATA");
    char *source = data != NULL ? realpath(path_join(data, "fit/trial.c").text, NULL) : NULL;
    if (source == NULL) {
        return false;
    }
    struct outcome outcome = command_run((struct launch){
        .script = "cc -O2 \"$1\" -lm -o trial", .arguments = WORDS(source), .home = folder->text});
    const bool is_built = outcome.status == 0;
    outcome_free(&outcome);
    free(source);
    return is_built;
}

static void time_trial(const struct photo *photo, size_t mutant, struct timings *timings,
                       const struct path *folder)
{
    struct memory_stream file;
    fprintf(memory_stream_open(&file), "P6 %d %d 255\n", photo->width, photo->height);
    fwrite(photo->pixels, sizeof *photo->pixels, (size_t)photo->width * (size_t)photo->height,
           file.file);
    memory_stream_close(&file);
    scratch_write_bytes(path_join(folder->text, "in.ppm").text, file.bytes, file.size);
    free(file.bytes);
    const double processor = processor_seconds(RUSAGE_CHILDREN);
    timings->seconds[TRIAL_WALL][mutant] = yardstick_command(
        (struct launch){.script = "./trial auto in.ppm out.txt", .home = folder->text}, 1);
    timings->seconds[TRIAL_PROCESSOR][mutant] = processor_seconds(RUSAGE_CHILDREN) - processor;
}

static void report(struct timings *timings, size_t mutants, bool has_trial)
{
    double medians[MEASURE_COUNT];
    for (size_t measure = 0; measure < MEASURE_COUNT; measure++) {
        medians[measure] = yardstick_median(timings->seconds[measure], mutants);
    }
    printf("Median fit on %d threads: %.2f s, and %.2f s of processor time\n", THREADS,
           medians[WALL], medians[PROCESSOR]);
    printf("Its start: %.0f ms; its longest slice: %.0f ms\n", medians[START] * 1000,
           medians[SLICE] * 1000);
    if (has_trial) {
        printf("The trial: %.2f s, and %.2f s of processor time; ratios %.2f and %.2f\n",
               medians[TRIAL_WALL], medians[TRIAL_PROCESSOR], medians[WALL] / medians[TRIAL_WALL],
               medians[PROCESSOR] / medians[TRIAL_PROCESSOR]);
    }
}

int main(int argc, char **argv)
{
    const size_t mutants =
        argc > 1 ? (size_t)number_clamp(atoi(argv[1]), 1, MOST_MUTANTS) : USUAL_MUTANTS;
    const struct path folder = scratch_make();
    const bool has_trial = build_trial(&folder);
    struct timings timings = {0};
    size_t recovered = 0;
    for (size_t mutant = 0; mutant < mutants; mutant++) {
        const struct table truth = photograph_mutant(mutant);
        const struct photo photo = photograph_take(&truth, photograph_setting(mutant));
        struct table best;
        recovered += time_fit(&photo, mutant, &timings, &best) &&
                     photograph_leader_error(&best, &truth) <= TOLERANCE;
        if (has_trial) {
            time_trial(&photo, mutant, &timings, &folder);
        }
        free(photo.pixels);
    }
    scratch_remove(&folder);
    printf("Leaders recovered within %g: %zu of %zu\n", TOLERANCE, recovered, mutants);
    report(&timings, mutants, has_trial);
    return EXIT_SUCCESS;
}
