#include "frond/term/decoder.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/formats/format.h"
#include "frond/term/sequence.h"
#include "frond/term/tty.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PASTE_END "\033[201~"

/* The most bytes kept of one sequence. Real ones are far shorter; a longer one has its middle
 * dropped, to bound the work. */
enum { LONGEST_SEQUENCE = 1024 };

/* Seconds of silence after which what has come is taken as all there is. */
static const double SEQUEL_PATIENCE = 0.15; /* For "[" soon after the Esc key. */
static const double OPENER_PATIENCE = 0.5;  /* For ESC [, which may be two keys. */
static const double PATIENCE = 5;           /* For what no one would type. */
static const double BURST_PAUSE = 0.03;     /* Shorter than fingers are quick. */
static const double PASTE_PAUSE = 0.2;      /* For a paste with no marks. */

enum outcome { OUTCOME_NEEDS_MORE, OUTCOME_CONSUMED, OUTCOME_EVENT };

static void append(struct byte_list *list, const uint8_t *bytes, size_t size)
{
    list->bytes = memory_reserve(list->bytes, &list->capacity, list->size + size, 1);
    memcpy(list->bytes + list->size, bytes, size);
    list->size += size;
}

static const uint8_t *front(const struct decoder *decoder)
{
    return decoder->input.bytes + decoder->taken;
}

static size_t waiting(const struct decoder *decoder)
{
    return decoder->input.size - decoder->taken;
}

void decoder_free(struct decoder *decoder)
{
    free(decoder->input.bytes);
    free(decoder->paste.bytes);
}

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t size, double now)
{
    if (size == 0) {
        return;
    }
    if (decoder->taken > 0) {
        memmove(decoder->input.bytes, front(decoder), waiting(decoder));
        decoder->input.size -= decoder->taken;
        decoder->burst -= MINIMUM(decoder->burst, decoder->taken);
        decoder->taken = 0;
    }
    if (now < decoder->sequel_until) {
        append(&decoder->input, &(uint8_t){PRESS_ESCAPE}, 1);
        decoder->escape_put_back = true;
    }
    if (now > decoder->arrival + BURST_PAUSE) {
        decoder->burst = decoder->input.size;
    }
    decoder->text_end = 0;
    decoder->may_be_paste = true;
    append(&decoder->input, bytes, size);
    decoder->sequel_until = -INFINITY;
    decoder->arrival = now;
    decoder->needs_more = false;
}

/* The seconds to wait for more input. An Esc that may be the start of a reply can wait long, since
 * the reply will soon show what it is. */
static double timeout(const struct decoder *decoder)
{
    if (decoder->pasting) {
        return decoder->unmarked ? PASTE_PAUSE : PATIENCE;
    }
    if (front(decoder)[0] != PRESS_ESCAPE) {
        return decoder->may_be_paste ? BURST_PAUSE : PATIENCE;
    }
    const size_t size = waiting(decoder);
    if (size > OPENER_SIZE || (decoder->reply_due && !decoder->escape_put_back)) {
        return PATIENCE;
    }
    if (decoder->escape_put_back) {
        return SEQUEL_PATIENCE;
    }
    return fmax(decoder->escape_delay, size == 1 ? 0 : OPENER_PATIENCE);
}

double decoder_deadline(const struct decoder *decoder)
{
    if (waiting(decoder) == 0 && !decoder->pasting) {
        return INFINITY;
    }
    return decoder->arrival + (decoder->needs_more ? timeout(decoder) : 0);
}

static enum outcome press(keycode key, struct event *event)
{
    *event = (struct event){.kind = EVENT_KEY, .key = key};
    return OUTCOME_EVENT;
}

/* Takes one character as a key. Bytes that are not UTF-8 are dropped. */
static enum outcome take_character(struct decoder *decoder, bool late, struct event *event)
{
    const uint8_t *bytes = front(decoder);
    const size_t whole = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : bytes[0] >= 0xc0 ? 2 : 1;
    size_t size = 1;
    while (size < whole && size < waiting(decoder) && (bytes[size] & 0xc0) == 0x80) {
        size++;
    }
    if (size < whole && size == waiting(decoder) && !late) {
        return OUTCOME_NEEDS_MORE;
    }
    char text[TEXT_ENCODED_SIZE] = "";
    memcpy(text, bytes, size);
    decoder->taken += size;
    decoder->text_end = decoder->taken;
    const codepoint character = text_next(&(const char *){text});
    if (character == 0 || character == TEXT_REPLACEMENT) {
        return OUTCOME_CONSUMED;
    }
    return press(character == '\n'   ? PRESS_ENTER
                 : character == '\b' ? PRESS_BACKSPACE
                                     : character,
                 event);
}

/* How many bytes from here on are text: no control character but a tab or a line break. */
static size_t text_ahead(const struct decoder *decoder, size_t from)
{
    const uint8_t *bytes = front(decoder);
    size_t end = from;
    while (end < waiting(decoder) && end < LONGEST_SEQUENCE &&
           ((bytes[end] >= ' ' && bytes[end] != PRESS_BACKSPACE) || ascii_is_space(bytes[end]))) {
        end++;
    }
    return end - from;
}

