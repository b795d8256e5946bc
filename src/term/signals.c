#include "frond/term/signals.h"

#include "frond/base/memory.h"
#include "frond/term/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static void on_news(int number, siginfo_t *info, void *context);
static void on_crash(int number, siginfo_t *info, void *context);

/* Signals that end the run lack SA_RESTART, so that they break any wait. */
static const struct {
    void (*handler)(int number, siginfo_t *info, void *context);
    int number;
    int flags;
} caught[] = {
    {on_news, SIGWINCH, SA_RESTART}, {on_news, SIGTSTP, SA_RESTART},
    {on_news, SIGCONT, SA_RESTART},  {on_news, SIGINT, 0},
    {on_news, SIGTERM, 0},           {on_news, SIGHUP, 0},
    {on_news, SIGQUIT, 0},           {on_news, SIGUSR1, 0},
    {on_news, SIGUSR2, 0},           {on_news, SIGALRM, 0},
    {on_news, SIGXCPU, 0},           {on_news, SIGPIPE, 0},
    {on_crash, SIGSEGV, SA_ONSTACK}, {on_crash, SIGBUS, SA_ONSTACK},
    {on_crash, SIGFPE, SA_ONSTACK},  {on_crash, SIGILL, SA_ONSTACK},
    {on_crash, SIGABRT, SA_ONSTACK}, {on_crash, SIGTRAP, SA_ONSTACK},
};

static struct sigaction previous[COUNT_OF(caught)];

/* Atomic, since a handler may run on any thread. */
static atomic_int resized, suspend, continued, ending;

/* A byte in this pipe ends the loop's wait, even if the signal came just before the wait began. */
static int wakeup_pipe[2];

static void on_news(int number, siginfo_t *info, void *context)
{
    (void)info;
    (void)context;
    if (number == SIGWINCH) {
        resized = true;
    } else if (number == SIGTSTP) {
        suspend = true;
    } else if (number == SIGCONT) {
        continued = true;
    } else if (ending == 0) {
        ending = number;
    }
    const int saved = errno;
    const ssize_t written = write(wakeup_pipe[1], "", 1);
    (void)written; /* A full pipe is readable already. */
    errno = saved;
}

static void restore_handlers(void)
{
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        sigaction(caught[i].number, &previous[i], NULL);
    }
}

/* A real bad access happens again on return, so a sanitizer or a core file sees the true place. */
static void on_crash(int number, siginfo_t *info, void *context)
{
    (void)context;
    tty_rescue();
    restore_handlers();
    if (number != SIGSEGV || (info->si_code != SEGV_MAPERR && info->si_code != SEGV_ACCERR)) {
        raise(number);
    }
}

#ifdef __SANITIZE_ADDRESS__
/* AddressSanitizer calls this before its report, which would be lost on the alternate screen. */
void __asan_on_error(void);
void __asan_on_error(void)
{
    tty_rescue();
}
#endif

/* The handler for a stack overflow needs a stack of its own. */
static void provide_stack(void)
{
    static char spare[64 * 1024];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE) != 0) {
        sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, NULL);
    }
}

bool signals_catch(void)
{
    if (pipe(wakeup_pipe) != 0) {
        return false;
    }
    fcntl(wakeup_pipe[0], F_SETFL, O_NONBLOCK);
    fcntl(wakeup_pipe[1], F_SETFL, O_NONBLOCK);
    provide_stack();
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        struct sigaction action = {.sa_sigaction = caught[i].handler,
                                   .sa_flags = SA_SIGINFO | caught[i].flags};
        sigemptyset(&action.sa_mask);
        sigaction(caught[i].number, NULL, &previous[i]);
        if (previous[i].sa_handler != SIG_IGN || caught[i].number == SIGWINCH) {
            sigaction(caught[i].number, &action, NULL);
        }
    }
    return true;
}

void signals_release(void)
{
    restore_handlers();
    close(wakeup_pipe[0]);
    close(wakeup_pipe[1]);
}

int signals_wakeup(void)
{
    return wakeup_pipe[0];
}

struct signal_news signals_take(void)
{
    char bytes[64];
    while (read(wakeup_pipe[0], bytes, sizeof bytes) > 0) {
    }
    return (struct signal_news){.resized = atomic_exchange(&resized, false),
                                .suspend = atomic_exchange(&suspend, false),
                                .continued = atomic_exchange(&continued, false)};
}

int32_t signals_ending(void)
{
    return ending;
}

void signals_suspend(bool whole_job)
{
    struct sigaction ours;
    sigaction(SIGTSTP, NULL, &ours);
    if (ours.sa_handler != SIG_IGN) {
        signal(SIGTSTP, SIG_DFL);
        kill(whole_job ? 0 : getpid(), SIGTSTP);
        sigaction(SIGTSTP, &ours, NULL);
    }
    continued = false;
}
