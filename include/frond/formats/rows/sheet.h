/* A sheet is rows of fields, however the text separated them. */
#ifndef FROND_FORMATS_ROWS_SHEET_H
#define FROND_FORMATS_ROWS_SHEET_H

#include "frond/formats/text/names.h"

/* One cell or word of a table, and whether it is a number, text, or a number gone wrong. */

enum field_kind {
    FIELD_EMPTY,
    FIELD_NUMBER,
    FIELD_DAMAGED, /* Meant for a number: O.85, 1.2.3, NaN, #REF! */
    FIELD_TEXT,
};

struct field {
    char *text; /* Owned. */
    enum field_kind kind;
    double value;
    line_number line;
    bool is_quoted;
};

/* Gives the number, or says why there is none. */
bool field_read(const struct field *field, double *value, struct diagnostic *fault);

bool field_is_whole_number(const struct field *field);

/* A name that only counts the maps, such as f1, w_2, [3,] or "map 4". */
bool field_is_numbered_name(const struct field *field);

enum { SHEET_MAX_FIELDS = 100000 }; /* Bounds the memory that text which is no table can take. */

struct row {
    struct field *fields;
    size_t count, capacity; /* The count is at least 1. */
    char *comment;          /* Owned; or NULL. */
};

/* Zero it to start one. */
struct sheet {
    struct row *rows;
    size_t count, capacity;
    bool row_is_open;
    size_t field_total, number_total;

    bool has_cells;            /* Fields stand in columns, as in CSV. */
    bool is_keyed;             /* Every row is made of keys, each before its value. */
    bool only_maps;            /* There are no titles. */
    line_number unclosed_line; /* Of a comment or a table that is never closed; or 0. */

    struct {
        char letters[ORDER_SIZE]; /* Empty if there is none. */
        line_number line;
    } comment_order; /* From a header in a comment. */
};

/* Numbers that stand side by side in a row. */
struct run {
    size_t start, length;
};

void sheet_free(struct sheet *sheet);

/* Adds a field to the open row, or opens one. The result is valid until the next call. */
struct field *sheet_add_field(struct sheet *sheet, struct span text, line_number line);

/* The quote that closes the one at `open`, or NULL. A doubled quote closes nothing. */
const char *sheet_closing_quote(const char *open);

/* Adds what stands between two quotes, with each doubled quote made single. */
struct field *sheet_add_quoted(struct sheet *sheet, const char *open, const char *close,
                               line_number line);

/* Takes a comment as the open row's label; or, above the numbers, as a header if it is one. */
void sheet_add_comment(struct sheet *sheet, struct span text, line_number line);

/* Closes the open row, and drops it if it is empty or only a ruled line. */
void sheet_end_row(struct sheet *sheet);

bool sheet_is_full(const struct sheet *sheet);

line_number row_line(const struct row *row);
size_t row_count_kind(const struct row *row, enum field_kind kind);

/* The row's longest run of numbers; the first, if several are as long. */
struct run row_longest_run(const struct row *row);

#endif
