#include "frond/io/field.h"

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* More than any number or label can use. */
enum { LONGEST_FIELD = 1024 };

#define DIGITS "0123456789"

bool field_starts_spreadsheet_error(const char *text)
{
    if (text[0] != '#') {
        return false;
    }
    const size_t hashes = strspn(text, "#");
    const size_t letters = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return (letters > 0 && span_is_one_of(text[1 + letters], "/!?")) ||
           (hashes >= 3 && span_is_one_of(text[hashes], ",;\t"));
}

bool field_holds_decimal(struct span text)
{
    for (const char *at = text.start; at + 1 < text.end; at++) {
        if (at[0] == '.' && isdigit((uint8_t)at[1])) {
            return true;
        }
    }
    return false;
}

static bool names_a_missing_value(const char *text)
{
    static const char *const names[] = {"nan", "inf", "infinity", "na", "n/a", "null", "none",
                                        "?",   "∞",   "−",        "–",  "—",   "…"};
    text += span_is_one_of(text[0], "+-");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcasecmp(text, names[i]) == 0) {
            return true;
        }
    }
    return field_starts_spreadsheet_error(text);
}

static bool looks_like_a_number(const char *text)
{
    const struct span first_word = {text, text + strcspn(text, " ")};
    const char *characters = span_starts_number(text) ? DIGITS "Oo+-.,/%eElI" : DIGITS "Oo+-.,/";
    return text[strspn(text, characters)] == '\0' || field_holds_decimal(first_word) ||
           names_a_missing_value(text);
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

struct field field_make(struct span text, line_number line)
{
    if (span_length(text) > LONGEST_FIELD) {
        text.end = text.start + LONGEST_FIELD;
    }
    struct field field = {.text = span_copy(text), .line = line};
    field.kind = classify(field.text, &field.value);
    return field;
}

bool field_read(const struct field *field, double *value, struct remark *fault)
{
    if (field->kind == FIELD_NUMBER) {
        *value = field->value;
        return true;
    }
    if (field->kind == FIELD_EMPTY) {
        return REFUSE(fault, field->line, "a cell is empty; write 0 for zero");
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
