#include "support/command.h"

#include "support/scratch.h"
#include "support/unit.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

static void redirect(int descriptor, const char *path, int flags)
{
    const int opened = open(path, flags, 0600);
    dup2(opened, descriptor);
    close(opened);
}

struct outcome command_run(struct launch launch)
{
    const struct path folder = scratch_make();
    const struct path out = path_join(folder.text, ".out");
    const struct path err = path_join(folder.text, ".err");
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        setsid();
        alarm(LAUNCH_PATIENCE);
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
        redirect(STDOUT_FILENO, out.text, O_WRONLY | O_CREAT);
        redirect(STDERR_FILENO, err.text, O_WRONLY | O_CREAT);
        launch_exec(&launch, launch.home != NULL ? launch.home : folder.text);
    }
    int wait_status = 0;
    assert_int_equal(waitpid(child, &wait_status, 0), child);
    struct outcome outcome = {.err = scratch_read(err.text, NULL)};
    outcome.out = scratch_read(out.text, &outcome.out_size);
    scratch_remove(&folder);
    outcome.status = launch_status(wait_status, outcome.err);
    return outcome;
}

void outcome_free(struct outcome *outcome)
{
    free(outcome->out);
    free(outcome->err);
    *outcome = (struct outcome){0};
}
