/* Signals while the viewer runs. Handlers set flags for the loop to act on; only a crash is dealt
 * with on the spot, by tty_rescue. Signals that were ignored at the start stay ignored. */
#ifndef FROND_TERM_SIGNALS_H
#define FROND_TERM_SIGNALS_H

#include <stdbool.h>
#include <stdint.h>

struct signal_news {
    bool resized;
    bool suspend;   /* By SIGTSTP. */
    bool continued; /* After a stop that could not be caught. */
};

bool signals_catch(void);
void signals_release(void);

/* A descriptor that is readable from a signal's arrival until signals_take. */
int signals_wakeup(void);

/* What has happened since the last call. */
struct signal_news signals_take(void);

/* The first signal that asked the program to end, or 0. */
int32_t signals_ending(void);

/* Stops this process, or all of its job as Ctrl-Z would have, and returns when it is continued. */
void signals_suspend(bool whole_job);

#endif
