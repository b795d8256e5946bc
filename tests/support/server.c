#include "support/server.h"

#include "support/command.h"
#include "support/unit.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* sshd must be run by its full name, and is not on every user's PATH. */
#define FIND_SSHD "PATH=$PATH:/usr/sbin; command -v sshd"

/* $1 is the port. */
static const char prepare_script[] =
    "set -e\n"
    "ssh-keygen -q -t ed25519 -N '' -f host_key\n"
    "ssh-keygen -q -t ed25519 -N '' -f user_key\n"
    "echo \"server $(cat host_key.pub)\" >known_hosts\n"
    "cat >sshd_config <<END\n"
    "HostKey \"$HOME/host_key\"\n"
    "AuthorizedKeysFile \"$HOME/user_key.pub\"\n"
    "AuthenticationMethods publickey\n"
    "StrictModes no\n"
    "PermitUserRC no\n"
    "DisableForwarding yes\n"
    "SetEnv \"HOME=$HOME\" \"XDG_STATE_HOME=$XDG_STATE_HOME\" \"FROND=$FROND\" "
    "ASAN_OPTIONS=$ASAN_OPTIONS UBSAN_OPTIONS=$UBSAN_OPTIONS\n"
    "END\n"
    "cat >ssh_config <<END\n"
    "HostName 127.0.0.1\n"
    "Port $1\n"
    "HostKeyAlias server\n"
    "UserKnownHostsFile \"$HOME/known_hosts\"\n"
    "IdentityFile \"$HOME/user_key\"\n"
    "IdentitiesOnly yes\n"
    "BatchMode yes\n"
    "END\n";

void skip_without(const char *command)
{
    struct outcome outcome =
        command_run((struct launch){.script = "PATH=$PATH:/usr/sbin; command -v \"$1\" || exit 1",
                                    .arguments = WORDS(command)});
    const bool found = outcome.status == 0;
    outcome_free(&outcome);
    if (!found) {
        skip();
    }
}

/* On a port of the system's choosing. */
static int listen_on_loopback(struct sockaddr_in *address)
{
    *address =
        (struct sockaddr_in){.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof *address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(listener, (struct sockaddr *)address, size), 0);
    assert_int_equal(listen(listener, 1), 0);
    assert_int_equal(getsockname(listener, (struct sockaddr *)address, &size), 0);
    return listener;
}

/* sshd serves the one connection that it is handed, so it needs no port and does not linger.
 * Returns the other end of that connection. */
static int start_sshd(const struct path *home)
{
    struct sockaddr_in address;
    const int listener = listen_on_loopback(&address);
    const int near = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(connect(near, (struct sockaddr *)&address, sizeof address), 0);
    const int far = accept(listener, NULL, NULL);
    close(listener);
    if (fork() == 0) {
        close(near);
        dup2(far, STDIN_FILENO);
        dup2(far, STDOUT_FILENO);
        execl("/bin/sh", "sh", "-c", "exec \"$(" FIND_SSHD ")\" -i -f \"$0\" -e -o LogLevel=ERROR",
              path_join(home->text, "sshd_config").text, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(far);
    return near;
}

static _Noreturn void serve(int listener, const struct path *home, struct relay_limits limits)
{
    alarm(LAUNCH_PATIENCE);
    const int client = accept(listener, NULL, NULL);
    alarm(0);
    close(listener);
    fcntl(client, F_SETFD, FD_CLOEXEC);
    const int daemon = start_sshd(home);
    setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(daemon, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    relay_run(client, daemon, limits);
    _exit(EXIT_SUCCESS);
}

static void prepare(const struct path *home, uint16_t port)
{
    char number[16];
    snprintf(number, sizeof number, "%u", port);
    struct outcome outcome = command_run(
        (struct launch){.script = prepare_script, .arguments = WORDS(number), .home = home->text});
    assert_string_equal(outcome.err, "");
    outcome_free(&outcome);
    if (geteuid() == 0) {
        mkdir("/run/sshd",
              0755); /* Root's sshd needs it, and only the system's service makes it. */
    }
}

struct server server_start(struct relay_limits limits)
{
    skip_without("sshd");
    skip_without("ssh");
    struct server server = {.home = scratch_make()};
    struct sockaddr_in address;
    const int listener = listen_on_loopback(&address);
    prepare(&server.home, ntohs(address.sin_port));
    server.relay = fork();
    assert_true(server.relay >= 0);
    if (server.relay == 0) {
        serve(listener, &server.home, limits);
    }
    close(listener);
    return server;
}

struct launch server_launch(const struct server *server, const char *const *arguments)
{
    return (struct launch){.script = "exec ssh -F ssh_config \"$@\"",
                           .arguments = arguments,
                           .home = server->home.text};
}

void server_drop(const struct server *server)
{
    kill(server->relay, SIGKILL);
}

void server_stop(const struct server *server)
{
    server_drop(server);
    waitpid(server->relay, NULL, 0);
    scratch_remove(&server->home);
}