/* Takes the Esc at the front and the key behind it as one Alt key, if they may be that. A script
 * that sends Esc and a letter among other keys means the two, but no script would want a word
 * key. */
static bool take_alt_key(struct decoder *decoder, struct event *event)
{
    const uint8_t *rest = front(decoder) + 1;
    if (waiting(decoder) < 2 || decoder->escape_put_back || decoder->burst == decoder->taken + 1) {
        return false;
    }
    struct sequence key = {SEQUENCE_EVENT, 1, {.key = rest[0] == '\b' ? PRESS_BACKSPACE : rest[0]}};
    if (rest[0] == PRESS_ESCAPE) {
        key = sequence_read(rest, waiting(decoder) - 1);
    }
    const bool follows_text =
        decoder->taken > decoder->burst && decoder->text_end == decoder->taken;
    const bool alone =
        rest[0] >= ' ' && rest[0] <= '~' && text_ahead(decoder, 1) == 1 && !follows_text;
    if (key.kind != SEQUENCE_EVENT || !(alone || event_is_word_key(key.event.key))) {
        return false;
    }
    decoder->taken += 1 + key.size;
    *event = key.event;
    event->with_alt = true;
    return true;
}

static enum outcome take_escape_key(struct decoder *decoder, double now, struct event *event)
{
    if (take_alt_key(decoder, event)) {
        return OUTCOME_EVENT;
    }
    decoder->taken++;
    if (decoder->escape_put_back) {
        decoder->escape_put_back = false;
        return OUTCOME_CONSUMED;
    }
    if (waiting(decoder) == 0) {
        decoder->sequel_until = now + OPENER_PATIENCE;
    }
    return press(PRESS_ESCAPE, event);
}

/* True if what follows the Esc key was typed: "[q" is two more keys, where "[A" or "[0n" is the
 * rest of a sequence. */
static bool is_mere_typing(const struct decoder *decoder, const struct sequence *sequence)
{
    static const char reports[] = "0123456789<>?M";
    return decoder->escape_put_back && waiting(decoder) > 2 && sequence->kind != SEQUENCE_EVENT &&
           memchr(reports, front(decoder)[2], sizeof reports - 1) == NULL;
}

static void drop_middle(struct decoder *decoder)
{
    if (waiting(decoder) > LONGEST_SEQUENCE) {
        struct byte_list *input = &decoder->input;
        input->bytes[decoder->taken + LONGEST_SEQUENCE - 1] = input->bytes[input->size - 1];
        input->size = decoder->taken + LONGEST_SEQUENCE;
    }
}

static void start_paste(struct decoder *decoder, bool unmarked)
{
    decoder->pasting = true;
    decoder->unmarked = unmarked;
    decoder->paste.size = 0;
}

static enum outcome take_sequence(struct decoder *decoder, double now, bool late,
                                  struct event *event)
{
    const struct sequence sequence = sequence_read(front(decoder), waiting(decoder));
    const bool unfinished = sequence.kind == SEQUENCE_UNFINISHED;
    if (sequence.kind == SEQUENCE_NONE || (unfinished && late && sequence.size <= 2) ||
        is_mere_typing(decoder, &sequence)) {
        return take_escape_key(decoder, now, event);
    }
    if (unfinished && !late) {
        drop_middle(decoder);
        return OUTCOME_NEEDS_MORE;
    }
    if (sequence.kind == SEQUENCE_IGNORED) {
        abilities_note(&decoder->abilities, front(decoder), sequence.size);
    }
    decoder->taken += sequence.size;
    decoder->escape_put_back = false;
    if (sequence.kind == SEQUENCE_PASTE_START) {
        start_paste(decoder, false);
    } else if (sequence.kind == SEQUENCE_CURSOR_PLACE && decoder->column_due) {
        decoder->column = sequence.event.column;
        decoder->column_due = false;
    } else if (sequence.kind == SEQUENCE_DARK_BACKGROUND ||
               sequence.kind == SEQUENCE_LIGHT_BACKGROUND) {
        decoder->background =
            sequence.kind == SEQUENCE_LIGHT_BACKGROUND ? BACKGROUND_LIGHT : BACKGROUND_DARK;
    }
    *event = sequence.event;
    return sequence.kind == SEQUENCE_EVENT ? OUTCOME_EVENT : OUTCOME_CONSUMED;
}

/* True if the input starts with `marker`, or would if the right bytes came. */
static bool may_start_with(const struct decoder *decoder, const char *marker)
{
    return memcmp(front(decoder), marker, MINIMUM(strlen(marker), waiting(decoder))) == 0;
}

static bool skip_marker(struct decoder *decoder, const char *marker)
{
    const bool found = waiting(decoder) >= strlen(marker) && may_start_with(decoder, marker);
    decoder->taken += found ? strlen(marker) : 0;
    return found;
}

