#include "frond/ifs/check.h"

#include "frond/base/random.h"

#include <math.h>

/* One step of the walk changes the means of x², xy, y², x, y and 1 linearly. Squaring that matrix
 * doubles the number of steps, so millions of steps cost a few products and no random numbers. */
enum moment { XX, XY, YY, X, Y, ONE, MOMENT_COUNT };

struct transition {
    double at[MOMENT_COUNT][MOMENT_COUNT];
};

enum { DOUBLINGS = 20 };

/* Squares of coordinates must fit a double with room to spare. */
static const double LARGEST_OFFSET = 1e100;

static void add_map(struct transition *step, const struct affine *map, double share)
{
    const double a = map->a;
    const double b = map->b;
    const double c = map->c;
    const double d = map->d;
    const double e = map->e;
    const double f = map->f;
    const double terms[ONE][MOMENT_COUNT] = {
        [XX] = {a * a, 2 * a * b, b * b, 2 * a * e, 2 * b * e, e * e},
        [XY] = {a * c, a * d + b * c, b * d, a * f + c * e, b * f + d * e, e * f},
        [YY] = {c * c, 2 * c * d, d * d, 2 * c * f, 2 * d * f, f * f},
        [X] = {0, 0, 0, a, b, e},
        [Y] = {0, 0, 0, c, d, f},
    };
    for (size_t row = 0; row < ONE; row++) {
        for (size_t column = 0; column < MOMENT_COUNT; column++) {
            step->at[row][column] += share * terms[row][column];
        }
    }
}

static struct transition multiplied(const struct transition *first, const struct transition *second)
{
    struct transition result = {{{0}}};
    for (size_t row = 0; row < MOMENT_COUNT; row++) {
        for (size_t column = 0; column < MOMENT_COUNT; column++) {
            for (size_t k = 0; k < MOMENT_COUNT; k++) {
                result.at[row][column] += first->at[row][k] * second->at[k][column];
            }
        }
    }
    return result;
}

static double mean_square_from_origin(const struct transition *steps)
{
    return steps->at[XX][ONE] + steps->at[YY][ONE];
}

static bool same_mean_square(const struct transition *first, const struct transition *second)
{
    const double expected = mean_square_from_origin(first);
    return isfinite(expected) &&
           fabs(mean_square_from_origin(second) - expected) <= 1e-6 * expected;
}

static bool mean_square_settles(const struct table *table, const double shares[])
{
    struct transition step = {.at[ONE][ONE] = 1};
    for (size_t i = 0; i < table->count; i++) {
        if (shares[i] > 0) {
            add_map(&step, &table->maps[i].affine, shares[i]);
        }
    }
    struct transition many = step;
    for (size_t i = 0; i < DOUBLINGS; i++) {
        many = multiplied(&many, &many);
    }
    /* Twice as many steps show a drift; one step more shows a walk that goes round for ever. */
    const struct transition twice = multiplied(&many, &many);
    const struct transition one_more = multiplied(&many, &step);
    return same_mean_square(&many, &twice) && same_mean_square(&many, &one_more);
}

/* The mean square is a quick proof, but too strict: rare long runs of a stretching map can blow it
 * up in a walk that always comes back. What decides is the Lyapunov exponent, the mean logarithm of
 * the factor by which a step changes distances. */

enum { BATCHES = 16, MAPS_TRIED_A_BATCH = 6000 };

/* A walk that goes farther than this is lost, even if it would come back. */
static const double FARTHEST = 1e140;

static double norm_of(const struct affine *map)
{
    return sqrt(map->a * map->a + map->b * map->b + map->c * map->c + map->d * map->d);
}

/* Fires the map that `draw` picks, on the point `at` and on the product of the maps so far, which
 * is kept at a norm of 1. Returns the mean logarithm of the growth over all the maps that could
 * have fired, which is far less noisy than that of the one that did. */
static double grow_product(const struct table *table, const double shares[], double draw,
                           struct affine *product, struct point *at)
{
    const struct affine before = *product;
    const struct affine *fired = NULL;
    double growth = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (shares[i] > 0) {
            const struct affine after = affine_compose(&table->maps[i].affine, &before);
            growth += shares[i] * log(fmax(norm_of(&after), 1 / FARTHEST));
            fired = draw >= 0 ? &table->maps[i].affine : fired;
            draw -= shares[i];
        }
    }
    if (fired != NULL) {
        const struct affine after = affine_compose(fired, &before);
        const double norm = norm_of(&after);
        if (norm > 0) {
            *product = (struct affine){
                .a = after.a / norm, .b = after.b / norm, .c = after.c / norm, .d = after.d / norm};
        } else {
            *product = affine_turn(0, sqrt(0.5));
        }
        *at = affine_apply(fired, *at);
    }
    return growth;
}

/* True if the Lyapunov exponent is below 0 by more than twice its standard error. */
static bool shrinks_in_the_long_run(const struct table *table, const double shares[])
{
    const uint64_t steps = MAPS_TRIED_A_BATCH / table->count;
    struct affine product = affine_turn(0, sqrt(0.5));
    struct point at = {0, 0};
    double sum = 0;
    double squares = 0;
    for (uint64_t batch = 0; batch < BATCHES; batch++) {
        double growth = 0;
        for (uint64_t step = 0; step < steps; step++) {
            growth += grow_product(table, shares, random_fraction(batch, step), &product, &at) /
                      (double)steps;
            if (!(fabs(at.x) + fabs(at.y) < FARTHEST)) {
                return false;
            }
        }
        sum += growth;
        squares += growth * growth;
    }
    const double mean = sum / BATCHES;
    return mean + 2 * sqrt(fmax(squares / BATCHES - mean * mean, 0) / (BATCHES - 1)) < -1e-12;
}

static bool settles(const struct table *table, const double shares[])
{
    bool all_contract = true;
    for (size_t i = 0; i < table->count; i++) {
        all_contract = all_contract && (shares[i] == 0 || affine_contracts(&table->maps[i].affine));
    }
    return all_contract || mean_square_settles(table, shares) ||
           shrinks_in_the_long_run(table, shares);
}

/* Of the maps that do not contract, the one that adds most to the mean square. */
static size_t most_to_blame(const struct table *table, const double shares[])
{
    size_t worst = 0;
    double worst_blame = 0;
    for (size_t i = 0; i < table->count; i++) {
        const double most = affine_shape(&table->maps[i].affine).most;
        const double blame =
            affine_contracts(&table->maps[i].affine) ? most : 1 + shares[i] * most * most;
        if (shares[i] > 0 && blame > worst_blame) {
            worst = i;
            worst_blame = blame;
        }
    }
    return worst;
}

bool table_check(const struct table *table, struct fault *fault)
{
    fault->map = 0;
    if (table_p_sum(table) <= 0) {
        return FAIL(&fault->error, "no map has a p above 0, so none can fire");
    }
    double shares[TABLE_MAX_MAPS];
    table_shares(table, shares);
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *map = &table->maps[i].affine;
        if (shares[i] > 0 && fmax(fabs(map->e), fabs(map->f)) > LARGEST_OFFSET) {
            fault->map = i;
            return FAIL(&fault->error, "f%zu moves points past the limit of 1e100", i + 1);
        }
    }
    if (settles(table, shares)) {
        return true;
    }
    fault->map = most_to_blame(table, shares);
    const double most = affine_shape(&table->maps[fault->map].affine).most;
    if (most < 1.005) {
        return FAIL(&fault->error, "the table diverges: f%zu does not contract", fault->map + 1);
    }
    return FAIL(&fault->error, "the table diverges: f%zu stretches %.3g times", fault->map + 1,
                most);
}
