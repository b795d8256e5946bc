/* Fractint collections, files that are no tables, and the limits. */
#include "frond/base/memory.h"
#include "support/scratch.h"
#include "support/tables.h"
#include "support/unit.h"

#define MAP " .5 0 0 .5 0 0 1 "
#define MAP_3D " .5 0 0 0 .5 0 0 0 .5 0 0 0 1 "

static struct collection *parse(const char *text)
{
    struct error error;
    struct collection *collection = collection_parse("in", text, strlen(text), NULL, &error);
    if (collection == NULL) {
        FAIL_TEST("%s", error.message);
    }
    return collection;
}

static void assert_listed(const char *text, const char *expected)
{
    struct collection *collection = parse(text);
    struct memory_stream list;
    memory_stream_open(&list);
    for (size_t i = 0; i < collection_count(collection); i++) {
        char description[200];
        collection_describe(collection, i, description, sizeof description);
        fprintf(list.file, "%s: %s\n", collection_name(collection, i), description);
    }
    memory_stream_close(&list);
    assert_string_equal(list.bytes, expected);
    free(list.bytes);
    collection_free(collection);
}

static void names_and_braces_take_many_shapes(void **state)
{
    (void)state;
    assert_listed("My collection\n# not {this}\n"
                  "2nd fern v1.5{;note }\n" MAP "}Koch's#2 {" MAP "\n" MAP "}\n"
                  "below ; {\n\n{\n" MAP "\n}\n"
                  "e\x1b[2J {" MAP "}\n"
                  "[window]\nid={1}\n\x1a hidden {" MAP "}",
                  "2nd fern v1.5: 1 map\nKoch's#2: 2 maps\nbelow: 1 map\ne?[2J: 1 map\n");
}

static void rows_in_braces_are_one_table_but_entries_are_not(void **state)
{
    (void)state;
    assert_listed("Title\n{" MAP "}\n{" MAP "}", "in: 2 maps\n");
    assert_listed("Map {" MAP "},\nMap {" MAP "}", "in: 2 maps\n");
    assert_listed("a {\n" MAP "}\n{" MAP "}", "a: 1 map\n: 1 map\n");
}

static void one_bad_entry_does_not_block_the_rest(void **state)
{
    (void)state;
    assert_listed("open {\n" MAP "\n"
                  "typo { .5 O 0 .5 0 0 1 }\n"
                  "shut\n" MAP "\n}\n"
                  "empty { }\n"
                  "solid(3d) {" MAP_3D "}\n"
                  "grows { 2 0 0 2 1 1 1 }\n"
                  "later { ; frond format 2\n" MAP "}\n"
                  "flat (3D) {" MAP "}\n",
                  "open: line 1: 'open' has no closing brace\n"
                  "typo: line 3: 'O' is not a number: it has a letter O for a zero\n"
                  "shut: line 4: 'shut' has no opening brace\n"
                  "empty: line 7: 'empty' has no maps\n"
                  "solid: 3D, which frond does not draw\n"
                  "grows: line 9: the table diverges: f1 stretches 2 times\n"
                  "later: line 10: a newer frond wrote this, in format 2\n"
                  "flat: 1 map\n");
    assert_string_equal(tables_refusal("\nx (3D) {" MAP_3D "}").message,
                        "in:2: 'x' is 3D, and frond draws only 2D");
    assert_contains(tables_parse("x {" MAP "}\n" MAP).note.message,
                    "in:2: warning: numbers after the closing brace were left out");
}

static size_t find(const char *text, const char *name)
{
    struct collection *collection = parse(text);
    struct error error;
    size_t entry = SIZE_MAX;
    if (!collection_find(collection, name, &entry, &error)) {
        assert_contains(error.message, "in: no entry is called");
    }
    collection_free(collection);
    return entry;
}

