#include "frond/cli/input.h"

#include "frond/ifs/preset.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_missing(const char *path)
{
    struct stat status;
    return lstat(path, &status) != 0 && errno == ENOENT;
}

/* A preset's name always means the preset, so that scripts do not depend on the folder they run in.
 */
int32_t input_open(const char *name, const char *columns, struct collection **collection,
                   struct error *error)
{
    *collection = NULL;
    if (name == NULL || preset_find(name) != NULL) {
        return EXIT_SUCCESS;
    }
    if (strcmp(name, "-") != 0 && strpbrk(name, "./") == NULL && is_missing(name)) {
        const struct preset *nearest = preset_nearest(name);
        if (nearest != NULL) {
            error_set(error, "%s: no such preset or file; did you mean %s?", name, nearest->name);
        } else {
            error_set(error, "%s: no such preset or file; frond --list names the presets", name);
        }
        return EXIT_USAGE;
    }
    *collection = collection_read(name, columns, error);
    return *collection != NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}

int32_t input_read(struct input *input, const char *name, const char *entry, const char *columns,
                   struct error *error)
{
    const int32_t status = input_open(name, columns, &input->collection, error);
    if (status != EXIT_SUCCESS) {
        return status;
    }
    size_t item = 0;
    if (input->collection == NULL && entry != NULL) {
        error_set(error, "--entry picks from a file, and none was given");
        return EXIT_USAGE;
    }
    if (input->collection == NULL) {
        item = name != NULL ? (size_t)(preset_find(name) - preset_at(0)) : 0;
    } else if (!collection_find(input->collection, entry, &item, error)) {
        return EXIT_FAILURE;
    }
    const struct shelf shelf = {.collection = input->collection,
                                .path = input->collection != NULL && strcmp(name, "-") != 0 ? name
                                                                                            : NULL};
    input->source = shelf_source(&shelf, item);
    return shelf_take(&shelf, item, &input->reading, error) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int32_t input_resume(struct input *input, struct error *error)
{
    struct shelf shelf = {0};
    shelf_restock(&shelf);
    input->collection = NULL;
    if (shelf.kept_count == 0) {
        error_set(error, "there is no unsaved table to resume");
        return EXIT_FAILURE;
    }
    input->source = shelf_source(&shelf, shelf_first_kept(&shelf));
    return shelf_take(&shelf, shelf_first_kept(&shelf), &input->reading, error) ? EXIT_SUCCESS
                                                                                : EXIT_FAILURE;
}
