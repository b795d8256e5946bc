/* What the user did, in terms that owe nothing to curses. */
#ifndef FROND_TERM_EVENT_H
#define FROND_TERM_EVENT_H

#include "frond/base/text.h"

/* A key is the character that it types (Ctrl-R is 18), or one of these. */
typedef codepoint keycode;

#define PRESS_CONTROL(letter) ((letter)&0x1f)

enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\r',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 0x110000, /* The first number past Unicode. */
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_F1,
};

enum event_kind {
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK, /* The left button went down. */
    EVENT_DRAG,  /* The pointer moved with it held. */
    EVENT_RELEASE,
    EVENT_WHEEL_UP,
    EVENT_WHEEL_DOWN,
};

struct event {
    enum event_kind kind;
    keycode key;
    bool with_modifier;  /* An arrow with Ctrl or Alt. */
    bool with_alt;       /* It came straight after an Esc: Alt in a field, elsewhere two keys. */
    int32_t column, row; /* Of the pointer, from 0. */
    /* Pasted bytes and a NUL, valid until the next event is read. A paste that is too long keeps
     * one byte more than the limit, so that it can be refused. */
    const char *text;
    size_t size;
};

/* True for the keys that, with Alt, move by words or erase them. */
static inline bool event_is_word_key(keycode key)
{
    return key == 'b' || key == 'f' || key == 'd' || key == PRESS_BACKSPACE || key == PRESS_LEFT ||
           key == PRESS_RIGHT;
}

#endif
