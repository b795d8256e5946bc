/* The reader's stage that finds each map's numbers and label among the fields of its row. There are
 * three ways: by keys, by the cells of a header, or in order along a run of numbers. */
#include "frond/formats/rows/stages.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"

#include <string.h>

enum { NUMBERS_IN_3D = 13 };

/* Adds the map that these fields hold. The field for p may be NULL. */
static bool add_map(struct candidate *candidate, const struct field *const fields[COLUMN_COUNT],
                    const char *label, line_number line)
{
    double values[COLUMN_COUNT] = {0};
    for (enum column column = COLUMN_A; column < COLUMN_COUNT && fields[column] != NULL; column++) {
        size_t place = 0;
        for (enum column other = COLUMN_A; other < COLUMN_COUNT; other++) {
            place += fields[other] != NULL && fields[other] < fields[column];
        }
        if (candidate->table.count == 0) {
            candidate->written[place] = COLUMN_LETTERS[column];
        }
        if (!field_read(fields[column], &values[column], &candidate->fault)) {
            return false;
        }
    }
    candidate->weights = fields[COLUMN_P] != NULL ? WEIGHTS_COLUMN : WEIGHTS_NONE;
    return candidate_add_map(candidate, values, label, line);
}

static bool can_be_label(const struct field *field)
{
    return field->kind != FIELD_EMPTY && field->kind != FIELD_NUMBER;
}

/* The label of a row whose numbers are the fields of `run`: the text after them, else the comment,
 * else a name before them. */
static const char *label_beside(const struct row *row, struct run run)
{
    for (size_t i = run.start + run.length; i < row->count; i++) {
        if (can_be_label(&row->fields[i])) {
            return row->fields[i].text;
        }
    }
    if (row->comment != NULL) {
        return row->comment;
    }
    const char *name = "";
    size_t names = 0;
    for (size_t i = 0; i < run.start; i++) {
        if (can_be_label(&row->fields[i]) && !field_is_numbered_name(&row->fields[i])) {
            name = row->fields[i].text;
            names++;
        }
    }
    return names == 1 ? name : "";
}

