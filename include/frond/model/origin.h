/* The file that the open table came from, as it is now. Other programs may have written to it since
 * it was read, so every answer comes from reading it again. */
#ifndef FROND_MODEL_ORIGIN_H
#define FROND_MODEL_ORIGIN_H

#include "frond/model/document.h"

/* The open table as its file now has it. The document must have a file. */
bool origin_read(const struct document *document, struct reading *reading, struct error *error);

/* If the table's file is the catalog's, reads the catalog again and finds the table's place in
 * it. */
void origin_refresh_catalog(const struct document *document, struct catalog *catalog);

/* What writing the open table over its own file would destroy. */
enum hazard {
    HAZARD_NONE,
    HAZARD_CHANGED,     /* What another program has written in the table's place. */
    HAZARD_OTHER_TEXT,  /* A comment, a second table, or anything else that is not the table. */
    HAZARD_OTHER_ENTRY, /* The entry whose name the table has been given. */
};

/* Finds the hazard. Unless there is none, `reason` becomes a sentence about it. */
enum hazard origin_hazard(const struct document *document, struct error *reason);

#endif
