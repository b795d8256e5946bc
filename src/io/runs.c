#include "frond/io/runs.h"

#include "frond/base/memory.h"

#include <ctype.h>
#include <string.h>

enum { NUMBERS_IN_3D = 13 };

static bool can_be_label(const struct row *row, const struct field *field)
{
    return field->kind != FIELD_EMPTY && field->kind != FIELD_NUMBER &&
           (field->is_quoted || !row->is_code);
}

const char *runs_label(const struct row *row, struct run run)
{
    for (size_t i = run.start + run.length; i < row->count; i++) {
        if (can_be_label(row, &row->fields[i])) {
            return row->fields[i].text;
        }
    }
    if (row->comment != NULL) {
        return row->comment;
    }
    const char *name = "";
    size_t names = 0;
    for (size_t i = 0; i < run.start; i++) {
        if (can_be_label(row, &row->fields[i]) && !field_is_numbered_name(&row->fields[i])) {
            name = row->fields[i].text;
            names++;
        }
    }
    return names == 1 ? name : "";
}

/* The length that most rows have. A tie goes to the one nearest to seven. */
static size_t usual_length(const struct extent *extent)
{
    static const size_t likely[] = {COLUMN_COUNT, COLUMN_COUNT + 1, SHEET_AFFINE_COLUMNS};
    size_t usual = row_longest_run(&extent->rows[0]).length;
    size_t most = 0;
    for (size_t i = 0; i < COUNT_OF(likely); i++) {
        size_t votes = 0;
        for (size_t j = 0; j < extent->count; j++) {
            votes += row_longest_run(&extent->rows[j]).length == likely[i];
        }
        if (votes > most) {
            most = votes;
            usual = likely[i];
        }
    }
    return usual;
}

/* The field that most likely cut the run short: a damaged one, or anything between two numbers. */
static const struct field *find_culprit(const struct row *row)
{
    const struct field *gap = NULL;
    bool after_number = false;
    for (size_t i = 0; i < row->count; i++) {
        const struct field *field = &row->fields[i];
        if (field->kind == FIELD_DAMAGED) {
            return field;
        }
        if (field->kind == FIELD_NUMBER && gap != NULL) {
            return gap;
        }
        after_number = after_number || field->kind == FIELD_NUMBER;
        if (after_number && field->kind != FIELD_NUMBER && gap == NULL) {
            gap = field;
        }
    }
    return NULL;
}

static bool refuse_length(const struct row *row, const char *expectation, struct remark *fault)
{
    const size_t length = row_longest_run(row).length;
    const struct field *culprit = length > 0 ? find_culprit(row) : &row->fields[0];
    double ignored = 0;
    if (culprit != NULL && !field_read(culprit, &ignored, fault)) {
        return false;
    }
    if (length == NUMBERS_IN_3D) {
        return REFUSE(fault, row_line(row), "13 numbers make a 3D map, and frond draws only 2D");
    }
    return REFUSE(fault, row_line(row), "this row has %zu number%s, but %s", length,
                  length == 1 ? "" : "s", expectation);
}

static bool check_lengths(const struct extent *extent, size_t length, struct remark *fault)
{
    for (size_t i = 0; i < extent->count; i++) {
        const struct row *row = &extent->rows[i];
        if (length < SHEET_AFFINE_COLUMNS) {
            return refuse_length(row, "a map needs 6 or 7: a b c d e f p", fault);
        }
        if (row_longest_run(row).length != length) {
            struct error expectation;
            error_set(&expectation, "others have %zu", length);
            return refuse_length(row, expectation.message, fault);
        }
    }
    return true;
}

/* Whether the runs start with row numbers. Where there is a number to spare, any rising whole
 * numbers will do. Otherwise they must count, and reach 2, which no usual coefficient does. */
static bool starts_with_row_numbers(const struct extent *extent, bool has_spare)
{
    double previous = -1;
    for (size_t i = 0; i < extent->count; i++) {
        const struct row *row = &extent->rows[i];
        const struct field *first = &row->fields[row_longest_run(row).start];
        const bool counts = i == 0 ? first->value <= 1 : first->value == previous + 1;
        if (!field_is_whole_number(first) || first->value <= previous || !(has_spare || counts)) {
            return false;
        }
        previous = first->value;
    }
    return has_spare || previous >= 2;
}

/* How many of the `length` numbers are a to f and p; 0 if they cannot be told apart. */
static size_t count_used(const struct extent *extent, const char *order, size_t length)
{
    const struct header *header = &extent->header;
    if (header->row == NULL) {
        return length == SHEET_AFFINE_COLUMNS || length == COLUMN_COUNT ? length : 0;
    }
    const size_t named = strlen(order);
    const size_t named_after = header->row->count - header->last - 1;
    const bool side_by_side = header->last - header->first + 1 == named;
    return side_by_side && length >= named && length <= named + named_after ? named : 0;
}

/* A number gone wrong at either end of the run must not pass for a name or a label. */
static bool check_ends(const struct row *row, struct run run, bool has_p, struct remark *fault)
{
    double ignored = 0;
    for (size_t i = 0; i < run.start; i++) {
        const struct field *field = &row->fields[i];
        if (field->kind == FIELD_NUMBER && !field_is_whole_number(field)) {
            return refuse_length(row, "another stands apart from them", fault);
        }
        if (field->kind == FIELD_DAMAGED) {
            return field_read(field, &ignored, fault);
        }
    }
    const size_t after = run.start + run.length;
    if (!has_p && after < row->count && row->fields[after].kind == FIELD_DAMAGED) {
        return field_read(&row->fields[after], &ignored, fault);
    }
    return true;
}

/* An order without p puts it last in a row of seven; a row of six has none. */
static void assign(const struct field *numbers, const char *order, size_t used,
                   const struct field *fields[COLUMN_COUNT])
{
    fields[COLUMN_P] = used == COLUMN_COUNT ? &numbers[COLUMN_P] : NULL;
    for (; *order != '\0'; order++) {
        const enum role role = header_role((struct span){order, order + 1});
        if (role < (enum role)used) {
            fields[role] = numbers++;
        }
    }
}

bool runs_read(const struct extent *extent, const char *order, struct draft *draft,
               struct remark *fault)
{
    const size_t length = usual_length(extent);
    if (!check_lengths(extent, length, fault)) {
        return false;
    }
    const bool has_spare = length > (extent->header.row != NULL ? strlen(order) : COLUMN_COUNT);
    const bool may_be_numbered = !draft->is_exact && (has_spare || tolower((uint8_t)*order) != 'p');
    const size_t skipped = may_be_numbered && starts_with_row_numbers(extent, has_spare) ? 1 : 0;
    const size_t used = count_used(extent, order, length - skipped);
    if (used == 0) {
        return refuse_length(&extent->rows[0],
                             extent->header.row != NULL ? "they do not match the header"
                                                        : "a map needs 6 or 7: a b c d e f p",
                             fault);
    }
    for (size_t i = 0; i < extent->count; i++) {
        const struct row *row = &extent->rows[i];
        const struct run run = row_longest_run(row);
        const struct field *fields[COLUMN_COUNT] = {0};
        assign(&row->fields[run.start + skipped], order, used, fields);
        if (!check_ends(row, run, used == COLUMN_COUNT, fault) ||
            !draft_add_map(draft, fields, runs_label(row, run), row->fields[run.start].line,
                           fault)) {
            return false;
        }
    }
    return true;
}
