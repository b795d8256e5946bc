#include "frond/term/sequence.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NUMBERS = 3, LARGEST_NUMBER = 99999 };

struct spelling {
    int32_t code;
    keycode key;
};

/* ESC [ A, ESC O A, and with modifiers ESC [ 1 ; 5 A */
static const struct spelling lettered_keys[] = {
    {'A', PRESS_UP},   {'B', PRESS_DOWN}, {'C', PRESS_RIGHT},    {'D', PRESS_LEFT},
    {'H', PRESS_HOME}, {'F', PRESS_END},  {'Z', PRESS_BACK_TAB}, {'P', PRESS_F1},
};

/* ESC [ 3 ~ */
static const struct spelling numbered_keys[] = {
    {1, PRESS_HOME},      {3, PRESS_DELETE}, {4, PRESS_END}, {5, PRESS_PAGE_UP},
    {6, PRESS_PAGE_DOWN}, {7, PRESS_HOME},   {8, PRESS_END}, {11, PRESS_F1},
};

static struct sequence plain(enum sequence_kind kind, size_t size)
{
    return (struct sequence){.kind = kind, .size = size};
}

static struct sequence pressed(keycode key, size_t size)
{
    return (struct sequence){SEQUENCE_EVENT, size, {.kind = EVENT_KEY, .key = key}};
}

static struct sequence look_up(const struct spelling *keys, size_t count, int32_t code, size_t size)
{
    for (size_t i = 0; i < count; i++) {
        if (keys[i].code == code) {
            return pressed(keys[i].key, size);
        }
    }
    return plain(SEQUENCE_IGNORED, size);
}

enum {
    MODIFIERS = 4 | 8 | 16,
    LEFT = 0,
    RELEASED = 3,
    LEFT_HELD = 32,
    WHEEL_UP = 64,
    WHEEL_DOWN = 65
};

/* The event for a mouse report, whose column and row count from 1. */
static struct sequence pointed(int32_t button, int32_t column, int32_t row, size_t size)
{
    struct event event = {.column = column - 1, .row = row - 1};
    switch (button & ~MODIFIERS) {
    case LEFT:
        event.kind = EVENT_CLICK;
        break;
    case LEFT_HELD:
        event.kind = EVENT_DRAG;
        break;
    case RELEASED: /* Wherever that is, it must end a drag. */
        return (struct sequence){SEQUENCE_EVENT, size, {.kind = EVENT_RELEASE}};
    case WHEEL_UP:
        event.kind = EVENT_WHEEL_UP;
        break;
    case WHEEL_DOWN:
        event.kind = EVENT_WHEEL_DOWN;
        break;
    default:
        return plain(SEQUENCE_IGNORED, size);
    }
    return (struct sequence){column > 0 && row > 0 ? SEQUENCE_EVENT : SEQUENCE_IGNORED, size,
                             event};
}

/* ESC [ M and three bytes, each 32 more than its value. A place past 223 comes as 0. */
static struct sequence read_old_mouse(const uint8_t *bytes, size_t size)
{
    enum { SIZE = 6, BIAS = 32 };
    if (size < SIZE) {
        return plain(SEQUENCE_UNFINISHED, size);
    }
    return pointed(bytes[3] - BIAS, bytes[4] - BIAS, bytes[5] - BIAS, SIZE);
}

/* The Linux console's F1 to F5 are ESC [ [ A to E. */
static struct sequence read_console_key(const uint8_t *bytes, size_t size)
{
    enum { SIZE = 4 };
    if (size < SIZE) {
        return plain(SEQUENCE_UNFINISHED, size);
    }
    return bytes[3] == 'A' ? pressed(PRESS_F1, SIZE) : plain(SEQUENCE_IGNORED, SIZE);
}

static void read_numbers(const uint8_t *bytes, size_t size, int32_t numbers[MOST_NUMBERS])
{
    size_t count = 0;
    for (size_t i = 0; i < size && count < MOST_NUMBERS; i++) {
        if (bytes[i] == ';') {
            count++;
        } else if (ascii_is_digit(bytes[i]) && numbers[count] <= LARGEST_NUMBER / 10) {
            numbers[count] = numbers[count] * 10 + (bytes[i] - '0');
        }
    }
}

