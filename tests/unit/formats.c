/* The forms in which tables arrive: each gives the right table, or a message that names the
 * cause. */
#include "frond/base/memory.h"
#include "support/scratch.h"
#include "support/tables.h"
#include "support/unit.h"

#include <math.h>

#define HALF ".5 0 0 .5 0 0 "

/* Each file holds Barnsley's fern. */
static const struct form {
    const char *file;
    bool has_labels;
} FORMS[] = {
    {"bare.txt", true},
    {"c-array.txt", true},
    {"decimal-commas.txt", false},
    {"excel-semicolons.csv", true},
    {"excel-unicode.txt", true},
    {"fractint.ifs", false},
    {"javascript.txt", true},
    {"markdown.md", true},
    {"matlab-one-line.txt", false},
    {"matlab.txt", true},
    {"numpy-print.txt", false},
    {"numpy-savetxt.txt", false},
#ifdef HAVE_JANSSON
    {"objects.json", true},
#endif
    {"pandas-index.csv", false},
    {"pandas-unnamed.csv", false},
    {"python-dicts.txt", true},
    {"python-one-line.txt", true},
    {"python.txt", true},
    {"r-print-frame.txt", false},
    {"r-print-matrix.txt", false},
    {"r-rbind.txt", false},
    {"r-vectors.txt", false},
    {"r-write-csv.csv", true},
    {"r-write-table-tabs.txt", false},
    {"r-write-table.txt", true},
    {"reordered.csv", true},
    {"rows.json", false},
    {"sideways.csv", true},
    {"wikipedia-spaces.txt", true},
    {"wikipedia-tabs.txt", true},
};

struct example {
    const char *text, *message;
};

static struct path path_of(const struct form *form)
{
    return path_join(path_in_source("tests/data/forms").text, form->file);
}

static void every_form_gives_the_fern(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        const struct reading reading = tables_read(path_of(&FORMS[i]).text, NULL);
        struct table fern = tables_fern();
        for (size_t map = 0; !FORMS[i].has_labels && map < fern.count; map++) {
            fern.maps[map].label[0] = '\0';
        }
        if (!reading.drawable || !table_equal(&reading.table, &fern)) {
            FAIL_TEST("%s gives another table", FORMS[i].file);
        }
    }
}

static void assert_damage_is_refused(const char *text, const char *number, size_t length)
{
    static const char *const damages[] = {"", "O.5", "NaN", "leaf", "#REF!", "0.5x", "0 0.5"};
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        char damaged[2048];
        snprintf(damaged, sizeof damaged, "%.*s%s%s", (int)(number - text), text, damages[i],
                 number + length);
        assert_contains(
            (strpbrk(text, "{<") != NULL ? tables_objection : tables_refusal)(damaged).message,
            "in:");
    }
}

/* The first and the last row matter most, since they lie next to titles and footnotes. */
static void damage_to_any_row_of_any_form_is_refused(void **state)
{
    (void)state;
    static const char *const numbers[] = {"0.16", "0.01", "0.85", "0.15", "0.44", "0,16", "0,15"};
    size_t tried = 0;
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        char *text = scratch_read(path_of(&FORMS[i]).text, NULL);
        for (size_t j = 0; j < COUNT_OF(numbers); j++) {
            const char *number = strstr(text, numbers[j]);
            if (number != NULL) {
                assert_damage_is_refused(text, number, strlen(numbers[j]));
                tried++;
            }
        }
        free(text);
    }
    assert_true(tried > 3 * COUNT_OF(FORMS));
}