static void entries_are_found_by_whole_name_or_by_health(void **state)
{
    (void)state;
    const char *text =
        "fern (3D) {" MAP_3D "} ferny { 2 0 0 2 1 1 1 } Fern {" MAP "} FERN {" MAP "}";
    assert_int_equal(find(text, "fern"), 2);
    assert_int_equal(find(text, "FERN"), 3);
    assert_int_equal(find(text, "FERNY"), 1);
    assert_int_equal(find(text, "fer"), SIZE_MAX);
    assert_int_equal(find(text, NULL), 2);
    assert_int_equal(find("a { 1 } b { 2 0 0 2 1 1 1 }", NULL), 1);
    assert_int_equal(find("a { 1 } b { 2 }", NULL), 0);
}

static void a_diverging_table_is_handed_over_with_its_fault(void **state)
{
    (void)state;
    const struct reading reading = tables_parse("title\n" MAP "\n3 0 0 3 1 1 1\n");
    assert_false(reading.drawable);
    assert_int_equal(reading.table.count, 2);
    assert_string_equal(reading.fault.message, "in:3: the table diverges: f2 stretches 3 times");
    assert_true(tables_parse("1/3 0 0 0 0 0\n1/3 0 0 0 2/3 0\n").drawable);
}

/* `count` copies of `middle`, for the caller to free. */
static char *repeat(const char *start, const char *middle, size_t count, const char *end)
{
    struct memory_stream text;
    fputs(start, memory_stream_open(&text));
    for (size_t i = 0; i < count; i++) {
        fputs(middle, text.file);
    }
    fputs(end, text.file);
    memory_stream_close(&text);
    return text.bytes;
}

/* These two free the text. */
static void assert_maps(char *text, size_t count)
{
    assert_int_equal(tables_parse(text).table.count, count);
    free(text);
}

static void assert_refused(char *text, const char *message)
{
    assert_contains(tables_refusal(text).message, message);
    free(text);
}

static void maps_may_wrap_unless_that_is_ambiguous(void **state)
{
    (void)state;
    assert_maps(repeat("x {\n", ".5 0 0 .5 1 1\n", 7, "}"), 7);
    assert_maps(repeat("x {\n", ".5 0 0 .5 1 1 1\n", 6, "}"), 6);
    assert_maps(repeat("x {\n", ".5 0 0\n.5 1 1\n1\n", 6, "}"), 6);
    assert_maps(repeat("x {", " .5 0 0 .5 1 1 1/6", 6, "}"), 6);
    assert_maps(repeat("x {\n", ".5 0 0 .5 1 1 .25 .5 0 0\n.5 1 1 .25\n", 2, "}"), 4);
    assert_refused(repeat("x {", " .5 0 0 .5 1 1", 7, "}"),
                   "42 numbers could be maps of 6 or of 7");
    assert_refused(repeat("x {\n", MAP "\n", 3, ".5 0 0 }"), "in:5: this row has 3 numbers");
    assert_refused(repeat("x {\n", MAP "\n", 2, ".5 0 0 .5 0 1\n" MAP "1 }"),
                   "in:4: this row has 6");
}

static void limits_are_reached_and_then_named(void **state)
{
    (void)state;
    assert_maps(repeat("", MAP "\n", 256, ""), 256);
    assert_refused(repeat("", MAP "\n", 257, ""),
                   "in:257: too much for one table: the limit is 256");
    assert_refused(repeat("x {", MAP "\n", 100000, "}"), "the limit is 256 maps");
    assert_maps(repeat("", "x {" MAP "}\n", 10000, ""), 1);
    assert_refused(repeat("", "x {" MAP "}\n", 10001, ""),
                   "in:10001: the file is past the limit of 10,000");
    assert_maps(repeat(MAP "\n", ",,,,,,,\n", 50000, ""), 1);
}

static void json_is_measured_before_it_is_loaded(void **state)
{
    (void)state;
    tables_need_json();
    assert_refused(repeat("[", "{},", 200000, "never reached"), "the limit is 256 maps");
}

