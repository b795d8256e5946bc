/* The reader's stage that finds each map's numbers and label among the fields of its row. There are
 * three ways: by keys (a: 0.85), by the cells of a header, or in order along a run of numbers. */
#ifndef FROND_IO_LAYOUT_H
#define FROND_IO_LAYOUT_H

#include "frond/io/draft.h"
#include "frond/io/extent.h"

/* `columns` is the order to use if the sheet gives none; or NULL. */
bool layout_read(const struct sheet *sheet, const struct extent *extent, const char *columns,
                 struct draft *draft, struct remark *fault);

#endif
