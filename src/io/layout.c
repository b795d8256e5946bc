#include "frond/io/layout.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/io/runs.h"

#include <string.h>
#include <strings.h>

static bool has_keys(const struct row *row)
{
    size_t keys = 0;
    for (size_t i = 0; i < row->count; i++) {
        keys += row->fields[i].is_key && header_role(span_of(row->fields[i].text)) < ROLE_LABEL;
    }
    return keys > 1;
}

/* Pairs each key with the field after it. A "name" serves as the label if nothing else does. */
static bool gather_values(const struct row *row, const struct field *values[ROLE_NONE + 1],
                          struct remark *fault)
{
    for (size_t i = 0; i + 1 < row->count; i++) {
        const struct field *key = &row->fields[i];
        const enum role role = key->is_key ? header_role(span_of(key->text)) : ROLE_NONE;
        const bool has_second = i + 2 < row->count && !key[2].is_key &&
                                (key[2].kind == FIELD_NUMBER || key[2].kind == FIELD_DAMAGED);
        if (role < ROLE_LABEL && (values[role] != NULL || has_second)) {
            return REFUSE(fault, key->line, "this map has two values for %c", COLUMN_LETTERS[role]);
        }
        const bool is_name = key->is_key && strcmp(key->text, "name") == 0;
        values[is_name && values[ROLE_LABEL] == NULL ? ROLE_LABEL : role] = key + 1;
    }
    return true;
}

static bool read_keyed_row(const struct row *row, struct draft *draft, struct remark *fault)
{
    const struct field *values[ROLE_NONE + 1] = {0};
    if (!gather_values(row, values, fault)) {
        return false;
    }
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        if (values[column] == NULL && (column != COLUMN_P || draft->has_p)) {
            return REFUSE(fault, row_line(row), "this map has no %c", COLUMN_LETTERS[column]);
        }
    }
    if (draft->table->count > 0 && !draft->has_p && values[COLUMN_P] != NULL) {
        return REFUSE(fault, draft->lines[0], "this map has no p");
    }
    const char *label = values[ROLE_LABEL] != NULL ? values[ROLE_LABEL]->text : row->comment;
    return draft_add_map(draft, values, label != NULL ? label : "", row_line(row), fault);
}

static bool read_keyed(const struct extent *extent, struct draft *draft, struct remark *fault)
{
    bool valid = true;
    for (size_t i = 0; valid && i < extent->count; i++) {
        valid = read_keyed_row(&extent->rows[i], draft, fault);
    }
    return valid;
}

