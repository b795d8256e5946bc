/* Stretches of decoded text, and what they look like. */
#ifndef FROND_FORMATS_TEXT_SPAN_H
#define FROND_FORMATS_TEXT_SPAN_H

#include "frond/base/error.h"

#include <stddef.h>

/* From `start` up to but not including `end`, within a string that someone else owns. */
struct span {
    const char *start, *end;
};

struct span span_of(const char *text);

/* The span from `start` to the end of its line, without the line feed. */
struct span span_line(const char *start);

size_t span_length(struct span span);
bool span_equal(struct span first, struct span second);
line_number span_count_line_feeds(struct span span);

/* The span as a string, for the caller to free. */
char *span_copy(struct span span);

/* Copies the span, made safe to show as by text_clean, into TABLE_TEXT_SIZE bytes. */
void span_clean(char *out, struct span span);

/* Whether `character` is in `set`. Unlike with strchr, NUL is in no set. */
bool span_is_one_of(char character, const char *set);

/* Whether the text starts with `prefix` in any letter case. The prefix must be in lower case. */
bool span_starts_with(const char *text, const char *prefix);

/* Whether `name` is one of `names`, which each stand between spaces. Only letters and digits count,
 * in any case, so **a**, $a_i$ and "p (%)" are all found. */
bool span_is_among(struct span name, const char *names);

/* The size in bytes of the blank at `text`, or 0. Unicode's spaces are blanks; a line feed is
 * not. */
size_t span_blank_size(const char *text);

/* Moves past blanks and line feeds. */
const char *span_skip_space(const char *text);

/* The span without blanks at either end. */
struct span span_trim(struct span span);

/* The span trimmed, and then without a pair of double quotes around it. */
struct span span_unquote(struct span span);

/* Whether the text has a point followed by a digit. */
bool span_holds_decimal(struct span text);

/* Whether the text starts with what a spreadsheet shows in place of a number: #REF!, #N/A, #### */
bool span_starts_spreadsheet_error(const char *text);

/* Takes the next run of letters, digits and underscores off the text; or, at the end, nothing. */
struct span span_next_word(struct span *text);

/* Whether span_is_among is true for some word of the text. */
bool span_mentions(struct span text, const char *names);

/* Whether the text starts as a number does: with a digit, after any sign and point. */
bool span_starts_number(const char *text);

/* How many numbers the span holds, whichever separators stand between them. */
size_t span_count_numbers(struct span span);

/* Text that holds this many numbers is a map, whole or damaged, and never a title or a name. */
enum { SPAN_NUMBERS_IN_A_MAP = 5 };

#endif