/* Terminals paste a line break as Enter, a carriage return; it is turned back. */
static enum outcome finish_paste(struct decoder *decoder, struct event *event)
{
    const size_t size = decoder->paste.size;
    append(&decoder->paste, &(uint8_t){0}, 1);
    char *text = (char *)decoder->paste.bytes;
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\r' && text[i + 1] != '\n') {
            text[i] = '\n';
        }
    }
    decoder->pasting = false;
    *event = (struct event){.kind = EVENT_PASTE, .text = text, .size = size};
    return OUTCOME_EVENT;
}

static enum outcome take_paste(struct decoder *decoder, bool late, struct event *event)
{
    if (skip_marker(decoder, PASTE_END)) {
        return finish_paste(decoder, event);
    }
    if (skip_marker(decoder, TTY_REPLY)) {
        return OUTCOME_CONSUMED;
    }
    if (may_start_with(decoder, PASTE_END) || may_start_with(decoder, TTY_REPLY)) {
        decoder->taken += late ? waiting(decoder) : 0;
        return late ? finish_paste(decoder, event) : OUTCOME_NEEDS_MORE;
    }
    const uint8_t *escape = memchr(front(decoder) + 1, PRESS_ESCAPE, waiting(decoder) - 1);
    const size_t size = escape != NULL ? (size_t)(escape - front(decoder)) : waiting(decoder);
    const size_t most = decoder->most_paste > 0 ? decoder->most_paste : FORMAT_MAX_BYTES;
    const size_t room = most + 1 - decoder->paste.size;
    append(&decoder->paste, front(decoder), MINIMUM(size, room));
    decoder->taken += size;
    return OUTCOME_CONSUMED;
}

enum burst_kind { BURST_KEYS, BURST_UNCLEAR, BURST_PASTE };

/* The gaps between a line's words or numbers. A script's lines have few: "e0.5", "jj>>", or a go-to
 * such as ":0, 1.6, 1e5". One comma may be a decimal sign, and a few tabs go from cell to cell. */
static size_t gaps_in(const uint8_t *line, size_t size)
{
    enum { LEAST_COMMAS = 2, LEAST_TABS = 5 };
    size_t spaces = 0;
    size_t commas = 0;
    size_t tabs = 0;
    for (size_t i = 0; i + 1 < size; i++) {
        if (line[i] == ':' && spaces + commas + tabs == 0 && !ascii_is_space(line[i + 1]) &&
            memchr(line, '"', i) == NULL) {
            return 0;
        }
        const bool follows_word = i > 0 && !ascii_is_space(line[i - 1]) && line[i - 1] != ',';
        spaces += follows_word && line[i] == ' ';
        commas += follows_word && (line[i] == ',' || line[i] == ';');
        tabs += follows_word && line[i] == '\t';
    }
    return spaces > 0 || commas >= LEAST_COMMAS || tabs >= LEAST_TABS ? spaces + commas + tabs : 0;
}

/* Text is a paste once two of its lines have gaps, three in all. */
static enum burst_kind burst_kind_of(const uint8_t *bytes, size_t size)
{
    size_t lines = 0;
    size_t gaps = 0;
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        while (end < size && bytes[end] != '\r' && bytes[end] != '\n') {
            end++;
        }
        const size_t more = gaps_in(bytes + start, end - start);
        lines += more > 0;
        gaps += more;
    }
    return lines >= 2 && gaps >= 3 ? BURST_PASTE : lines > 0 ? BURST_UNCLEAR : BURST_KEYS;
}

/* Decides whether the newest bytes are keys or a paste. What starts as a paste would is held back
 * until there is more of it or a pause. */
static enum outcome classify_burst(struct decoder *decoder, bool late)
{
    const size_t size = text_ahead(decoder, 0);
    const size_t rest = waiting(decoder) - size;
    const bool among_keys =
        size < LONGEST_SEQUENCE && rest > 0 &&
        memcmp(front(decoder) + size, TTY_REPLY, MINIMUM(rest, strlen(TTY_REPLY))) != 0;
    const enum burst_kind kind = among_keys ? BURST_KEYS : burst_kind_of(front(decoder), size);
    if (kind == BURST_UNCLEAR && !late) {
        return OUTCOME_NEEDS_MORE;
    }
    decoder->may_be_paste = false;
    if (kind == BURST_PASTE) {
        start_paste(decoder, true);
    }
    return OUTCOME_CONSUMED;
}

static enum outcome take(struct decoder *decoder, double now, struct event *event)
{
    if (waiting(decoder) == 0 && !decoder->pasting) {
        return OUTCOME_NEEDS_MORE;
    }
    const bool late = now >= decoder->arrival + timeout(decoder);
    if (decoder->pasting) {
        return take_paste(decoder, late, event);
    }
    if (front(decoder)[0] == PRESS_ESCAPE) {
        return take_sequence(decoder, now, late, event);
    }
    return decoder->may_be_paste ? classify_burst(decoder, late)
                                 : take_character(decoder, late, event);
}

bool decoder_next(struct decoder *decoder, double now, struct event *event)
{
    enum outcome outcome = OUTCOME_CONSUMED;
    while (outcome == OUTCOME_CONSUMED) {
        outcome = take(decoder, now, event);
    }
    decoder->needs_more = outcome == OUTCOME_NEEDS_MORE;
    return outcome == OUTCOME_EVENT;
}
