#include "frond/base/thread.h"

#include "frond/base/memory.h"

#include <signal.h>
#include <unistd.h>

/* A main thread's stack. musl would give 128 kB and macOS 512, too little for the copy machine. */
enum { STACK_BYTES = 8 << 20 };

/* A fault whose signal is blocked kills the process without calling its handler. */
static sigset_t all_but_faults(void)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
    sigset_t signals;
    sigfillset(&signals);
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        sigdelset(&signals, faults[i]);
    }
    return signals;
}

bool thread_start(pthread_t *thread, void *(*run)(void *argument), void *argument)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const sigset_t blocked = all_but_faults();
    sigset_t before;
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    const bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

uint32_t thread_count(uint32_t wanted)
{
    if (wanted > 0) {
        return wanted;
    }
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (uint32_t)cores : 1;
}
