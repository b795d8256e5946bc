#include "frond/formats/collection.h"

#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/reader.h"
#include "frond/formats/text/decode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A table is large, so Fractint's entries stay as text and are read when they are asked for. */
struct collection {
    char *file_name;
    char *order; /* For `columns` to point to. */
    struct column_choice columns;
    struct decoded decoded;
    char *view, *with;
    struct error warning; /* See collection_of_tables; else empty. */
    struct entries entries;
    struct candidates tables; /* For any other text, in place of the entries. */
};

bool collection_check_columns(const char *columns, struct error *error)
{
    if (!names_are_order(columns) && strcmp(columns, ORDER_SHAPE) != 0) {
        return FAIL(
            error,
            "'%.40s' is not an order such as abecdfp: a to f once each, and perhaps p; or shape",
            columns);
    }
    return true;
}

/* Reads one entry into a candidate. False if it is refused. */
static bool read_entry(const struct collection *collection, size_t entry,
                       struct candidate *candidate)
{
    if (collection->tables.count > 0) {
        *candidate = collection->tables.items[entry];
        return true;
    }
    memset(candidate, 0, sizeof *candidate);
    return reader_read_entry(&collection->entries.items[entry], collection->columns, candidate);
}

/* A table with no name of its own has the file's, with a number from the second on. */
static void name_tables(struct collection *collection)
{
    struct span stem = span_of(file_base_name(collection->file_name));
    const char *dot = strrchr(stem.start, '.');
    stem.end = dot != NULL && dot > stem.start ? dot : stem.end;
    for (size_t i = 0; i < collection->tables.count; i++) {
        struct candidate *candidate = &collection->tables.items[i];
        char *name = candidate->table.name;
        if (!candidate->has_name) {
            span_clean(name, stem);
        }
        const size_t length = strlen(name) < TABLE_TEXT_SIZE - 8 ? strlen(name) : 0;
        if (i > 0) {
            snprintf(name + length, TABLE_TEXT_SIZE - length, "-%zu", i + 1);
        }
    }
}

static bool fill(struct collection *collection, const char *bytes, size_t size,
                 struct diagnostic *fault)
{
    const struct span carried = decode_png_text(bytes, size, "Table");
    collection->view = span_copy(decode_png_text(bytes, size, "View"));
    collection->with = span_copy(decode_png_text(bytes, size, "With"));
    if (span_length(carried) > 0) {
        bytes = carried.start;
        size = span_length(carried);
    }
    if (!decode(bytes, size, &collection->decoded, &fault->error)) {
        return false;
    }
    if (*span_skip_space(collection->decoded.text) == '\0') {
        return REFUSE(fault, 0, "the file is empty");
    }
    const bool is_read = reader_read(collection->decoded.text, collection->columns,
                                     &collection->entries, &collection->tables, fault);
    name_tables(collection);
    return is_read;
}

void collection_add_better_orders(struct collection *collection)
{
    const size_t count =
        collection->tables.count == 1 ? collection->tables.items->better_order_count : 0;
    for (size_t i = 0; i < count; i++) {
        const struct column_choice choice = {collection->tables.items->better_orders[i], true};
        struct diagnostic ignored = {0};
        struct entries entries = {0};
        struct candidates tables = {0};
        if (reader_read(collection->decoded.text, choice, &entries, &tables, &ignored) &&
            tables.count > 0) {
            snprintf(tables.items->table.name, TABLE_TEXT_SIZE, "as-%s", choice.order);
            *candidates_add(&collection->tables) = *tables.items;
        }
        free(entries.items);
        free(tables.items);
    }
}

const char *collection_view(const struct collection *collection)
{
    return collection->view;
}

const char *collection_with(const struct collection *collection)
{
    return collection->with;
}

struct collection *collection_parse(const char *file_name, const char *bytes, size_t size,
                                    const struct column_choice *columns, struct error *error)
{
    const char *order = columns != NULL ? columns->order : NULL;
    if (order != NULL && !collection_check_columns(order, error)) {
        return NULL;
    }
    struct collection *collection = memory_zeroed(1, sizeof *collection);
    collection->file_name = span_copy(span_of(file_name));
    collection->order = order != NULL ? span_copy(span_of(order)) : NULL;
    collection->columns =
        (struct column_choice){collection->order, columns != NULL && columns->ignores_header};
    struct diagnostic fault = {0};
    if (!fill(collection, bytes, size, &fault)) {
        diagnostic_place(&fault, file_name, error);
        collection_free(collection);
        return NULL;
    }
    return collection;
}

struct collection *collection_read(const char *path, const struct column_choice *columns,
                                   struct error *error)
{
    size_t size = 0;
    char *bytes = file_read(path, FORMAT_MAX_BYTES, &size, error);
    if (bytes == NULL) {
        return NULL;
    }
    struct collection *collection =
        collection_parse(file_shown_name(path), bytes, size, columns, error);
    free(bytes);
    return collection;
}

