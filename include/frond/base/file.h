/* Whole files in and out. Errors start with the path. No other code names a file to the system, so
 * file_forbid holds for all of frond; CI checks that. */
#ifndef FROND_BASE_FILE_H
#define FROND_BASE_FILE_H

#include "frond/base/error.h"

#include <dirent.h>
#include <stddef.h>
#include <stdio.h>
#include <time.h>

enum { FILE_PATH_SIZE = 4096 };

/* From now on no file is read, listed or written, and every one seems to be missing. The system is
 * also told to let no file grow, a core file included. There is no way back. */
void file_forbid(void);
bool file_is_forbidden(void);

/* What messages call the file: "stdin" for "-". */
const char *file_shown_name(const char *path);

/* Reads a file, or standard input for "-", but stops one byte past `limit`. The caller frees the
 * result. */
char *file_read(const char *path, size_t limit, size_t *size, struct error *error);

/* The same, for a file that may go on: the caller reads the rest from `rest`, and closes that. */
char *file_read_start(const char *path, size_t limit, size_t *size, FILE **rest,
                      struct error *error);

/* Replaces the file in one step, or leaves it as it was with nothing beside it. Follows symbolic
 * links and keeps permissions. Refuses a read-only file, and anything but a regular one. */
bool file_write(const char *path, const void *bytes, size_t size, struct error *error);

/* For what is too large to hold: a file with no name, on the disk where `path` will be. It goes
 * when it is closed, however the program ends. NULL if `path` could not be written. */
FILE *file_open_spool(const char *path, struct error *error);

/* As file_write, with all that was written to the spool. */
bool file_write_spool(const char *path, FILE *spool, struct error *error);

/* As file_write, but a new file is for its owner's eyes only. */
bool file_write_private(const char *path, const void *bytes, size_t size, struct error *error);

/* Copies a file to the first of PATH.~1~, PATH.~2~... that is free, for its owner's eyes only. */
bool file_back_up(const char *path, size_t limit, char backup[FILE_PATH_SIZE], struct error *error);

/* True if there is something at the path, be it only a broken link. */
bool file_exists(const char *path);

bool file_remove(const char *path, struct error *error);

/* Sets the time at which a file was last changed, if it can. */
void file_set_time(const char *path, struct timespec changed);

/* As mkdir -p, for the owner's eyes only. */
bool file_make_folder(const char *path, struct error *error);

/* As opendir. */
DIR *file_open_folder(const char *path);

/* What changes when a file is written or replaced. It is all zeros for one that is missing. */
struct file_stamp {
    bool is_regular;
    uint64_t device, node, size;
    struct timespec changed;
};

struct file_stamp file_stamp(const char *path);
bool file_stamp_equal(struct file_stamp first, struct file_stamp second);

/* True if both paths lead to one file. */
bool file_is_same(const char *first, const char *second);

/* The part after the last slash. */
const char *file_base_name(const char *path);

/* True if the path ends in `extension` (".ifs"), in any letter case. */
bool file_has_extension(const char *path, const char *extension);

#endif
