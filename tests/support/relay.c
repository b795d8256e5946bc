#include "support/relay.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"

#include <math.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

struct packet {
    struct packet *next;
    double due;
    ssize_t size; /* Not above 0 for the end of the stream. */
    char bytes[1400];
};

struct lane {
    int from, to;
    double busy_until;
    struct packet *first, *last;
};

static void take_packet(struct lane *lane, struct relay_limits limits)
{
    struct packet *packet = memory_zeroed(1, sizeof *packet);
    packet->size = read(lane->from, packet->bytes, sizeof packet->bytes);
    lane->from = packet->size > 0 ? lane->from : -1;
    lane->busy_until = fmax(lane->busy_until, clock_now()) + (double)packet->size / limits.rate;
    packet->due = lane->busy_until + limits.round_trip / 2;
    *(lane->first == NULL ? &lane->first : &lane->last->next) = packet;
    lane->last = packet;
}

/* Delivers the packets due by `time`. False if the stream has ended. */
static bool deliver(struct lane *lane, double time)
{
    bool open = true;
    while (lane->first != NULL && lane->first->due <= time) {
        struct packet *packet = lane->first;
        open = open && packet->size > 0 &&
               write(lane->to, packet->bytes, (size_t)packet->size) == packet->size;
        lane->first = packet->next;
        free(packet);
    }
    return open;
}

void relay_run(int first, int second, struct relay_limits limits)
{
    struct lane out = {.from = first, .to = second};
    struct lane back = {.from = second, .to = first};
    while (deliver(&out, clock_now()) && deliver(&back, clock_now())) {
        struct pollfd ends[] = {{out.from, POLLIN, 0}, {back.from, POLLIN, 0}};
        poll(ends, COUNT_OF(ends), out.first == NULL && back.first == NULL ? -1 : 1);
        if (ends[0].revents != 0) {
            take_packet(&out, limits);
        }
        if (ends[1].revents != 0) {
            take_packet(&back, limits);
        }
    }
    deliver(&out, INFINITY);
    deliver(&back, INFINITY);
}
