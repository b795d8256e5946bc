/* One cell or word of a table, and whether it is a number, text, or a number gone wrong. */
#ifndef FROND_IO_FIELD_H
#define FROND_IO_FIELD_H

#include "frond/io/span.h"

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
    bool is_key; /* It names the next field, as in a: 0.85 */
};

struct field field_make(struct span text, line_number line);

/* Gives the number, or says why there is none. */
bool field_read(const struct field *field, double *value, struct remark *fault);

bool field_is_whole_number(const struct field *field);

/* A name that only counts the maps, such as f1, w_2, [3,] or "map 4". */
bool field_is_numbered_name(const struct field *field);

/* Whether the text starts with what a spreadsheet shows in place of a number: #REF!, #N/A, #### */
bool field_starts_spreadsheet_error(const char *text);

/* Whether a point followed by a digit occurs in it. */
bool field_holds_decimal(struct span text);

#endif
