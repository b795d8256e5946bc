/* The reader works in stages, and the sheet is what passes between them: rows of fields, whatever
 * form the file had.
 *
 *     decode    bytes to UTF-8
 *     entries   a Fractint collection to the text of each entry
 *     split     text to a sheet, through cells, words or json
 *     reshape   wrapped or sideways rows to one row for each map
 *     extent    which rows are the header and the maps
 *     layout    which fields are a to f, p and the label
 *     weights   what the p column means
 *
 * collection.c runs them. */
#ifndef FROND_IO_SHEET_H
#define FROND_IO_SHEET_H

#include "frond/ifs/table.h"
#include "frond/io/field.h"

enum {
    SHEET_MAX_FIELDS = 100000, /* Bounds the memory that text which is no table can take. */
    SHEET_AFFINE_COLUMNS = COLUMN_P,
    SHEET_ORDER_SIZE = COLUMN_COUNT + 1,
};

struct row {
    struct field *fields;
    size_t count, capacity; /* The count is at least 1. */
    char *comment;          /* Owned; or NULL. */
    bool is_code;           /* It is in brackets, so its bare words are no labels. */
    uint32_t array;         /* Which array of several maps it is in, counted from 1; or 0. */
};

/* Zero it to start one. */
struct sheet {
    struct row *rows;
    size_t count, capacity;
    bool row_is_open;
    size_t field_total, number_total;

    bool has_cells;            /* Fields stand in columns, as in CSV. */
    bool is_keyed;             /* Every row is made of keys and their values. */
    bool only_maps;            /* There are no titles. */
    bool is_exact;             /* frond wrote it, so nothing is to be guessed. */
    line_number unclosed_line; /* Of a bracket that is never closed; or 0. */

    struct {
        char letters[SHEET_ORDER_SIZE]; /* Empty if there is none. */
        line_number line;
    } comment_order; /* From a header in a comment. */
};

/* Numbers that stand side by side in a row. */
struct run {
    size_t start, length;
};

void sheet_free(struct sheet *sheet);

/* Adds to the open row, or opens one. The result is good until the next call. */
struct field *sheet_add_field(struct sheet *sheet, struct span text, line_number line);

/* A comment is the label of the open row. Above the numbers it may be a header. */
void sheet_add_comment(struct sheet *sheet, struct span text, line_number line);

/* Drops the row if it is empty or only a ruled line. */
void sheet_end_row(struct sheet *sheet);

/* Makes one row, which stays open, of all from `first` on. */
void sheet_join_rows(struct sheet *sheet, size_t first);

/* NULL if there is none. */
struct row *sheet_open_row(struct sheet *sheet);

bool sheet_is_full(const struct sheet *sheet);

line_number row_line(const struct row *row);
size_t row_count_kind(const struct row *row, enum field_kind kind);

/* The first of the longest. */
struct run row_longest_run(const struct row *row);

#endif
