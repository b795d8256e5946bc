/* The reader as a whole: which readers are asked about a text, and which of their candidates count.
 *
 *     bytes -> text -> candidates -> order -> weights -> entries
 *
 * text/ decodes and splits; rows/, files/ and source/ each yield candidates, with what those leave
 * unexplained; resolve/ settles their meaning. No stage calls an earlier one back. */
#ifndef FROND_FORMATS_READER_H
#define FROND_FORMATS_READER_H

#include "frond/formats/files/fractint.h"
#include "frond/formats/resolve/resolve.h"

/* Reads a text into `entries`, if it is a Fractint collection, whose tables are read only when they
 * are wanted; or else into resolved `tables`. The caller frees both. Fails if both are empty. */
bool reader_read(const char *text, struct column_choice columns, struct entries *entries,
                 struct candidates *tables, struct diagnostic *fault);

/* Reads one of those entries into a zeroed candidate, and resolves it. */
bool reader_read_entry(const struct entry *entry, struct column_choice columns,
                       struct candidate *candidate);

#endif
