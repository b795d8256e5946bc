/* Unsaved tables, kept as ordinary .ifs files under $XDG_STATE_HOME/frond.
 *
 * A file's name holds the number of the process that wrote it. While that runs, no other removes
 * the file. Of those that are left behind, the newest RECOVERY_MAX_KEPT stay. */
#ifndef FROND_MODEL_RECOVERY_H
#define FROND_MODEL_RECOVERY_H

#include "frond/base/file.h"
#include "frond/ifs/table.h"

#include <stdio.h>
#include <time.h>

enum { RECOVERY_MAX_KEPT = 10 };

struct recovery_slot;

/* What this frond wants kept: at most one table for each id. Start from a zeroed struct. */
struct recovery {
    struct recovery_slot *slots;
    size_t count, capacity;
    size_t latest; /* The id that was last given a table. */
    bool behind;   /* The files are not yet as wanted. */
};

/* Notes the table that is to be kept for an id, or NULL for none. recovery_flush writes it. */
void recovery_want(struct recovery *recovery, size_t id, const struct table *table);

/* Brings the files up to date. A new one replaces any copies of itself. */
bool recovery_flush(struct recovery *recovery, struct error *error);

/* Flushes for the last time. It leaves the latest table as the newest file, and writes to `unkept`
 * the tables that no file holds. Returns true if some file holds one. */
bool recovery_finish(struct recovery *recovery, FILE *unkept);

void recovery_free(struct recovery *recovery);

/* Removes the copies of a table that is now saved elsewhere. */
void recovery_forget(struct recovery *recovery, const struct table *table);

/* Deletes a recovery file, unless it is that of table `open` or belongs to another running
 * frond. */
bool recovery_discard(struct recovery *recovery, const char *path, size_t open,
                      struct error *error);

struct kept_file {
    char path[FILE_PATH_SIZE];
    struct timespec changed;
};

struct kept_files {
    struct kept_file *items; /* Newest first. The caller frees it. */
    size_t count;
};

struct kept_files recovery_list(void);

/* True if a table has been left behind since this last returned true, in any frond. */
bool recovery_take_reminder(void);

#endif
