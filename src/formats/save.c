#include "frond/formats/save.h"

#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "frond/formats/collection.h"
#include "frond/formats/files/loss.h"
#include "frond/formats/files/splice.h"

#include <stdlib.h>

static bool may_be_collection(const char *path)
{
    return format_of_path(path) != NULL && format_of_path(path)->has_entries &&
           file_stamp(path).is_regular;
}

enum save_effect save_effect(const char *path, const struct table *table)
{
    if (!may_be_collection(path)) {
        return file_exists(path) ? SAVE_REPLACES_FILE : SAVE_CREATES;
    }
    struct splice splice = {0};
    struct error ignored;
    const bool opened = splice_open(&splice, path, table->name, &ignored);
    const enum save_effect effect = splice.old != NULL                        ? SAVE_REPLACES_ENTRY
                                    : opened && splice_is_collection(&splice) ? SAVE_ADDS_ENTRY
                                                                              : SAVE_REPLACES_FILE;
    splice_close(&splice);
    return effect;
}

/* The new file may be past a limit, or its encoding may lack a character of a label. */
static bool check_reads_back(const char *path, const struct memory_stream *file,
                             const struct table *table, const char *encoding, struct error *error)
{
    struct collection *collection = collection_parse(path, file->bytes, file->size, NULL, error);
    if (collection == NULL) {
        return FAIL(error, "%s, so nothing was written", error->message);
    }
    struct reading reading;
    size_t entry = 0;
    const bool same = collection_find(collection, table->name, &entry, error) &&
                      collection_get(collection, entry, &reading, error) &&
                      table_equal(&reading.table, table);
    collection_free(collection);
    if (!same) {
        return FAIL(error, "%s: the table would not read back from this %s file; write to another",
                    path, encoding);
    }
    return true;
}

static void read_old_entry(const struct splice *splice, const char *name, struct reading *reading)
{
    struct error ignored;
    size_t entry = 0;
    struct collection *collection =
        collection_parse("", splice->bytes, splice->size, NULL, &ignored);
    if (collection == NULL || !collection_find(collection, name, &entry, &ignored) ||
        !collection_get(collection, entry, reading, &ignored)) {
        reading->table.count = 0;
    }
    collection_free(collection);
}

static bool splice_entry(const char *path, const struct splice *splice, const struct table *table,
                         struct memory_stream *file, struct error *error)
{
    struct reading old;
    struct memory_stream entry;
    read_old_entry(splice, table->name, &old);
    fractint_write(memory_stream_open(&entry), table);
    memory_stream_close(&entry);
    const struct span without_line_end = {entry.bytes, entry.bytes + entry.size - 1};
    const struct revision revision = {&old.table, table, without_line_end};
    const bool spliced = splice_write(memory_stream_open(file), splice, &revision, error);
    memory_stream_close(file);
    free(entry.bytes);
    return spliced && check_reads_back(path, file, table, splice->decoded.encoding.name, error);
}

/* The bytes that the file is to have. The caller frees them, even after a failure. */
static bool compose(const char *path, const struct table *table, struct memory_stream *file,
                    struct error *error)
{
    *file = (struct memory_stream){0};
    if (!format_is_table_path(path)) {
        return FAIL(error, "%s: the name must end in %s", path, format_choices().text);
    }
    struct splice splice = {0};
    const bool has_old = may_be_collection(path);
    bool composed = !has_old || splice_open(&splice, path, table->name, error);
    if (composed && has_old && splice_is_collection(&splice)) {
        composed = splice_entry(path, &splice, table, file, error);
    } else if (composed) {
        format_of_path(path)->write(memory_stream_open(file), table);
        memory_stream_close(file);
    }
    splice_close(&splice);
    return composed;
}

/* A save that would fail loses nothing. */
bool save_would_lose(const char *path, const struct table *own, struct diagnostic *loss)
{
    struct memory_stream file;
    struct error ignored;
    size_t size = 0;
    char *bytes = compose(path, own, &file, &ignored)
                      ? file_read(path, FORMAT_MAX_BYTES, &size, &ignored)
                      : NULL;
    const bool loses = bytes != NULL && loss_find(bytes, size, file.bytes, file.size, loss);
    free(bytes);
    free(file.bytes);
    return loses;
}

bool save_table(const char *path, const struct table *table, struct error *error)
{
    struct memory_stream file;
    const bool saved =
        compose(path, table, &file, error) && file_write(path, file.bytes, file.size, error);
    free(file.bytes);
    return saved;
}
