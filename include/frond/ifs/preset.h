/* The tables that come with frond. */
#ifndef FROND_IFS_PRESET_H
#define FROND_IFS_PRESET_H

#include "frond/ifs/table.h"

struct preset_row {
    struct affine affine;
    double p;
    const char *label;
};

struct preset {
    const char *name;
    const char *title; /* In plain words, for the screen. */
    const char *description;
    const char *palette; /* The name of the palette that it is shown in, or NULL for the default. */
    const struct preset_row *rows;
    size_t count;
};

size_t preset_count(void);

/* The preset at index 0 is the default. */
const struct preset *preset_at(size_t index);

/* The preset of this name, in any letter case; or NULL. */
const struct preset *preset_find(const char *name);

/* The preset that `name` is probably a misspelling of, or NULL. */
const struct preset *preset_nearest(const char *name);

void preset_table(const struct preset *preset, struct table *table);

#endif
