/* The reader's stage that gives each map a row of its own. A sheet that has no need of it, or that
 * is too damaged for it, is left for the later stages to read or refuse. */
#include "frond/formats/rows/stages.h"

static void copy_field(struct sheet *sheet, const struct field *field)
{
    sheet_add_field(sheet, span_of(field->text), field->line);
}

static bool every_line_has(const struct sheet *sheet, size_t count)
{
    for (size_t i = 0; i < sheet->count; i++) {
        if (sheet->rows[i].count != count) {
            return false;
        }
    }
    return true;
}

/* Whether every line holds whole maps of this width, or a part of just one. */
static bool lines_fit(const struct sheet *sheet, size_t width)
{
    size_t filled = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t count = sheet->rows[i].count;
        if (filled + count > width && (filled > 0 || count % width != 0)) {
            return false;
        }
        filled = (filled + count) % width;
    }
    return filled == 0;
}

static bool every_seventh_is_p(const struct sheet *sheet)
{
    size_t seen = 0;
    double sum = 0;
    bool positive = true;
    for (size_t i = 0; i < sheet->count; i++) {
        for (size_t j = 0; j < sheet->rows[i].count; j++) {
            if (++seen % COLUMN_COUNT == 0) {
                sum += sheet->rows[i].fields[j].value;
                positive = positive && sheet->rows[i].fields[j].value > 0;
            }
        }
    }
    return seen % COLUMN_COUNT == 0 && positive && candidate_is_probability_sum(sum);
}

/* Cuts the fields into rows of `width`. A line's comment goes to the map that its last number is
 * in. */
static void regroup(struct sheet *sheet, size_t width)
{
    struct sheet regrouped = {.only_maps = true};
    for (size_t i = 0; i < sheet->count; i++) {
        const struct row *row = &sheet->rows[i];
        for (size_t j = 0; j < row->count; j++) {
            if (regrouped.field_total % width == 0) {
                sheet_end_row(&regrouped);
            }
            copy_field(&regrouped, &row->fields[j]);
        }
        if (row->comment != NULL) {
            sheet_add_comment(&regrouped, span_of(row->comment), row_line(row));
        }
    }
    sheet_end_row(&regrouped);
    regrouped.comment_order = sheet->comment_order;
    regrouped.unclosed_line = sheet->unclosed_line;
    sheet_free(sheet);
    *sheet = regrouped;
}

bool reshape_unwrap(struct sheet *sheet, struct candidate *candidate)
{
    struct diagnostic *fault = &candidate->fault;
    if (sheet->number_total != sheet->field_total || every_line_has(sheet, COLUMN_COUNT) ||
        every_line_has(sheet, AFFINE_COLUMNS)) {
        return true;
    }
    const bool sevens = lines_fit(sheet, COLUMN_COUNT);
    const bool sixes = lines_fit(sheet, AFFINE_COLUMNS);
    const line_number line = row_line(&sheet->rows[0]);
    if (every_seventh_is_p(sheet) || (sevens && !sixes)) {
        regroup(sheet, COLUMN_COUNT);
    } else if (sevens) {
        return REFUSE(fault, line, "%zu numbers could be maps of 6 or of 7; give each map a line",
                      sheet->number_total);
    } else if (sixes) {
        diagnostic_add(&candidate->note, line,
                       "the numbers were read six to a map, as a b c d e f");
        regroup(sheet, AFFINE_COLUMNS);
    }
    return true;
}

/* The fields of a sideways row: its name, and its values without empty cells at the end. */
struct sideways_row {
    const struct field *name, *values;
    size_t count;
};

static struct sideways_row sideways_row_of(const struct row *row)
{
    const struct field *name = row->fields;
    const struct field *end = row->fields + row->count;
    while (name + 1 < end && name->kind == FIELD_EMPTY) {
        name++;
    }
    const struct field *values = name + 1;
    while (end > values && end[-1].kind == FIELD_EMPTY) {
        end--;
    }
    return (struct sideways_row){name, values, (size_t)(end - values)};
}

static enum column_use role_of(const struct row *row)
{
    return names_column_use(span_of(sideways_row_of(row).name->text));
}

/* True if the rows are named a to f. Maps may be lettered a, b, c... too, but then there is a
 * header, or no p among fewer than six. */
static bool is_sideways(const struct sheet *sheet)
{
    bool named[USE_NONE + 1] = {0};
    for (size_t i = 0; i < sheet->count; i++) {
        if (header_is_meant(&sheet->rows[i], sheet->has_cells)) {
            return false;
        }
        named[role_of(&sheet->rows[i])] = true;
    }
    size_t names = 0;
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        names += named[column];
    }
    return names >= AFFINE_COLUMNS;
}

static bool gather_rows(const struct sheet *sheet, struct sideways_row rows[USE_TABLE],
                        size_t *maps, struct diagnostic *fault)
{
    *maps = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const struct row *row = &sheet->rows[i];
        const enum column_use use = role_of(row);
        if (use >= USE_TABLE) {
            if (body_is_map(sheet, row) && (*maps > 0 || !body_numbers_columns(row))) {
                return REFUSE(fault, row_line(row),
                              "this row is not named a to f or p like the others");
            }
            continue;
        }
        if (rows[use].name != NULL) {
            return REFUSE(fault, row_line(row), "a second row is named '%.40s'",
                          rows[use].name->text);
        }
        rows[use] = sideways_row_of(row);
        *maps = use != USE_LABEL && rows[use].count > *maps ? rows[use].count : *maps;
    }
    return true;
}

static bool check_rows(const struct sideways_row rows[USE_TABLE], size_t maps,
                       struct diagnostic *fault)
{
    for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
        const struct sideways_row *row = &rows[column];
        if (row->name == NULL && column != COLUMN_P) {
            return REFUSE(fault, 0, "the table is on its side, and has no row %c",
                          COLUMN_LETTERS[column]);
        }
        if (row->name != NULL && row->count < maps) {
            return REFUSE(fault, row->name->line, "this row has %zu number%s, but others have %zu",
                          row->count, row->count == 1 ? "" : "s", maps);
        }
    }
    return true;
}

bool reshape_turn(struct sheet *sheet, struct candidate *candidate)
{
    struct diagnostic *fault = &candidate->fault;
    struct sideways_row rows[USE_TABLE] = {{0}};
    size_t maps = 0;
    if (sheet->is_keyed || !is_sideways(sheet)) {
        return true;
    }
    if (!gather_rows(sheet, rows, &maps, fault) || !check_rows(rows, maps, fault)) {
        return false;
    }
    if (rows[COLUMN_P].name == NULL && (maps == AFFINE_COLUMNS || maps == COLUMN_COUNT)) {
        diagnostic_add(&candidate->note, row_line(&sheet->rows[0]),
                       "rows a to f were read with a column for each map");
    }
    struct sheet turned = {.is_keyed = true, .only_maps = true};
    for (size_t map = 0; map < maps; map++) {
        for (enum column_use use = 0; use < USE_TABLE; use++) {
            if (map < rows[use].count) {
                const struct field *name = rows[use].name;
                sheet_add_field(&turned, span_of(name->text), name->line);
                copy_field(&turned, &rows[use].values[map]);
            }
        }
        sheet_end_row(&turned);
    }
    sheet_free(sheet);
    *sheet = turned;
    return true;
}
