/* Whether a table can be drawn. */
#ifndef FROND_IFS_CHECK_H
#define FROND_IFS_CHECK_H

#include "frond/base/error.h"
#include "frond/ifs/table.h"

struct fault {
    size_t map; /* The map to blame, counted from 0. */
    struct error error;
};

/* True if the table can be drawn: some p is above 0, and its walk settles, which is to say that in
 * the long run it forgets where it started. Single maps may stretch. */
bool table_check(const struct table *table, struct fault *fault);

#endif