/* The length of most rows' run of numbers. A tie goes to seven, then to eight. */
static size_t usual_length(const struct body *body)
{
    static const size_t likely[] = {COLUMN_COUNT, COLUMN_COUNT + 1, AFFINE_COLUMNS};
    size_t usual = row_longest_run(&body->rows[0]).length;
    size_t most = 0;
    for (size_t i = 0; i < COUNT_OF(likely); i++) {
        size_t votes = 0;
        for (size_t j = 0; j < body->count; j++) {
            votes += row_longest_run(&body->rows[j]).length == likely[i];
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

static bool refuse_length(const struct row *row, const char *expectation, struct diagnostic *fault)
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

static bool check_lengths(const struct body *body, size_t length, struct diagnostic *fault)
{
    for (size_t i = 0; i < body->count; i++) {
        const struct row *row = &body->rows[i];
        if (length < SPAN_NUMBERS_IN_A_MAP && body->count > 1 &&
            row_count_kind(row, FIELD_DAMAGED) == 0) {
            return REFUSE(
                fault, row_line(row),
                "no row from here on has the 6 or 7 numbers of a map, a b c d e f p, side by side");
        }
        if (length < AFFINE_COLUMNS) {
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
 * numbers will do. Otherwise they must go up by one, and reach 2, which no usual coefficient
 * does. */
static bool starts_with_row_numbers(const struct body *body, bool has_spare)
{
    double previous = -1;
    for (size_t i = 0; i < body->count; i++) {
        const struct row *row = &body->rows[i];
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
static size_t count_used(const struct body *body, const char *order, size_t length)
{
    const struct header *header = &body->header;
    if (header->row == NULL) {
        return length == AFFINE_COLUMNS || length == COLUMN_COUNT ? length : 0;
    }
    const size_t named = strlen(order);
    const size_t named_after = header->row->count - header->last - 1;
    const bool side_by_side = header->last - header->first + 1 == named;
    return side_by_side && length >= named && length <= named + named_after ? named : 0;
}

/* Refuses a number gone wrong at either end of the run, which must not pass for a name or a
 * label. */
static bool check_ends(const struct row *row, struct run run, bool has_p, struct diagnostic *fault)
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

/* Points `fields` at the numbers, by `order`. An order without p puts it last in a row of seven; a
 * row of six has none. */
static void assign(const struct field *numbers, const char *order, size_t used,
                   const struct field *fields[COLUMN_COUNT])
{
    fields[COLUMN_P] = used == COLUMN_COUNT ? &numbers[COLUMN_P] : NULL;
    for (; *order != '\0'; order++) {
        const enum column_use use = names_column_use((struct span){order, order + 1});
        if (use < (enum column_use)used) {
            fields[use] = numbers++;
        }
    }
}

/* Reads rows in which only its place in the run says what a number is. A missing or extra one would
 * shift the rest, so every row must have as many as the others. */
static bool read_by_position(const struct body *body, const char *order, bool p_is_first,
                             struct candidate *candidate)
{
    const size_t length = usual_length(body);
    if (!check_lengths(body, length, &candidate->fault)) {
        return false;
    }
    const bool has_spare = length > (body->header.row != NULL ? strlen(order) : COLUMN_COUNT);
    const bool may_be_numbered = !candidate->is_from_frond && (has_spare || !p_is_first);
    const size_t skipped = may_be_numbered && starts_with_row_numbers(body, has_spare) ? 1 : 0;
    const size_t used = count_used(body, order, length - skipped);
    if (used == 0) {
        return refuse_length(&body->rows[0],
                             body->header.row != NULL ? "they do not match the header"
                                                      : "a map needs 6 or 7: a b c d e f p",
                             &candidate->fault);
    }
    for (size_t i = 0; i < body->count; i++) {
        const struct row *row = &body->rows[i];
        const struct run run = row_longest_run(row);
        const struct field *fields[COLUMN_COUNT] = {0};
        assign(&row->fields[run.start + skipped], order, used, fields);
        if (!check_ends(row, run, used == COLUMN_COUNT, &candidate->fault) ||
            !add_map(candidate, fields, label_beside(row, run), row->fields[run.start].line)) {
            return false;
        }
    }
    return true;
}

/* Pairs each key with the field after it. A "name" serves as the label if nothing else does. */
static bool gather_values(const struct row *row, const struct field *values[USE_NONE + 1],
                          struct diagnostic *fault)
{
    for (const struct field *key = row->fields; key + 1 < row->fields + row->count; key += 2) {
        const enum column_use use = names_column_use(span_of(key->text));
        if (use < USE_LABEL && values[use] != NULL) {
            return REFUSE(fault, key->line, "this map has two values for %c", COLUMN_LETTERS[use]);
        }
        const bool is_name = strcmp(key->text, "name") == 0;
        values[is_name && values[USE_LABEL] == NULL ? USE_LABEL : use] = key + 1;
    }
    return true;
}

static bool read_keyed_row(const struct row *row, struct candidate *candidate)
{
    const struct field *values[USE_NONE + 1] = {0};
    if (!gather_values(row, values, &candidate->fault)) {
        return false;
    }
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        if (values[column] == NULL && (column != COLUMN_P || candidate->weights != WEIGHTS_NONE)) {
            return REFUSE(&candidate->fault, row_line(row), "this map has no %c",
                          COLUMN_LETTERS[column]);
        }
    }
    if (candidate->table.count > 0 && candidate->weights == WEIGHTS_NONE &&
        values[COLUMN_P] != NULL) {
        return REFUSE(&candidate->fault, candidate->lines[0], "this map has no p");
    }
    const char *label = values[USE_LABEL] != NULL ? values[USE_LABEL]->text : row->comment;
    return add_map(candidate, values, label != NULL ? label : "", row_line(row));
}

/* 1 if the rows start with a column of names that has no heading, as from R's write.table; else
 * 0. */
static size_t count_unheaded_cells(const struct body *body)
{
    const struct header *header = &body->header;
    for (size_t i = 0; i < body->count; i++) {
        const struct row *row = &body->rows[i];
        const struct field *name = &row->fields[0];
        const bool names_row = name->kind == FIELD_TEXT || name->kind == FIELD_EMPTY ||
                               (field_is_whole_number(name) && name->is_quoted) ||
                               name->value == (double)(i + 1);
        if (row->count <= header->row->count || !names_row ||
            row->fields[header->last + 1].kind != FIELD_NUMBER) {
            return 0;
        }
    }
    return 1;
}

/* A cell's text, without the apostrophe that frond puts before what a spreadsheet would take for a
 * formula. */
static const char *cell_text(const struct row *cells, size_t at, const struct candidate *candidate)
{
    const char *text = at < cells->count ? cells->fields[at].text : "";
    return candidate->is_from_frond && text[0] == '\'' ? text + 1 : text;
}

static bool read_table_name(const struct row *cells, const struct header *header,
                            struct candidate *candidate)
{
    struct table *table = &candidate->table;
    char name[TABLE_TEXT_SIZE];
    text_clean(name, sizeof name, cell_text(cells, header->at[USE_TABLE], candidate));
    if (table->count == 0 && (name[0] != '\0' || candidate->is_from_frond)) {
        memcpy(table->name, name, sizeof name);
        candidate->has_name = true;
    } else if (name[0] != '\0' && candidate->has_name && strcmp(name, table->name) != 0) {
        return REFUSE(&candidate->fault, row_line(cells),
                      "this row is of a second table, '%.40s'; keep one table to a file", name);
    }
    return true;
}

static bool read_cells(const struct row *cells, const struct header *header,
                       struct candidate *candidate)
{
    const struct field *fields[COLUMN_COUNT] = {0};
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        const size_t at = header->at[column];
        if (at != HEADER_ABSENT && at >= cells->count) {
            return REFUSE(&candidate->fault, row_line(cells),
                          "this row is short: it ends before column %c", COLUMN_LETTERS[column]);
        }
        fields[column] = at != HEADER_ABSENT ? &cells->fields[at] : NULL;
    }
    const size_t after = header->last + 1;
    if (cells->count > header->row->count && cells->fields[after].kind == FIELD_NUMBER) {
        return REFUSE(&candidate->fault, row_line(cells),
                      "this row has more numbers than the header has columns");
    }
    const char *label =
        header->at[USE_LABEL] != HEADER_ABSENT
            ? cell_text(cells, header->at[USE_LABEL], candidate)
            : label_beside(cells, (struct run){header->first, after - header->first});
    return read_table_name(cells, header, candidate) &&
           add_map(candidate, fields, label, row_line(cells));
}

/* Reads cells by the header above them. frond's own CSV is known by its columns for the label and
 * the table's name. */
static bool read_headed(const struct body *body, struct candidate *candidate)
{
    const struct header *header = &body->header;
    const size_t unheaded = count_unheaded_cells(body);
    candidate->is_from_frond =
        header->at[USE_LABEL] != HEADER_ABSENT && header->at[USE_TABLE] != HEADER_ABSENT;
    bool valid = true;
    for (size_t i = 0; valid && i < body->count; i++) {
        struct row cells = body->rows[i];
        cells.fields += unheaded;
        cells.count -= unheaded;
        valid = read_cells(&cells, header, candidate);
    }
    return valid;
}

/* Doubts the order if the title has a cell or a short word for each column, and so may be a header
 * in other terms. */
static void audit_unknown_header(const struct sheet *sheet, const struct row *title,
                                 struct candidate *candidate)
{
    enum { SHORT_WORD = 5 };
    size_t names = 0;
    bool has_angle = false;
    bool has_sum = false;
    for (size_t i = 0; title != NULL && i < title->count; i++) {
        const struct field *field = &title->fields[i];
        names +=
            field->kind == FIELD_TEXT && (sheet->has_cells || strlen(field->text) <= SHORT_WORD);
        has_sum = has_sum || strcmp(field->text, "+") == 0;
        has_angle = has_angle || span_is_among(span_of(field->text), NAMES_OF_ANGLES);
    }
    if (names >= AFFINE_COLUMNS && !has_sum) {
        candidate->needs_order = has_angle;
        diagnostic_add(&candidate->order_doubt, row_line(title),
                       has_angle ? "these columns seem to be scales and angles; if they run r s "
                                   "theta phi e f, give --columns shape"
                                 : "the columns are not named a to f, and were read in that order; "
                                   "--columns gives another");
    }
}

static bool read_in_order(const struct sheet *sheet, const struct body *body, bool p_is_first,
                          struct candidate *candidate)
{
    char order[ORDER_SIZE] = COLUMN_LETTERS;
    const char *commented = candidate->is_from_frond ? "" : sheet->comment_order.letters;
    if (body->header.row != NULL) {
        header_order(&body->header, order);
    } else if (commented[0] != '\0') {
        memcpy(order, commented, sizeof order);
    } else if (!candidate->is_from_frond) {
        candidate->order = ORDER_ASSUMED;
        audit_unknown_header(sheet, body->title, candidate);
    }
    if (body->header.row == NULL && strncmp(order, COLUMN_LETTERS, strlen(order)) != 0) {
        diagnostic_add(&candidate->note, sheet->comment_order.line,
                       "the columns were read in this comment's order, %s", order);
    }
    return read_by_position(
        body, order, candidate->order == ORDER_ASSUMED ? p_is_first : order[0] == 'p', candidate);
}

/* Whether the row has more than a to f and a row number. */
static bool has_spare_number(const struct row *row)
{
    size_t numbers = 0;
    bool may_be_row_number = true;
    for (size_t i = 0; i < row->count; i++) {
        const struct field *field = &row->fields[i];
        if (field->kind == FIELD_NUMBER || span_holds_decimal(span_of(field->text))) {
            numbers += !(may_be_row_number && field_is_whole_number(field));
            may_be_row_number = false;
        }
    }
    return numbers > AFFINE_COLUMNS;
}

/* Warns of fields that were left out but may matter: a column called "angle" or the like, which
 * would change the maps, or a spare number, which may be p under a name that frond does not
 * know. */
static void audit_spare_fields(const struct sheet *sheet, const struct body *body,
                               struct candidate *candidate)
{
    const struct row *names = sheet->is_keyed ? body->rows : body->header.row;
    const size_t fields = sheet->is_keyed || body->header.row != NULL ? names->count : 0;
    for (size_t i = 0; i < fields; i += sheet->is_keyed ? 2 : 1) {
        if (span_is_among(span_of(names->fields[i].text), NAMES_OF_CHANGES)) {
            diagnostic_add(&candidate->doubt, row_line(names),
                           "'%s' was left out; work it into a to f if it matters",
                           names->fields[i].text);
        }
    }
    for (size_t i = 0; candidate->weights == WEIGHTS_NONE && i < body->count; i++) {
        if (has_spare_number(&body->rows[i])) {
            diagnostic_add(
                &candidate->doubt, row_line(&body->rows[i]),
                "a number was left out, as nothing calls it p; if it is, give it that name");
            return;
        }
    }
}

bool columns_read(const struct sheet *sheet, const struct body *body, bool p_is_first,
                  struct candidate *candidate)
{
    bool valid = true;
    candidate->order = ORDER_NAMED;
    if (sheet->is_keyed) {
        for (size_t i = 0; valid && i < body->count; i++) {
            valid = read_keyed_row(&body->rows[i], candidate);
        }
    } else if (sheet->has_cells && body->header.row != NULL) {
        valid = read_headed(body, candidate);
    } else {
        valid = read_in_order(sheet, body, p_is_first, candidate);
    }
    if (valid && candidate->table.count == 0) {
        return REFUSE(&candidate->fault, row_line(&body->rows[0]),
                      "the table holds nothing but zeros");
    }
    if (valid && !candidate->is_from_frond) {
        audit_spare_fields(sheet, body, candidate);
    }
    return valid;
}
