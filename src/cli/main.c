#include "frond/cli/command.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* A reader that has seen enough, as head has, is no failure. */
static bool finish_output(struct error *error)
{
    const bool written = fflush(stdout) == 0 && !ferror(stdout);
    return written || errno == EPIPE || FAIL(error, "standard output: %s", strerror(errno));
}

int main(int argc, char *argv[])
{
    const enum repertoire repertoire = environment_start();
    signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails like any other. */

    struct options options;
    struct error error;
    int32_t status = EXIT_USAGE;
    if (options_parse(&options, argc, argv, &error)) {
        status = command_perform(&options, repertoire, &error);
    }
    if (status == EXIT_SUCCESS && !finish_output(&error)) {
        status = EXIT_FAILURE;
    }
    if (status != EXIT_SUCCESS) {
        fprintf(stderr, "frond: %s\n", error.message);
    }
    options_free(&options);
    return status;
}
