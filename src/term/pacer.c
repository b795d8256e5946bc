#include "frond/term/pacer.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_WINDOW = 1024,
    FIRST_WINDOW = 32 * 1024, /* Enough for a first frame to go out whole. */
    MOST_WINDOW = 16 * 1024 * 1024,
    STRIPS_IN_WINDOW = 4, /* Several, so that the link has work while a reply travels. */
};

/* These five are in seconds. */
static const double BACKLOG = 0.1;       /* How long bytes should queue at most. */
static const double BURST = 0.2;         /* How much of a cap can be saved up. */
static const double CAPPED_STRIP = 0.05; /* How much of a cap one strip takes. */
static const double FIRST_PATIENCE = 1;
static const double PATIENCE = 3;

struct pacer pacer_make(struct pacer_caps caps, bool asking)
{
    return (struct pacer){.caps = caps,
                          .paid_until = -INFINITY,
                          .asking = asking,
                          .last_reply = -INFINITY,
                          .round_trip = INFINITY,
                          .window = FIRST_WINDOW};
}

static double cap(const struct pacer *pacer)
{
    return pacer->asking ? pacer->caps.always : fmin(pacer->caps.always, pacer->caps.unanswered);
}

static size_t bytes_in_flight(const struct pacer *pacer)
{
    size_t bytes = 0;
    for (size_t i = 0; i < pacer->flight_count; i++) {
        bytes += pacer->flights[i].bytes;
    }
    return bytes;
}

static bool window_is_full(const struct pacer *pacer)
{
    return pacer->flight_count == PACER_MOST_FLIGHTS ||
           (double)bytes_in_flight(pacer) >= pacer->window;
}

size_t pacer_allowance(const struct pacer *pacer, double now)
{
    if (window_is_full(pacer) || now < pacer->paid_until) {
        return 0;
    }
    const double strip = pacer->asking ? pacer->window / STRIPS_IN_WINDOW : MOST_WINDOW;
    return (size_t)ceil(fmin(strip, cap(pacer) * CAPPED_STRIP));
}

void pacer_sent(struct pacer *pacer, size_t bytes, double now)
{
    pacer->paid_until = fmax(pacer->paid_until, now - BURST) + (double)bytes / cap(pacer);
    if (pacer->asking) {
        const struct flight flight = {now, bytes, bytes_in_flight(pacer) + bytes};
        pacer->flights[pacer->flight_count++] = flight;
    }
}

/* Resizes the window, given that the link carried `load` bytes in `seconds`. A prompt reply shows
 * only that it can do at least so much; a late one to a real load shows that it can do no more. */
static void learn(struct pacer *pacer, size_t load, double seconds)
{
    const bool light = load <= LEAST_WINDOW;
    pacer->round_trip = light ? seconds : fmin(pacer->round_trip, seconds);
    const double goal = pacer->round_trip + BACKLOG;
    const double fitting = (double)load * goal / fmax(seconds, 1e-6);
    const double window = seconds > goal ? fitting : fmax(pacer->window, fitting);
    pacer->window = fmin(fmax(window, LEAST_WINDOW), MOST_WINDOW);
}

void pacer_replied(struct pacer *pacer, double now)
{
    pacer->asking = true;
    pacer->answered = true;
    pacer->last_reply = now;
    if (pacer->flight_count > 0) {
        learn(pacer, pacer->flights[0].load, now - pacer->flights[0].sent);
        pacer->flight_count--;
        memmove(pacer->flights, pacer->flights + 1, pacer->flight_count * sizeof *pacer->flights);
    }
}

static double expiry(const struct pacer *pacer)
{
    return fmax(pacer->flights[0].sent, pacer->last_reply) +
           (pacer->answered ? PATIENCE : FIRST_PATIENCE);
}

void pacer_expire(struct pacer *pacer, double now)
{
    if (pacer->flight_count > 0 && now >= expiry(pacer)) {
        pacer_forget(pacer);
        pacer->asking = pacer->answered;
        pacer->window = LEAST_WINDOW;
    }
}

void pacer_forget(struct pacer *pacer)
{
    pacer->flight_count = 0;
}

double pacer_deadline(const struct pacer *pacer)
{
    return window_is_full(pacer) ? fmax(expiry(pacer), pacer->paid_until) : pacer->paid_until;
}
