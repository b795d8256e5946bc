/* How a test starts the real program: $FROND, or else ./frond. It gets a bare environment with
 * TERM=xterm-256color, LANG=C.UTF-8, and a home folder that holds its XDG_STATE_HOME. */
#ifndef TESTS_SUPPORT_LAUNCH_H
#define TESTS_SUPPORT_LAUNCH_H

#include <stdint.h>
#include <sys/types.h>

/* A list of strings that ends in NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Every member may be left out. */
struct launch {
    const char *const *arguments;
    const char *const *environment; /* "NAME=value" sets a variable, and "NAME" unsets it. */
    const char *input;              /* Comes through a pipe on standard input. */
    size_t input_size;              /* If the input is not a string. */
    const char *home;   /* Also the current folder. Default: a scratch folder for this run alone. */
    const char *script; /* Run by sh in place of frond, with "$FROND" and the arguments as "$@". */
};

/* As a shell reports a death by this signal. */
#define KILLED_BY(signal) (128 + (signal))

/* Seconds after which a test stops waiting and fails. */
enum { LAUNCH_PATIENCE = 60 };

/* The rest is for command.c and screen.c. */

/* In a forked child whose standard descriptors are in place. */
_Noreturn void launch_exec(const struct launch *launch, const char *home);

/* Turns waitpid's status into a shell's, or fails the test if a sanitizer found a fault. */
int32_t launch_status(int wait_status, const char *messages);

#endif
