#include "frond/app/shelf.h"

#include "frond/ifs/preset.h"

#include <stdio.h>
#include <sys/stat.h>

void shelf_restock(struct shelf *shelf)
{
    shelf->kept_count = recovery_list(shelf->kept);
}

void shelf_reread(struct shelf *shelf, const char *columns)
{
    struct error unused;
    struct stat status;
    const bool is_file =
        shelf->path != NULL && stat(shelf->path, &status) == 0 && S_ISREG(status.st_mode);
    struct collection *fresh = is_file ? collection_read(shelf->path, columns, &unused) : NULL;
    if (fresh != NULL) {
        shelf_free(shelf);
        shelf->collection = fresh;
        shelf->reread = fresh;
    }
}

void shelf_free(struct shelf *shelf)
{
    collection_free(shelf->reread);
}

size_t shelf_first_preset(const struct shelf *shelf)
{
    return shelf->collection != NULL ? collection_count(shelf->collection) : 0;
}

size_t shelf_first_kept(const struct shelf *shelf)
{
    return shelf_first_preset(shelf) + preset_count();
}

size_t shelf_count(const struct shelf *shelf)
{
    return shelf_first_kept(shelf) + shelf->kept_count;
}

struct shelf_label shelf_label(const struct shelf *shelf, size_t item)
{
    struct shelf_label label = {0};
    if (item < shelf_first_preset(shelf)) {
        label.name = collection_name(shelf->collection, item);
        collection_describe(shelf->collection, item, label.description, sizeof label.description);
    } else if (item < shelf_first_kept(shelf)) {
        const struct preset *preset = preset_at(item - shelf_first_preset(shelf));
        label.name = preset->name;
        snprintf(label.description, sizeof label.description, "%s", preset->description);
    } else {
        const struct kept_table *kept = &shelf->kept[item - shelf_first_kept(shelf)];
        struct tm when = {0};
        localtime_r(&kept->when, &when);
        label.name = kept->name;
        strftime(label.description, sizeof label.description, "unsaved, %d %b %H:%M:%S", &when);
    }
    return label;
}

/* Kept tables change places as others are kept, so their number is no lasting name for them. */
struct source shelf_source(const struct shelf *shelf, size_t item)
{
    if (item < shelf_first_preset(shelf)) {
        return (struct source){shelf->path != NULL ? ORIGIN_FILE : ORIGIN_PIPE, shelf->path, item};
    }
    return item < shelf_first_kept(shelf) ? (struct source){ORIGIN_PRESET, NULL, item}
                                          : (struct source){ORIGIN_KEPT, NULL, NO_SHELF_ITEM};
}

bool shelf_take(const struct shelf *shelf, size_t item, struct reading *reading,
                struct error *error)
{
    if (item < shelf_first_preset(shelf)) {
        return collection_get(shelf->collection, item, reading, error);
    }
    if (item < shelf_first_kept(shelf)) {
        preset_table(preset_at(item - shelf_first_preset(shelf)), &reading->table);
        reading->drawable = true;
        reading->note.message[0] = '\0';
        return true;
    }
    struct collection *file =
        collection_read(shelf->kept[item - shelf_first_kept(shelf)].path, NULL, error);
    if (file == NULL) {
        return false;
    }
    const bool read = collection_get(file, 0, reading, error);
    collection_free(file);
    return read;
}

size_t shelf_neighbour(const struct shelf *shelf, size_t item, bool forward)
{
    const size_t entries = shelf_first_preset(shelf);
    const bool in_file = item < entries && entries > 1;
    const size_t first = in_file || entries == 1 ? 0 : entries;
    const size_t count = in_file ? entries : shelf_first_kept(shelf) - first;
    if (item < first || item >= first + count) {
        return forward ? first : first + count - 1;
    }
    for (size_t tried = 0; tried < count; tried++) {
        item = first + (item - first + (forward ? 1 : count - 1)) % count;
        struct reading reading;
        struct error error;
        if (shelf_take(shelf, item, &reading, &error) && reading.drawable) {
            break;
        }
    }
    return item;
}
