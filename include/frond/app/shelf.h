/* The tables that the user can choose from, numbered in one run: the entries of the file that frond
 * was started with, then the presets, then unsaved tables that were kept. */
#ifndef FROND_APP_SHELF_H
#define FROND_APP_SHELF_H

#include "frond/app/document.h"
#include "frond/io/collection.h"

struct shelf {
    const struct collection *collection; /* May be NULL. */
    struct collection *reread; /* The same, once the shelf has read it itself and so owns it. */
    const char *path;          /* Of the collection; NULL for standard input. */
    struct kept_table kept[RECOVERY_MAX_KEPT];
    size_t kept_count;
};

struct shelf_label {
    const char *name;
    char description[ERROR_SIZE];
};

/* Looks again for kept tables. */
void shelf_restock(struct shelf *shelf);

/* Reads the file again, if there is one. If that fails, the old entries stay. */
void shelf_reread(struct shelf *shelf, const char *columns);
void shelf_free(struct shelf *shelf);

size_t shelf_count(const struct shelf *shelf);
size_t shelf_first_preset(const struct shelf *shelf);
size_t shelf_first_kept(const struct shelf *shelf);

struct shelf_label shelf_label(const struct shelf *shelf, size_t item);
struct source shelf_source(const struct shelf *shelf, size_t item);
bool shelf_take(const struct shelf *shelf, size_t item, struct reading *reading,
                struct error *error);

/* The next drawable table after `item`, or the one before it, going round the file's entries if it
 * is one of several, and otherwise round the presets and the file's only entry. */
size_t shelf_neighbour(const struct shelf *shelf, size_t item, bool forward);

#endif
