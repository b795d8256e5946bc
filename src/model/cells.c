#include "frond/model/cells.h"

#include "frond/base/expression.h"
#include "frond/base/text.h"
#include "frond/formats/text/span.h"

#include <stdlib.h>
#include <string.h>

/* Text with more cells than this is too large for a table, and the rest is not looked at. */
enum { CELLS_MOST = 2 * TABLE_MAX_MAPS * COLUMN_COUNT };

/* What may stand around a row in a program or a Markdown table. */
#define ROW_OPENERS "[{|"
#define ROW_CLOSERS "]}|,;"

/* A comma is a decimal point, as it is when typed, only where it could be nothing else: in text
 * with no point, and alone between the digits of a word. */
static bool commas_separate(const char *text)
{
    size_t in_word = 0;
    for (const char *at = text; *at != '\0'; at++) {
        in_word = *at == ',' ? in_word + 1 : span_is_one_of(*at, " \r\n") ? 0 : in_word;
        if (*at == ',' && (in_word > 1 || !span_is_one_of(at[1], "0123456789"))) {
            return true;
        }
    }
    return strchr(text, ',') != NULL && strchr(text, '.') != NULL;
}

/* Brackets, and what follows the closing one, are no part of any cell. */
static struct span inside_row(struct span line, char separator)
{
    const struct span row = span_trim(line);
    struct span inside = row;
    while (inside.start < inside.end && span_is_one_of(*inside.start, ROW_OPENERS)) {
        inside.start++;
    }
    while (inside.start < inside.end && span_is_one_of(inside.end[-1], ROW_CLOSERS)) {
        inside.end--;
    }
    if (separator != '\t' && span_length(inside) > 1 && *inside.start == '(' &&
        memchr(inside.start, ')', span_length(inside)) == inside.end - 1) {
        inside = (struct span){inside.start + 1, inside.end - 1};
    }
    /* A tab at either end stands beside an empty cell. */
    return separator == '\t' && span_length(inside) == span_length(row) ? line : span_trim(inside);
}

static char find_separator(const char *text)
{
    const char *semicolon = strchr(text, ';');
    if (strchr(text, '\t') != NULL) {
        return '\t';
    }
    if (strchr(text, '|') != NULL) {
        return '|';
    }
    if (semicolon != NULL && span_length(span_trim(span_line(semicolon + 1))) > 0) {
        return ';';
    }
    return commas_separate(text) ? ',' : ' ';
}

/* Reads one cell into the last row. Only the first fault is kept in `error`. */
static void add_cell(struct cells *cells, size_t column, struct span cell, struct error *error)
{
    char *text = span_copy(span_unquote(cell));
    double value = 0;
    size_t place = 0;
    struct error ignored;
    if (expression_evaluate(text, &value, &place, &ignored)) {
        cells->numbers++;
    } else if (cells->others++ == 0) {
        error_set(error,
                  text[0] == '\0' ? "row %zu has an empty cell%s"
                                  : "row %zu holds '%.24s', which is not a number",
                  cells->rows + 1, text);
    }
    if (cells->rows < TABLE_MAX_MAPS && column < COLUMN_COUNT) {
        cells->values[cells->rows][column] = value;
    }
    free(text);
}

/* Reads one row, and returns how many cells it has. */
static size_t add_row(struct cells *cells, struct span row, char separator, struct error *error)
{
    size_t count = 0;
    while (true) {
        const char *end = row.start;
        while (end < row.end &&
               (separator == ' ' ? span_blank_size(end) == 0 : *end != separator)) {
            end++;
        }
        add_cell(cells, count++, (struct span){row.start, end}, error);
        if (end == row.end || count > CELLS_MOST) {
            return count;
        }
        row = separator == ' ' ? span_trim((struct span){end, row.end})
                               : (struct span){end + 1, row.end};
    }
}

bool cells_read(const char *text, struct cells *cells, struct error *error)
{
    const char separator = find_separator(text);
    size_t ragged_row = 0;
    *cells = (struct cells){0};
    text += strspn(text, "\r\n");
    while (*span_skip_space(text) != '\0' && cells->numbers + cells->others <= CELLS_MOST) {
        const struct span line = {text, text + strcspn(text, "\r\n")};
        const size_t count = add_row(cells, inside_row(line, separator), separator, error);
        ragged_row = ragged_row == 0 && cells->rows > 0 && count != cells->columns ? cells->rows + 1
                                                                                   : ragged_row;
        cells->columns = MAXIMUM(cells->columns, count);
        cells->rows++;
        text = line.end + (text_starts_with(line.end, "\r\n") ? 2 : *line.end != '\0');
    }
    if (cells->rows == 0) {
        return FAIL(error, "it is empty");
    }
    return cells->others == 0 &&
           (ragged_row == 0 || FAIL(error, "row %zu is not as long as row 1", ragged_row));
}