/* R's write.table gives its column of row names no heading, so the rows are one cell wider. */
static size_t count_unheaded_cells(const struct extent *extent)
{
    const struct header *header = &extent->header;
    for (size_t i = 0; i < extent->count; i++) {
        const struct row *row = &extent->rows[i];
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

/* frond puts an apostrophe before text that a spreadsheet would take for a formula. */
static const char *cell_text(const struct row *cells, size_t at, const struct draft *draft)
{
    const char *text = at < cells->count ? cells->fields[at].text : "";
    return draft->is_exact && text[0] == '\'' ? text + 1 : text;
}

static bool read_table_name(const struct row *cells, const struct header *header,
                            struct draft *draft, struct remark *fault)
{
    struct table *table = draft->table;
    char name[TABLE_TEXT_SIZE];
    text_clean(name, sizeof name, cell_text(cells, header->at[ROLE_TABLE], draft));
    if (table->count == 0 && (name[0] != '\0' || draft->is_exact)) {
        memcpy(table->name, name, sizeof name);
    } else if (name[0] != '\0' && strcmp(name, table->name) != 0) {
        return REFUSE(fault, row_line(cells),
                      "this row is of a second table, '%.40s'; keep one table to a file", name);
    }
    return true;
}

static bool read_cells(const struct row *cells, const struct header *header, struct draft *draft,
                       struct remark *fault)
{
    const struct field *fields[COLUMN_COUNT] = {0};
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        const size_t at = header->at[column];
        if (at != HEADER_ABSENT && at >= cells->count) {
            return REFUSE(fault, row_line(cells), "this row is short: it ends before column %c",
                          COLUMN_LETTERS[column]);
        }
        fields[column] = at != HEADER_ABSENT ? &cells->fields[at] : NULL;
    }
    const size_t after = header->last + 1;
    if (cells->count > header->row->count && cells->fields[after].kind == FIELD_NUMBER) {
        return REFUSE(fault, row_line(cells),
                      "this row has more numbers than the header has columns");
    }
    const char *label = header->at[ROLE_LABEL] != HEADER_ABSENT
                            ? cell_text(cells, header->at[ROLE_LABEL], draft)
                            : runs_label(cells, (struct run){header->first, after - header->first});
    return read_table_name(cells, header, draft, fault) &&
           draft_add_map(draft, fields, label, row_line(cells), fault);
}

/* frond's own CSV is known by its columns for the label and the table's name. */
static bool read_headed(const struct extent *extent, struct draft *draft, struct remark *fault)
{
    const struct header *header = &extent->header;
    const size_t unheaded = count_unheaded_cells(extent);
    draft->is_exact =
        header->at[ROLE_LABEL] != HEADER_ABSENT && header->at[ROLE_TABLE] != HEADER_ABSENT;
    bool valid = true;
    for (size_t i = 0; valid && i < extent->count; i++) {
        struct row cells = extent->rows[i];
        cells.fields += unheaded;
        cells.count -= unheaded;
        valid = read_cells(&cells, header, draft, fault);
    }
    return valid;
}

static bool names_an_angle(const char *name)
{
    static const char *const angles[] = {"theta", "phi", "psi", "angle", "θ", "φ", "ϕ", "ψ"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(angles); i++) {
        found = found || strcasecmp(name, angles[i]) == 0;
    }
    return found;
}

/* A title with a cell or a short word for each column may be a header in other terms. */
static bool check_unknown_header(const struct sheet *sheet, const struct row *title,
                                 struct draft *draft, struct remark *fault)
{
    enum { SHORT_WORD = 5 };
    size_t names = 0;
    bool has_angle = false;
    for (size_t i = 0; title != NULL && i < title->count; i++) {
        const struct field *field = &title->fields[i];
        names += field->kind == FIELD_TEXT && !field->is_key &&
                 (sheet->has_cells || strlen(field->text) <= SHORT_WORD);
        has_angle = has_angle || names_an_angle(field->text);
    }
    if (names >= SHEET_AFFINE_COLUMNS && has_angle) {
        return REFUSE(fault, row_line(title),
                      "these columns are scales and angles; frond needs a = r cos theta, b = -s "
                      "sin phi, c = r sin theta, d = s cos phi");
    }
    if (names >= SHEET_AFFINE_COLUMNS) {
        remark_add(&draft->note, row_line(title),
                   "the columns are not named a to f, and were read in that order");
    }
    return true;
}

/* From 0 if the maps are flat to 1 if they keep shapes, as most maps in real tables nearly do. */
static double mean_roundness(const struct table *table, bool offset_is_third)
{
    double sum = 0;
    for (size_t i = 0; i < table->count; i++) {
        const struct affine *read = &table->maps[i].affine;
        const struct affine_shape shape = affine_shape(
            offset_is_third ? &(struct affine){read->a, read->b, read->d, read->e, 0, 0} : read);
        sum += shape.most > 0 && shape.most < 1 ? shape.least / shape.most : 0;
    }
    return sum / (double)table->count;
}

/* Rows in the order a b e c d f still contract when misread, so only their shapes give them away.
 */
static void doubt_order(struct draft *draft)
{
    if (mean_roundness(draft->table, true) > mean_roundness(draft->table, false) + 0.3) {
        remark_add(&draft->note, draft->lines[0],
                   "the columns look like a b e c d f; if so, give --columns abecdf%s",
                   draft->has_p ? "p" : "");
    }
}

static bool read_in_order(const struct sheet *sheet, const struct extent *extent,
                          const char *columns, struct draft *draft, struct remark *fault)
{
    char headed[SHEET_ORDER_SIZE];
    if (extent->header.row != NULL) {
        header_order(&extent->header, headed);
        return runs_read(extent, headed, draft, fault);
    }
    if (draft->is_exact) {
        return runs_read(extent, COLUMN_LETTERS, draft, fault);
    }
    const char *commented = sheet->comment_order.letters;
    if (strncmp(commented, COLUMN_LETTERS, strlen(commented)) != 0) {
        remark_add(&draft->note, sheet->comment_order.line,
                   "the columns were read in this comment's order, %s", commented);
    }
    if (commented[0] != '\0' || columns != NULL) {
        return runs_read(extent, commented[0] != '\0' ? commented : columns, draft, fault);
    }
    draft->order_is_assumed = true;
    if (!check_unknown_header(sheet, extent->title, draft, fault) ||
        !runs_read(extent, COLUMN_LETTERS, draft, fault)) {
        return false;
    }
    doubt_order(draft);
    return true;
}

/* Whether there is more than a to f and a row number. */
static bool has_spare_number(const struct row *row)
{
    size_t numbers = 0;
    bool may_be_row_number = true;
    for (size_t i = 0; i < row->count; i++) {
        const struct field *field = &row->fields[i];
        if (field->kind == FIELD_NUMBER || field_holds_decimal(span_of(field->text))) {
            numbers += !(may_be_row_number && field_is_whole_number(field));
            may_be_row_number = false;
        }
    }
    return numbers > SHEET_AFFINE_COLUMNS;
}

/* The spare number may be p under a name that frond does not know. */
static void note_spare_numbers(const struct extent *extent, struct draft *draft)
{
    for (size_t i = 0; i < extent->count; i++) {
        if (has_spare_number(&extent->rows[i])) {
            remark_add(&draft->note, row_line(&extent->rows[i]),
                       "a number was left out, as nothing calls it p; p follows the maps' areas");
            return;
        }
    }
}

bool layout_read(const struct sheet *sheet, const struct extent *extent, const char *columns,
                 struct draft *draft, struct remark *fault)
{
    bool valid = false;
    draft->is_exact = sheet->is_exact;
    if (sheet->is_keyed || has_keys(&extent->rows[0])) {
        valid = read_keyed(extent, draft, fault);
    } else if (sheet->has_cells && extent->header.row != NULL) {
        valid = read_headed(extent, draft, fault);
    } else {
        valid = read_in_order(sheet, extent, columns, draft, fault);
    }
    if (valid && draft->table->count == 0) {
        return REFUSE(fault, row_line(&extent->rows[0]), "the table holds nothing but zeros");
    }
    if (valid && !draft->has_p) {
        note_spare_numbers(extent, draft);
    }
    return valid;
}
