/* The stages from a sheet to a candidate, in the order in which rows.c runs them. Each that fails
 * leaves the cause in the candidate's fault. */
#ifndef FROND_FORMATS_ROWS_STAGES_H
#define FROND_FORMATS_ROWS_STAGES_H

#include "frond/formats/candidate.h"
#include "frond/formats/rows/sheet.h"

/* words.c: splits at blanks and commas. `line` is the number of the text's first line. If
 * sheet->only_maps is set, a semicolon starts a comment whatever follows it, as in Fractint. */
void words_split(const char *text, line_number line, struct sheet *sheet);

/* cells.c: splits at one character, as CSV, TSV and Markdown do. */
void cells_split(const char *text, line_number line, char separator, struct sheet *sheet);

/* header.c */

#define HEADER_ABSENT SIZE_MAX

struct header {
    const struct row *row;
    size_t at[USE_NONE]; /* Which field names each use; or HEADER_ABSENT. */
    size_t first, last;  /* The outermost fields that name numbers. */
};

/* Whether the row names enough columns to be meant as a header. */
bool header_is_meant(const struct row *row, bool has_cells);

/* Fails if one of a to f is missing, or a column is named twice. */
bool header_read(const struct row *row, struct header *header, struct diagnostic *fault);

void header_order(const struct header *header, char order[ORDER_SIZE]);

/* Renames the columns of a header of scales and angles to a to f. False if there is none. */
bool header_rename_polar(struct sheet *sheet);

/* reshape.c: each gives every map a row of its own. The first is for maps that have wrapped or
 * share a line, as in a Fractint entry; the second for a table on its side, with rows a to f. */
bool reshape_unwrap(struct sheet *sheet, struct candidate *candidate);
bool reshape_turn(struct sheet *sheet, struct candidate *candidate);

/* body.c: tells the maps from titles, headers and footnotes. */

struct body {
    const struct row *rows; /* At least one. */
    size_t count;
    struct header header;    /* Its row is NULL if there is none. */
    const struct row *title; /* The row above the maps, if that is no header; or NULL. */
};

bool body_find(const struct sheet *sheet, struct body *body, struct candidate *candidate);

/* Whether the row is meant as a map. */
bool body_is_map(const struct sheet *sheet, const struct row *row);

/* Whether the row's numbers are only 0 1 2... or 1 2 3..., which number the columns. */
bool body_numbers_columns(const struct row *row);

/* columns.c: finds each map's numbers and label. See rows.h for `p_is_first`. */
bool columns_read(const struct sheet *sheet, const struct body *body, bool p_is_first,
                  struct candidate *candidate);

#endif