struct collection *collection_of_tables(const char *file_name, const struct table tables[],
                                        size_t count, const char *warning)
{
    struct collection *collection = memory_zeroed(1, sizeof *collection);
    collection->file_name = span_copy(span_of(file_name));
    collection->view = span_copy(span_of("--stretch 1"));
    collection->with = span_copy(span_of(""));
    if (warning != NULL) {
        error_set(&collection->warning, "%s: %s", file_name, warning);
    }
    for (size_t i = 0; i < count; i++) {
        struct candidate *candidate = candidates_add(&collection->tables);
        table_copy(&candidate->table, &tables[i]);
        candidate->is_drawable = true;
    }
    return collection;
}

void collection_free(struct collection *collection)
{
    if (collection != NULL) {
        free(collection->file_name);
        free(collection->order);
        free(collection->view);
        free(collection->with);
        free(collection->decoded.text);
        free(collection->entries.items);
        free(collection->tables.items);
        free(collection);
    }
}

size_t collection_count(const struct collection *collection)
{
    return collection->tables.count > 0 ? collection->tables.count : collection->entries.count;
}

const char *collection_name(const struct collection *collection, size_t entry)
{
    return collection->tables.count > 0 ? collection->tables.items[entry].table.name
                                        : collection->entries.items[entry].name;
}

static bool is_marked_3d(const struct collection *collection, size_t entry)
{
    return collection->tables.count == 0 && collection->entries.items[entry].marked_3d;
}

void collection_describe(const struct collection *collection, size_t entry, char *out, size_t size)
{
    struct candidate candidate;
    struct error description;
    const bool valid = read_entry(collection, entry, &candidate);
    if (valid && candidate.is_drawable) {
        error_set(&description, "%zu map%s", candidate.table.count,
                  candidate.table.count > 1 ? "s" : "");
    } else if (!valid && is_marked_3d(collection, entry)) {
        error_set(&description, "3D, which frond does not draw");
    } else {
        error_set(&description, "line %" PRIu32 ": %s", candidate.fault.line,
                  candidate.fault.error.message);
    }
    text_clean(out, size, description.message);
}

static size_t find_default(const struct collection *collection)
{
    const size_t count = collection_count(collection);
    size_t readable = count;
    for (size_t i = 0; i < count; i++) {
        struct candidate candidate;
        if (!read_entry(collection, i, &candidate)) {
            continue;
        }
        if (candidate.is_drawable) {
            return i;
        }
        readable = readable < i ? readable : i;
    }
    return readable < count ? readable : 0;
}

/* Of several with the name, one that is not 3D comes first, then one in the same letter case. */
static size_t match_quality(const struct collection *collection, size_t entry, const char *name)
{
    const char *candidate = collection_name(collection, entry);
    if (!entries_same_name(candidate, name)) {
        return 0;
    }
    return (is_marked_3d(collection, entry) ? 1U : 3U) + (strcmp(candidate, name) == 0 ? 1U : 0U);
}

bool collection_find(const struct collection *collection, const char *name, size_t *entry,
                     struct error *error)
{
    if (name == NULL) {
        *entry = find_default(collection);
        return true;
    }
    size_t best = 0;
    for (size_t i = 0; i < collection_count(collection); i++) {
        const size_t quality = match_quality(collection, i, name);
        if (quality > best) {
            best = quality;
            *entry = i;
        }
    }
    if (best == 0) {
        return FAIL(error, "%s: no entry is called '%s'; --list shows them", collection->file_name,
                    name);
    }
    return true;
}

static void note_code_page(const struct collection *collection, struct candidate *candidate)
{
    for (size_t i = 0; i < candidate->table.count; i++) {
        if (decode_seems_garbled(&collection->decoded, candidate->table.maps[i].label)) {
            diagnostic_add(
                &candidate->note, candidate->lines[i],
                "the labels were read as Windows-1252; if they look wrong, save the file as UTF-8");
            return;
        }
    }
}

bool collection_get(const struct collection *collection, size_t entry, struct reading *reading,
                    struct error *error)
{
    struct candidate candidate;
    if (!read_entry(collection, entry, &candidate)) {
        diagnostic_place(&candidate.fault, collection->file_name, error);
        return false;
    }
    *reading = (struct reading){.table = candidate.table,
                                .drawable = candidate.is_drawable,
                                .is_doubtful = candidate.doubt.line > 0};
    if (!candidate.is_drawable) {
        diagnostic_place(&candidate.fault, collection->file_name, &reading->fault);
    }
    if (collection->decoded.text == NULL) {
        reading->note = collection->warning;
        reading->is_doubtful = collection->warning.message[0] != '\0';
        return true;
    }
    note_code_page(collection, &candidate);
    struct diagnostic note = candidate.note;
    if (reading->is_doubtful) {
        note.line = candidate.doubt.line;
        error_set(&note.error, note.error.message[0] != '\0' ? "warning: %s (%s)" : "warning: %s%s",
                  candidate.doubt.error.message, note.error.message);
    }
    if (note.error.message[0] != '\0') {
        diagnostic_place(&note, collection->file_name, &reading->note);
    }
    return true;
}
