/* Tables and files for the tests of reading and writing. Whatever goes wrong here fails the
 * test. */
#ifndef TESTS_SUPPORT_TABLES_H
#define TESTS_SUPPORT_TABLES_H

#include "frond/formats/collection.h"
#include "support/scratch.h"

#define WITH_SCRATCH(test) cmocka_unit_test_setup_teardown(test, scratch_setup, scratch_teardown)

/* A file in the scratch folder of such a test. */
struct path in_scratch(void **state, const char *name);

/* A launch with that folder as its home. */
#define AT_HOME(state, ...)                                                                        \
    ((struct launch){WORDS(__VA_ARGS__), .home = ((const struct path *)*(state))->text})

/* Barnsley's fern as published, called "fern", with its labels. */
struct table tables_fern(void);

/* Reads the default entry of a text called "in". `columns` may be NULL. */
bool tables_try(const char *bytes, size_t size, const char *columns, struct reading *reading,
                struct error *error);

struct reading tables_parse(const char *text);

/* The message with which the text is refused. */
struct error tables_refusal(const char *text);

/* The message with which the text is refused, or else the warning with which it opens. */
struct error tables_objection(const char *text);

/* `name` may be NULL for the default entry. */
struct reading tables_read(const char *path, const char *name);

/* Bit for bit, with the names and the labels. */
void assert_same_table(const struct table *actual, const struct table *expected);

void assert_map(const struct map *map, struct affine expected, double tolerance);

/* Skips the test if frond is built without Jansson. */
void tables_need_json(void);

#endif
