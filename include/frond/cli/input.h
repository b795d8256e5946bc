/* Finds and reads the table that the command line names. */
#ifndef FROND_CLI_INPUT_H
#define FROND_CLI_INPUT_H

#include "frond/cli/options.h"

struct input {
    struct collection *collection; /* Owned; NULL for a preset or a kept table. */
    struct source source;
    struct reading reading;
};

/* These return an exit status, and fill in the error unless that is 0. */

/* Reads the file that `name` stands for; for a preset or NULL, the collection is NULL. */
int32_t input_open(const char *name, const char *columns, struct collection **collection,
                   struct error *error);

/* The table need not be drawable. Free the collection whatever the result. */
int32_t input_read(struct input *input, const char *name, const char *entry, const char *columns,
                   struct error *error);
int32_t input_resume(struct input *input, struct error *error);

#endif
