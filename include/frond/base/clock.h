/* Time for pacing and slicing work. */
#ifndef FROND_BASE_CLOCK_H
#define FROND_BASE_CLOCK_H

/* Seconds since some fixed moment; never goes back. */
double clock_now(void);

#endif
