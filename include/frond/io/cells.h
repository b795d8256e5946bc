/* Splits text whose cells one character separates: CSV, TSV and Markdown. */
#ifndef FROND_IO_CELLS_H
#define FROND_IO_CELLS_H

#include "frond/io/sheet.h"

void cells_split(const char *text, char separator, struct sheet *sheet);

/* The quote that closes the one at `open`, or NULL. A doubled quote closes nothing. */
const char *cells_closing_quote(const char *open);

/* Adds what stands between two quotes, with each doubled quote made single. */
struct field *cells_add_quoted(struct sheet *sheet, const char *open, const char *close,
                               line_number line);

#endif