static void refusals_name_the_line_and_the_cause(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"", "in: the file is empty"},
        {" \r\n\t\n", "in: the file is empty"},
        {"Dear reader,\nno table today.\n", "in: no table found"},
        {"a,b,c,d,e,f,p\n", "in: no table found"},
        {".5 0 0 .5\n" HALF "1\n", "in:1: this row has 4 numbers, but others have 7"},
        {HALF "1\r\n" HALF "\r\n" HALF "1", "in:2: this row has 6 numbers, but others have 7"},
        {HALF "1\r" HALF "1\r-0.15", "in:3: this row has 1 number,"},
        {"f1 " HALF "1\nf2 1\n", "in:2: this row has 1 number,"},
        {"leaf .5\nstem " HALF "1\n", "in:1: this row has 1 number,"},
        {".5 0 0 .5 0\n", "in:1: this row has 5 numbers, but a map needs 6 or 7"},
        {HALF "1 1\n", "in:1: this row has 8 numbers"},
        {"O 0 0 .16 0 0 1\n", "in:1: 'O' is not a number: it has a letter O for a zero"},
        {HALF "O.5\n" HALF "O.5\n", "in:1: 'O.5' is not a number"},
        {"- .5 0 0 .5 0 0 1\n", "in:1: '-' is not a number"},
        {".5 (0.04) 0 .5 0 0 1\n", "in:1: '(0.04)' is not a number"},
        {HALF "NaN\n", "in:1: 'NaN' is not a finite number"},
        {HALF "1e999\n", "in:1: '1e999' is too large"},
        {".5,0,0,.5,,0,1\n", "in:1: a cell is empty"},
        {".5\t0\t0\t.5\t\t0\t1\n", "in:1: a cell is empty"},
        {"#DIV/0!,0,0,.5,0,0,1\n.5,0,0,.5,0,0,1\n", "in:1: '#DIV/0!' is not a number"},
        {"a,b,c,d,e,f,p\n.5,0,0,.5,0,0\n", "in:2: this row is short: it ends before column p"},
        {"a,b,c,d,e,f,p\n0,5,0,0,.5,0,0,1\n", "in:2: this row has more numbers than the header"},
        {"a,b,c,d,e,f,p\nO.5,O\n.5,0,0,.5,0,0,1\n", "in:2: this row is short"},
        {"a,b,c,d,e,f,p\ns,t,u,v,x,y,z\n.5,0,0,.5,0,0,1\n", "in:2: 's' is not a number"},
        {"a,b,c,d,e,f,p\n.5,0,0,.5,0,0,1\n.5|0|0|.5|0|0\n", "in:3: this row"},
        {"a b c d e f p\n" HALF "\n", "in:2: this row has 6 numbers, but they do not match"},
        {"a,b,c,d,e,p\n.5,0,0,.5,0,1\n", "in:1: the header has no column f"},
        {"a,b,c,d,e,f,f\n.5,0,0,.5,0,0,1\n", "in:1: the header names column f twice"},
        {HALF "1\na b e c d f p\n" HALF "1\n", "in:2: a header stands below"},
        {HALF "1\n...\n" HALF "1\n", "in:2: this line is among the maps but is not one"},
        {"[[" HALF "1],\n[" HALF "1],\n", "in:1: a bracket or comment opens here and never closes"},
        {"w = [.5 0 1; 0 .5 0]", "in:1: frond could not read the brackets"},
        {"{a: .5, b: 0, c: 0, d: .5, e: 0, p: 1}", "in:1: this map has no f"},
        {"a,.5,.5\nb,0,0\nc,0\nd,.5,.5\ne,0,1\nf,0,0\n", "in:3: this row has 1 number"},
        {"a,.5\nb,0\nc,0\nd,.5\ne,0\np,1\n", "has no row f"},
        {"a,b,c,d,e,f,table\n.5,0,0,.5,0,0,x\n.5,0,0,.5,0,0,y\n", "in:3: this row is of a second"},
        {".5 0 0 0 .5 0 0 0 .5 0 0 0 1\n", "in:1: 13 numbers make a 3D map"},
        {".4 " HALF "\n.6 .5 0 0 .5 0 1.6\n", "in:1: the seventh column cannot be p"},
        {"0 0 0 0 0 0 0\n", "in:1: the table holds nothing but zeros"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_contains(tables_refusal(examples[i].text).message, examples[i].message);
    }
}

