/* The reader's stage that tells the maps from titles, headers and footnotes. When in doubt a row is
 * a map, so that a damaged one is refused later and never passed over. */
#include "frond/formats/rows/stages.h"

#include <inttypes.h>
#include <math.h>

/* True if the row has numbers enough for a map. It looks inside the fields too, to notice a row
 * with other separators than the rest. */
static bool holds_many_numbers(const struct row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += span_count_numbers(span_of(row->fields[i].text));
    }
    return count >= SPAN_NUMBERS_IN_A_MAP;
}

static size_t longest_numeric_stretch(const struct row *row)
{
    size_t longest = 0;
    size_t length = 0;
    for (size_t i = 0; i < row->count; i++) {
        const enum field_kind kind = row->fields[i].kind;
        length = kind == FIELD_TEXT ? 0 : length + (kind != FIELD_EMPTY);
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* True for one or two numbers where a map would start: "0.85", "f2 1" or "leaf 0.85", but not
 * "Table 1", "4 maps" or a total under the p column. */
static bool is_cut_short(const struct row *row)
{
    const struct run run = row_longest_run(row);
    const struct field *first = &row->fields[0];
    if (run.length != 1) {
        return run.length > 1 && run.start <= 1;
    }
    if (run.start == 0) {
        return row_count_kind(row, FIELD_TEXT) == 0 || !field_is_whole_number(first);
    }
    return run.start == 1 && (first->kind == FIELD_EMPTY || field_is_numbered_name(first) ||
                              fabs(row->fields[1].value) < 1);
}

/* True if the row fills as many cells as a map, whatever with. */
static bool is_wide(const struct sheet *sheet, const struct row *row)
{
    return sheet->has_cells && row->count - row_count_kind(row, FIELD_EMPTY) >= AFFINE_COLUMNS;
}

bool body_is_map(const struct sheet *sheet, const struct row *row)
{
    const size_t least_stretch = row_count_kind(row, FIELD_TEXT) > 0 ? 3 : 2;
    return sheet->only_maps || holds_many_numbers(row) || is_cut_short(row) ||
           longest_numeric_stretch(row) >= least_stretch ||
           (is_wide(sheet, row) && row_count_kind(row, FIELD_NUMBER) > 0);
}

/* True for a title or a footnote. A wide row of words passes only where it could be the header. */
static bool is_prose(const struct sheet *sheet, const struct row *row, bool may_be_header)
{
    return !body_is_map(sheet, row) && (may_be_header || !is_wide(sheet, row));
}

/* True for a whole number alone, with a title below it. */
static bool is_count_among_titles(const struct sheet *sheet, size_t index)
{
    const struct row *row = &sheet->rows[index];
    return row->count == 1 && field_is_whole_number(row->fields) && index + 1 < sheet->count &&
           is_prose(sheet, row + 1, true);
}

bool body_numbers_columns(const struct row *row)
{
    const struct run run = row_longest_run(row);
    const struct field *numbers = &row->fields[run.start];
    bool counts = run.length > 0 && (numbers[0].value == 0 || numbers[0].value == 1);
    for (size_t i = 1; counts && i < run.length; i++) {
        counts = numbers[i].value == numbers[0].value + (double)i;
    }
    return counts;
}

/* Reads the header. `after` gets the index of the row below it, or 0 if there is none. */
static bool find_header(const struct sheet *sheet, struct header *header, size_t *after,
                        struct diagnostic *fault)
{
    bool below_maps = false;
    *after = 0;
    for (size_t i = 0; i < sheet->count && !sheet->is_keyed; i++) {
        const struct row *row = &sheet->rows[i];
        if (!header_is_meant(row, sheet->has_cells)) {
            below_maps = below_maps || holds_many_numbers(row);
        } else if (below_maps) {
            return REFUSE(fault, row_line(row),
                          "a header stands below a row of numbers; keep one table to a file");
        } else {
            *after = i + 1;
        }
    }
    return *after == 0 || header_read(&sheet->rows[*after - 1], header, fault);
}

/* True for a row that only numbers the columns, as the first that pandas prints does. */
static bool only_numbers_columns(const struct row *row)
{
    return row_longest_run(row).length >= AFFINE_COLUMNS && body_numbers_columns(row);
}

/* True if the numbers are two corners of a window, or its two ranges. */
static bool is_window(const double values[4])
{
    return (values[2] >= values[0] + 1 && values[3] >= values[1] + 1) ||
           (values[1] >= values[0] + 1 && values[3] >= values[2] + 1);
}

/* How many rows before the maps hold only their number, a window to show, or both. */
static size_t count_preamble(const struct body *body, struct diagnostic *note)
{
    double values[AFFINE_COLUMNS];
    size_t count = 0;
    size_t rows = 0;
    for (; rows + 1 < body->count && count + body->rows[rows].count < AFFINE_COLUMNS; rows++) {
        for (size_t i = 0; i < body->rows[rows].count; i++) {
            const struct field *field = &body->rows[rows].fields[i];
            values[count++] = field->kind == FIELD_NUMBER ? field->value : NAN;
        }
    }
    const double maps = (double)(body->count - rows);
    const bool has_window = (count == 4 && is_window(values)) ||
                            (count == 5 && ((values[0] == maps && is_window(values + 1)) ||
                                            (values[4] == maps && is_window(values))));
    if (has_window) {
        diagnostic_add(note, row_line(body->rows),
                       "the numbers before the maps were taken for a window, and left out");
    }
    return has_window || (count == 1 && values[0] == maps) ? rows : 0;
}

/* True if the last row is a total: its name says so, or it adds up the rows above. */
static bool is_total(const struct body *body)
{
    const struct row *last = &body->rows[body->count - 1];
    const struct run run = row_longest_run(last);
    bool adds_up = body->count > 2 && run.length >= AFFINE_COLUMNS && run.start > 0 &&
                   last->fields[0].kind != FIELD_NUMBER;
    for (size_t i = run.start; adds_up && i < run.start + run.length; i++) {
        double sum = 0;
        for (const struct row *row = body->rows; row < last; row++) {
            sum += i < row->count ? row->fields[i].value : NAN;
        }
        adds_up = fabs(sum - last->fields[i].value) < 1e-9;
    }
    const bool is_named = span_mentions(span_of(last->fields[0].text), " total totals sum ");
    return body->count > 1 && ((is_named && (adds_up || run.length < AFFINE_COLUMNS)) ||
                               (adds_up && !field_is_numbered_name(last->fields)));
}

static bool check_unbroken(const struct sheet *sheet, const struct body *body,
                           struct diagnostic *fault)
{
    for (size_t i = 0; i < body->count; i++) {
        const struct row *row = &body->rows[i];
        if (is_prose(sheet, row, false)) {
            return REFUSE(fault, row_line(row),
                          "this line is among the maps but is not one; mend it, or move it out");
        }
    }
    return true;
}

/* Notes the first footnote with a number in it. That may be a year or a page; but a decimal may
 * belong to the table, and gets a warning. */
static void audit_footnotes(const struct sheet *sheet, size_t first, struct candidate *candidate)
{
    for (const struct row *row = &sheet->rows[first]; row < sheet->rows + sheet->count; row++) {
        bool has_decimal = false;
        for (size_t i = 0; i < row->count; i++) {
            has_decimal = has_decimal || span_holds_decimal(span_of(row->fields[i].text));
        }
        if (row_count_kind(row, FIELD_NUMBER) + row_count_kind(row, FIELD_DAMAGED) > 0) {
            diagnostic_add(has_decimal ? &candidate->doubt : &candidate->note, row_line(row),
                           "line %" PRIu32 " is not a map and was left out", row_line(row));
            return;
        }
    }
}

bool body_find(const struct sheet *sheet, struct body *body, struct candidate *candidate)
{
    struct diagnostic *note = &candidate->note;
    struct diagnostic *fault = &candidate->fault;
    *body = (struct body){0};
    size_t first = 0;
    size_t end = sheet->count;
    if (!find_header(sheet, &body->header, &first, fault)) {
        return false;
    }
    while (first < end && (is_prose(sheet, &sheet->rows[first], body->header.row == NULL) ||
                           is_count_among_titles(sheet, first))) {
        body->title = &sheet->rows[first++];
    }
    while (first < end && is_prose(sheet, &sheet->rows[end - 1], false)) {
        end--;
    }
    if (first == end) {
        return REFUSE(fault, 0, "no table found: a map is a row of numbers a b c d e f p");
    }
    body->rows = &sheet->rows[first];
    body->count = end - first;
    if (!sheet->only_maps && body->header.row == NULL && body->count > 1) {
        const size_t skipped = only_numbers_columns(body->rows) ? 1 : count_preamble(body, note);
        body->rows += skipped;
        body->count -= skipped;
    }
    if (!sheet->only_maps && is_total(body)) {
        const line_number line = row_line(&body->rows[--body->count]);
        diagnostic_add(note, line, "line %" PRIu32 " is a total, and was left out", line);
    }
    audit_footnotes(sheet, end, candidate);
    return check_unbroken(sheet, body, fault);
}
