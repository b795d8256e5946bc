#include "frond/formats/text/span.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/ifs/table.h"

#include <string.h>

struct span span_of(const char *text)
{
    return (struct span){text, text + strlen(text)};
}

struct span span_line(const char *start)
{
    const char *end = start;
    while (*end != '\0' && *end != '\n') {
        end++;
    }
    return (struct span){start, end};
}

size_t span_length(struct span span)
{
    return (size_t)(span.end - span.start);
}

bool span_equal(struct span first, struct span second)
{
    return span_length(first) == span_length(second) &&
           (first.start == first.end || memcmp(first.start, second.start, span_length(first)) == 0);
}

line_number span_count_line_feeds(struct span span)
{
    line_number count = 0;
    for (const char *at = span.start; at < span.end; at++) {
        count += *at == '\n';
    }
    return count;
}

char *span_copy(struct span span)
{
    return memcpy(memory_zeroed(span_length(span) + 1, 1), span.start, span_length(span));
}

void span_clean(char *out, struct span span)
{
    char raw[2 * TABLE_TEXT_SIZE] = "";
    memcpy(raw, span.start, span_length(span) < sizeof raw ? span_length(span) : sizeof raw - 1);
    text_clean(out, TABLE_TEXT_SIZE, raw);
}

bool span_is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

bool span_starts_with(const char *text, const char *prefix)
{
    return ascii_lower(*text) == *prefix && ascii_compare(text, prefix, strlen(prefix)) == 0;
}

bool span_is_among(struct span name, const char *names)
{
    enum { NAME_SIZE = 24 };
    char plain[NAME_SIZE + 2] = " ";
    size_t length = 1;
    for (const char *at = name.start; at < name.end; at++) {
        if (length == NAME_SIZE) {
            return false;
        }
        if (ascii_is_alnum(*at) || (uint8_t)*at >= 0x80) {
            plain[length++] = ascii_lower(*at);
        }
    }
    plain[length] = ' ';
    return strstr(names, plain) != NULL;
}

size_t span_blank_size(const char *text)
{
    const char *after = text;
    const codepoint character = text_next(&after);
    const bool blank = character == ' ' ||
                       (character >= '\t' && character <= '\r' && character != '\n') ||
                       character == 0xa0 || (character >= 0x2000 && character <= 0x200b) ||
                       character == 0x202f || character == 0x3000 || character == 0xfeff;
    return blank ? (size_t)(after - text) : 0;
}

const char *span_skip_space(const char *text)
{
    while (*text == '\n' || span_blank_size(text) > 0) {
        text_next(&text);
    }
    return text;
}

struct span span_trim(struct span span)
{
    while (span.start < span.end && span_blank_size(span.start) > 0) {
        span.start += span_blank_size(span.start);
    }
    while (span.start < span.end) {
        const char *last = span.end - 1;
        while (last > span.start && ((uint8_t)*last & 0xc0) == 0x80) {
            last--;
        }
        if (span_blank_size(last) == 0) {
            break;
        }
        span.end = last;
    }
    return span;
}

struct span span_unquote(struct span span)
{
    span = span_trim(span);
    if (span_length(span) >= 2 && span.start[0] == '"' && span.end[-1] == '"') {
        return (struct span){span.start + 1, span.end - 1};
    }
    return span;
}

bool span_starts_spreadsheet_error(const char *text)
{
    if (text[0] != '#') {
        return false;
    }
    const size_t hashes = strspn(text, "#");
    const size_t letters = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return (letters > 0 && span_is_one_of(text[1 + letters], "/!?")) ||
           (hashes >= 3 && span_is_one_of(text[hashes], ",;\t"));
}

bool span_holds_decimal(struct span text)
{
    for (const char *at = text.start; at + 1 < text.end; at++) {
        if (at[0] == '.' && ascii_is_digit(at[1])) {
            return true;
        }
    }
    return false;
}

struct span span_next_word(struct span *text)
{
    while (text->start < text->end && !ascii_is_alnum(*text->start)) {
        text->start++;
    }
    const char *start = text->start;
    while (text->start < text->end && (ascii_is_alnum(*text->start) || *text->start == '_')) {
        text->start++;
    }
    return (struct span){start, text->start};
}

bool span_mentions(struct span text, const char *names)
{
    struct span word = span_next_word(&text);
    while (span_length(word) > 0 && !span_is_among(word, names)) {
        word = span_next_word(&text);
    }
    return span_length(word) > 0;
}

bool span_starts_number(const char *text)
{
    codepoint character = text_next(&text);
    if (character == '-' || character == '+' || character == 0x2212 || character == 0x2013) {
        character = text_next(&text);
    }
    if (character == '.' || character == ',') {
        character = text_next(&text);
    }
    return character >= '0' && character <= '9';
}

size_t span_count_numbers(struct span span)
{
    size_t count = 0;
    bool word_starts = true;
    for (const char *at = span.start; at < span.end; text_next(&at)) {
        const bool separates = span_blank_size(at) > 0 || span_is_one_of(*at, "\n,;|&=\"([{");
        count += word_starts && !separates && span_starts_number(at);
        const bool in_r_heading = *at == ',' && at > span.start && at[-1] == '['; /* [,1] */
        word_starts = separates && !in_r_heading;
    }
    return count;
}
