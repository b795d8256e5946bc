#include "frond/formats/rows/sheet.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More than any number or label can use. */
enum { LONGEST_FIELD = 1024 };

#define DIGITS "0123456789"

static bool names_a_missing_value(const char *text)
{
    static const char *const names[] = {"nan", "inf", "infinity", "na", "n/a", "null", "none",
                                        "?",   "∞",   "−",        "–",  "—",   "…"};
    text += span_is_one_of(text[0], "+-");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (ascii_compare(text, names[i], SIZE_MAX) == 0) {
            return true;
        }
    }
    return span_starts_spreadsheet_error(text);
}

static bool opens_array(const char *text)
{
    const char *bracket = strpbrk(text, "([{");
    return bracket != NULL && span_starts_number(bracket + strspn(bracket, "([{ ")) &&
           strpbrk(bracket, ")]}") == NULL;
}

static bool looks_like_a_number(const char *text)
{
    const struct span first_word = {text, text + strcspn(text, " ")};
    const char *characters = span_starts_number(text) ? DIGITS "Oo+-.,/%eElI" : DIGITS "Oo+-.,/";

    return text[strspn(text, characters)] == '\0' || opens_array(text) ||
           span_holds_decimal(first_word) || names_a_missing_value(text);
}

static enum field_kind classify(const char *text, double *value)
{
    struct error ignored;
    if (text[0] == '\0') {
        return FIELD_EMPTY;
    }
    if (span_starts_number(span_skip_space(text)) && number_parse(text, value, &ignored)) {
        return FIELD_NUMBER;
    }
    return looks_like_a_number(text) ? FIELD_DAMAGED : FIELD_TEXT;
}

static struct field field_make(struct span text, line_number line)
{
    if (span_length(text) > LONGEST_FIELD) {
        text.end = text.start + LONGEST_FIELD;
    }
    struct field field = {.text = span_copy(text), .line = line};
    field.kind = classify(field.text, &field.value);
    return field;
}

bool field_read(const struct field *field, double *value, struct diagnostic *fault)
{
    if (field->kind == FIELD_NUMBER) {
        *value = field->value;
        return true;
    }
    if (field->kind == FIELD_EMPTY) {
        return REFUSE(fault, field->line, "a cell is empty; write 0 for zero");
    }
    if (opens_array(field->text)) {
        return REFUSE(fault, field->line,
                      "frond could not read the brackets from here on as two or more maps, each of "
                      "6 or 7 known numbers");
    }
    struct error cause;
    if (number_parse(field->text, value, &cause)) {
        return true;
    }
    const bool has_letter_o = field->text[strspn(field->text, DIGITS "Oo+-.,")] == '\0' &&
                              strpbrk(field->text, "Oo") != NULL;
    return REFUSE(fault, field->line, "%s%s", cause.message,
                  has_letter_o ? ": it has a letter O for a zero" : "");
}

bool field_is_whole_number(const struct field *field)
{
    return field->kind == FIELD_NUMBER && field->value >= 0 && field->value == floor(field->value);
}

bool field_is_numbered_name(const struct field *field)
{
    enum { LONGEST_PREFIX = 4 };
    const char *digits = field->text + strcspn(field->text, DIGITS);
    const char *subscript = strstr(field->text, "\xe2\x82"); /* How ₀ to ₉ start. */
    if (subscript != NULL) {
        return subscript - field->text <= LONGEST_PREFIX;
    }
    return digits[0] != '\0' && digits - field->text <= LONGEST_PREFIX &&
           digits[strspn(digits, DIGITS ".,:)]}*$")] == '\0';
}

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

/* The row that fields are being added to, or NULL. */
static struct row *open_row(struct sheet *sheet)
{
    return sheet->row_is_open ? &sheet->rows[sheet->count - 1] : NULL;
}

struct field *sheet_add_field(struct sheet *sheet, struct span text, line_number line)
{
    if (!sheet->row_is_open) {
        sheet->rows =
            memory_reserve(sheet->rows, &sheet->capacity, sheet->count + 1, sizeof *sheet->rows);
        sheet->rows[sheet->count++] = (struct row){0};
        sheet->row_is_open = true;
    }
    struct row *row = &sheet->rows[sheet->count - 1];
    row->fields = memory_reserve(row->fields, &row->capacity, row->count + 1, sizeof *row->fields);
    struct field *field = &row->fields[row->count++];
    *field = field_make(text, line);
    sheet->field_total++;
    sheet->number_total += field->kind == FIELD_NUMBER;
    return field;
}

const char *sheet_closing_quote(const char *open)
{
    const char *close = strchr(open + 1, *open);
    while (close != NULL && close[1] == *open) {
        close = strchr(close + 2, *open);
    }
    return close;
}

struct field *sheet_add_quoted(struct sheet *sheet, const char *open, const char *close,
                               line_number line)
{
    char *text = span_copy((struct span){open + 1, close});
    size_t length = 0;
    for (const char *at = open + 1; at < close; at += *at == *open ? 2 : 1) {
        text[length++] = *at;
    }
    struct field *field = sheet_add_field(sheet, (struct span){text, text + length}, line);
    field->is_quoted = true;
    free(text);
    return field;
}

void sheet_add_comment(struct sheet *sheet, struct span text, line_number line)
{
    struct row *row = open_row(sheet);
    if (sheet->number_total < AFFINE_COLUMNS &&
        names_find_order(text, sheet->comment_order.letters)) {
        sheet->comment_order.line = line;
    } else if (row != NULL && row->comment == NULL) {
        row->comment = span_copy(span_unquote(text));
    }
}

/* True for an empty row, or one such as ---, |:--|--:|, a Markdown fence or the edge of a box. A
 * lone "-" may be a cut number. */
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
    struct row *row = open_row(sheet);
    if (row != NULL && !sheet_is_full(sheet) && is_empty_or_ruled(row)) {
        sheet->field_total -= row->count;
        free_row(row);
        sheet->count--;
    }
    sheet->row_is_open = false;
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
