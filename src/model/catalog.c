#include "frond/model/catalog.h"

#include "frond/base/clock.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/formats/photo/read.h"
#include "frond/ifs/preset.h"

#include <stdlib.h>
#include <string.h>

static void take_results(struct catalog *catalog)
{
    struct table *tables = memory_zeroed(FIT_MAX_RESULTS, sizeof *tables);
    for (size_t i = 0; i < fit_count(catalog->fit); i++) {
        fit_table(catalog->fit, i, &tables[i]);
    }
    collection_free(catalog->collection);
    catalog->collection =
        collection_of_tables(catalog->path != NULL ? catalog->path : file_shown_name("-"), tables,
                             fit_count(catalog->fit), fit_warning(catalog->fit));
    free(tables);
}

static bool open_picture(struct catalog *catalog, const char *head, size_t size, FILE *rest,
                         struct error *error)
{
    struct photo photo;
    if (!photo_read(head, size, rest, &photo, error)) {
        return false;
    }
    catalog->fit = fit_start(&photo, catalog->seed, catalog->threads, error);
    free(photo.pixels);
    if (catalog->fit != NULL) {
        take_results(catalog);
    }
    return catalog->fit != NULL;
}

bool catalog_open(struct catalog *catalog, const char *path, struct error *error)
{
    size_t size = 0;
    FILE *rest = NULL;
    char *bytes = file_read_start(path, FORMAT_MAX_BYTES, &size, &rest, error);
    if (bytes == NULL) {
        return false;
    }
    catalog->path = strcmp(path, "-") != 0 ? path : NULL;
    if (!photo_recognise(bytes, size)) {
        catalog->collection =
            collection_parse(file_shown_name(path), bytes, size, &catalog->columns, error);
    } else if (open_picture(catalog, bytes, size, rest, error)) {
        catalog_note_picture(catalog, path);
    } else {
        error_set(error, "%s: %s", file_shown_name(path), error->message);
    }
    fclose(rest);
    free(bytes);
    return catalog->collection != NULL;
}

bool catalog_search(struct catalog *catalog, double seconds)
{
    if (catalog->fit == NULL) {
        return true;
    }
    const double deadline = clock_now() + seconds;
    bool is_done = false;
    do {
        is_done = fit_advance(catalog->fit);
    } while (!is_done && clock_now() < deadline);
    take_results(catalog);
    return is_done;
}

void catalog_note_picture(struct catalog *catalog, const char *path)
{
    catalog->pictures = memory_reserve(catalog->pictures, &catalog->picture_capacity,
                                       catalog->picture_count + 1, sizeof *catalog->pictures);
    catalog->pictures[catalog->picture_count++] =
        file_stamp(strcmp(path, "-") == 0 ? "/dev/stdin" : path);
}

bool catalog_check_target(const struct catalog *catalog, const char *path, struct error *error)
{
    const struct file_stamp target = file_stamp(path);
    for (size_t i = 0; target.is_regular && i < catalog->picture_count; i++) {
        if (catalog->pictures[i].device == target.device &&
            catalog->pictures[i].node == target.node) {
            return FAIL(error, "%s: that is the picture itself; write to another name", path);
        }
    }
    return true;
}

void catalog_reread(struct catalog *catalog)
{
    struct error ignored;
    const bool is_file =
        catalog->path != NULL && catalog->fit == NULL && file_stamp(catalog->path).is_regular;
    struct collection *fresh =
        is_file ? collection_read(catalog->path, &catalog->columns, &ignored) : NULL;
    if (fresh != NULL) {
        collection_free(catalog->collection);
        catalog->collection = fresh;
    }
}

void catalog_free(struct catalog *catalog)
{
    collection_free(catalog->collection);
    collection_free(catalog->pasted);
    fit_free(catalog->fit);
    free(catalog->pictures);
    free(catalog->kept);
}

static bool read_kept(const char *path, struct reading *reading, struct error *error)
{
    struct collection *file = collection_read(path, NULL, error);
    const bool read = file != NULL && collection_get(file, 0, reading, error);
    collection_free(file);
    return read;
}

