/* The terminal on standard output as a device: its modes, its bytes, and the replies that it owes.
 * A crash must be able to put it back, so there is one for the process, in static storage. */
#ifndef FROND_TERM_TTY_H
#define FROND_TERM_TTY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TTY_QUERY "\033[5n"
#define TTY_REPLY "\033[0n"

/* The bytes that set the terminal's modes. The strings must outlive tty_close. */
struct tty_modes {
    const char *on, *off; /* Sent by tty_enter and tty_leave. */
    const char *rescue;   /* Undoes what curses set, when curses cannot be called. */
};

struct tty_input {
    uint8_t bytes[4096];
    size_t size;
    size_t replies; /* How many TTY_REPLYs end in these bytes. */
    bool hung_up;
};

/* A new descriptor that reads the keys of the terminal on standard output, or -1. */
int tty_open_keyboard(void);

bool tty_open(struct tty_modes modes);

/* Puts `typed_ahead` back for the next program to read, where the system allows that. */
void tty_close(const char *typed_ahead);

/* Sets the modes; may be repeated. In the background it stops until `fg`, and fails if a signal
 * ends that wait. */
bool tty_enter(void);

/* Puts the modes back, once the replies that are owed have come: the shell would take them as
 * typed. Does nothing unless entered. */
void tty_leave(void);

/* tty_leave for a signal handler or a sudden exit. */
void tty_rescue(void);

/* True if the suspend key would have stopped the program. */
bool tty_can_suspend(void);

void tty_write(const char *text);

/* Sends TTY_QUERY, which the terminal answers when it has drawn all that came before. */
void tty_ask(void);

/* Waits for input, for the descriptor `wakeup` to be readable, or for `seconds` (or INFINITY). */
void tty_read(struct tty_input *input, int wakeup, double seconds);

#endif
