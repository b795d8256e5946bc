/* Tables within a page: in LaTeX's, a wiki's or HTML's markup, or as plain rows in its text. */
#include "frond/formats/rows/rows.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_CELL = 400, LINES_APART = 2 }; /* More lines of text between rows split a table. */

/* The marks of one language's tables. Each list ends in NULL. */
struct markup {
    const char *start, *end;
    const char *row_ends[3];
    const char *cell_ends[5];
};

static const struct markup MARKUPS[] = {
    {"\\begin{tabular}", "\\end{tabular}", {"\\\\"}, {"&"}},
    {"\\begin{array}", "\\end{array}", {"\\\\"}, {"&"}},
    {"{|", "\n|}", {"\n|-"}, {"||", "!!", "\n|", "\n!"}},
    {"<table", "</table", {"<tr"}, {"<td", "<th"}},
};

static size_t mark_size(const char *at, const char *const marks[])
{
    for (; *marks != NULL; marks++) {
        if (span_starts_with(at, *marks)) {
            return strlen(*marks);
        }
    }
    return 0;
}

/* Adds a cell without its tags, commands, and what stands before a > or a | to give the cell's
 * style. */
static void add_cell(struct sheet *sheet, struct span cell, line_number line)
{
    static const char *const angles[] = {"\\theta", "\\phi", "\\varphi", NULL};
    char text[LONGEST_CELL + 1];
    size_t length = 0;
    for (const char *at = cell.start; at < cell.end && length < LONGEST_CELL; at++) {
        const char *tag_end = *at == '<' ? memchr(at, '>', (size_t)(cell.end - at)) : NULL;
        if (tag_end != NULL || (*at == '\\' && !ascii_is_alpha(at[1]))) {
            at = tag_end != NULL ? tag_end : at;
        } else if (span_starts_with(at, "&minus;") || span_starts_with(at, "&#8722;")) {
            text[length++] = '-';
            at += strlen("&minus");
        } else if (*at == '\\' && mark_size(at, angles) == 0) {
            at += strspn(at + 1, "abcdefghijklmnopqrstuvwxyz");
        } else if (span_is_one_of(*at, ">|")) {
            length = 0;
        } else if (!span_is_one_of(*at, "${}'\\[]")) {
            text[length++] = (char)(*at == '\n' ? ' ' : *at);
        }
    }
    text[length] = '\0';
    sheet_add_field(sheet, span_trim(span_of(text)), line);
}

/* Splits the table that starts here, and returns where it ends. In a markup whose marks start
 * cells, not end them, the text before a row's first mark is no cell. */
static const char *split_markup(const char *at, const struct markup *markup, line_number line,
                                struct sheet *sheet)
{
    const line_number first = line;
    const bool marks_start_cells = *markup->start != '\\';
    at += strlen(markup->start);
    at += *at == '{' && !marks_start_cells ? strcspn(at, "}\n") : 0;
    const char *cell = marks_start_cells ? NULL : at;
    sheet->has_cells = true;
    for (bool ended = false; !ended; line += *at++ == '\n') {
        ended = *at == '\0' || span_starts_with(at, markup->end) || sheet_is_full(sheet);
        const size_t row_end = mark_size(at, markup->row_ends);
        const size_t size = row_end > 0 ? row_end : mark_size(at, markup->cell_ends);
        if ((ended || size > 0) && cell != NULL && cell <= at) {
            add_cell(sheet, (struct span){cell, at}, line);
        }
        if (ended || row_end > 0) {
            sheet_end_row(sheet);
        }
        cell = size == 0 ? cell : row_end > 0 && marks_start_cells ? NULL : at + size;
        sheet->unclosed_line = *at == '\0' ? first : 0;
    }
    return at - 1;
}

static struct candidate *add_candidate(struct candidates *found, const char *form, struct span text,
                                       line_number line)
{
    struct candidate *candidate = candidates_add(found);
    candidate->form = form;
    candidate->first = line;
    candidate->last = line + span_count_line_feeds(text);
    return candidate;
}

