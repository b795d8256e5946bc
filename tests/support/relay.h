/* A slow link between two sockets. Like a real one, it queues whatever it is given. */
#ifndef TESTS_SUPPORT_RELAY_H
#define TESTS_SUPPORT_RELAY_H

struct relay_limits {
    double rate; /* Bytes a second each way, or INFINITY. */
    double round_trip;
};

/* Returns once either end has closed and all that it sent has arrived. */
void relay_run(int first, int second, struct relay_limits limits);

#endif
