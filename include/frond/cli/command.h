/* Does what the options ask. */
#ifndef FROND_CLI_COMMAND_H
#define FROND_CLI_COMMAND_H

#include "frond/cli/options.h"
#include "frond/ui/environment.h"

/* Returns an exit status, and fills in the error unless that is 0. */
int32_t command_perform(const struct options *options, enum repertoire repertoire,
                        struct error *error);

#endif
