#include "frond/model/recovery.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/files/fractint.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PREFIX "unsaved-"
#define REMINDED "was-reminded" /* Empty, and dated as the table of the last reminder. */

/* Leaves room in a path for any file's name. */
enum { FOLDER_SIZE = FILE_PATH_SIZE - 512 };

struct recovery_slot {
    char *text; /* The entry that is wanted, or NULL. */
    char *path; /* The path of its file, or NULL. */
    bool behind;
};

/* The XDG specification says to ignore a relative path. */
static bool find_folder(char folder[FOLDER_SIZE], struct error *error)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    int32_t length = 0;
    if (state != NULL && state[0] == '/') {
        length = snprintf(folder, FOLDER_SIZE, "%s/frond", state);
    } else if (home != NULL && home[0] != '\0') {
        length = snprintf(folder, FOLDER_SIZE, "%s/.local/state/frond", home);
    } else {
        return FAIL(error, "neither XDG_STATE_HOME nor HOME is set");
    }
    if (length >= FOLDER_SIZE) {
        return FAIL(error, "%.40s...: %s", folder, strerror(ENAMETOOLONG));
    }
    return true;
}

/* File times are coarse, so the names, which start with the time, settle a tie. */
static int newest_first(const void *first, const void *second)
{
    const struct kept_file *one = first;
    const struct kept_file *other = second;
    if (one->changed.tv_sec != other->changed.tv_sec) {
        return one->changed.tv_sec > other->changed.tv_sec ? -1 : 1;
    }
    if (one->changed.tv_nsec != other->changed.tv_nsec) {
        return one->changed.tv_nsec > other->changed.tv_nsec ? -1 : 1;
    }
    return strcmp(other->path, one->path);
}

static bool examine(const char folder[FOLDER_SIZE], const char *name, struct kept_file *file)
{
    snprintf(file->path, sizeof file->path, "%s/%s", folder, name);
    const struct file_stamp stamp = file_stamp(file->path);
    file->changed = stamp.changed;
    return text_starts_with(name, PREFIX) && file_has_extension(name, ".ifs") && stamp.is_regular;
}

struct kept_files recovery_list(void)
{
    struct kept_files files = {0};
    char folder[FOLDER_SIZE];
    struct error ignored;
    DIR *listing = find_folder(folder, &ignored) ? file_open_folder(folder) : NULL;
    if (listing == NULL) {
        return files;
    }
    size_t capacity = 0;
    for (const struct dirent *item = readdir(listing); item != NULL; item = readdir(listing)) {
        files.items = memory_reserve(files.items, &capacity, files.count + 1, sizeof *files.items);
        files.count += examine(folder, item->d_name, &files.items[files.count]);
    }
    closedir(listing);
    if (files.count > 1) {
        qsort(files.items, files.count, sizeof *files.items, newest_first);
    }
    return files;
}

/* The process that wrote the file, if that is still running; else 0. */
static pid_t running_owner(const char *path)
{
    const long number = strtol(strrchr(path, '-') + 1, NULL, 10);
    const pid_t owner = number > 0 && number <= INT32_MAX ? (pid_t)number : 0;
    return owner != 0 && kill(owner, 0) == 0 ? owner : 0;
}

static bool file_holds(const char *path, const char *text)
{
    struct error ignored;
    size_t size = 0;
    char *bytes = file_read(path, strlen(text), &size, &ignored);
    const bool same = bytes != NULL && size == strlen(text) && memcmp(bytes, text, size) == 0;
    free(bytes);
    return same;
}

static void empty_slot(struct recovery_slot *slot)
{
    if (slot->path != NULL) {
        file_remove(slot->path, &(struct error){""});
    }
    free(slot->path);
    free(slot->text);
    slot->path = slot->text = NULL;
    slot->behind = false;
}

/* Removes every recovery file with this text, this frond's or left behind, except the slot that is
 * `spared`. */
static void remove_copies(struct recovery *recovery, const char *text,
                          const struct recovery_slot *spared)
{
    for (size_t i = 0; i < recovery->count; i++) {
        struct recovery_slot *slot = &recovery->slots[i];
        if (slot != spared && slot->text != NULL && strcmp(slot->text, text) == 0) {
            empty_slot(slot);
        }
    }
    const struct kept_files files = recovery_list();
    for (size_t i = 0; i < files.count; i++) {
        if (running_owner(files.items[i].path) == 0 && file_holds(files.items[i].path, text)) {
            file_remove(files.items[i].path, &(struct error){""});
        }
    }
    free(files.items);
}

/* Removes the oldest files that were left behind, to leave room for the one that this frond
 * will. */
static void remove_oldest(void)
{
    const struct kept_files files = recovery_list();
    size_t left_behind = 0;
    for (size_t i = 0; i < files.count; i++) {
        if (running_owner(files.items[i].path) == 0 && ++left_behind >= RECOVERY_MAX_KEPT) {
            file_remove(files.items[i].path, &(struct error){""});
        }
    }
    free(files.items);
}

/* Finds an unused name. The process number sets it apart from other fronds', and the time from this
 * one's other slots. */