static void doubts_are_noted(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"m11 m12 m21 m22 v1 v2\n" HALF "\n", "in:1: warning: the columns are not named a to f"},
        {"# a b e c d f\n" HALF "\n",
         "in:1: the columns were read in this comment's order, abecdf"},
        {"a,b,c,d,e,f,Anteil\n.5,0,0,.5,0,0,1\n", "in:2: warning: a number was left out"},
        {HALF "with probability 0.5\n", "in:1: warning: a number was left out"},
        {HALF "1\nTotal 1\n", "in:2: line 2 is not a map and was left out"},
        {HALF "2\n" HALF "1.1\n", "in:1: p sums to 3.1, so it was read as weights"},
        {HALF "1\n" HALF "-1\n", "in:2: warning: a negative p counts as 0, so f2 never fires"},
        {HALF "1\n" HALF "-1\n", "if the seventh column is not p, use --columns"},
        {HALF "0.4\n" HALF "1\n", "in:1: p rises to 1, so it was read as cumulative"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_contains(tables_parse(examples[i].text).note.message, examples[i].message);
    }
}

static void titles_are_passed_over_in_silence(void **state)
{
    (void)state;
    static const char *const titles[] = {
        "Table 3.8",
        "4 maps",
        "Exported 2024-01-05 12:30:45",
        "Barnsley (1988), page 86",
        "x' = a x + b y + e",
        "```text",
        "Fern (draft",
        "; 0 0 0 .16 0 0 .01",
    };
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        char text[200];
        snprintf(text, sizeof text, "%s\n" HALF "1\n", titles[i]);
        const struct reading reading = tables_parse(text);
        assert_int_equal(reading.table.count, 1);
        assert_string_equal(reading.note.message, "");
    }
}

static void assert_p(const char *text, double first, double second, double third)
{
    const struct reading reading = tables_parse(text);
    const double expected[] = {first, second, third};
    assert_int_equal(reading.table.count, 3);
    for (size_t i = 0; i < 3; i++) {
        assert_true(fabs(reading.table.maps[i].p - expected[i]) < 1e-15);
    }
}

static void odd_probabilities_have_their_meanings(void **state)
{
    (void)state;
    assert_p(HALF "1\n" HALF "86\n" HALF "100\n", 1, 85, 14);
    assert_p(HALF ".86\n" HALF ".93\n" HALF "1\n", 0.86, 0.07, 0.07);
    assert_p(HALF "1\n" HALF "1\n" HALF "1\n", 1, 1, 1);
    assert_p(HALF "7%\n" HALF "1/4\n" HALF "-3\n", 0.07, 0.25, 0);
    assert_p(HALF "1\n0 0 0 0 0 0 0\n" HALF "3\n" HALF "2\n0 0 0 0 0 0 0\n", 1, 3, 2);
    /* The areas are 1/4, 1/8 and 1/8. */
    assert_p(HALF "\n.5 0 0 .25 1 0\n0 .25 .5 0 0 1\n", 0.5, 0.25, 0.25);
    assert_string_equal(tables_parse(HALF "33\n" HALF "33\n" HALF "33\n").note.message, "");
}

static struct map first_map(const char *text, const char *columns)
{
    struct reading reading;
    struct error error;
    assert_true(tables_try(text, strlen(text), columns, &reading, &error));
    return reading.table.maps[0];
}

static void a_header_beats_columns_which_beats_the_default(void **state)
{
    (void)state;
    static const struct {
        const char *text, *columns;
    } examples[] = {
        {".1 .2 .3 .4 5 6 1", NULL},
        {".1 .2 5 .3 .4 6 1", "abecdfp"},
        {".1 .2 5 .3 .4 6 1", "ABECDF"},
        {".1 .2 5 .3 .4 6", "pabecdf"},
        {"1 .1 .2 .3 .4 5 6", "pabcdef"},
        {"x { .1 .2 5 .3 .4 6 1 }", "abecdfp"},
        {"A B E C D F P\n.1 .2 5 .3 .4 6 1", "pabcdef"},
        {"f,e,d,c,b,a,p,\n6,5,.4,.3,.2,.1,1,0", "abecdfp"},
        {"x { ; frond format 1\n.1 .2 .3 .4 5 6 1 }", "abecdfp"},
    };
    const struct map expected = {{0.1, 0.2, 0.3, 0.4, 5, 6}, 1, "", 0};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const struct map map = first_map(examples[i].text, examples[i].columns);
        if (!map_equal(&map, &expected)) {
            FAIL_TEST("misread: %s", examples[i].text);
        }
    }
}

