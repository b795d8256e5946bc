#include "frond/model/document.h"

#include "frond/base/memory.h"
#include "frond/formats/files/fractint.h"

#include <stdlib.h>
#include <string.h>

struct opened_table {
    struct baseline baseline;
    struct place place;
};

/* The maps to put in place of a run of the table's. Applying a change swaps the two, which leaves
 * it holding its own inverse; so undo and redo are the same operation. */
struct change {
    size_t first, replaces;
    struct map *maps;
    size_t count;
    char name[TABLE_TEXT_SIZE];
    size_t id;
    /* Whether the user made it, and whether it alters the table. Both hold for its inverse too. */
    bool is_edit, is_visible;
};

const struct baseline *document_baseline(const struct document *document)
{
    return &document->opened[document->id].baseline;
}

struct place *document_place(const struct document *document)
{
    return &document->opened[document->id].place;
}

static void set_baseline(struct baseline *baseline, const struct table *table, struct source source)
{
    source.path = source.path != NULL ? memory_copy(source.path, strlen(source.path) + 1, 1) : NULL;
    free((char *)baseline->source.path);
    free(baseline->maps);
    baseline->source = source;
    memcpy(baseline->name, table->name, sizeof baseline->name);
    baseline->maps = memory_copy(table->maps, table->count, sizeof *table->maps);
    baseline->count = table->count;
}

bool baseline_matches(const struct baseline *baseline, const struct table *table)
{
    bool same = table->count == baseline->count && strcmp(table->name, baseline->name) == 0;
    for (size_t i = 0; same && i < baseline->count; i++) {
        same = map_equal(&table->maps[i], &baseline->maps[i]);
    }
    return same;
}

bool document_is_unsaved(const struct document *document)
{
    const struct baseline *baseline = document_baseline(document);
    return baseline->source.kind == SOURCE_PASTE || baseline->source.kind == SOURCE_KEPT ||
           !baseline_matches(baseline, &document->table);
}

/* A map's colour stays with it as others come and go, so it tells which map that was. */
const struct map *document_saved_map(const struct document *document, size_t map)
{
    const struct baseline *baseline = document_baseline(document);
    for (size_t i = 0; i < baseline->count; i++) {
        if (baseline->maps[i].colour == document->table.maps[map].colour) {
            return &baseline->maps[i];
        }
    }
    return NULL;
}

static void tell_recovery(struct document *document)
{
    recovery_want(&document->recovery, document->id,
                  document_is_unsaved(document) ? &document->table : NULL);
}

static void apply(struct document *document, struct change *change)
{
    struct table *table = &document->table;
    struct map *run = &table->maps[change->first];
    struct change inverse = {.first = change->first,
                             .replaces = change->count,
                             .maps = memory_copy(run, change->replaces, sizeof *run),
                             .count = change->replaces,
                             .id = document->id,
                             .is_edit = change->is_edit,
                             .is_visible = change->is_visible};
    memcpy(inverse.name, table->name, sizeof table->name);
    memmove(run + change->count, run + change->replaces,
            (table->count - change->first - change->replaces) * sizeof *run);
    memcpy(run, change->maps, change->count * sizeof *run);
    table->count = table->count - change->replaces + change->count;
    memcpy(table->name, change->name, sizeof table->name);
    document->id = change->id;
    free(change->maps);
    *change = inverse;
    tell_recovery(document);
}

/* Undoing the opening of a table also drops its recovery file, unless it came from one. */
bool document_undo(struct document *document)
{
    while (document->done > 0) {
        struct change *change = &document->changes[--document->done];
        if (change->id != document->id && document_baseline(document)->source.kind != SOURCE_KEPT) {
            recovery_want(&document->recovery, document->id, NULL);
        }
        apply(document, change);
        if (change->is_visible) {
            return true;
        }
    }
    return false;
}

bool document_redo(struct document *document)
{
    while (document->done < document->count) {
        struct change *change = &document->changes[document->done++];
        apply(document, change);
        if (change->is_visible) {
            return true;
        }
    }
    return false;
}

size_t document_steps_to_edit(const struct document *document)
{
    size_t steps = 0;
    for (size_t i = document->done; i-- > 0; steps += document->changes[i].is_visible) {
        if (document->changes[i].is_edit) {
            return steps;
        }
    }
    return 0;
}

static void forget_changes_from(struct document *document, size_t first)
{
    while (document->count > first) {
        free(document->changes[--document->count].maps);
    }
}

static bool is_same_map(const struct map *first, const struct map *second)
{
    return map_equal(first, second) && first->colour == second->colour;
}

