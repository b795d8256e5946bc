#include "frond/formats/candidate.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"

#include <math.h>
#include <string.h>

struct candidate *candidates_add(struct candidates *candidates)
{
    candidates->items = memory_reserve(candidates->items, &candidates->capacity,
                                       candidates->count + 1, sizeof *candidates->items);
    return memset(&candidates->items[candidates->count++], 0, sizeof *candidates->items);
}

bool candidate_refuse_too_many(line_number line, struct diagnostic *fault)
{
    return REFUSE(fault, line, "too much for one table: the limit is %d maps", TABLE_MAX_MAPS);
}

bool candidate_add_map(struct candidate *candidate, const double values[COLUMN_COUNT],
                       const char *label, line_number line)
{
    struct table *table = &candidate->table;
    struct map map = {0};
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        map_set(&map, column, values[column]);
    }
    if (!candidate->is_from_frond && candidate->form == NULL && map_equal(&map, &(struct map){0})) {
        return true;
    }
    if (table->count == TABLE_MAX_MAPS) {
        return candidate_refuse_too_many(line, &candidate->fault);
    }
    const bool is_missing =
        !candidate->is_from_frond && (strcmp(label, "NA") == 0 || strcmp(label, "null") == 0);
    if (!text_clean(map.label, sizeof map.label, is_missing ? "" : label)) {
        diagnostic_add(&candidate->note, line, "the label of f%zu was cut to %d bytes",
                       table->count + 1, TABLE_TEXT_SIZE - 1);
    }
    candidate->lines[table->count] = line;
    table->maps[table->count++] = map;
    return true;
}

bool candidate_is_probability_sum(double sum)
{
    const double tolerance = 0.025;
    return fabs(sum - 1) <= tolerance || fabs(sum / 100 - 1) <= tolerance;
}

/* Each rise is rounded, so that 0.93 - 0.86 is the 0.07 that was meant. */
bool candidate_undo_cumulative(double weights[], size_t count)
{
    bool rises =
        count > 1 && weights[0] >= 0 && (weights[count - 1] == 1 || weights[count - 1] == 100);
    for (size_t i = 1; rises && i < count; i++) {
        rises = weights[i] > weights[i - 1];
    }
    for (size_t i = count - 1; rises && i > 0; i--) {
        weights[i] = round((weights[i] - weights[i - 1]) * 1e12) / 1e12;
    }
    return rises;
}
