#include "frond/base/text.h"

#include "frond/base/ascii.h"
#include "frond/base/number.h"

#include <string.h>
#include <wchar.h>

codepoint text_next(const char **cursor)
{
    static const codepoint smallest[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*cursor;
    if (bytes[0] == 0) {
        return 0;
    }
    *cursor += 1;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4) {
        return TEXT_REPLACEMENT;
    }
    const size_t extra = bytes[0] >= 0xf0 ? 3 : bytes[0] >= 0xe0 ? 2 : 1;
    codepoint character = bytes[0] & (0x3fU >> extra);
    for (size_t i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return TEXT_REPLACEMENT;
        }
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    const bool surrogate = character >= 0xd800 && character <= 0xdfff;
    if (character < smallest[extra] || character > 0x10ffff || surrogate) {
        return TEXT_REPLACEMENT;
    }
    *cursor += extra;
    return character;
}

size_t text_encode(codepoint character, char out[TEXT_ENCODED_SIZE])
{
    static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    const size_t extra = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    for (size_t i = extra; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3f));
        character >>= 6;
    }
    out[0] = (char)(lead[extra] | character);
    out[extra + 1] = '\0';
    return extra + 1;
}

bool text_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool text_is_control(codepoint character)
{
    return character < 0x20 || (character >= 0x7f && character < 0xa0) ||
           (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

bool text_clean(char *out, size_t size, const char *text)
{
    size_t length = 0;
    out[0] = '\0';
    while (*text != '\0') {
        codepoint character = text_next(&text);
        if (character >= '\t' && character <= '\r') {
            character = ' ';
        } else if (character == TEXT_REPLACEMENT || text_is_control(character)) {
            character = '?';
        }
        char bytes[TEXT_ENCODED_SIZE];
        const size_t count = text_encode(character, bytes);
        if (length + count >= size) {
            return false;
        }
        memcpy(out + length, bytes, count + 1);
        length += count;
    }
    return true;
}

int32_t text_character_width(codepoint character)
{
    const int32_t width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int32_t text_width(const char *text)
{
    int32_t width = 0;
    while (*text != '\0') {
        width += text_character_width(text_next(&text));
    }
    return width;
}

size_t text_distance(const char *first, const char *second)
{
    enum { LONGEST = 64 };
    const size_t length = strnlen(second, LONGEST);
    size_t row[LONGEST + 1];
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (size_t i = 0; first[i] != '\0'; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < length; j++) {
            const bool same = ascii_lower(first[i]) == ascii_lower(second[j]);
            const size_t changed = diagonal + (same ? 0 : 1);
            diagonal = row[j + 1];
            const size_t added_or_removed = MINIMUM(row[j], diagonal) + 1;
            row[j + 1] = MINIMUM(changed, added_or_removed);
        }
    }
    return row[length];
}
