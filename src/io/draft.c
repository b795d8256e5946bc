#include "frond/io/draft.h"

#include "frond/base/text.h"

bool draft_refuse_too_many(line_number line, struct remark *fault)
{
    return REFUSE(fault, line, "too much for one table: the limit is %d maps", TABLE_MAX_MAPS);
}

bool draft_add_map(struct draft *draft, const struct field *const fields[COLUMN_COUNT],
                   const char *label, line_number line, struct remark *fault)
{
    struct map map = {0};
    bool all_zero = true;
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        double value = 0;
        if (fields[column] != NULL && !field_read(fields[column], &value, fault)) {
            return false;
        }
        map_set(&map, column, value);
        all_zero = all_zero && value == 0;
    }
    if (all_zero && !draft->is_exact) {
        return true;
    }
    struct table *table = draft->table;
    if (table->count == TABLE_MAX_MAPS) {
        return draft_refuse_too_many(line, fault);
    }
    if (!text_clean(map.label, sizeof map.label, label)) {
        remark_add(&draft->note, line, "the label of f%zu was cut to %d bytes", table->count + 1,
                   TABLE_TEXT_SIZE - 1);
    }
    draft->has_p = fields[COLUMN_P] != NULL;
    draft->lines[table->count] = line;
    table->maps[table->count++] = map;
    return true;
}
