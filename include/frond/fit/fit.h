/* Tables for the frond in a photo. src/doc/pictures.md describes the method.
 *
 *     struct fit *fit = fit_start(&photo, seed, threads, &error);
 *     while (!fit_advance(fit)) {
 *         fit_table(fit, 0, &table);
 *     }
 *
 * The results may be had at any time, and improve with each slice. After as many slices, one photo
 * and seed give the same tables on any number of threads. */
#ifndef FROND_FIT_FIT_H
#define FROND_FIT_FIT_H

#include "frond/base/error.h"
#include "frond/fit/photo.h"
#include "frond/fit/silhouette.h"
#include "frond/ifs/table.h"

enum { FIT_MAX_RESULTS = 2 };

struct fit;

/* Finds the frond, or returns NULL with advice on taking a better picture. The photo is not needed
 * afterwards. `threads` may be 0 for one on each core. */
struct fit *fit_start(const struct photo *photo, uint64_t seed, uint32_t threads,
                      struct error *error);
void fit_free(struct fit *fit);

/* Does one short slice of the search, if any is left. Returns true once it is all done. */
bool fit_advance(struct fit *fit);

/* From 0 to 1. */
double fit_progress(const struct fit *fit);

/* Why the tables may be no good, with advice; or NULL. It starts with "warning: ", and outlives
 * the fit. A fault of the photo is known from the start, and a poor likeness once all is done. */
const char *fit_warning(const struct fit *fit);

/* How many results there are, best first. One of them is the table "four-maps". The table
 * "leaflets", with a map for each, comes before it if that is a closer likeness. */
size_t fit_count(const struct fit *fit);

/* A result as a table that can be drawn. This is cheap enough for every frame. */
void fit_table(const struct fit *fit, size_t result, struct table *table);

/* The frond's outline in the plane of a result's table, as points a pixel of the photo apart. It
 * belongs to the caller. */
struct outline fit_outline(const struct fit *fit, size_t result);

#endif