/* The first number in which the table differs from another, and how many more do. */
static void describe_change(FILE *out, const struct table *table, const struct table *other)
{
    size_t count = 0;
    for (size_t i = 0; table->count == other->count && i < table->count * COLUMN_COUNT; i++) {
        const double value = map_get(&table->maps[i / COLUMN_COUNT], i % COLUMN_COUNT);
        if (value != map_get(&other->maps[i / COLUMN_COUNT], i % COLUMN_COUNT) && count++ == 0) {
            fprintf(out, "f%zu %c=%s", i / COLUMN_COUNT + 1, COLUMN_LETTERS[i % COLUMN_COUNT],
                    number_fitted(value, 7).text);
        }
    }
    if (count == 0) {
        fprintf(out, "%zu map%s", table->count, table->count > 1 ? "s" : "");
    } else if (count > 1) {
        fprintf(out, " and %zu more", count - 1);
    }
}

/* What a kept table was most likely made from: the file's entry or the preset of its name, or else
 * another kept table of that name. Failing all that, it has no maps. */
static void find_model(const struct catalog *catalog, size_t index, struct reading *model)
{
    const char *name = catalog->kept[index].label.name;
    struct error ignored;
    struct place place = {SECTION_NONE, 0};
    for (size_t i = 1; i < catalog->kept_count && place.section == SECTION_NONE; i++) {
        const size_t other = (index + i) % catalog->kept_count;
        if (strcmp(catalog->kept[other].label.name, name) == 0) {
            place = (struct place){SECTION_KEPT, other};
        }
    }
    if (catalog->collection != NULL &&
        collection_find(catalog->collection, name, &place.index, &ignored)) {
        place.section = SECTION_FILE;
    } else if (preset_find(name) != NULL) {
        place = (struct place){SECTION_PRESETS, (size_t)(preset_find(name) - preset_at(0))};
    }
    if (place.section == SECTION_NONE || !catalog_read(catalog, place, model, &ignored)) {
        model->table.count = 0;
    }
}

static void describe_kept(const struct catalog *catalog, size_t index)
{
    struct kept_table *kept = &catalog->kept[index];
    struct reading reading;
    struct reading model;
    struct error ignored;
    struct tm then = {0};
    char when[32];
    localtime_r(&kept->file.changed.tv_sec, &then);
    const bool recent = difftime(time(NULL), kept->file.changed.tv_sec) < 12 * 60 * 60;
    strftime(when, sizeof when, recent ? "%H:%M" : "%d %b", &then);
    struct memory_stream text;
    fprintf(memory_stream_open(&text), "unsaved %s ", when);
    if (read_kept(kept->file.path, &reading, &ignored)) {
        find_model(catalog, index, &model);
        describe_change(text.file, &reading.table, &model.table);
    }
    memory_stream_close(&text);
    snprintf(kept->label.description, sizeof kept->label.description, "%s", text.bytes);
    free(text.bytes);
}

void catalog_find_kept(struct catalog *catalog)
{
    const struct kept_files files = recovery_list();
    free(catalog->kept);
    catalog->kept = memory_zeroed(files.count, sizeof *catalog->kept);
    catalog->kept_count = 0;
    for (size_t i = 0; i < files.count; i++) {
        struct reading reading;
        struct error ignored;
        if (read_kept(files.items[i].path, &reading, &ignored)) {
            struct kept_table *kept = &catalog->kept[catalog->kept_count++];
            kept->file = files.items[i];
            memcpy(kept->label.name, reading.table.name, sizeof reading.table.name);
        }
    }
    for (size_t i = 0; i < catalog->kept_count; i++) {
        describe_kept(catalog, i);
    }
    free(files.items);
}

/* The collection that holds a section's tables, or NULL if none does. */
static const struct collection *collection_of(const struct catalog *catalog, enum section section)
{
    return section == SECTION_FILE    ? catalog->collection
           : section == SECTION_PASTE ? catalog->pasted
                                      : NULL;
}

size_t catalog_section_count(const struct catalog *catalog, enum section section)
{
    switch (section) {
    case SECTION_PASTE:
    case SECTION_FILE:
        return collection_of(catalog, section) != NULL
                   ? collection_count(collection_of(catalog, section))
                   : 0;
    case SECTION_PRESETS:
        return preset_count();
    case SECTION_NEW:
        return 1;
    case SECTION_KEPT:
        return catalog->kept_count;
    default:
        return 0;
    }
}

