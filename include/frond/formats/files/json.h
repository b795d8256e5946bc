/* Tables as JSON. Reading goes through Jansson, if frond was built with it. */
#ifndef FROND_FORMATS_FILES_JSON_H
#define FROND_FORMATS_FILES_JSON_H

#include "frond/formats/candidate.h"

#include <stdio.h>

/* Whether the text is for json_read: it starts with a JSON object, or is a valid array of arrays.
 * Without Jansson, such arrays are read as source code is. */
bool json_sniff(const char *text);

/* Reads a table, and its name if the text gives one. See rows.h for failures and `p_is_first`. */
bool json_read(const char *text, bool p_is_first, struct candidate *candidate);

void json_write(FILE *out, const struct table *table);

/* Writes the table as the first members of an object: no braces, and no comma after the last. */
void json_write_members(FILE *out, const struct table *table);

#endif
