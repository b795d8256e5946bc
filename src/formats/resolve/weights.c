/* What the p column means. */
#include "frond/formats/resolve/resolve.h"

#include <math.h>
#include <string.h>

static void undo_cumulative(struct candidate *candidate)
{
    struct table *table = &candidate->table;
    double weights[TABLE_MAX_MAPS] = {0};
    for (size_t i = 0; i < table->count; i++) {
        weights[i] = table->maps[i].p;
    }
    if (candidate_undo_cumulative(weights, table->count)) {
        diagnostic_add(&candidate->note, candidate->lines[0],
                       "p rises to %g, so it was read as cumulative",
                       table->maps[table->count - 1].p);
    }
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].p = weights[i];
    }
}

/* True if the first column would make a good p, and the last, which leaves some map out, would not.
 * Maps that all keep shapes did not come out of a shift by one column. */
static bool seems_to_start_with_p(const struct table *table)
{
    double first_sum = 0;
    bool leaves_out = false;
    bool keeps_shapes = true;
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *map = &table->maps[i].affine;
        if (map->a <= 0) {
            return false;
        }
        first_sum += map->a;
        leaves_out = leaves_out || table->maps[i].p <= 0;
        keeps_shapes = keeps_shapes && map->a == fabs(map->d) && fabs(map->b) == fabs(map->c);
    }
    return leaves_out && !keeps_shapes && candidate_is_probability_sum(first_sum);
}

/* Sets each negative p to 0, with a warning. Returns true if there was one. */
static bool zero_negatives(struct candidate *candidate)
{
    bool noted = false;
    for (size_t i = 0; i < candidate->table.count; i++) {
        struct map *map = &candidate->table.maps[i];
        if (map->p < 0 && !noted) {
            diagnostic_add(&candidate->doubt, candidate->lines[i],
                           "a negative p counts as 0, so f%zu never fires", i + 1);
            noted = true;
        }
        map->p = map->p < 0 ? 0 : map->p;
    }
    return noted;
}

static bool note_odd_sum(struct candidate *candidate)
{
    const double sum = table_p_sum(&candidate->table);
    if (sum == 0 || candidate_is_probability_sum(sum)) {
        return false;
    }
    diagnostic_add(&candidate->note, candidate->lines[0],
                   "p sums to %.4g, so it was read as weights", sum);
    return true;
}

bool weights_resolve(struct candidate *candidate)
{
    struct table *table = &candidate->table;
    const bool is_in_doubt =
        candidate->order == ORDER_ASSUMED && strchr(candidate->written, 'p') != NULL;
    if (candidate->weights == WEIGHTS_NONE) {
        table_weigh_by_area(table);
        return true;
    }
    if (is_in_doubt && seems_to_start_with_p(table)) {
        if (!candidate_is_probability_sum(table_p_sum(table))) {
            return REFUSE(&candidate->fault, candidate->lines[0],
                          "the seventh column cannot be p, but the first can; add a header, or "
                          "give the order, as in --columns pabcdef");
        }
        diagnostic_add(
            &candidate->doubt, candidate->lines[0],
            "p was read from the seventh column; if it is the first, give --columns pabcdef");
    }
    if (!candidate->is_from_frond) {
        undo_cumulative(candidate);
    }
    const bool had_negatives = zero_negatives(candidate);
    const bool has_odd_sum = note_odd_sum(candidate);
    if (is_in_doubt && (had_negatives || has_odd_sum)) {
        diagnostic_add(&candidate->note, candidate->lines[0],
                       "if the seventh column is not p, use --columns");
    }
    return true;
}