/* Interprets a whole sequence that starts with ESC [ or ESC O. */
static struct sequence interpret_control(const uint8_t *bytes, size_t size)
{
    enum { PASTE_START = 200, WITH_SHIFT = 2, KEYPAD_SHIFT = 'p' - '0' };
    const uint8_t first = bytes[OPENER_SIZE];
    const uint8_t last = bytes[size - 1];
    int32_t numbers[MOST_NUMBERS] = {0};
    read_numbers(bytes, size, numbers);
    if (first == '<' && (last == 'M' || (last == 'm' && (numbers[0] & ~MODIFIERS) == LEFT))) {
        return pointed(last == 'm' ? RELEASED : numbers[0], numbers[1], numbers[2], size);
    }
    if (first >= '<' && first <= '?') {
        return plain(SEQUENCE_IGNORED, size);
    }
    if (last == '~') {
        return numbers[0] == PASTE_START
                   ? plain(SEQUENCE_PASTE_START, size)
                   : look_up(numbered_keys, COUNT_OF(numbered_keys), numbers[0], size);
    }
    if (bytes[1] == 'O' && (last == 'M' || (last >= 'j' && last <= 'y'))) {
        return pressed((keycode)(last - KEYPAD_SHIFT), size); /* Enter, * + , - . / and digits */
    }
    if (last == 'R') {
        return (struct sequence){SEQUENCE_CURSOR_PLACE, size, {.column = numbers[1]}};
    }
    const bool rxvt_control = bytes[1] == 'O' && last >= 'a' && last <= 'd';
    struct sequence key = look_up(lettered_keys, COUNT_OF(lettered_keys),
                                  rxvt_control ? ascii_upper(last) : last, size);
    key.event.with_modifier = rxvt_control || numbers[1] > WITH_SHIFT;
    return key;
}

/* Reads a control sequence: parameters, then one final byte. rxvt alone ends some keys with '$',
 * after a single number. */
static struct sequence read_control(const uint8_t *bytes, size_t size)
{
    bool only_digits = true;
    for (size_t i = OPENER_SIZE; i < size; i++) {
        if (bytes[i] < ' ' || bytes[i] > '~') {
            return i == OPENER_SIZE ? plain(SEQUENCE_NONE, 1) : plain(SEQUENCE_IGNORED, i);
        }
        if (bytes[i] >= '@' || (bytes[i] == '$' && only_digits)) {
            return interpret_control(bytes, i + 1);
        }
        only_digits = only_digits && ascii_is_digit(bytes[i]);
    }
    return plain(SEQUENCE_UNFINISHED, size);
}

/* "11;rgb:RRRR/GGGG/BBBB", with one to four digits to a channel, tells the background. */
static enum sequence_kind interpret_string(const uint8_t *bytes, size_t size)
{
    static const double luma[] = {0.299, 0.587, 0.114};
    char text[64] = "";
    memcpy(text, bytes, MINIMUM(size, sizeof text - 1));
    char *cursor = strchr(text, ':');
    if (!text_starts_with(text, "\033]11;rgb") || cursor == NULL) {
        return SEQUENCE_IGNORED;
    }
    double brightness = 0;
    for (size_t i = 0; i < COUNT_OF(luma); i++) {
        const size_t digits = *cursor != '\0' ? strspn(cursor + 1, "0123456789abcdefABCDEF") : 0;
        if (digits < 1 || digits > 4) {
            return SEQUENCE_IGNORED;
        }
        brightness += luma[i] * (double)strtol(cursor + 1, &cursor, 16) / ((1 << 4 * digits) - 1);
    }
    return brightness > 0.5 ? SEQUENCE_LIGHT_BACKGROUND : SEQUENCE_DARK_BACKGROUND;
}

/* Reads a string sequence: text up to BEL or ESC \. Any other control character breaks it off. */
static struct sequence read_string(const uint8_t *bytes, size_t size)
{
    size_t end = OPENER_SIZE;
    while (end < size && bytes[end] >= ' ') {
        end++;
    }
    if (end == size || (bytes[end] == PRESS_ESCAPE && end + 1 == size)) {
        return plain(SEQUENCE_UNFINISHED, size);
    }
    const size_t closer = bytes[end] == '\a'                                     ? 1
                          : bytes[end] == PRESS_ESCAPE && bytes[end + 1] == '\\' ? 2
                                                                                 : 0;
    return plain(interpret_string(bytes, end), end + closer);
}

/* ']', '_' and 'P' are also keys, so they open a string only as terminals really go on. */
static bool opens_string(uint8_t opener, uint8_t next)
{
    return opener == ']'   ? ascii_is_alnum(next) && !ascii_is_lower(next)
           : opener == '_' ? next == 'G'
           : opener == 'P' ? next == '>' || next == '!' || next == '0' || next == '1'
                           : next >= ' ';
}

struct sequence sequence_read(const uint8_t *bytes, size_t size)
{
    static const char openers[] = "[O]P_^X";
    if (size > 1 && bytes[1] == PRESS_TAB) { /* The Linux console's Shift-Tab. */
        return pressed(PRESS_BACK_TAB, OPENER_SIZE);
    }
    if (size > 1 && memchr(openers, bytes[1], sizeof openers - 1) == NULL) {
        return plain(SEQUENCE_NONE, 1);
    }
    if (size <= OPENER_SIZE) {
        return plain(SEQUENCE_UNFINISHED, size);
    }
    if (bytes[1] == '[' && bytes[2] == 'M') {
        return read_old_mouse(bytes, size);
    }
    if (bytes[1] == '[' && bytes[2] == '[') {
        return read_console_key(bytes, size);
    }
    if (bytes[1] == '[' || bytes[1] == 'O') {
        return read_control(bytes, size);
    }
    return opens_string(bytes[1], bytes[2]) ? read_string(bytes, size) : plain(SEQUENCE_NONE, 1);
}
