/* Threads that only compute. */
#ifndef FROND_BASE_THREAD_H
#define FROND_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* Starts a thread that gets no signals but those of its own faults. False if it cannot start. */
bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument);

/* How many threads to use: `wanted`, or if that is 0, one for each core. */
uint32_t thread_count(uint32_t wanted);

#endif
