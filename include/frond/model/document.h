/* The table that the user is working on, with every change to it. Opening another table is a change
 * like any other, so it too can be undone.
 *
 * Each table that is opened gets the next id. Undo goes by that id, and so do the table's
 * baseline, its place in the catalog and its recovery file; but each changes on its own. */
#ifndef FROND_MODEL_DOCUMENT_H
#define FROND_MODEL_DOCUMENT_H

#include "frond/model/catalog.h"

/* A table as its source has it. */
struct baseline {
    struct source source; /* Its path is owned. */
    char name[TABLE_TEXT_SIZE];
    struct map *maps;
    size_t count;
};

struct opened_table;
struct change;

/* Start from a zeroed document, and open a table before anything else. */
struct document {
    struct table table; /* Not always drawable. Change it only through the functions here. */
    size_t id;

    struct opened_table *opened; /* By id. */
    size_t opened_count, opened_capacity;
    struct change *changes;
    size_t done, count, capacity; /* Changes from `done` on have been undone. */
    size_t maps_recorded;         /* How many maps undo has ever stored: a bound on its memory. */
    struct recovery recovery;     /* Always told what is unsaved; the caller flushes it. */
};

void document_free(struct document *document);

/* Each of these is one step to undo, except the first opening and a change that changes nothing. An
 * edit is the user's own work. A replacement, such as a mutant, takes the place of the whole
 * table. */
void document_open(struct document *document, const struct table *given, struct source source,
                   struct place place);
void document_edit(struct document *document, const struct table *table);
void document_replace(struct document *document, const struct table *table);

/* Replaces the table with what its file now holds, which becomes its baseline. */
void document_reload(struct document *document, const struct table *given);

/* These pass over steps that change nothing to be seen, such as opening a table over itself. False
 * if there is nothing else to undo or redo. */
bool document_undo(struct document *document);
bool document_redo(struct document *document);

/* How many steps of undo lead back to the user's last edit, through the tables that have replaced
 * it since. 0 if none has, or if there is no edit. */
size_t document_steps_to_edit(const struct document *document);

const struct baseline *document_baseline(const struct document *document);
struct place *document_place(const struct document *document);

/* True if no preset or file of the user's holds it. */
bool document_is_unsaved(const struct document *document);

/* One of the maps as the baseline has it, or NULL for a new one. */
const struct map *document_saved_map(const struct document *document, size_t map);

/* True if the table has the baseline's name and maps. */
bool baseline_matches(const struct baseline *baseline, const struct table *table);

/* Records that the table was written to this file, under this name. A new name is no step to undo:
 * the table is taken to have had it all along. */
void document_mark_saved(struct document *document, const char *path, const char *name);

#endif
