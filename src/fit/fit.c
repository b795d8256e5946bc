#include "frond/fit/fit.h"

#include "frond/base/memory.h"
#include "frond/fit/score.h"
#include "frond/fit/search.h"
#include "frond/fit/subject.h"
#include "frond/fit/tracing.h"

#include <stdio.h>
#include <stdlib.h>

/* There are three candidates. The search gives a fern within narrow ranges, which suits any frond.
 * It then refines that within wide ranges, and the result is taken if it matches in detail, which
 * shows that the frond is truly made of copies of itself. The traced collage goes before either if
 * it is the closer likeness. */

enum {
    JUDGING_CELLS = 20000,
    LEAST_SIZE = 48,      /* In pixels of the photo. */
    LEAST_LACINESS = 350, /* Ivy and maple leaves have under 250, and fronds over 600. */
};

/* A subject that is smaller than this share of the photo is a speck. */
static const double LEAST_SIZE_SHARE = 0.1;

/* The score for detail from which a fern from the wide ranges is no blur. */
static const double CONVINCING_DETAIL = 0.25;

/* The traced collage must be this much more like the frond than a fern of four maps. */
static const double TRACING_MARGIN = 0.03;

/* The likeness below which a finished fit is poor. Real fronds on plain paper have 0.5 or more. */
static const double FAIR_LIKENESS = 0.45;

#define ADVICE "lay one whole frond flat on plain paper, and photograph it from above"

struct rated_collage {
    struct collage collage;
    double detail;
    double likeness; /* The scores for detail and for overlap together. */
};

struct fit {
    struct outline outline; /* In the subject's plane. */
    struct anatomy anatomy;
    const char *subject_warning;
    struct fern_search *search;
    struct silhouette target; /* On which the candidates are judged. */
    struct scorer *scorer;
    struct rated_collage narrow, wide, traced; /* Zeroed while there is none. */
};

static bool find_subject(const struct photo *photo, struct subject *subject, struct error *error)
{
    if (!subject_find(photo, subject)) {
        return FAIL(error, "nothing stands out in this picture; " ADVICE);
    }
    const double size = silhouette_size(&subject->shape);
    if (size < LEAST_SIZE || size < LEAST_SIZE_SHARE * MAXIMUM(photo->width, photo->height)) {
        free(subject->shape.cover);
        return FAIL(error, "nothing in this picture is large enough to fit; " ADVICE
                           ", so that it fills the picture");
    }
    return true;
}

static const char *warning_for(const struct subject *subject)
{
    if (subject->is_cut_off) {
        return "warning: the frond runs off the edge, or into other things; photograph all of it, "
               "with plain paper all round";
    }
    if (silhouette_laciness(&subject->shape) < LEAST_LACINESS) {
        return "warning: this looks like no frond, so the table will be a poor likeness; use a "
               "fern whose leaflets lie apart, on plain paper";
    }
    return NULL;
}

static void judge(struct fit *fit, struct rated_collage *candidate)
{
    candidate->detail = score_detail(fit->scorer, &candidate->collage);
    candidate->likeness = candidate->detail + score_overlap(fit->scorer, &candidate->collage);
}

static void judge_best_fern(struct fit *fit)
{
    struct collage collage;
    struct rated_collage *candidate =
        search_best(fit->search, &collage) == LATITUDE_NARROW ? &fit->narrow : &fit->wide;
    candidate->collage = collage;
    judge(fit, candidate);
}

struct fit *fit_start(const struct photo *photo, uint64_t seed, uint32_t threads,
                      struct error *error)
{
    struct subject subject;
    if (!find_subject(photo, &subject, error)) {
        return NULL;
    }
    struct fit *fit = memory_zeroed(1, sizeof *fit);
    fit->subject_warning = warning_for(&subject);
    fit->outline = silhouette_outline(&subject.shape);
    anatomy_read(&fit->anatomy, &subject.shape);
    free(subject.shape.cover);

    const random_stream stream = random_for(seed, RANDOM_FIT);
    fit->target = silhouette_resampled(&fit->anatomy.frond, JUDGING_CELLS);
    fit->scorer = scorer_new(&fit->target, stream);
    fit->search = search_start(&fit->anatomy, stream, threads);
    judge_best_fern(fit);
    if (tracing_collage(&fit->traced.collage, &fit->anatomy)) {
        judge(fit, &fit->traced);
    }
    return fit;
}

void fit_free(struct fit *fit)
{
    if (fit != NULL) {
        search_free(fit->search);
        scorer_free(fit->scorer);
        free(fit->target.cover);
        free(fit->anatomy.frond.cover);
        free(fit->outline.points);
        free(fit);
    }
}

bool fit_advance(struct fit *fit)
{
    if (search_progress(fit->search) < 1) {
        search_advance(fit->search);
        judge_best_fern(fit);
    }
    return search_progress(fit->search) == 1;
}

double fit_progress(const struct fit *fit)
{
    return search_progress(fit->search);
}

static const struct rated_collage *best_fern(const struct fit *fit)
{
    const bool is_wide_better =
        fit->wide.detail > CONVINCING_DETAIL && fit->wide.likeness > fit->narrow.likeness;
    return is_wide_better ? &fit->wide : &fit->narrow;
}

size_t fit_count(const struct fit *fit)
{
    const bool is_traced_better = fit->traced.collage.count > 0 &&
                                  fit->traced.likeness > best_fern(fit)->likeness + TRACING_MARGIN;
    return is_traced_better ? 2 : 1;
}

static const struct rated_collage *result_at(const struct fit *fit, size_t result)
{
    return result + 1 < fit_count(fit) ? &fit->traced : best_fern(fit);
}

const char *fit_warning(const struct fit *fit)
{
    if (fit->subject_warning != NULL) {
        return fit->subject_warning;
    }
    const bool is_poor = fit_progress(fit) == 1 && result_at(fit, 0)->likeness < FAIR_LIKENESS;
    return is_poor ? "warning: the best table found is a poor likeness; " ADVICE : NULL;
}

void fit_table(const struct fit *fit, size_t result, struct table *table)
{
    const struct rated_collage *candidate = result_at(fit, result);
    collage_table(&candidate->collage, table);
    snprintf(table->name, sizeof table->name, "%s",
             candidate == &fit->traced ? "leaflets" : "four-maps");
}

struct outline fit_outline(const struct fit *fit, size_t result)
{
    const struct affine placement = collage_placement(&result_at(fit, result)->collage);
    const struct affine move = affine_compose(&placement, &fit->anatomy.upright);
    const struct outline outline = {fit->outline.count,
                                    memory_zeroed(fit->outline.count, sizeof *outline.points)};
    for (size_t i = 0; i < outline.count; i++) {
        outline.points[i] = affine_apply(&move, fit->outline.points[i]);
    }
    return outline;
}
