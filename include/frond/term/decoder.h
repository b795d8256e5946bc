/* Turns the terminal's bytes into events, however they were split on the way. It does no I/O and
 * reads no clock. */
#ifndef FROND_TERM_DECODER_H
#define FROND_TERM_DECODER_H

#include "frond/term/abilities.h"
#include "frond/term/event.h"

struct byte_list {
    uint8_t *bytes;
    size_t size, capacity;
};

/* Start from a zeroed decoder, and set the first five members at will. */
struct decoder {
    size_t most_paste;          /* In bytes; 0 for FORMAT_MAX_BYTES. */
    double escape_delay;        /* Seconds after which an Esc with nothing behind it is the key. */
    bool reply_due;             /* Lengthens that delay, since the Esc may start the reply. */
    enum background background; /* Changes when the terminal reports its background. */
    bool column_due; /* The cursor's place was asked for. At other times its report is a key. */
    int32_t column;  /* As reported, from 1. */
    struct abilities abilities;

    struct byte_list input;
    size_t taken;      /* How much of the input is decoded. */
    double arrival;    /* When the newest byte came. */
    size_t burst;      /* Where in the input the bytes begin that came after the last pause. */
    size_t text_end;   /* Where the last plain key of the newest bytes ended. */
    bool may_be_paste; /* The newest bytes are not yet known to be keys. */
    bool needs_more;   /* No event can be made until more bytes come or time passes. */

    double sequel_until;  /* Until then, the last Esc key may yet prove to start a sequence. */
    bool escape_put_back; /* The input starts with that Esc, put back. */

    bool pasting;
    bool unmarked; /* The paste ends with the next pause. */
    struct byte_list paste;
};

void decoder_free(struct decoder *decoder);

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t size, double now);

/* Takes the next event, if any. All bytes that came before `now` must have been fed. */
bool decoder_next(struct decoder *decoder, double now, struct event *event);

/* When decoder_next is worth calling even if no more bytes come, or INFINITY. */
double decoder_deadline(const struct decoder *decoder);

#endif
