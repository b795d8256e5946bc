/* The matrix adaptation evolution strategy (MA-ES) of Beyer and Sendhoff. It climbs a function with
 * no need of its slope, and learns which genes should change together. */
#ifndef FROND_FIT_EVOLUTION_H
#define FROND_FIT_EVOLUTION_H

#include "frond/base/random.h"
#include "frond/fit/fern.h"

enum { EVOLUTION_GENES = TRAIT_COUNT, EVOLUTION_OFFSPRING = 12 };

struct evolution {
    double mean[EVOLUTION_GENES]; /* The best guess so far. */
    double step;                  /* How far offspring stray from it. */
    double shape[EVOLUTION_GENES][EVOLUTION_GENES];
    double path[EVOLUTION_GENES]; /* The recent moves, smoothed. */
    random_stream stream;
    uint64_t draws;
};

/* One generation. An offspring's genes are mean + step * move, where move = shape * noise. */
struct generation {
    struct offspring {
        double noise[EVOLUTION_GENES], move[EVOLUTION_GENES], genes[EVOLUTION_GENES];
        double fitness;
    } offspring[EVOLUTION_OFFSPRING];
};

/* Forgets all but the mean and the stream, which the caller sets before the first call. */
void evolution_restart(struct evolution *evolution, double step);

/* The caller then sets each offspring's fitness, and passes them to evolution_select. */
void evolution_breed(struct evolution *evolution, struct generation *generation);
void evolution_select(struct evolution *evolution, const struct generation *generation);

#endif
