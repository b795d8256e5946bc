/* frond --guest: what a visitor cannot reach, and the limits on what they can. */
#include "frond/base/file.h"
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/drawing.h"
#include "support/screen.h"
#include "support/server.h"
#include "support/tables.h"
#include "support/unit.h"

#include <math.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define TWO_MAPS ".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n"

/* In a child, since there is no way back. Its status is the number of calls that got through. */
static void the_file_layer_itself_refuses(void **state)
{
    const struct path old = in_scratch(state, "old.ifs");
    const struct path fresh = in_scratch(state, "fresh");
    scratch_write(old.text, TWO_MAPS);
    char *before = scratch_listing(*state);
    if (fork() == 0) {
        struct error error;
        char backup[FILE_PATH_SIZE];
        file_forbid();
        file_set_time(old.text, (struct timespec){1, 0});
        _exit((file_read(old.text, 100, &(size_t){0}, &error) != NULL) +
              file_write(fresh.text, "", 0, &error) + file_write_private(old.text, "", 0, &error) +
              (file_open_spool(fresh.text, &error) != NULL) +
              file_back_up(old.text, 100, backup, &error) + file_remove(old.text, &error) +
              file_make_folder(fresh.text, &error) + (file_open_folder("/") != NULL) +
              file_exists(old.text) + file_stamp(old.text).is_regular +
              file_is_same(old.text, old.text));
    }
    int status = -1;
    wait(&status);
    assert_int_equal(status, 0);
    char *after = scratch_listing(*state);
    assert_string_equal(after, before);
    free(before);
    free(after);
}

static void a_guest_sees_the_hosts_tables_but_no_file(void **state)
{
    scratch_write(in_scratch(state, "private-name.ifs").text, "mine {\n" TWO_MAPS "}\n");
    struct screen *screen = screen_launch(AT_HOME(state, "tree"));
    screen_type(screen, "m");
    screen_quit(screen);
    char *before = scratch_listing(*state);

    screen = screen_launch(AT_HOME(state, "--guest", "private-name.ifs"));
    assert_shows(screen, "mine");
    screen_type(screen, "t" END);
    assert_hides(screen, "unsaved");
    screen_type(screen, ESCAPE "i");
    assert_hides(screen, "private-name");
    static const char *const saves[] = {"w", CONTROL_S, ":w other.ifs" ENTER, ":wq" ENTER};
    for (size_t i = 0; i < COUNT_OF(saves); i++) {
        screen_type(screen, ESCAPE);
        screen_type(screen, "m");
        screen_type(screen, saves[i]);
        assert_shows(screen, "A guest cannot write files");
    }
    screen_send(screen, "q");
    assert_int_equal(screen_await_exit(screen), 0);
    assert_hides(screen, "unsaved");
    screen_close(screen);
    char *after = scratch_listing(*state);
    assert_string_equal(after, before);
    free(before);
    free(after);
}

static void the_table_on_screen_reads_back_though_its_rows_are_folded(void **state)
{
    (void)state;
    static const char *const names[] = {"barnsley", "koch"};
    for (int32_t columns = 40; columns < 100; columns++) {
        const size_t i = columns >= 70;
        struct screen *screen = screen_start((struct pty_setup){
            .launch.arguments = WORDS("--guest", names[i]), .columns = columns, .rows = 24});
        screen_type(screen, "w");
        char *text = snapshot_text(screen_frame(screen), 2, 18);
        strchr(text, '}')[1] = '\0';
        const struct table copied = tables_parse(text).table;
        const struct table preset = drawing_preset(names[i]);
        assert_int_equal(copied.count, preset.count);
        for (size_t map = 0; map < preset.count; map++) {
            assert_map(&copied.maps[map], preset.maps[map].affine, 0);
            assert_true(copied.maps[map].p == preset.maps[map].p);
            assert_string_equal(copied.maps[map].label, preset.maps[map].label);
        }
        free(text);
        screen_quit(screen);
    }
}

/* Each setting is shown to work on a frond that is no guest's. */
static void the_environment_runs_no_program_and_names_no_file(void **state)
{
    static const char script[] =
        "mkdir -p bin; printf '#!/bin/sh\\n: >ran\\n' >bin/tmux; chmod +x bin/tmux; "
        "printf 'plain|,\\n\\tcols#80,\\n' | tic -o entries - 2>/dev/null; "
        "TMUX=none,0,0 PATH=$PWD/bin:$PATH TERM=plain TERMINFO=$PWD/entries exec \"$FROND\" \"$@\"";
    skip_without("tic");
    struct launch launch = AT_HOME(state, "--guest");
    launch.script = script;
    struct screen *screen = screen_open((struct pty_setup){.launch = launch});
    screen_await_text(screen, "q quit");
    screen_type(screen, "P");
    screen_quit(screen);
    assert_false(file_exists(in_scratch(state, "ran").text));

    launch.arguments = WORDS("barnsley");
    screen = screen_open((struct pty_setup){.launch = launch});
    assert_int_equal(screen_await_exit(screen), 0); /* That terminal can only print. */
    screen_close(screen);
    assert_true(file_exists(in_scratch(state, "ran").text));
}

