#include "support/scratch.h"

#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "support/unit.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>

static const char *variable_or(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value != NULL && value[0] != '\0' ? value : fallback;
}

struct path path_join(const char *folder, const char *name)
{
    struct path path;
    const int length = snprintf(path.text, sizeof path.text, "%s/%s", folder, name);
    assert_in_range(length, 0, sizeof path.text - 1);
    return path;
}

struct path path_in_source(const char *name)
{
    return path_join(variable_or("FROND_SOURCE_DIR", "."), name);
}

struct path path_in_test_data(const char *name)
{
    const char *folder = variable_or("FROND_TEST_DATA", "");
    if (folder[0] == '\0') {
        print_message("FROND_TEST_DATA is unset\n"); /* .ci/run allows no other skip. */
        skip();
    }
    return path_join(folder, name);
}

struct path scratch_make(void)
{
    struct path pattern = path_join(variable_or("TMPDIR", "/tmp"), "frond-XXXXXX");
    struct path folder;
    if (mkdtemp(pattern.text) == NULL || realpath(pattern.text, folder.text) == NULL) {
        FAIL_TEST("%s: %s", pattern.text, strerror(errno));
    }
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

void scratch_remove(const struct path *folder)
{
    enum { MOST_OPEN_FOLDERS = 16 };
    if (nftw(folder->text, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) != 0) {
        FAIL_TEST("%s: %s", folder->text, strerror(errno));
    }
}

int scratch_setup(void **state)
{
    struct path *folder = memory_zeroed(1, sizeof *folder);
    *folder = scratch_make();
    *state = folder;
    return 0;
}

int scratch_teardown(void **state)
{
    scratch_remove(*state);
    free(*state);
    return 0;
}

static FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (file == NULL) {
        FAIL_TEST("%s: %s", path, strerror(errno));
    }
    return file;
}

char *scratch_read(const char *path, size_t *size)
{
    FILE *file = open_file(path, "rb");
    struct memory_stream content;
    memory_stream_open(&content);
    char block[BUFSIZ];
    for (size_t count = 0; (count = fread(block, 1, sizeof block, file)) > 0;) {
        fwrite(block, 1, count, content.file);
    }
    assert_false(ferror(file));
    fclose(file);
    memory_stream_close(&content);
    if (size != NULL) {
        *size = content.size;
    }
    return content.bytes;
}

void scratch_write(const char *path, const char *text)
{
    scratch_write_bytes(path, text, strlen(text));
}

void scratch_write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = open_file(path, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

// NOLINTNEXTLINE(misc-no-recursion): it goes as deep as the folder.
static void list_into(FILE *out, const char *path)
{
    const struct file_stamp stamp = file_stamp(path);
    fprintf(out, "%s %ju %jd.%09ld\n", path, (uintmax_t)stamp.size, (intmax_t)stamp.changed.tv_sec,
            stamp.changed.tv_nsec);
    DIR *folder = opendir(path);
    for (const struct dirent *item = NULL; folder != NULL && (item = readdir(folder)) != NULL;) {
        if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0) {
            list_into(out, path_join(path, item->d_name).text);
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
}

char *scratch_listing(const struct path *folder)
{
    struct memory_stream listing;
    list_into(memory_stream_open(&listing), folder->text);
    memory_stream_close(&listing);
    return listing.bytes;
}