/* Only the maps between the common start and the common end are stored. */
static void record(struct document *document, const struct table *table, size_t id, bool is_edit)
{
    const struct table *old = &document->table;
    struct change change = {
        .replaces = old->count, .count = table->count, .id = id, .is_edit = is_edit};
    change.is_visible = !table_equal(table, old) || strcmp(table->name, old->name) != 0;
    if (!change.is_visible && id == document->id) {
        return;
    }
    while (change.replaces > 0 && change.count > 0 &&
           is_same_map(&old->maps[change.replaces - 1], &table->maps[change.count - 1])) {
        change.replaces--;
        change.count--;
    }
    while (change.replaces > 0 && change.count > 0 &&
           is_same_map(&old->maps[change.first], &table->maps[change.first])) {
        change.first++;
        change.replaces--;
        change.count--;
    }
    change.maps = memory_copy(&table->maps[change.first], change.count, sizeof *table->maps);
    memcpy(change.name, table->name, sizeof table->name);
    document->maps_recorded += MAXIMUM(MAXIMUM(change.count, change.replaces), 1) +
                               (id != document->id ? table->count : 0);
    forget_changes_from(document, document->done);
    document->changes =
        memory_reserve(document->changes, &document->capacity, document->count + 1, sizeof change);
    document->changes[document->count++] = change;
    apply(document, &document->changes[document->done++]);
}

void document_edit(struct document *document, const struct table *table)
{
    record(document, table, document->id, true);
}

void document_replace(struct document *document, const struct table *table)
{
    record(document, table, document->id, false);
}

/* A copy whose maps have the colours of their places. The caller frees it. */
static struct table *coloured(const struct table *given)
{
    struct table *table = memory_zeroed(1, sizeof *table);
    table_copy(table, given);
    for (size_t i = 0; i < table->count; i++) {
        table->maps[i].colour = (uint16_t)(i + 1);
    }
    return table;
}

void document_reload(struct document *document, const struct table *given)
{
    struct baseline *baseline = &document->opened[document->id].baseline;
    struct table *table = coloured(given);
    set_baseline(baseline, table, baseline->source);
    document_replace(document, table);
    tell_recovery(document);
    free(table);
}

void document_open(struct document *document, const struct table *given, struct source source,
                   struct place place)
{
    struct table *table = coloured(given);
    const size_t id = document->opened_count++;
    document->opened = memory_reserve(document->opened, &document->opened_capacity, id + 1,
                                      sizeof *document->opened);
    /* Kept tables change places as others are kept. */
    place.section = place.section != SECTION_KEPT ? place.section : SECTION_NONE;
    document->opened[id] = (struct opened_table){.place = place};
    set_baseline(&document->opened[id].baseline, table, source);
    if (id > 0) {
        record(document, table, id, false);
    } else {
        table_copy(&document->table, table);
        tell_recovery(document);
    }
    free(table);
    /* Written before any edit, the new file is a copy of the kept one, and so takes its place. */
    if (source.kind == SOURCE_KEPT) {
        struct error ignored;
        document->recovery.behind = !recovery_flush(&document->recovery, &ignored);
    }
}

static void rename_throughout(struct document *document, const char *name)
{
    for (size_t i = 0; i < document->count; i++) {
        struct change *change = &document->changes[i];
        if (change->id == document->id && strcmp(change->name, document->table.name) == 0) {
            snprintf(change->name, sizeof change->name, "%s", name);
        }
    }
    snprintf(document->table.name, sizeof document->table.name, "%s", name);
}

/* Other tables that were opened from what has just been overwritten are no longer as saved. */
void document_mark_saved(struct document *document, const char *path, const char *name)
{
    const struct table *table = &document->table;
    rename_throughout(document, name);
    for (size_t i = 0; i < document->opened_count; i++) {
        struct baseline *baseline = &document->opened[i].baseline;
        const bool overwritten =
            baseline->source.path != NULL && file_is_same(baseline->source.path, path) &&
            (!format_of_path(path)->has_entries || entries_same_name(baseline->name, table->name));
        if (i == document->id || overwritten) {
            set_baseline(baseline, table, (struct source){.kind = SOURCE_FILE, .path = path});
        }
    }
    recovery_forget(&document->recovery, table);
    tell_recovery(document);
}

void document_free(struct document *document)
{
    forget_changes_from(document, 0);
    free(document->changes);
    for (size_t i = 0; i < document->opened_count; i++) {
        free((char *)document->opened[i].baseline.source.path);
        free(document->opened[i].baseline.maps);
    }
    free(document->opened);
    recovery_free(&document->recovery);
}
