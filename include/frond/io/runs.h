/* Reads rows in which nothing but its place in a run of numbers says what a number is. A missing or
 * extra number would shift the rest, so every row must have as many as the others. */
#ifndef FROND_IO_RUNS_H
#define FROND_IO_RUNS_H

#include "frond/io/draft.h"
#include "frond/io/extent.h"

/* `order` is as for --columns. */
bool runs_read(const struct extent *extent, const char *order, struct draft *draft,
               struct remark *fault);

/* The label of a row whose numbers are the fields of `run`: the text after them, else the comment,
 * else a name before them. */
const char *runs_label(const struct row *row, struct run run);

#endif