static void a_guest_cannot_suspend_it(void **state)
{
    (void)state;
    struct screen *screen = screen_open((struct pty_setup){
        .launch = {.script = "set -m; \"$FROND\" --guest; echo \"ended with $?\""}});
    screen_await_text(screen, "q quit");
    screen_send(screen, CONTROL_Z);
    screen_await_text(screen, "does nothing here");
    screen_send(screen, "q");
    screen_await_text(screen, "ended with 0");
    screen_close(screen);
}

static void each_limit_has_its_message(void **state)
{
    (void)state;
    struct screen *screen = screen_start(
        (struct pty_setup){.launch.arguments = WORDS("--guest"), .columns = 300, .rows = 90});
    assert_contains(screen_row(screen, 78), "A guest's window is limited to 250x80.");
    screen_resize(screen, 80, 24);
    char *paste = memory_zeroed(70000, 1);
    memset(paste, '1', 69999);
    screen_paste(screen, paste);
    free(paste);
    assert_shows(screen, "A guest's paste is limited to 64 KiB.");
    screen_type(screen, "s:1e12" ENTER);
    assert_shows(screen, "Step 10,000,000");
    screen_type(screen, " ");
    assert_shows(screen, "A guest's walk is limited");
    screen_signal(screen, SIGALRM);
    assert_int_equal(screen_await_exit(screen), 0);
    assert_shows(screen, "a guest's visit ends after 15 minutes with no key");
    assert_terminal_restored(screen);
    screen_close(screen);
}

static void undo_cannot_grow_for_ever(void **state)
{
    (void)state;
    struct memory_stream pastes;
    memory_stream_open(&pastes);
    for (int32_t paste = 0; paste < 100; paste++) {
        fputs("\033[200~", pastes.file);
        for (int32_t map = 0; map < TABLE_MAX_MAPS; map++) {
            fprintf(pastes.file, ".1 0 0 .1 %d %d\n", map, paste);
        }
        fputs("\033[201~", pastes.file);
    }
    memory_stream_close(&pastes);
    struct screen *screen = VIEW("--guest");
    screen_send(screen, pastes.bytes);
    free(pastes.bytes);
    screen_await_text(screen, "a guest's visit ends after changes to 50000 maps");
    screen_close(screen);
}

/* The manual's lines, for this user and this frond. The test's key stands in for the password. */
static void the_recipe_in_the_manual_hosts_it(void **state)
{
    (void)state;
    static const char add_recipe[] =
        "sed -n '/^    Match User fern/,/^$/p' | "
        "sed \"s|User fern|User $(id -un)|; s|/usr/local/bin/frond|$FROND|\" >>sshd_config; "
        "grep -c ForceCommand sshd_config";
    char *manual = scratch_read(path_in_source("src/doc/terminals.md").text, NULL);
    for (int32_t with_terminal = 0; with_terminal < 2; with_terminal++) {
        const struct server server = server_start((struct relay_limits){INFINITY, 0});
        struct outcome outcome = command_run(
            (struct launch){.input = manual, .home = server.home.text, .script = add_recipe});
        assert_string_equal(outcome.out, "1\n");
        outcome_free(&outcome);
        const struct path mark = path_join(server.home.text, "mark");
        if (with_terminal) {
            struct screen *screen = screen_open((struct pty_setup){
                .launch = server_launch(&server, WORDS("-t", "server", "touch", mark.text))});
            screen_await_text(screen, "Barnsley fern");
            screen_send(screen, "w");
            screen_await_text(screen, "A guest cannot write files");
            screen_quit(screen);
        } else {
            outcome = command_run(server_launch(&server, WORDS("server", "touch", mark.text)));
            assert_contains(outcome.out, "⣿");
            outcome_free(&outcome);
        }
        assert_false(file_exists(mark.text));
        server_stop(&server);
    }
    free(manual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SCRATCH(the_file_layer_itself_refuses),
        WITH_SCRATCH(a_guest_sees_the_hosts_tables_but_no_file),
        cmocka_unit_test(the_table_on_screen_reads_back_though_its_rows_are_folded),
        WITH_SCRATCH(the_environment_runs_no_program_and_names_no_file),
        cmocka_unit_test(a_guest_cannot_suspend_it),
        cmocka_unit_test(each_limit_has_its_message),
        cmocka_unit_test(undo_cannot_grow_for_ever),
        cmocka_unit_test(the_recipe_in_the_manual_hosts_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
