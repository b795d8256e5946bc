/* A scene as the command-line options that bring it back. */
#ifndef FROND_EXPORT_ARGUMENTS_H
#define FROND_EXPORT_ARGUMENTS_H

#include "frond/paint/picture.h"

/* Writes options that differ from their defaults, each after a space, quoted for a shell. The
 * table, the size and the --with tables are left to the caller. */
void arguments_write(FILE *out, const struct scene *scene);

/* Writes only the options for the palette, the breaks and the season. */
void arguments_write_colours(FILE *out, const struct appearance *appearance,
                             const struct table *table);

#endif
