/* A table while it is being read: its numbers as the file has them, and where they came from. */
#ifndef FROND_IO_DRAFT_H
#define FROND_IO_DRAFT_H

#include "frond/io/sheet.h"

struct draft {
    struct table *table; /* Not owned. Until weights_settle, a p may be negative. */
    line_number lines[TABLE_MAX_MAPS];
    bool has_p;
    bool is_exact;         /* frond wrote it. */
    bool order_is_assumed; /* Neither a header nor --columns gave it. */
    struct remark note;
};

/* Reads a map from its fields; the one for p may be NULL. A row of zeros is padding and is dropped,
 * unless frond wrote it. */
bool draft_add_map(struct draft *draft, const struct field *const fields[COLUMN_COUNT],
                   const char *label, line_number line, struct remark *fault);

/* Always fails, naming the limit. */
bool draft_refuse_too_many(line_number line, struct remark *fault);

#endif