static size_t first_item(const struct catalog *catalog, enum section section)
{
    size_t count = 0;
    for (enum section before = SECTION_NONE; before < section; before++) {
        count += catalog_section_count(catalog, before);
    }
    return count;
}

size_t catalog_count(const struct catalog *catalog)
{
    return first_item(catalog, SECTION_KEPT) + catalog->kept_count;
}

struct place catalog_place(const struct catalog *catalog, size_t item)
{
    enum section section = SECTION_KEPT;
    while (item < first_item(catalog, section)) {
        section--;
    }
    return (struct place){section, item - first_item(catalog, section)};
}

size_t catalog_item(const struct catalog *catalog, struct place place)
{
    const bool there = place.index < catalog_section_count(catalog, place.section);
    return there ? first_item(catalog, place.section) + place.index : 0;
}

struct catalog_label catalog_label(const struct catalog *catalog, struct place place)
{
    struct catalog_label label = {0};
    const struct collection *collection = collection_of(catalog, place.section);
    if (collection != NULL) {
        snprintf(label.name, sizeof label.name, "%s", collection_name(collection, place.index));
        collection_describe(collection, place.index, label.description, sizeof label.description);
    } else if (place.section == SECTION_PRESETS) {
        const struct preset *preset = preset_at(place.index);
        snprintf(label.name, sizeof label.name, "%s", preset->name);
        snprintf(label.description, sizeof label.description, "%s", preset->description);
    } else if (place.section == SECTION_NEW) {
        label = (struct catalog_label){"new", "Build your own, from one map"};
    } else {
        label = catalog->kept[place.index].label;
    }
    return label;
}

struct source catalog_source(const struct catalog *catalog, struct place place)
{
    if (place.section == SECTION_FILE) {
        const char *path = catalog->fit == NULL ? catalog->path : NULL;
        return (struct source){path != NULL ? SOURCE_FILE : SOURCE_PIPE, path, catalog->columns};
    }
    static const enum source_kind kinds[] = {[SECTION_PASTE] = SOURCE_PASTE,
                                             [SECTION_PRESETS] = SOURCE_PRESET,
                                             [SECTION_NEW] = SOURCE_NEW,
                                             [SECTION_KEPT] = SOURCE_KEPT};
    return (struct source){.kind = kinds[place.section]};
}

bool catalog_read(const struct catalog *catalog, struct place place, struct reading *reading,
                  struct error *error)
{
    if (collection_of(catalog, place.section) != NULL) {
        return collection_get(collection_of(catalog, place.section), place.index, reading, error);
    }
    if (place.section == SECTION_KEPT) {
        return read_kept(catalog->kept[place.index].file.path, reading, error);
    }
    static const struct preset_row half = {{0.5, 0, 0, 0.5, 0, 0}, 1, ""};
    static const struct preset fresh = {.name = CATALOG_NEW_NAME, .rows = &half, .count = 1};
    preset_table(place.section == SECTION_NEW ? &fresh : preset_at(place.index), &reading->table);
    reading->drawable = true;
    reading->is_doubtful = false;
    reading->note.message[0] = '\0';
    return true;
}

struct place catalog_neighbour(const struct catalog *catalog, struct place place, bool forward)
{
    const size_t entries = catalog_section_count(catalog, SECTION_FILE);
    const bool in_file = place.section == SECTION_FILE && entries > 1;
    const size_t first =
        first_item(catalog, in_file || entries == 1 ? SECTION_FILE : SECTION_PRESETS);
    const size_t count = in_file ? entries : first_item(catalog, SECTION_NEW) - first;
    if (place.section != SECTION_FILE && place.section != SECTION_PRESETS) {
        return catalog_place(catalog, forward ? first : first + count - 1);
    }
    size_t item = catalog_item(catalog, place);
    for (size_t tried = 0; tried < count; tried++) {
        item = first + (item - first + (forward ? 1 : count - 1)) % count;
        struct reading reading;
        struct error ignored;
        if (catalog_read(catalog, catalog_place(catalog, item), &reading, &ignored) &&
            reading.drawable) {
            break;
        }
    }
    return catalog_place(catalog, item);
}
