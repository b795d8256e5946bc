/* A block of numbers, as it is copied from a spreadsheet, a page or a program: a line for each row,
 * with tabs, semicolons, commas or blanks between the cells. */
#ifndef FROND_MODEL_CELLS_H
#define FROND_MODEL_CELLS_H

#include "frond/base/error.h"
#include "frond/ifs/table.h"

struct cells {
    size_t rows, columns;   /* The text's size, even if it is refused. The widest row counts. */
    size_t numbers, others; /* How many cells are numbers, and how many are not. */
    double values[TABLE_MAX_MAPS][COLUMN_COUNT]; /* The cells, as far as a table could hold them. */
};

/* Reads the text, which it may change. Fails if a cell is no number, or the rows are of unequal
 * length. */
bool cells_read(const char *text, struct cells *cells, struct error *error);

#endif
