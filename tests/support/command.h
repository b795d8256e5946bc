/* The real program as a command, with no terminal:
 *
 *     struct outcome outcome = RUN("--print", "tree");
 *     assert_int_equal(outcome.status, 0);
 *     outcome_free(&outcome);
 */
#ifndef TESTS_SUPPORT_COMMAND_H
#define TESTS_SUPPORT_COMMAND_H

#include "support/launch.h"

struct outcome {
    int32_t status; /* The exit status, or KILLED_BY(signal). */
    char *out;      /* Standard output and a NUL. */
    size_t out_size;
    char *err;
};

/* Standard input is empty unless the launch gives some. */
struct outcome command_run(struct launch launch);

#define RUN(...) command_run((struct launch){.arguments = WORDS(__VA_ARGS__)})

void outcome_free(struct outcome *outcome);

#endif