static void row_numbers_are_not_coefficients(void **state)
{
    (void)state;
    assert_true(first_map("1 " HALF "\n2 " HALF "\n", NULL).affine.a == 0.5);
    assert_true(first_map("3 " HALF "1\n7 " HALF "1\n", NULL).affine.a == 0.5);
    assert_true(first_map("1 0 0 .5 0 0 1\n", NULL).affine.a == 1);
    assert_true(first_map("1 " HALF "\n2 " HALF "\n", "pabcdef").p == 1);
}

static void labels_are_kept_whole_and_safe(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {HALF "1 Stem (thin), 2 cm", "Stem (thin), 2 cm"},
        {HALF "1 2nd leaf", "2nd leaf"},
        {"stem " HALF "1", "stem"},
        {"f₁ " HALF "1", ""},
        {".5,0,0,.5,0,0,1 # stem", "stem"},
        {".5,0,0,.5,0,0,1,\"two\nlines, \"\"quoted\"\"\"", "two lines, \"quoted\""},
        {".5,0,0,.5,0,0,1,a} b {1", "a} b {1"},
        {HALF "1 \x1b]0;title\a", "?]0;title?"},
        {HALF "1 St\xe4ngel \x80", "Stängel €"},
        {HALF "1 Stängel, grün \xff", "Stängel, grün ?"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const struct map map = first_map(examples[i].text, NULL);
        assert_string_equal(map.label, examples[i].message);
    }
}

static void wide_encodings_are_read_with_or_without_a_mark(void **state)
{
    (void)state;
    const char *text = HALF "1 leaf\r\n";
    static const struct {
        size_t unit, low_byte;
        bool marked;
    } encodings[] = {{2, 0, true},  {2, 1, true}, {2, 0, false},
                     {2, 1, false}, {4, 0, true}, {4, 3, true}};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        const size_t unit = encodings[i].unit;
        const size_t low = encodings[i].low_byte;
        char bytes[200] = "";
        bytes[low] = '\xff';
        bytes[low == 0 ? 1 : low - 1] = '\xfe';
        for (size_t j = 0; text[j] != '\0'; j++) {
            bytes[(j + 1) * unit + low] = text[j];
        }
        const size_t start = encodings[i].marked ? 0 : unit;
        struct reading reading;
        struct error error;
        assert_true(
            tables_try(bytes + start, (strlen(text) + 1) * unit - start, NULL, &reading, &error));
        assert_string_equal(reading.table.maps[0].label, "leaf");
    }
}

static void files_as_editors_and_spreadsheets_leave_them_keep_their_labels(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "{\"name\": \"x\", \"maps\": [\n"
        " {\"a\": 0.5, \"b\": 0, \"c\": 0, \"d\": 0.5, \"e\": 0, \"f\": 0, \"p\": 0.3, \"label\": "
        "\"Stem\"},\n"
        " {\"a\": 0.5, \"b\": 0, \"c\": 0, \"d\": 0.5, \"e\": 1, \"f\": 0, \"p\": 0.7, \"label\": "
        "\"Leaf, \\\"left\\\"\"},\n]}\n",
        "\"a,b,c,d,e,f,p,label\"\r\n\"0.5,0,0,0.5,0,0,0.3,Stem\"\r\n\"0.5,0,0,0.5,1,0,0.7,\"\"Leaf,"
        " \"\"\"\"left\"\"\"\"\"\"\"\r\n"};
    const struct table expected = {"",
                                   2,
                                   {{{0.5, 0, 0, 0.5, 0, 0}, 0.3, "Stem", 0},
                                    {{0.5, 0, 0, 0.5, 1, 0}, 0.7, "Leaf, \"left\"", 0}}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const struct reading reading = tables_parse(texts[i]);
        assert_true(table_equal(&reading.table, &expected) && !reading.is_doubtful);
    }
}

