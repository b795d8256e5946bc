/* All text inside frond is UTF-8, whatever the locale. */
#ifndef FROND_BASE_TEXT_H
#define FROND_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef uint32_t codepoint;

enum {
    TEXT_REPLACEMENT = 0xfffd,
    TEXT_ENCODED_SIZE = 5, /* The longest character and a NUL. */
};

/* Reads one character and moves past it. A stray byte gives TEXT_REPLACEMENT. At the end it gives 0
 * and stays put. */
codepoint text_next(const char **cursor);

/* Writes a character as UTF-8 and a NUL. Returns the number of bytes before the NUL. */
size_t text_encode(codepoint character, char out[TEXT_ENCODED_SIZE]);

bool text_starts_with(const char *text, const char *start);

/* True for what a terminal would obey rather than show, changes of writing direction included. */
bool text_is_control(codepoint character);

/* Copies text so that it is safe to show: white space becomes ' ', other controls and stray bytes
 * '?'. Returns false if it had to be cut, which happens between characters. */
bool text_clean(char *out, size_t size, const char *text);

/* How many terminal columns a character takes (0, 1 or 2), and how many a text does. */
int32_t text_character_width(codepoint character);
int32_t text_width(const char *text);

/* The fewest letters to add, remove or change to make two short words alike but for case. */
size_t text_distance(const char *first, const char *second);

#endif
