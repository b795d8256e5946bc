#include "frond/fit/evolution.h"

#include <math.h>

enum { GENES = EVOLUTION_GENES, PARENTS = EVOLUTION_OFFSPRING / 2 };

/* The step shrinks by this each generation, since a noisy fitness would keep it long. */
static const double COOLING = 0.975;

/* The strategy's usual settings for so many genes and parents. */
struct rates {
    double weights[PARENTS];        /* By rank. They sum to 1. */
    double parents;                 /* How many equal parents the weights amount to. */
    double path;                    /* How fast the path forgets. */
    double from_path, from_parents; /* How fast the shape learns from each. */
};

static struct rates usual_rates(void)
{
    struct rates rates;
    double sum = 0;
    double squares = 0;
    for (size_t rank = 0; rank < PARENTS; rank++) {
        rates.weights[rank] = log((PARENTS + 0.5) / (double)(rank + 1));
        sum += rates.weights[rank];
        squares += rates.weights[rank] * rates.weights[rank];
    }
    for (size_t rank = 0; rank < PARENTS; rank++) {
        rates.weights[rank] /= sum;
    }
    const double parents = sum * sum / squares;
    rates.parents = parents;
    rates.path = (parents + 2) / (GENES + parents + 5);
    rates.from_path = 2 / ((GENES + 1.3) * (GENES + 1.3) + parents);
    rates.from_parents = 2 * (parents - 2 + 1 / parents) / ((GENES + 2) * (GENES + 2) + parents);
    return rates;
}

void evolution_restart(struct evolution *evolution, double step)
{
    evolution->step = step;
    for (size_t i = 0; i < GENES; i++) {
        evolution->path[i] = 0;
        for (size_t j = 0; j < GENES; j++) {
            evolution->shape[i][j] = i == j;
        }
    }
}

/* Nearly normal, with a variance of 1: the sum of three numbers between -1 and 1. */
static double draw_noise(struct evolution *evolution)
{
    double sum = 0;
    for (size_t i = 0; i < 3; i++) {
        sum += 2 * random_fraction(evolution->stream, evolution->draws++) - 1;
    }
    return sum;
}

static double dot(const double first[GENES], const double second[GENES])
{
    double sum = 0;
    for (size_t i = 0; i < GENES; i++) {
        sum += first[i] * second[i];
    }
    return sum;
}

void evolution_breed(struct evolution *evolution, struct generation *generation)
{
    for (size_t number = 0; number < EVOLUTION_OFFSPRING; number++) {
        struct offspring *child = &generation->offspring[number];
        for (size_t i = 0; i < GENES; i++) {
            child->noise[i] = draw_noise(evolution);
        }
        for (size_t i = 0; i < GENES; i++) {
            child->move[i] = dot(evolution->shape[i], child->noise);
            child->genes[i] = evolution->mean[i] + evolution->step * child->move[i];
        }
    }
}

/* Fittest first; equals keep their order. */
static void rank_offspring(const struct generation *generation,
                           const struct offspring *ranked[EVOLUTION_OFFSPRING])
{
    for (size_t count = 0; count < EVOLUTION_OFFSPRING; count++) {
        const struct offspring *child = &generation->offspring[count];
        size_t place = count;
        for (; place > 0 && ranked[place - 1]->fitness < child->fitness; place--) {
            ranked[place] = ranked[place - 1];
        }
        ranked[place] = child;
    }
}

/* Stretches the shape along the path and the parents' moves, and shrinks it elsewhere. */
static void adapt_shape(struct evolution *evolution, const struct rates *rates,
                        const struct offspring *const parents[PARENTS])
{
    const double kept = 1 - (rates->from_path + rates->from_parents) / 2;
    for (size_t i = 0; i < GENES; i++) {
        double *row = evolution->shape[i];
        const double along_path = rates->from_path / 2 * dot(row, evolution->path);
        for (size_t j = 0; j < GENES; j++) {
            row[j] = kept * row[j] + along_path * evolution->path[j];
            for (size_t rank = 0; rank < PARENTS; rank++) {
                row[j] += rates->from_parents / 2 * rates->weights[rank] * parents[rank]->move[i] *
                          parents[rank]->noise[j];
            }
        }
    }
}

void evolution_select(struct evolution *evolution, const struct generation *generation)
{
    const struct rates rates = usual_rates();
    const double path_gain = sqrt(rates.parents * rates.path * (2 - rates.path));
    const struct offspring *ranked[EVOLUTION_OFFSPRING];
    rank_offspring(generation, ranked);
    for (size_t i = 0; i < GENES; i++) {
        evolution->path[i] *= 1 - rates.path;
        for (size_t rank = 0; rank < PARENTS; rank++) {
            evolution->mean[i] += evolution->step * rates.weights[rank] * ranked[rank]->move[i];
            evolution->path[i] += path_gain * rates.weights[rank] * ranked[rank]->noise[i];
        }
    }
    adapt_shape(evolution, &rates, ranked);
    /* A path longer than chance would make it shows that the steps are too short. */
    evolution->step *=
        exp(rates.path / 2 * (dot(evolution->path, evolution->path) / GENES - 1)) * COOLING;
}
