/* Threads that only compute. */
#ifndef FROND_BASE_THREAD_H
#define FROND_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

/* The new thread gets no signals but those of its own faults. False if the thread cannot start. */
bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument);

/* `wanted`, or for 0 one on each core. */
uint32_t thread_count(uint32_t wanted);

#endif
