#include "frond/io/sheet.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/io/header.h"

#include <stdlib.h>

static void free_row(struct row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        free(row->fields[i].text);
    }
    free(row->fields);
    free(row->comment);
}

void sheet_free(struct sheet *sheet)
{
    for (size_t i = 0; i < sheet->count; i++) {
        free_row(&sheet->rows[i]);
    }
    free(sheet->rows);
    *sheet = (struct sheet){0};
}

struct row *sheet_open_row(struct sheet *sheet)
{
    return sheet->row_is_open ? &sheet->rows[sheet->count - 1] : NULL;
}

static struct field *append(struct row *row, struct field field)
{
    row->fields = memory_reserve(row->fields, &row->capacity, row->count + 1, sizeof field);
    row->fields[row->count] = field;
    return &row->fields[row->count++];
}

struct field *sheet_add_field(struct sheet *sheet, struct span text, line_number line)
{
    if (!sheet->row_is_open) {
        sheet->rows =
            memory_reserve(sheet->rows, &sheet->capacity, sheet->count + 1, sizeof *sheet->rows);
        sheet->rows[sheet->count++] = (struct row){0};
        sheet->row_is_open = true;
    }
    struct field *field = append(&sheet->rows[sheet->count - 1], field_make(text, line));
    sheet->field_total++;
    sheet->number_total += field->kind == FIELD_NUMBER;
    return field;
}

void sheet_add_comment(struct sheet *sheet, struct span text, line_number line)
{
    struct row *row = sheet_open_row(sheet);
    if (sheet->number_total < SHEET_AFFINE_COLUMNS &&
        header_find_order(text, sheet->comment_order.letters)) {
        sheet->comment_order.line = line;
    } else if (row != NULL && row->comment == NULL) {
        row->comment = span_copy(span_unquote(text));
    }
}

/* Such as ---, |:--|--:|, a Markdown fence or the edge of a box. A lone "-" may be a cut number. */
static bool is_empty_or_ruled(const struct row *row)
{
    size_t length = 0;
    for (size_t i = 0; i < row->count; i++) {
        for (const char *at = row->fields[i].text; *at != '\0'; length++) {
            const bool rules = span_is_one_of(*at, "-=+:_*`~ ");
            const codepoint character = text_next(&at);
            if (!rules && (character < 0x2500 || character > 0x257f)) {
                return false;
            }
        }
    }
    return length != 1;
}

void sheet_end_row(struct sheet *sheet)
{
    struct row *row = sheet_open_row(sheet);
    if (row != NULL && !sheet_is_full(sheet) && is_empty_or_ruled(row)) {
        sheet->field_total -= row->count;
        free_row(row);
        sheet->count--;
    }
    sheet->row_is_open = false;
}

void sheet_join_rows(struct sheet *sheet, size_t first)
{
    struct row *joined = &sheet->rows[first];
    for (size_t i = first + 1; i < sheet->count; i++) {
        struct row *row = &sheet->rows[i];
        for (size_t j = 0; j < row->count; j++) {
            append(joined, row->fields[j]);
        }
        free(row->fields);
        free(row->comment);
    }
    sheet->count = first + 1;
    sheet->row_is_open = true;
}

bool sheet_is_full(const struct sheet *sheet)
{
    return sheet->field_total > SHEET_MAX_FIELDS;
}

line_number row_line(const struct row *row)
{
    return row->fields[0].line;
}

size_t row_count_kind(const struct row *row, enum field_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++) {
        count += row->fields[i].kind == kind;
    }
    return count;
}

struct run row_longest_run(const struct row *row)
{
    struct run longest = {0, 0};
    size_t length = 0;
    for (size_t i = 0; i < row->count; i++) {
        length = row->fields[i].kind == FIELD_NUMBER ? length + 1 : 0;
        if (length > longest.length) {
            longest = (struct run){i + 1 - length, length};
        }
    }
    return longest;
}
