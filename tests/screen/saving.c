/* Saving beside other programs: nothing is overwritten in silence, and a changed file is
 * followed. */
#include "frond/base/memory.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

#include <unistd.h>

#define HEADER "a,b,c,d,e,f,p\n"
#define SECOND_ROW "0.5,0,0,0.5,1,0,0.5\n"
#define FIRST HEADER "0.5,0,0,0.5,0,1,0.5\n" SECOND_ROW
#define THEIRS HEADER "0.3,0,0,0.5,0,1,0.5\n" SECOND_ROW

static void assert_file_is(void **state, const char *name, const char *text)
{
    char *found = scratch_read(in_scratch(state, name).text, NULL);
    assert_string_equal(found, text);
    free(found);
}

static double first_number(void **state, const char *name)
{
    return tables_read(in_scratch(state, name).text, NULL).table.maps[0].affine.a;
}

/* With 0.4 unsaved in frond, and 0.3 written to the file by another program. */
static struct screen *start_conflict(void **state)
{
    scratch_write(in_scratch(state, "t.csv").text, FIRST);
    struct screen *screen = screen_launch(AT_HOME(state, "t.csv", "--edit"));
    screen_type(screen, ".4" ENTER);
    scratch_write(in_scratch(state, "t.csv").text, THEIRS);
    screen_await_text(screen, "Your edits stay");
    screen_type(screen, CONTROL_S);
    assert_shows(screen, "t.csv has changed");
    assert_shows(screen, "r reload");
    assert_file_is(state, "t.csv", THEIRS);
    return screen;
}

static void overwriting_keeps_a_copy_of_their_text(void **state)
{
    scratch_write(in_scratch(state, "t.csv.~1~").text, "older");
    struct screen *screen = start_conflict(state);
    screen_type(screen, "o");
    assert_shows(screen, "old text is in t.csv.~2~");
    assert_true(first_number(state, "t.csv") == 0.4);
    assert_file_is(state, "t.csv.~1~", "older");
    assert_file_is(state, "t.csv.~2~", THEIRS);
    screen_type(screen, ".2" CONTROL_S);
    assert_true(first_number(state, "t.csv") == 0.2);
    screen_quit(screen);
}

static void reloading_keeps_ours_for_undo_and_for_resume(void **state)
{
    struct screen *screen = start_conflict(state);
    screen_type(screen, "r");
    assert_shows(screen, "f1 a = 0.3 ");
    screen_type(screen, "u");
    assert_shows(screen, "f1 a = 0.4 ");
    screen_type(screen, CONTROL_R);
    screen_quit(screen);
    screen = screen_launch(AT_HOME(state, "--resume", "--edit"));
    assert_shows(screen, "f1 a = 0.4 ");
    screen_quit(screen);
}

static void another_name_leaves_their_file_alone(void **state)
{
    struct screen *screen = start_conflict(state);
    screen_type(screen, ESCAPE);
    screen_type(screen, CONTROL_S "wmine.csv" ENTER);
    assert_file_is(state, "t.csv", THEIRS);
    assert_true(first_number(state, "mine.csv") == 0.4);
    screen_quit(screen);
}

static void two_fronds_share_a_collection_but_not_an_entry(void **state)
{
    const struct path path = in_scratch(state, "all.ifs");
    scratch_write(path.text, "one {\n.5 0 0 .5 0 0 1\n}\ntwo {\n.5 0 0 .5 1 1 1\n}\n");
    struct screen *first = screen_launch(AT_HOME(state, "all.ifs", "--edit"));
    struct screen *second = screen_launch(AT_HOME(state, "all.ifs", "--edit", "--entry", "two"));
    screen_type(first, ".1" ENTER);
    screen_type(second, ".2" ENTER CONTROL_S);
    screen_type(first, CONTROL_S);
    assert_true(tables_read(path.text, "one").table.maps[0].affine.a == 0.1);
    screen_type(first, "Ntwo" ENTER CONTROL_S);
    assert_shows(first, "another entry");
    assert_true(tables_read(path.text, "two").table.maps[0].affine.a == 0.2);
    screen_type(first, ESCAPE);
    screen_quit(first);
    screen_quit(second);
}

static void a_changed_file_is_shown_as_one_step_in_the_same_view(void **state)
{
    const struct path path = in_scratch(state, "t.csv");
    const struct path draft = in_scratch(state, "draft");
    scratch_write(path.text, FIRST);
    struct screen *screen = screen_launch(AT_HOME(state, "t.csv", "--zoom", "3"));
    struct frame before = screen_snapshot(screen);
    scratch_write(draft.text, THEIRS);
    assert_int_equal(rename(draft.text, path.text), 0);
    screen_await_text(screen, "Reloaded: f1 a is 0.3, not 0.5");
    screen_type(screen, "e");
    assert_shows(screen, "f1 a = 0.3 ");
    assert_shows(screen, "zoom 3");
    assert_hides(screen, "unsaved");
    screen_type(screen, ESCAPE "u");
    assert_true(snapshot_rows_equal(screen_frame(screen), &before, 0, 22));
    frame_free(&before);
    screen_quit(screen);
}

