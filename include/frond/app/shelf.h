/* The tables that the user can choose from, numbered in one run: the entries of the file that frond
 * was started with, then the presets, then unsaved tables that were kept. */
#ifndef FROND_APP_SHELF_H
#define FROND_APP_SHELF_H

#include "frond/app/document.h"
#include "frond/io/collection.h"

struct shelf {
    const struct collection *collection; /* Borrowed; may be NULL. */
    const char *path;                    /* Of the collection; NULL for standard input. */
    struct kept_table kept[RECOVERY_MAX_KEPT];
    size_t kept_count;
};

struct shelf_label {
    const char *name;
    char description[ERROR_SIZE];
};

/* Looks again for kept tables. */
void shelf_restock(struct shelf *shelf);

size_t shelf_count(const struct shelf *shelf);
size_t shelf_first_preset(const struct shelf *shelf);
size_t shelf_first_kept(const struct shelf *shelf);

struct shelf_label shelf_label(const struct shelf *shelf, size_t item);
struct source shelf_source(const struct shelf *shelf, size_t item);
bool shelf_take(const struct shelf *shelf, size_t item, struct reading *reading,
                struct error *error);

/* The next drawable table after `item`, or the one before it, going round the file's entries if it
 * is one of several, and round the presets otherwise. */
size_t shelf_neighbour(const struct shelf *shelf, size_t item, bool forward);

#endif
