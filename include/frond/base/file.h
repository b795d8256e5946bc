/* Whole files in and out. Errors start with the path. */
#ifndef FROND_BASE_FILE_H
#define FROND_BASE_FILE_H

#include "frond/base/error.h"

#include <stddef.h>

enum { FILE_PATH_SIZE = 4096 };

/* Replaces the file in one step, or leaves it as it was with nothing beside it. Follows symbolic
 * links and keeps permissions. */
bool file_write(const char *path, const void *bytes, size_t size, struct error *error);

/* True if the path ends in `extension` (".ifs"), in any letter case. */
bool file_has_extension(const char *path, const char *extension);

#endif
