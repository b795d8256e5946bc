/* What one command can make: several files, a table on standard output, and other spellings. */
#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/image.h"
#include "support/tables.h"
#include "support/unit.h"

/* The caller frees it. */
static char *output_of(struct launch launch)
{
    const struct outcome outcome = command_run(launch);
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.status, 0);
    free(outcome.err);
    return outcome.out;
}

static void assert_same_output(struct launch first, struct launch second)
{
    char *one = output_of(first);
    char *other = output_of(second);
    assert_true(one[0] != '\0');
    assert_string_equal(one, other);
    free(one);
    free(other);
}

static void assert_same_files(void **state, const char *first, const char *second)
{
    size_t sizes[2];
    char *one = scratch_read(in_scratch(state, first).text, &sizes[0]);
    char *other = scratch_read(in_scratch(state, second).text, &sizes[1]);
    assert_int_equal(sizes[0], sizes[1]);
    assert_memory_equal(one, other, sizes[0]);
    free(one);
    free(other);
}

static void every_output_is_written_as_it_would_be_alone(void **state)
{
    image_need_png();
    static const char *const names[][2] = {
        {"a.png", "b.png"}, {"a.txt", "b.txt"}, {"a.csv", "b.csv"}};
    struct launch all = AT_HOME(state, "-", "--outlines", "--size", "90x40", "-o", "a.png", "-o",
                                "a.txt", "-o", "a.csv");
    all.input = ".5 0 0 .5 0 0 .3\n.5 0 0 .5 1 0 .3\n.5 0 0 .5 0 1 .4\n";
    free(output_of(all));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        all.arguments = WORDS("-", "--outlines", "--size", "90x40", "-o", names[i][1]);
        free(output_of(all));
        assert_same_files(state, names[i][0], names[i][1]);
    }
    struct outcome large =
        command_run(AT_HOME(state, "-o", "c.png", "-o", "c.txt", "--size", "3000x100"));
    assert_contains(large.err, "--size: the limit is 2000x1000 cells");
    assert_false(file_stamp(in_scratch(state, "c.png").text).is_regular);
    outcome_free(&large);
}

static void format_prints_what_a_file_would_hold(void **state)
{
    static const char *const formats[][2] = {
        {"ifs", "a.ifs"}, {"CSV", "a.csv"}, {"json", "a.json"}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        free(output_of(AT_HOME(state, "--mutate", "0.5", "-o", formats[i][1])));
        char *printed = output_of(AT_HOME(state, "--mutate", "0.5", "--format", formats[i][0]));
        char *written = scratch_read(in_scratch(state, formats[i][1]).text, NULL);
        assert_string_equal(printed, written);
        free(printed);
        free(written);
    }
    struct outcome picture = RUN("--format", "png");
    assert_int_equal(picture.status, 2);
    assert_contains(picture.err, "--format: 'png' is not one of ifs, csv, json");
    outcome_free(&picture);
}

static void a_png_brings_back_the_tables_that_it_was_varied_with(void **state)
{
    image_need_png();
    free(output_of(
        AT_HOME(state, "--vary", "2", "--with", "culcita", "--size", "120x150", "-o", "a.png")));
    free(output_of(AT_HOME(state, "a.png", "--size", "120x150", "-o", "b.png")));
    assert_same_files(state, "a.png", "b.png");
    assert_same_output(AT_HOME(state, "a.png"), AT_HOME(state, "--vary", "2", "--with", "culcita"));
    assert_same_output(AT_HOME(state, "a.png", "--with", "modified", "--center", "0,5"),
                       AT_HOME(state, "--vary", "2", "--with", "modified", "--center", "0,5"));
}

static void fern_is_the_classic_one_unless_a_file_has_that_name(void **state)
{
    assert_same_output(AT_HOME(state, "fern", "--info"), AT_HOME(state, "barnsley", "--info"));
    scratch_write(in_scratch(state, "fern").text, ".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n");
    assert_same_output(AT_HOME(state, "fern", "--info"), AT_HOME(state, "./fern", "--info"));
}

static void print_may_stand_beside_pixels_and_colours_have_plain_names(void **state)
{
    assert_same_output(AT_HOME(state, "-p", "--pixels", "sixel", "--size", "60x60"),
                       AT_HOME(state, "--pixels", "sixel", "--size", "60x60"));
    assert_same_output(AT_HOME(state, "--color", "truecolor", "--palette", "red, Navy"),
                       AT_HOME(state, "--color", "truecolor", "--palette", "#ff0000,#000080"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCRATCH(every_output_is_written_as_it_would_be_alone),
        WITH_SCRATCH(format_prints_what_a_file_would_hold),
        WITH_SCRATCH(a_png_brings_back_the_tables_that_it_was_varied_with),
        WITH_SCRATCH(fern_is_the_classic_one_unless_a_file_has_that_name),
        WITH_SCRATCH(print_may_stand_beside_pixels_and_colours_have_plain_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