static void a_broken_or_missing_file_leaves_the_table(void **state)
{
    const struct path path = in_scratch(state, "t.csv");
    scratch_write(path.text, FIRST);
    struct screen *screen = screen_launch(AT_HOME(state, "t.csv", "--edit"));
    scratch_write(path.text, HEADER "0.3,0,0");
    screen_await_text(screen, "t.csv:2");
    assert_shows(screen, "f1 a = 0.5 ");
    unlink(path.text);
    screen_await_text(screen, "t.csv is gone");
    scratch_write(path.text, THEIRS);
    screen_await_text(screen, "f1 a = 0.3 ");
    screen_quit(screen);
}

/* The second frond's reload is the marker that the first has had time to look too. */
static void watching_sends_nothing_while_the_table_stays(void **state)
{
    scratch_write(in_scratch(state, "t.csv").text, FIRST);
    scratch_write(in_scratch(state, "clock.csv").text, FIRST);
    struct screen *screen = screen_launch(AT_HOME(state, "t.csv"));
    struct screen *clock = screen_launch(AT_HOME(state, "clock.csv"));
    const size_t bytes = screen_bytes(screen);
    scratch_write(in_scratch(state, "t.csv").text, "# Only a comment is new.\n" FIRST);
    scratch_write(in_scratch(state, "clock.csv").text, THEIRS);
    screen_await_text(clock, "is 0.3, not 0.5");
    scratch_write(in_scratch(state, "clock.csv").text, FIRST);
    screen_await_text(clock, "is 0.5, not 0.3");
    screen_settle(screen);
    assert_int_equal(screen_bytes(screen), bytes);
    screen_quit(clock);
    screen_quit(screen);
}

static void a_save_asks_before_it_loses_what_is_not_the_table(void **state)
{
    static const char *const files[][3] = {
        {"t.csv", FIRST "# from page 86\n", "line 4"},
        {"t.csv", FIRST "\n" HEADER "0.3,0,0,0.3,0,1,0.5\n0.3,0,0,0.3,1,0,0.5\n", "line 5"},
        {"t.ifs", "t {\n.5 0 0 .5 0 0 1\n/* mine */\n}\n", "line 3"},
        {"t.ifs", "; mine\n.5 0 0 .5 0 0 1\n", "line 1"},
        {"t.csv",
         FIRST "\x1a"
               "after",
         "after ^Z"},
        {"t.json", "{\"maps\": [[0.5, 0, 0, 0.5, 0, 0, 1]],\n\"author\": \"me\"}", "line 2"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (file_has_extension(files[i][0], ".json")) {
            tables_need_json();
        }
        scratch_write(in_scratch(state, files[i][0]).text, files[i][1]);
        struct screen *screen =
            screen_start((struct pty_setup){.launch = AT_HOME(state, files[i][0]), .columns = 240});
        screen_type(screen, "e>" CONTROL_S);
        assert_shows(screen, "holds more than this table");
        assert_shows(screen, files[i][2]);
        assert_hides(screen, "r reload");
        screen_type(screen, "r" ESCAPE);
        assert_file_is(state, files[i][0], files[i][1]);
        screen_quit(screen);
    }
}

static void a_name_may_start_at_the_home_folder(void **state)
{
    struct launch launch = AT_HOME(state, "tree");
    launch.script = "mkdir away && cd away && exec \"$FROND\" \"$@\"";
    struct screen *screen = screen_launch(launch);
    screen_type(screen, "w~/name" ENTER "w~/view.txt 20x9" ENTER);
    assert_int_equal(tables_read(in_scratch(state, "name.ifs").text, NULL).table.count, 4);
    assert_int_equal(access(in_scratch(state, "view.txt").text, F_OK), 0);
    screen_quit(screen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCRATCH(overwriting_keeps_a_copy_of_their_text),
        WITH_SCRATCH(reloading_keeps_ours_for_undo_and_for_resume),
        WITH_SCRATCH(another_name_leaves_their_file_alone),
        WITH_SCRATCH(two_fronds_share_a_collection_but_not_an_entry),
        WITH_SCRATCH(a_changed_file_is_shown_as_one_step_in_the_same_view),
        WITH_SCRATCH(a_broken_or_missing_file_leaves_the_table),
        WITH_SCRATCH(watching_sends_nothing_while_the_table_stays),
        WITH_SCRATCH(a_save_asks_before_it_loses_what_is_not_the_table),
        WITH_SCRATCH(a_name_may_start_at_the_home_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
