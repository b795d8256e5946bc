/* Classes and cases of ASCII characters, for all parsing. Those of <ctype.h> follow the locale, and
 * on macOS take the bytes of UTF-8 for Latin-1. Here no byte above 127 is in any class or changes
 * its case, whether it comes as a char or as a uint8_t. */
#ifndef FROND_BASE_ASCII_H
#define FROND_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool ascii_is_digit(int32_t byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool ascii_is_lower(int32_t byte)
{
    return byte >= 'a' && byte <= 'z';
}

static inline bool ascii_is_upper(int32_t byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline bool ascii_is_alpha(int32_t byte)
{
    return ascii_is_lower(byte) || ascii_is_upper(byte);
}

static inline bool ascii_is_alnum(int32_t byte)
{
    return ascii_is_alpha(byte) || ascii_is_digit(byte);
}

static inline bool ascii_is_space(int32_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline char ascii_lower(int32_t byte)
{
    return (char)(ascii_is_upper(byte) ? byte - 'A' + 'a' : byte);
}

static inline char ascii_upper(int32_t byte)
{
    return (char)(ascii_is_lower(byte) ? byte - 'a' + 'A' : byte);
}

/* As strncasecmp. */
static inline int32_t ascii_compare(const char *first, const char *second, size_t most)
{
    size_t i = 0;
    while (i < most && first[i] != '\0' && ascii_lower(first[i]) == ascii_lower(second[i])) {
        i++;
    }
    return i < most ? (uint8_t)ascii_lower(first[i]) - (uint8_t)ascii_lower(second[i]) : 0;
}

#endif