static void json_is_read_or_refused_by_line(void **state)
{
    (void)state;
    tables_need_json();
    static const struct example examples[] = {
        {"{\"maps\": [\n[0.5,0,0,0.5,0,0],\n[0.5,0]]}", "in:3: this row has 2 numbers"},
        {"[\n{\"a\": null,\"b\":0,\"c\":0,\"d\":0,\"e\":0,\"f\":0}]",
         "in:2: 'null' is not a number"},
        {"{\"x\": [[]], \"maps\": [\n\n{\"a\": 1}]}", "in:3: this map has no b"},
        {"{\"maps\": [\n{\"a\": 1,", "in:2: this is not valid JSON"},
        {"[[0.5,0,0,0.5,0,0], 7]", "item 2 is not a map"},
        {"{\"maps\": [[0.5,0,0,0.5,0,0]], \"p\": [1]}", "\"p\" stands apart from the maps"},
        {"{\"name\": \"x\"}", "no array called \"maps\""},
        {"{\"frond_format\": 2, \"maps\": []}", "a newer frond wrote this, in format 2"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_contains(tables_refusal(examples[i].text).message, examples[i].message);
    }
    const struct reading info = tables_parse(
        "{\"name\": \"a\\u001bb\", \"bounds\": {\"xmin\": 0}, \"view\": {\"dots\": [1, 2]},"
        " \"more\": [[1]], \"maps\": [[0.5, 0, 0, 0.5, 0, 0, 1]]}");
    assert_string_equal(info.table.name, "a?b");
    assert_int_equal(info.table.count, 1);
}

#ifndef HAVE_JANSSON
static void json_says_what_is_missing(void **state)
{
    (void)state;
    assert_contains(tables_refusal("{\"maps\": []}").message, "needs the Jansson library");
}
#endif

static void four_numbers_above_the_maps_are_a_window_if_it_is_a_unit_each_way(void **state)
{
    (void)state;
    static const struct {
        const char *numbers;
        bool is_window;
    } cases[] = {
        {"2 2 3 3", true}, {"2 2 2.9 3", false}, {"2 2 3 2.9", false}, /* Corners. */
        {"2 3 2 3", true}, {"2 2.9 2 3", false}, {"2 3 2 2.9", false}, /* Ranges. */
        {"5 2 6 3", true}, {"5 6 2 3", true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[128];
        snprintf(text, sizeof text, "%s\n" HALF ".5\n.5 0 0 .5 1 0 .5\n", cases[i].numbers);
        if (cases[i].is_window) {
            assert_int_equal(tables_parse(text).table.count, 2);
        } else {
            assert_lacks(tables_objection(text).message, "window");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_fern),
        cmocka_unit_test(damage_to_any_row_of_any_form_is_refused),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(doubts_are_noted),
        cmocka_unit_test(titles_are_passed_over_in_silence),
        cmocka_unit_test(odd_probabilities_have_their_meanings),
        cmocka_unit_test(a_header_beats_columns_which_beats_the_default),
        cmocka_unit_test(row_numbers_are_not_coefficients),
        cmocka_unit_test(labels_are_kept_whole_and_safe),
        cmocka_unit_test(wide_encodings_are_read_with_or_without_a_mark),
        cmocka_unit_test(files_as_editors_and_spreadsheets_leave_them_keep_their_labels),
        cmocka_unit_test(json_is_read_or_refused_by_line),
#ifndef HAVE_JANSSON
        cmocka_unit_test(json_says_what_is_missing),
#endif
        cmocka_unit_test(four_numbers_above_the_maps_are_a_window_if_it_is_a_unit_each_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