static void name_file(char path[FILE_PATH_SIZE], const char folder[FOLDER_SIZE])
{
    do {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        snprintf(path, FILE_PATH_SIZE, "%s/" PREFIX "%jd-%09ld-%jd.ifs", folder,
                 (intmax_t)now.tv_sec, now.tv_nsec, (intmax_t)getpid());
    } while (file_exists(path));
}

static bool write_slot(struct recovery *recovery, struct recovery_slot *slot, struct error *error)
{
    char folder[FOLDER_SIZE];
    char fresh[FILE_PATH_SIZE];
    if (!find_folder(folder, error) || !file_make_folder(folder, error)) {
        return false;
    }
    name_file(fresh, folder);
    if (!file_write_private(slot->path != NULL ? slot->path : fresh, slot->text, strlen(slot->text),
                            error)) {
        return false;
    }
    slot->behind = false;
    if (slot->path == NULL) {
        slot->path = memory_copy(fresh, strlen(fresh) + 1, 1);
        remove_copies(recovery, slot->text, slot);
        remove_oldest();
    }
    return true;
}

static char *text_of(const struct table *table)
{
    struct memory_stream text;
    fractint_write(memory_stream_open(&text), table);
    memory_stream_close(&text);
    return text.bytes;
}

void recovery_want(struct recovery *recovery, size_t id, const struct table *table)
{
    if (file_is_forbidden()) {
        return;
    }
    recovery->slots =
        memory_reserve(recovery->slots, &recovery->capacity, id + 1, sizeof *recovery->slots);
    while (recovery->count <= id) {
        recovery->slots[recovery->count++] = (struct recovery_slot){0};
    }
    struct recovery_slot *slot = &recovery->slots[id];
    free(slot->text);
    slot->text = table != NULL ? text_of(table) : NULL;
    slot->behind = table != NULL || slot->path != NULL;
    recovery->behind = recovery->behind || slot->behind;
    recovery->latest = table != NULL ? id : recovery->latest;
}

bool recovery_flush(struct recovery *recovery, struct error *error)
{
    recovery->behind = false;
    bool written = true;
    for (size_t i = 1; i <= recovery->count; i++) {
        struct recovery_slot *slot = &recovery->slots[(recovery->latest + i) % recovery->count];
        if (slot->text == NULL) {
            empty_slot(slot);
        } else if (slot->behind && !write_slot(recovery, slot, error)) {
            written = FAIL(error, "cannot keep unsaved tables: %s", error->message);
        }
    }
    return written;
}

/* Missing files are written again: they may have been removed by hand, or by a frond that cannot
 * see this process. */
bool recovery_finish(struct recovery *recovery, FILE *unkept)
{
    for (size_t i = 0; i < recovery->count; i++) {
        struct recovery_slot *slot = &recovery->slots[i];
        slot->behind = slot->behind || i == recovery->latest ||
                       (slot->path != NULL && !file_exists(slot->path));
    }
    struct error ignored;
    recovery_flush(recovery, &ignored);
    bool kept = false;
    for (size_t i = 0; i < recovery->count; i++) {
        const struct recovery_slot *slot = &recovery->slots[i];
        if (slot->text != NULL && slot->path != NULL && file_holds(slot->path, slot->text)) {
            kept = true;
        } else if (slot->text != NULL) {
            fputs(slot->text, unkept);
        }
    }
    return kept;
}

void recovery_free(struct recovery *recovery)
{
    for (size_t i = 0; i < recovery->count; i++) {
        free(recovery->slots[i].text);
        free(recovery->slots[i].path);
    }
    free(recovery->slots);
}

void recovery_forget(struct recovery *recovery, const struct table *table)
{
    char *text = text_of(table);
    remove_copies(recovery, text, NULL);
    free(text);
}

bool recovery_discard(struct recovery *recovery, const char *path, size_t open, struct error *error)
{
    for (size_t i = 0; i < recovery->count; i++) {
        if (recovery->slots[i].path != NULL && strcmp(recovery->slots[i].path, path) == 0) {
            if (i == open) {
                return FAIL(error, "That is the table in hand. Open another to discard it.");
            }
            empty_slot(&recovery->slots[i]);
            return true;
        }
    }
    if (running_owner(path) != 0) {
        return FAIL(error, "A frond that is still running holds that table.");
    }
    return file_remove(path, error);
}

bool recovery_take_reminder(void)
{
    const struct kept_files files = recovery_list();
    size_t newest = 0;
    while (newest < files.count && running_owner(files.items[newest].path) != 0) {
        newest++;
    }
    char folder[FOLDER_SIZE];
    struct error ignored;
    bool due = newest < files.count && find_folder(folder, &ignored);
    if (due) {
        struct kept_file note;
        snprintf(note.path, sizeof note.path, "%s/" REMINDED, folder);
        note.changed = file_stamp(note.path).changed;
        due = newest_first(&files.items[newest], &note) < 0;
        if (due) {
            file_write_private(note.path, "", 0, &ignored);
            file_set_time(note.path, files.items[newest].changed);
        }
    }
    free(files.items);
    return due;
}
