/* tty_rescue runs in signal handlers, so all that it reaches is async-signal-safe. */
#include "frond/term/tty.h"

#include "frond/base/clock.h"
#include "frond/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

/* Seconds to wait for a reply on the way out. */
static const double FIRST_PATIENCE = 2;   /* For the first ever, counted from the start. */
static const double LEAST_PATIENCE = 0.1; /* After that, in case it has come but is not yet read. */
static const double PATIENCE = 3;         /* For each later one. */

static struct {
    int keyboard;
    struct tty_modes modes;
    struct termios original;
    volatile sig_atomic_t entered;
    volatile sig_atomic_t owed;     /* Queries without a reply. */
    volatile sig_atomic_t answered; /* Whether there has ever been one. */
    size_t matched;                 /* How much of TTY_REPLY the input so far ends with. */
    double opened;
} tty;

int tty_open_keyboard(void)
{
    if (!isatty(STDOUT_FILENO)) {
        return -1;
    }
    if ((fcntl(STDOUT_FILENO, F_GETFL) & O_ACCMODE) == O_RDWR) {
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    }
    const char *name = ttyname(STDOUT_FILENO);
    return open(name != NULL ? name : "/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC);
}

bool tty_open(struct tty_modes modes)
{
    tty.keyboard = tty_open_keyboard();
    tty.modes = modes;
    tty.opened = clock_now();
    return tty.keyboard >= 0;
}

void tty_close(const char *typed_ahead)
{
    tty_leave();
    for (; *typed_ahead != '\0'; typed_ahead++) {
#ifdef TIOCSTI
        ioctl(tty.keyboard, TIOCSTI, typed_ahead);
#endif
    }
    close(tty.keyboard);
}

/* Bytes pass unchanged both ways, and Ctrl-S and Ctrl-Z are keys. Ctrl-C and Ctrl-\ still
 * send signals, but do not flush: that would cut sequences short and lose replies. */
static struct termios raw_settings(struct termios settings)
{
    settings.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | ISTRIP | IXON);
    settings.c_oflag &= ~(tcflag_t)OPOST;
    settings.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | IEXTEN);
    settings.c_lflag |= ISIG | NOFLSH;
    if (tcgetpgrp(tty.keyboard) < 0) { /* Not our controlling terminal: no signal would reach us. */
        settings.c_cc[VINTR] = _POSIX_VDISABLE;
        settings.c_cc[VQUIT] = _POSIX_VDISABLE;
    }
    settings.c_cc[VSUSP] = _POSIX_VDISABLE;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    return settings;
}

bool tty_enter(void)
{
    /* tcdrain stops a background job, which would otherwise save the shell's own settings. */
    if (tcdrain(tty.keyboard) != 0 ||
        (!tty.entered && tcgetattr(tty.keyboard, &tty.original) != 0)) {
        return false;
    }
    tty.entered = true;
    const struct termios raw = raw_settings(tty.original);
    tcsetattr(tty.keyboard, TCSANOW, &raw);
    tty_write(tty.modes.on);
    return true;
}

bool tty_can_suspend(void)
{
    return tcgetpgrp(tty.keyboard) >= 0 && tty.original.c_cc[VSUSP] != _POSIX_VDISABLE;
}

void tty_write(const char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        const ssize_t written = write(STDOUT_FILENO, text, left);
        if (written >= 0) {
            text += written;
            left -= (size_t)written;
        } else if (errno == EAGAIN) {
            fd_set writable;
            FD_ZERO(&writable);
            FD_SET(STDOUT_FILENO, &writable);
            pselect(STDOUT_FILENO + 1, NULL, &writable, NULL, NULL, NULL);
        } else if (errno != EINTR) {
            return; /* A hang-up, which the next read reports. */
        }
    }
}

void tty_ask(void)
{
    tty.owed++;
    tty_write(TTY_QUERY);
}

static bool ends_reply(uint8_t byte)
{
    static const uint8_t reply[] = TTY_REPLY;
    tty.matched = byte == reply[tty.matched] ? tty.matched + 1 : byte == reply[0];
    if (reply[tty.matched] != '\0') {
        return false;
    }
    tty.matched = 0;
    tty.answered = true;
    tty.owed -= tty.owed > 0;
    return true;
}

/* Waits as tty_read does, and returns true if there is input. `wakeup` may be the keyboard itself,
 * for none. */
static bool await_input(int wakeup, double seconds)
{
    struct timespec limit = {0};
    if (seconds > 0 && isfinite(seconds)) {
        limit.tv_sec = (time_t)seconds;
        limit.tv_nsec = (long)((seconds - (double)limit.tv_sec) * 1e9);
    }
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(tty.keyboard, &readable);
    FD_SET(wakeup, &readable);
    const int count = MAXIMUM(wakeup, tty.keyboard) + 1;
    return pselect(count, &readable, NULL, NULL, seconds == INFINITY ? NULL : &limit, NULL) > 0 &&
           FD_ISSET(tty.keyboard, &readable);
}

static bool means_hang_up(ssize_t count)
{
    return count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
}

void tty_read(struct tty_input *input, int wakeup, double seconds)
{
    *input = (struct tty_input){0};
    if (await_input(wakeup, seconds)) {
        const ssize_t count = read(tty.keyboard, input->bytes, sizeof input->bytes);
        input->hung_up = means_hang_up(count);
        input->size = count > 0 ? (size_t)count : 0;
    }
    for (size_t i = 0; i < input->size; i++) {
        input->replies += ends_reply(input->bytes[i]);
    }
}

/* Reads the replies that are owed, a byte at a time, so that what is typed after the last is left
 * for the shell. */
static void drain_replies(void)
{
    const double soonest = clock_now() + LEAST_PATIENCE;
    const double first = tty.opened + FIRST_PATIENCE;
    double deadline = tty.answered ? clock_now() + PATIENCE : MAXIMUM(first, soonest);
    while (tty.owed > 0 && clock_now() < deadline) {
        if (await_input(tty.keyboard, deadline - clock_now())) {
            uint8_t byte = 0;
            if (means_hang_up(read(tty.keyboard, &byte, 1))) {
                break;
            }
            deadline = ends_reply(byte) ? clock_now() + PATIENCE : deadline;
        }
    }
    tty.owed = 0;
}

void tty_leave(void)
{
    if (!tty.entered) {
        return;
    }
    tty_write(tty.modes.off);
    if (tty.answered) {
        tty_ask(); /* Mouse reports still on their way will come before this reply. */
    }
    drain_replies();
    tcsetattr(tty.keyboard, TCSANOW, &tty.original);
    tty.entered = false;
}

void tty_rescue(void)
{
    if (tty.entered) {
        tty_write(tty.modes.rescue);
        tty_leave();
    }
}
