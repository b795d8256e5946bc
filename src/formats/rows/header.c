/* The row that names the columns. */
#include "frond/formats/rows/stages.h"

enum { NAMES_IN_A_HEADER = 4 };

/* Without cells the names must stand side by side, or x' = a x + b y + e would pass. */
bool header_is_meant(const struct row *row, bool has_cells)
{
    if (row_count_kind(row, FIELD_NUMBER) > 1) {
        return false;
    }
    size_t names = 0;
    for (size_t i = 0; i < row->count && names < NAMES_IN_A_HEADER; i++) {
        if (names_column_use(span_of(row->fields[i].text)) < USE_LABEL) {
            names++;
        } else if (!has_cells) {
            names = 0;
        }
    }
    return names == NAMES_IN_A_HEADER;
}

/* What a header of scales and angles calls each column. */
static const char *const POLAR_NAMES[AFFINE_COLUMNS] = {
    " r ", " s ", " theta θ ϑ ", " phi varphi psi φ ϕ ψ ", " e h tx ", " f k ty "};

bool header_rename_polar(struct sheet *sheet)
{
    bool is_polar = false;
    for (size_t number = 0; number < sheet->count; number++) {
        const struct row *row = &sheet->rows[number];
        struct field *found[AFFINE_COLUMNS] = {0};
        size_t count = 0;
        for (size_t i = 0; i < row->count * AFFINE_COLUMNS; i++) {
            struct field *field = &row->fields[i / AFFINE_COLUMNS];
            const size_t column = i % AFFINE_COLUMNS;
            if (field->kind == FIELD_TEXT && found[column] == NULL &&
                span_is_among(span_of(field->text), POLAR_NAMES[column])) {
                found[column] = field;
                count++;
            }
        }
        for (size_t i = 0; count == AFFINE_COLUMNS && i < count; i++) {
            found[i]->text[0] = COLUMN_LETTERS[i];
            found[i]->text[1] = '\0';
            is_polar = true;
        }
    }
    return is_polar;
}

bool header_read(const struct row *row, struct header *header, struct diagnostic *fault)
{
    *header = (struct header){.row = row, .first = HEADER_ABSENT};
    for (enum column_use use = 0; use < USE_NONE; use++) {
        header->at[use] = HEADER_ABSENT;
    }
    for (size_t i = 0; i < row->count; i++) {
        const enum column_use use = names_column_use(span_of(row->fields[i].text));
        if (use < USE_LABEL && header->at[use] != HEADER_ABSENT) {
            return REFUSE(fault, row_line(row), "the header names column %c twice",
                          COLUMN_LETTERS[use]);
        }
        if (use < USE_LABEL) {
            header->first = i < header->first ? i : header->first;
            header->last = i;
        }
        if (use < USE_NONE && header->at[use] == HEADER_ABSENT) {
            header->at[use] = i;
        }
    }
    for (enum column column = COLUMN_A; column < COLUMN_P; column++) {
        if (header->at[column] == HEADER_ABSENT) {
            return REFUSE(fault, row_line(row), "the header has no column %c",
                          COLUMN_LETTERS[column]);
        }
    }
    return true;
}

void header_order(const struct header *header, char order[ORDER_SIZE])
{
    size_t length = 0;
    for (size_t i = header->first; i <= header->last; i++) {
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            if (header->at[column] == i) {
                order[length++] = COLUMN_LETTERS[column];
            }
        }
    }
    order[length] = '\0';
}
