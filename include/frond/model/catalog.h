/* The tables that the user can choose from, numbered in one run: those of a paste, the entries of
 * the file that frond was started with, then the presets, a new table, and unsaved tables that were
 * kept. */
#ifndef FROND_MODEL_CATALOG_H
#define FROND_MODEL_CATALOG_H

#include "frond/fit/fit.h"
#include "frond/formats/collection.h"
#include "frond/model/recovery.h"

#define CATALOG_NEW_NAME "untitled"

enum section {
    SECTION_NONE,
    SECTION_PASTE,
    SECTION_FILE,
    SECTION_PRESETS,
    SECTION_NEW,
    SECTION_KEPT
};

/* Where a table is in the catalog. Unlike an item's number, a place still holds when the file gains
 * an entry. */
struct place {
    enum section section;
    size_t index;
};

/* SOURCE_PIPE stands for all that was given, but cannot be read again or saved to: standard input,
 * and the tables that were fitted to a picture. */
enum source_kind { SOURCE_PRESET, SOURCE_NEW, SOURCE_FILE, SOURCE_PIPE, SOURCE_PASTE, SOURCE_KEPT };

/* Where a table can be had again. */
struct source {
    enum source_kind kind;
    const char *path;             /* For SOURCE_FILE. */
    struct column_choice columns; /* How the file's columns are read. */
};

struct catalog_label {
    char name[TABLE_TEXT_SIZE];
    char description[ERROR_SIZE];
};

struct kept_table {
    struct kept_file file;
    struct catalog_label label;
};

/* A zeroed catalog holds the presets. */
struct catalog {
    struct collection *collection; /* Owned; or NULL. */
    const char *path;              /* The collection's file; NULL for standard input. */
    struct column_choice columns;
    struct fit *fit; /* Owned; NULL unless the file is a picture. The collection has its results. */
    uint64_t seed;   /* For the fit, as is the number of threads. */
    uint32_t threads;
    struct file_stamp *pictures; /* Owned; the files of all the pictures that were fitted. */
    size_t picture_count, picture_capacity;
    struct collection *pasted; /* Owned; or NULL, unless the last paste gave several tables. */
    struct kept_table *kept;   /* Owned; newest first. */
    size_t kept_count;
};

/* Set the columns, the seed and the threads first. `path` may be "-", and is borrowed. A picture
 * has only a first guess at its tables, until catalog_search is done. */
bool catalog_open(struct catalog *catalog, const char *path, struct error *error);

/* Works for about this long at the tables of a picture. True once there is no more to do. */
bool catalog_search(struct catalog *catalog, double seconds);

/* Notes that a file, or standard input for "-", holds a picture that was fitted. catalog_open does
 * so for its own. */
void catalog_note_picture(struct catalog *catalog, const char *path);

/* Fails if the path leads to such a picture, which is never written over. */
bool catalog_check_target(const struct catalog *catalog, const char *path, struct error *error);

/* Reads the file again, if there is one. If that fails, the old entries stay. */
void catalog_reread(struct catalog *catalog);

/* Looks for kept tables, or looks again. */
void catalog_find_kept(struct catalog *catalog);

void catalog_free(struct catalog *catalog);

size_t catalog_count(const struct catalog *catalog);
size_t catalog_section_count(const struct catalog *catalog, enum section section);
struct place catalog_place(const struct catalog *catalog, size_t item);

/* The number of the item at a place; 0 if there is none. */
size_t catalog_item(const struct catalog *catalog, struct place place);

struct catalog_label catalog_label(const struct catalog *catalog, struct place place);
struct source catalog_source(const struct catalog *catalog, struct place place);
bool catalog_read(const struct catalog *catalog, struct place place, struct reading *reading,
                  struct error *error);

/* The next drawable table after `place`, or the one before it, going round the file's entries if it
 * is one of several, and otherwise round the presets and the file's only entry. */
struct place catalog_neighbour(const struct catalog *catalog, struct place place, bool forward);

#endif
