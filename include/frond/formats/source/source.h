/* Tables within a program or a page, as equations, matrices or arrays. Nothing is run. */
#ifndef FROND_FORMATS_SOURCE_SOURCE_H
#define FROND_FORMATS_SOURCE_SOURCE_H

#include "frond/formats/candidate.h"

/* Adds a candidate for each table, even one that is refused. `with_comments` is as in tokens_split.
 * False if the text is past the limits of tokens.h. */
bool source_find(const char *text, bool with_comments, struct candidates *found);

#endif
