/* The names that people give to columns. */
#ifndef FROND_IO_HEADER_H
#define FROND_IO_HEADER_H

#include "frond/io/sheet.h"

/* What a column holds. The values below ROLE_LABEL are those of enum column. */
enum role { ROLE_LABEL = COLUMN_COUNT, ROLE_TABLE, ROLE_NONE };

#define HEADER_ABSENT SIZE_MAX

struct header {
    const struct row *row;
    size_t at[ROLE_NONE]; /* Which field names each role; or HEADER_ABSENT. */
    size_t first, last;   /* The outermost fields that name numbers. */
};

enum role header_role(struct span name);

/* Whether the row names enough columns to be meant as a header. */
bool header_is_meant(const struct row *row, bool has_cells);

/* Fails if one of a to f is missing, or a column is named twice. */
bool header_read(const struct row *row, struct header *header, struct remark *fault);

/* The header's columns as letters, such as "abecdfp". */
void header_order(const struct header *header, char order[SHEET_ORDER_SIZE]);

/* Finds all of a to f, and perhaps p, side by side in free text. If not, `order` is untouched. */
bool header_find_order(struct span text, char order[SHEET_ORDER_SIZE]);

/* Whether the letters are a to f once each, in any order, with or without p. */
bool header_is_order(const char *letters);

#endif
