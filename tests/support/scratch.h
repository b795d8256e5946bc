/* Files and folders for tests. Whatever goes wrong here fails the test. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "frond/base/file.h"

#include <stddef.h>

/* A path returned by value, so that nothing needs freeing. */
struct path {
    char text[FILE_PATH_SIZE];
};

struct path path_join(const char *folder, const char *name);

/* A file of the project, under $FROND_SOURCE_DIR or else the current folder. */
struct path path_in_source(const char *name);

/* A file under $FROND_TEST_DATA. Skips the test if that is unset. */
struct path path_in_test_data(const char *name);

/* A new, empty folder with an absolute path. */
struct path scratch_make(void);

/* Removes a folder and all that is in it. */
void scratch_remove(const struct path *folder);

/* For cmocka_unit_test_setup_teardown: *state is the `struct path` of a scratch folder. */
int scratch_setup(void **state);
int scratch_teardown(void **state);

/* The file's bytes and a NUL, for the caller to free. `size` may be NULL. */
char *scratch_read(const char *path, size_t *size);

/* Every name within the folder, with its size and its time. The caller frees it. */
char *scratch_listing(const struct path *folder);

void scratch_write(const char *path, const char *text);
void scratch_write_bytes(const char *path, const void *bytes, size_t size);

#endif
