/* Tables as plain rows: CSV, TSV, Markdown, typed numbers, and the tables of a page.
 *
 * A function that fails leaves the cause in the candidate's fault. `p_is_first` says that the user
 * has given p as the first column, which therefore holds no row numbers. */
#ifndef FROND_FORMATS_ROWS_ROWS_H
#define FROND_FORMATS_ROWS_ROWS_H

#include "frond/formats/candidate.h"
#include "frond/formats/rows/sheet.h"

#include <stdio.h>

/* Reads text that is one table, with at most titles and footnotes beside it. It tries each
 * separator. `line` is the number of the text's first line. */
bool rows_read(const char *text, line_number line, bool p_is_first, struct candidate *candidate);

/* Reads the rows that another reader has split, and frees them. */
bool rows_read_sheet(struct sheet *sheet, bool p_is_first, struct candidate *candidate);

/* page.c: adds the tables in LaTeX's, a wiki's or HTML's markup; or those that stand as plain rows
 * among other text. */
void page_find_markup(const char *text, bool p_is_first, struct candidates *found);
void page_find_rows(const char *text, bool p_is_first, struct candidates *found);

/* Whether the text starts with the header that rows_write_csv gives it. */
bool rows_is_own_csv(const char *text);

void rows_write_csv(FILE *out, const struct table *table);

#endif
