/* The escape sequences that terminals send: where one ends, and what it means. */
#ifndef FROND_TERM_SEQUENCE_H
#define FROND_TERM_SEQUENCE_H

#include "frond/term/event.h"

enum { OPENER_SIZE = 2 }; /* The bytes that open a sequence, such as ESC [ */

enum sequence_kind {
    SEQUENCE_NONE,       /* The Esc opens no sequence: it is the key. */
    SEQUENCE_UNFINISHED, /* More bytes are needed. */
    SEQUENCE_IGNORED,    /* Unknown, broken off, or of no interest. */
    SEQUENCE_EVENT,
    SEQUENCE_PASTE_START,
    SEQUENCE_CURSOR_PLACE, /* In the event's column. */
    SEQUENCE_DARK_BACKGROUND,
    SEQUENCE_LIGHT_BACKGROUND,
};

struct sequence {
    enum sequence_kind kind;
    size_t size; /* The bytes that it takes up, with its Esc. */
    struct event event;
};

/* Reads the sequence at the start of `bytes`, where there must be an Esc. */
struct sequence sequence_read(const uint8_t *bytes, size_t size);

#endif