static void assert_unreadable(const char *path, const char *cause)
{
    struct error error;
    assert_null(collection_read(path, NULL, &error));
    assert_contains(error.message, path);
    assert_contains(error.message, cause);
}

static void files_that_are_no_tables_are_refused(void **state)
{
    const struct path *folder = *state;
    const struct path file = path_join(folder->text, "fern.ifs");
    assert_unreadable(file.text, "No such file");
    assert_unreadable(folder->text, "this is a folder");
    assert_unreadable("/dev/zero", "past the limit of 16 MiB");
    scratch_write_bytes(file.text, "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16);
    assert_unreadable(file.text, "binary");
    scratch_write_bytes(file.text, "PK\3\4\24\0\6\0 some sheet", 19);
    assert_unreadable(file.text, "save the spreadsheet as CSV");
}

static void plain_rows_are_named_after_their_file(void **state)
{
    const struct path file = in_scratch(state, "my.fern.json");
    scratch_write(file.text, MAP);
    assert_string_equal(tables_read(file.text, "MY.FERN").table.name, "my.fern");
}

static void column_orders_are_checked(void **state)
{
    (void)state;
    static const char *const wrong[] = {"", "abcde", "abcdep", "abcdeff", "abcdefg", "abcdefpp"};
    struct error error;
    assert_true(collection_check_columns("pabecdf", &error));
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(collection_check_columns(wrong[i], &error));
    }
}

static size_t count_drawable(const char *name)
{
    struct error error;
    struct collection *collection = collection_read(path_in_test_data(name).text, NULL, &error);
    assert_non_null(collection);
    size_t count = 0;
    for (size_t i = 0; i < collection_count(collection); i++) {
        struct reading reading;
        if (collection_get(collection, i, &reading, &error)) {
            count += reading.drawable;
        } else {
            assert_contains(error.message, "is 3D");
        }
    }
    collection_free(collection);
    return count;
}

static void public_collections_are_read(void **state)
{
    (void)state;
    assert_int_equal(count_drawable("ifs/id.ifs"), 13);
    assert_int_equal(count_drawable("ifs/classics.ifs"), 5);
    assert_int_equal(count_drawable("ifs/ifscma.txt"), 17);
}

static void a_flame_that_is_left_out_is_counted(void **state)
{
    (void)state;
    const struct reading reading = tables_parse(
        "<flame name=\"curved\">\n<xform weight=\"1\" swirl=\"1\" coefs=\".5 0 0 .5 0 "
        "0\"/>\n</flame>\n"
        "<flame name=\"flat\">\n<xform weight=\".5\" linear=\"1\" coefs=\".5 0 0 .5 0 0\"/>\n"
        "<xform weight=\".5\" linear=\"1\" coefs=\".5 0 0 .5 1 1\"/>\n</flame>\n");
    assert_int_equal(reading.table.count, 2);
    assert_contains(reading.note.message, "1 of the file's 2 flames cannot be read");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flame_that_is_left_out_is_counted),
        cmocka_unit_test(names_and_braces_take_many_shapes),
        cmocka_unit_test(rows_in_braces_are_one_table_but_entries_are_not),
        cmocka_unit_test(one_bad_entry_does_not_block_the_rest),
        cmocka_unit_test(entries_are_found_by_whole_name_or_by_health),
        cmocka_unit_test(a_diverging_table_is_handed_over_with_its_fault),
        cmocka_unit_test(maps_may_wrap_unless_that_is_ambiguous),
        cmocka_unit_test(limits_are_reached_and_then_named),
        cmocka_unit_test(json_is_measured_before_it_is_loaded),
        WITH_SCRATCH(files_that_are_no_tables_are_refused),
        WITH_SCRATCH(plain_rows_are_named_after_their_file),
        cmocka_unit_test(column_orders_are_checked),
        cmocka_unit_test(public_collections_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
