/* How much may be sent to the terminal, and when. It does no I/O and reads no clock.
 *
 * A slow link queues whatever it is given, and nothing on this side shows the backlog. So a query
 * follows each strip of rows, and the strip is in flight until the terminal replies. The bytes in
 * flight are kept within a window: what the link has been seen to carry in a round trip and a
 * little more. A cap on bytes a second serves where replies say nothing about the link. */
#ifndef FROND_TERM_PACER_H
#define FROND_TERM_PACER_H

#include <stdbool.h>
#include <stddef.h>

enum { PACER_MOST_FLIGHTS = 16 };

struct flight {
    double sent;
    size_t bytes;
    size_t load; /* All the bytes in flight once this strip was sent. */
};

/* Limits on the rate, in bytes a second, or INFINITY. */
struct pacer_caps {
    double always;
    double unanswered; /* For a terminal that does not reply. */
};

struct pacer {
    struct pacer_caps caps;
    double paid_until; /* When the cap will have made up for all that was sent. */
    bool asking;       /* Whether a query is to follow each strip. */
    bool answered;     /* Whether there has ever been a reply. */
    double last_reply;
    double round_trip; /* Of an empty link. */
    double window;
    struct flight flights[PACER_MOST_FLIGHTS]; /* Oldest first. */
    size_t flight_count;
};

struct pacer pacer_make(struct pacer_caps caps, bool asking);

/* The size of the strip that may be sent now, or 0. */
size_t pacer_allowance(const struct pacer *pacer, double now);

/* Records a strip as sent. Call it only when there was an allowance, which `bytes` may exceed. */
void pacer_sent(struct pacer *pacer, size_t bytes, double now);

void pacer_replied(struct pacer *pacer, double now);

/* Writes off replies that are long overdue, and stops asking a terminal that never gave one. */
void pacer_expire(struct pacer *pacer, double now);

/* Stops expecting the replies now due. */
void pacer_forget(struct pacer *pacer);

/* When there will be an allowance even if no reply comes, given a call to pacer_expire. */
double pacer_deadline(const struct pacer *pacer);

#endif