/* A table with too few numbers for two maps is about something else, and is passed over. */
void page_find_markup(const char *text, bool p_is_first, struct candidates *found)
{
    line_number line = 1;
    for (const char *at = text; *at != '\0' && found->count < CANDIDATES_MAX;) {
        const struct markup *markup = MARKUPS;
        while (markup < MARKUPS + COUNT_OF(MARKUPS) && !span_starts_with(at, markup->start)) {
            markup++;
        }
        struct sheet sheet = {0};
        const struct span table = {at, markup < MARKUPS + COUNT_OF(MARKUPS)
                                           ? split_markup(at, markup, line, &sheet)
                                           : at + 1};
        if (sheet.number_total >= 2 * SPAN_NUMBERS_IN_A_MAP) {
            rows_read_sheet(&sheet, p_is_first, add_candidate(found, "the table", table, line));
        }
        sheet_free(&sheet);
        line += span_count_line_feeds(table);
        at = table.end;
    }
}

static bool is_code(struct span line)
{
    return span_is_one_of(line.start[strcspn(line.start, ";#\n=[]{}\\(")], "=[]{}\\(") &&
           span_count_numbers((struct span){
               line.start, line.start + strcspn(line.start, "\n=[]{}\\(")}) < AFFINE_COLUMNS;
}

static bool is_row(struct span line)
{
    return span_count_numbers(line) >= SPAN_NUMBERS_IN_A_MAP && !is_code(line) &&
           span_holds_decimal(line);
}

/* The line without the code around a string, which a table's first and last row may share it
 * with. */
static struct span within_string(struct span line)
{
    struct span after = {line.end, line.end};
    while (after.start > line.start && !span_is_one_of(after.start[-1], "\"'`")) {
        after.start--;
    }
    const struct span before = {line.start, line.start + strcspn(line.start, "\"'`\n")};
    const bool closes_string =
        before.end < line.end && ascii_is_digit(before.end[-(before.end > line.start)]);
    return is_code(line) && is_row(after) ? after : closes_string && is_row(before) ? before : line;
}

/* Whether the line holds just a probability for each of so many maps. */
static bool holds_weights(struct span line, size_t rows)
{
    double sum = 0;
    for (const char *at = line.start; at < line.end; at++) {
        char *end = NULL;
        sum += ascii_is_digit(*at) || *at == '.' ? strtod(at, &end) : 0;
        at = end > at ? end - 1 : at;
    }
    return span_count_numbers(line) == rows && rows < AFFINE_COLUMNS &&
           candidate_is_probability_sum(sum);
}

static void add_lines(struct candidates *found, struct span lines, line_number first, size_t rows,
                      bool p_is_first)
{
    if (rows > 1 && found->count < CANDIDATES_MAX) {
        char *text = span_copy(lines);
        rows_read(text, first, p_is_first, add_candidate(found, "the rows", lines, first));
        free(text);
    }
}

/* A table takes in the lines that touch its rows, that start with a number, or that have numbers
 * enough for a map, so that a damaged row is refused and not passed over. */
void page_find_rows(const char *text, bool p_is_first, struct candidates *found)
{
    struct span table = {0}; /* The table so far; or, before its first row, the paragraph. */
    line_number first = 0;
    size_t rows = 0;
    size_t lines_since = 0; /* Lines with text since the table's last. */
    bool touches = false;
    line_number number = 1;
    for (const char *at = text; *at != '\0'; number++) {
        const struct span line = within_string(span_line(at));
        const struct span inner = span_trim(line);
        const bool is_blank = span_length(inner) == 0;
        const bool may_join =
            !is_blank && (!is_code(line) || span_count_numbers(line) >= SPAN_NUMBERS_IN_A_MAP) &&
            !holds_weights(line, rows);
        char order[ORDER_SIZE];
        if (rows > 0 &&
            (lines_since > LINES_APART || (rows > 1 && names_find_order(line, order)))) {
            add_lines(found, table, first, rows, p_is_first);
            rows = 0;
            touches = false;
        }
        if (rows == 0 && (!touches || line.start > at)) {
            table.start = line.start;
            first = number;
        }
        rows += is_row(line);
        touches =
            is_row(line) || (may_join && (touches || rows == 0 || span_starts_number(inner.start)));
        table.end = touches ? line.end : table.end;
        lines_since = touches ? 0 : lines_since + !is_blank;
        at = span_line(line.end).end;
        at += *at == '\n';
    }
    add_lines(found, table, first, rows, p_is_first);
}
