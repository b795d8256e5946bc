/* A piece with singular values s >= t needs about s^D boxes' worth of cover up to D = 1, and
 * s t^(D - 1) from there on. The dimension is the D at which the sum of that over all words of n
 * maps stops growing with n (Falconer). For maps that keep shapes, words of one map already give
 * it. */
#include "frond/ifs/dimension.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_WORDS = 1024, /* Five maps long for a fern, which is right to within 0.01. */
    LONGEST_WORD = 10,
    SIMILARITY_DIGITS = 7,
    AFFINITY_DIGITS = 3,
};

/* The least ratio of a map's two scales that counts as keeping shapes. It allows for rounding. */
static const double SIMILAR = 0.998;

/* Every composition of some one number of maps, with the logarithms of its singular values. */
struct words {
    size_t count;
    struct affine maps[MOST_WORDS];
    double log_most[MOST_WORDS], log_least[MOST_WORDS];
};

static void lengthen(struct words *longer, const struct words *words, const struct affine maps[],
                     size_t count)
{
    longer->count = words->count * count;
    for (size_t i = 0; i < longer->count; i++) {
        longer->maps[i] = affine_compose(&words->maps[i / count], &maps[i % count]);
        const struct affine_shape shape = affine_shape(&longer->maps[i]);
        longer->log_most[i] = log(shape.most);
        longer->log_least[i] = log(shape.least);
    }
}

static double singular_value_sum(const struct words *words, double dimension)
{
    double sum = 0;
    for (size_t i = 0; i < words->count; i++) {
        sum += exp(dimension <= 1 ? dimension * words->log_most[i]
                                  : words->log_most[i] + (dimension - 1) * words->log_least[i]);
    }
    return sum;
}

static double solve(const struct words *shorter, const struct words *longer, int32_t digits)
{
    double low = 0;
    double high = 2;
    while (high - low > pow(10, -digits - 1)) {
        const double middle = (low + high) / 2;
        *(singular_value_sum(longer, middle) > singular_value_sum(shorter, middle) ? &low : &high) =
            middle;
    }
    return number_rounded(low, digits);
}

struct dimension dimension_of(const struct table *table)
{
    struct affine maps[TABLE_MAX_MAPS];
    size_t count = 0;
    bool similar = true;
    for (const struct map *map = table->maps; map < table->maps + table->count; map++) {
        const struct affine_shape shape = affine_shape(&map->affine);
        if (map->p > 0 && !(shape.most < 1)) {
            return (struct dimension){NULL, 0};
        }
        if (map->p > 0) {
            maps[count++] = map->affine;
            similar = similar && shape.least >= SIMILAR * shape.most;
        }
    }
    struct words *words = memory_zeroed(2, sizeof *words);
    words[0].count = 1;
    words[0].maps[0] = AFFINE_IDENTITY;
    size_t length = 0;
    do {
        lengthen(&words[(length + 1) % 2], &words[length % 2], maps, count);
        length++;
    } while (!similar && length < LONGEST_WORD && words[length % 2].count * count <= MOST_WORDS);
    const double value = solve(&words[(length + 1) % 2], &words[length % 2],
                               similar ? SIMILARITY_DIGITS : AFFINITY_DIGITS);
    free(words);
    return (struct dimension){similar ? "similarity" : "affinity", value};
}
