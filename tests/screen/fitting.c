/* A photograph in place of a table: in commands, in the viewer and in the editor. */
#include "frond/base/memory.h"
#include "frond/ifs/plant.h"
#include "support/command.h"
#include "support/drawing.h"
#include "support/image.h"
#include "support/photograph.h"
#include "support/screen.h"
#include "support/tables.h"
#include "support/unit.h"

static void photograph_fern(void **state, const char *name, struct setting setting)
{
    const struct table fern = tables_fern();
    const struct photo photo = photograph_take(&fern, setting);
    image_write_photo(in_scratch(state, name).text, &photo);
    free(photo.pixels);
}

static struct table table_printed(struct launch launch)
{
    struct outcome outcome = command_run(launch);
    assert_string_equal(outcome.err, "");
    const struct table table = tables_parse(outcome.out).table;
    outcome_free(&outcome);
    return table;
}

static void commands_and_the_viewer_find_the_same_fern(void **state)
{
    photograph_fern(state, "leaf.png", (struct setting){.degrees = 100, .is_uneven = true});
    const struct table fern = tables_fern();
    const struct table found =
        table_printed(AT_HOME(state, "leaf.png", "--format", "ifs", "--threads", "1"));
    assert_string_equal(found.name, "four-maps");
    assert_true(photograph_leader_error(&found, &fern) < 0.02);

    struct screen *screen = screen_open((struct pty_setup){.launch = AT_HOME(state, "leaf.png")});
    screen_await_text(screen, "e lays it over the picture");
    screen_type(screen, "u");
    assert_shows(screen, "Nothing to undo");
    const struct table shown = screen_table(state, screen);
    assert_true(table_equal(&shown, &found));
    screen_quit(screen);

    struct launch piped = AT_HOME(state, "--morph", "-", "--time", "1", "--format", "ifs");
    char *bytes = scratch_read(in_scratch(state, "leaf.png").text, &piped.input_size);
    piped.input = bytes;
    const struct table goal = table_printed(piped);
    assert_true(photograph_leader_error(&goal, &found) < 1e-9);
    free(bytes);
}

static size_t count_grey_dots(struct screen *screen)
{
    const struct frame *frame = screen_frame(screen);
    const ink grey =
        swatch_ink(&SWATCH_FAINT_BOX, (struct medium){DEPTH_256, BACKGROUND_DARK, false});
    size_t count = 0;
    for (int32_t i = 0; i < frame->columns * frame->rows; i++) {
        const struct cell *cell = frame_cell(frame, i % frame->columns, i / frame->columns);
        count += cell->glyph > 0x2800 && cell->glyph <= 0x28ff && cell->pen.ink == grey;
    }
    return count;
}

static void esc_keeps_the_best_so_far_and_the_editor_shows_the_outline(void **state)
{
    photograph_fern(state, "leaf.png", (struct setting){.degrees = 10});
    size_t size = 0;
    char *before = scratch_read(in_scratch(state, "leaf.png").text, &size);
    struct screen *screen =
        screen_open((struct pty_setup){.launch = AT_HOME(state, "leaf.png", "--edit")});
    screen_await_text(screen, "Finding the table");
    screen_type(screen, ENTER);
    assert_shows(screen, "x' = ");
    screen_type(screen, ESCAPE ESCAPE);
    screen_type(screen, "e");
    const size_t fitted = count_grey_dots(screen);
    screen_type(screen, DOWN DOWN "d");
    assert_true(count_grey_dots(screen) > fitted + 10); /* A lost map bares part of the outline. */

    screen_type(screen, CONTROL_S);
    assert_shows(screen, "Write (");
    screen_type(screen, "leaf.png" ENTER);
    assert_shows(screen, "that is the picture itself");
    screen_type(screen, ESCAPE);
    screen_type(screen, "t" END UP UP UP ENTER);
    screen_type(screen, "e");
    assert_int_equal(count_grey_dots(screen), 0);
    screen_quit(screen);
    struct outcome outcome = command_run(AT_HOME(state, "leaf.png", "-o", "./leaf.png"));
    assert_int_equal(outcome.status, 1);
    outcome_free(&outcome);
    struct launch piped = AT_HOME(state, "--morph", "-", "--time", "0.5", "-o", "leaf.png");
    piped.script = "exec \"$FROND\" \"$@\" <leaf.png";
    outcome = command_run(piped);
    assert_contains(outcome.err, "that is the picture itself");
    outcome_free(&outcome);
    char *after = scratch_read(in_scratch(state, "leaf.png").text, NULL);
    assert_memory_equal(after, before, size);
    free(before);
    free(after);
}

static void doubts_and_refusals_name_the_file(void **state)
{
    photograph_fern(state, "cut.png", (struct setting){.degrees = 90, .shift = 0.35});
    struct outcome outcome = command_run(AT_HOME(state, "cut.png", "--info"));
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.err, "frond: cut.png: warning: the frond runs off the edge");
    outcome_free(&outcome);

    struct screen *screen = screen_launch(AT_HOME(state, "cut.png", "--edit"));
    screen_await_text(screen, "x' = ");
    assert_null(strstr(strstr(screen_text(screen), "warning") + 1, "warning"));
    screen_quit(screen);

    size_t size = 0;
    char *bytes = scratch_read(in_scratch(state, "cut.png").text, &size);
    scratch_write_bytes(in_scratch(state, "half.png").text, bytes, size / 2);
    scratch_write_bytes(in_scratch(state, "a.heic").text, "\0\0\0\030ftypheic\0\0\0\0", 16);
    free(bytes);
    static const char *const cases[][2] = {{"half.png", "frond: half.png: "},
                                           {"a.heic", "save it as JPEG"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome = command_run(AT_HOME(state, cases[i][0]));
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, cases[i][1]);
        outcome_free(&outcome);
    }
}

static void a_real_frond_gives_a_collection(void **state)
{
    (void)state;
    image_need_png();
    const struct path path = path_in_test_data("fit/pictures/sword.png");
    struct screen *screen = screen_open((struct pty_setup){.launch.arguments = WORDS(path.text)});
    screen_await_text(screen, "] shows it in four maps");
    assert_shows(screen, "leaflets");
    screen_type(screen, "]");
    assert_shows(screen, "four-maps");
    screen_quit(screen);
    const struct table four = table_printed(
        (struct launch){.arguments = WORDS(path.text, "--entry", "four-maps", "--format", "csv")});
    assert_int_equal(four.count, 4);
    assert_true(plant_read(&four).likeness > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCRATCH(commands_and_the_viewer_find_the_same_fern),
        WITH_SCRATCH(esc_keeps_the_best_so_far_and_the_editor_shows_the_outline),
        WITH_SCRATCH(doubts_and_refusals_name_the_file),
        cmocka_unit_test(a_real_frond_gives_a_collection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
