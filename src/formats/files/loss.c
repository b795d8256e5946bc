#include "frond/formats/files/loss.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/formats/text/decode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What the formats put between their words. */
#define PUNCTUATION "\n,;:|\"'\\{}[]"

enum { LONGEST_NUMBER = 64, LONGEST_QUOTE = 40 };

struct word {
    struct span text;
    bool is_number;
    double value;
    size_t unclaimed; /* How often the new text has it, less the old text's uses so far. */
};

struct words {
    struct word *items; /* Sorted, and each only once. */
    size_t count, capacity;
};

static struct word word_of(struct span text)
{
    struct word word = {.text = text, .unclaimed = 1};
    char copy[LONGEST_NUMBER] = "";
    struct error ignored;
    if (span_length(text) < sizeof copy && span_starts_number(text.start)) {
        memcpy(copy, text.start, span_length(text));
        word.is_number = number_parse(copy, &word.value, &ignored);
    }
    return word;
}

static size_t separator_size(const char *at)
{
    return span_is_one_of(*at, PUNCTUATION) ? 1 : span_blank_size(at);
}

/* The first word of the text; it is empty if there is none. */
static struct span next_word(struct span text)
{
    while (text.start < text.end && separator_size(text.start) > 0) {
        text.start += separator_size(text.start);
    }
    const char *end = text.start;
    while (end < text.end && separator_size(end) == 0) {
        end++;
    }
    return (struct span){text.start, end};
}

static int compare_words(const void *first, const void *second)
{
    const struct word *one = first;
    const struct word *other = second;
    if (one->is_number || other->is_number) {
        return one->is_number != other->is_number
                   ? one->is_number - other->is_number
                   : (one->value > other->value) - (one->value < other->value);
    }
    const size_t length = span_length(one->text);
    return length != span_length(other->text)
               ? (length > span_length(other->text) ? 1 : -1)
               : ascii_compare(one->text.start, other->text.start, length);
}

static struct words count_words(struct span text)
{
    struct words words = {0};
    words.items = memory_reserve(NULL, &words.capacity, 1, sizeof *words.items);
    for (struct span word = next_word(text); span_length(word) > 0;
         word = next_word((struct span){word.end, text.end})) {
        words.items =
            memory_reserve(words.items, &words.capacity, words.count + 1, sizeof *words.items);
        words.items[words.count++] = word_of(word);
    }
    qsort(words.items, words.count, sizeof *words.items, compare_words);
    size_t kept = 0;
    for (size_t i = 0; i < words.count; i++) {
        if (kept > 0 && compare_words(&words.items[kept - 1], &words.items[i]) == 0) {
            words.items[kept - 1].unclaimed++;
        } else {
            words.items[kept++] = words.items[i];
        }
    }
    words.count = kept;
    return words;
}

static bool claim(struct words *words, struct word wanted)
{
    struct word *found = bsearch(&wanted, words->items, words->count, sizeof wanted, compare_words);
    const bool is_there = found != NULL && found->unclaimed > 0;
    if (is_there) {
        found->unclaimed--;
    }
    return is_there;
}

/* The first word of `before` that `after` lacks, or NULL. A comma in digits may be a decimal
 * point. */
static const char *find_lost_word(struct span before, struct span after)
{
    struct words words = count_words(after);
    struct span word = next_word(before);
    for (; span_length(word) > 0; word = next_word((struct span){word.end, before.end})) {
        const struct word joined =
            word_of((struct span){word.start, next_word((struct span){word.end, before.end}).end});
        if (joined.is_number && *word.end == ',' && joined.value != floor(joined.value) &&
            claim(&words, joined)) {
            word = joined.text;
        } else if (!claim(&words, word_of(word))) {
            break;
        }
    }
    free(words.items);
    return span_length(word) > 0 ? word.start : NULL;
}

/* Leaves out the lines that both texts start with and end with, which in a collection are nearly
 * all. */
static void trim_common_lines(struct span *before, struct span *after)
{
    for (size_t i = 0; before->start[i] != '\0' && before->start[i] == after->start[i];) {
        if (before->start[i++] == '\n') {
            before->start += i;
            after->start += i;
            i = 0;
        }
    }
    for (const char *one = before->end, *other = after->end;
         one > before->start && other > after->start && *--one == *--other;) {
        before->end = *one == '\n' ? one : before->end;
        after->end = *one == '\n' ? other : after->end;
    }
}

/* Counts the bytes after a ^Z, which are no part of the text, apart from the ^Z and its padding. */
static size_t count_hidden(const char *bytes, size_t size, const struct decoded *decoded)
{
    size_t count = 0;
    for (size_t i = decode_file_offset(decoded, span_of(decoded->text).end); i < size; i++) {
        count += (uint8_t)bytes[i] > ' ';
    }
    return count;
}

static void quote_line(const char *text, const char *place, struct diagnostic *loss)
{
    const char *start = place;
    while (start > text && start[-1] != '\n') {
        start--;
    }
    const bool is_long = span_length(span_line(start)) > LONGEST_QUOTE;
    const struct span line = span_trim(span_line(is_long ? place : start));
    loss->line = 1 + span_count_line_feeds((struct span){text, place});
    error_set(&loss->error, "%.*s%s", (int)MINIMUM(span_length(line), LONGEST_QUOTE), line.start,
              span_length(line) > LONGEST_QUOTE ? "..." : "");
}

bool loss_find(const char *old_bytes, size_t old_size, const char *new_bytes, size_t new_size,
               struct diagnostic *loss)
{
    struct decoded before = {0};
    struct decoded after = {0};
    *loss = (struct diagnostic){.line = 1};
    bool loses = !decode(old_bytes, old_size, &before, &loss->error) ||
                 !decode(new_bytes, new_size, &after, &loss->error);
    if (!loses) {
        struct span old_text = span_of(before.text);
        struct span new_text = span_of(after.text);
        trim_common_lines(&old_text, &new_text);
        const char *lost = find_lost_word(old_text, new_text);
        loses = lost != NULL || count_hidden(old_bytes, old_size, &before) >
                                    count_hidden(new_bytes, new_size, &after);
        quote_line(before.text, lost != NULL ? lost : span_of(before.text).end, loss);
        if (lost == NULL) {
            error_set(&loss->error, "the text after ^Z");
        }
    }
    free(before.text);
    free(after.text);
    return loses;
}
