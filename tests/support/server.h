/* A real OpenSSH sshd for one connection on 127.0.0.1, behind a relay, with keys, configuration and
 * a home folder that are thrown away afterwards. */
#ifndef TESTS_SUPPORT_SERVER_H
#define TESTS_SUPPORT_SERVER_H

#include "support/launch.h"
#include "support/relay.h"
#include "support/scratch.h"

/* A script that runs frond with the arguments "$@" in a tmux of its own, which ends with it. */
#define IN_TMUX                                                                                    \
    "exec tmux -u -S \"$HOME/tmux\" -f /dev/null set -g status off \\; set -s escape-time 50 \\; " \
    "set -s default-terminal tmux-256color \\; new-session env \"$FROND\" \"$@\""

struct server {
    struct path home;
    pid_t relay;
};

/* Skips the test unless the command is on the PATH. */
void skip_without(const char *command);

/* Skips the test if OpenSSH is missing. */
struct server server_start(struct relay_limits limits);

/* Runs ssh with these arguments. The host is called "server", and has $FROND. */
struct launch server_launch(const struct server *server, const char *const *arguments);

/* Cuts the connection without a word to either end. */
void server_drop(const struct server *server);

void server_stop(const struct server *server);

#endif
