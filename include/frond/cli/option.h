/* The one table of options. It feeds the parser and --help. */
#ifndef FROND_CLI_OPTION_H
#define FROND_CLI_OPTION_H

#include "frond/cli/options.h"

enum { MOST_OPTIONS = 60 };

struct option_row {
    char letter; /* 0 if it has none. */
    const char *name;
    const char *value; /* What --help calls it; NULL if it takes none. */
    const char *help;
    /* The message says what is wrong with the value; the caller adds the option's name. */
    bool (*take)(struct options *options, const char *value, struct error *error);
    enum flag flag;
    const char *heading; /* Of the part of --help that starts here, or NULL. */
};

size_t option_count(void);
const struct option_row *option_at(size_t index);

#endif
