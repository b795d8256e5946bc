/* The tables in a file or a paste, in any form that src/doc/formats.md lists. Plain rows and JSON
 * make a collection of one. Errors read "FILE:LINE: cause". */
#ifndef FROND_FORMATS_COLLECTION_H
#define FROND_FORMATS_COLLECTION_H

#include "frond/formats/format.h"
#include "frond/formats/resolve/resolve.h"

struct collection;

/* One entry, read. */
struct reading {
    struct table table;
    bool drawable;      /* If not, the table can still be mended in the editor. */
    struct error fault; /* Why it cannot be drawn, with the place. */
    struct error note;  /* What was assumed, such as cumulative p, with its place; or empty. */
    bool is_doubtful;   /* The table may be wrong. The note is then a warning, and has that word. */
};

/* Whether `columns` is an order for --columns, such as "abecdfp". */
bool collection_check_columns(const char *columns, struct error *error);

/* Reads a file, or standard input for "-"; `columns` may be NULL. There is at least one entry, or
 * the result is NULL. The caller frees it with collection_free. */
struct collection *collection_read(const char *path, const struct column_choice *columns,
                                   struct error *error);

/* As collection_read, for bytes in hand. The name is for messages, and for a table that has
 * none. */
struct collection *collection_parse(const char *file_name, const char *bytes, size_t size,
                                    const struct column_choice *columns, struct error *error);

/* A collection of drawable tables that were fitted to a picture, and so ask for their true shape.
 * Unless `warning` is NULL, each has that as its note, and is doubtful. */
struct collection *collection_of_tables(const char *file_name, const struct table tables[],
                                        size_t count, const char *warning);

void collection_free(struct collection *collection);

/* Adds an entry for each order of columns that fits the only table better than the one it was read
 * in.
 */
void collection_add_better_orders(struct collection *collection);

/* The options that the tables ask to be shown with, as those of a PNG of frond's do; else "". */
const char *collection_view(const struct collection *collection);

/* The --with tables that such a PNG carries, as Fractint entries; else "". */
const char *collection_with(const struct collection *collection);

size_t collection_count(const struct collection *collection);

/* An entry's name, which is safe to show and lives as long as the collection. */
const char *collection_name(const struct collection *collection, size_t entry);

/* One safe line for a list: "4 maps", or why the entry cannot be drawn. */
void collection_describe(const struct collection *collection, size_t entry, char *out, size_t size);

/* The entry called `name`, in any letter case. For NULL: the first that can be drawn, else the
 * first that can be read, else the first. */
bool collection_find(const struct collection *collection, const char *name, size_t *entry,
                     struct error *error);

/* Reads one entry. False if it is damaged or 3D. */
bool collection_get(const struct collection *collection, size_t entry, struct reading *reading,
                    struct error *error);

#endif
