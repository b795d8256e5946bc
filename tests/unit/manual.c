/* The man page and the completions, against the program's own tables. */
#include "frond/base/memory.h"
#include "frond/cli/options.h"
#include "frond/ifs/preset.h"
#include "frond/modes/modes.h"
#include "support/scratch.h"
#include "support/unit.h"

/* How each file starts an option's long name. */
static const struct {
    const char *path, *prefix;
} FILES[] = {
    {"src/doc/frond.1", "Fl -"},
    {"src/completions/frond.bash", " --"},
    {"src/completions/_frond", "--"},
    {"src/completions/frond.fish", " -l "},
};

static const char NAME_LETTERS[] = "abcdefghijklmnopqrstuvwxyz-";

static bool has_word(const char *text, const char *prefix, const char *word)
{
    char whole[64];
    const size_t length = (size_t)snprintf(whole, sizeof whole, "%s%s", prefix, word);
    for (; (text = strstr(text, whole)) != NULL; text++) {
        if (strspn(text + length, NAME_LETTERS) == 0) {
            return true;
        }
    }
    return false;
}

static void assert_has_word(const char *text, const char *prefix, const char *word,
                            const char *path)
{
    if (!has_word(text, prefix, word)) {
        FAIL_TEST("%s lacks '%s%s'", path, prefix, word);
    }
}

static void every_option_palette_and_glyph_set_is_in_every_file(void **state)
{
    (void)state;
    for (size_t file = 0; file < COUNT_OF(FILES); file++) {
        char *text = scratch_read(path_in_source(FILES[file].path).text, NULL);
        for (size_t i = 0; i < option_count(); i++) {
            assert_has_word(text, FILES[file].prefix, option_at(i)->name, FILES[file].path);
        }
        for (size_t i = 0; i < palette_count(); i++) {
            assert_has_word(text, "", palette_at(i)->name, FILES[file].path);
        }
        for (enum glyph_choice choice = 0; choice < GLYPHS_COUNT; choice++) {
            assert_has_word(text, "", glyphs_at(choice)->name, FILES[file].path);
        }
        free(text);
    }
}

static void no_file_names_an_option_that_is_gone(void **state)
{
    (void)state;
    for (size_t file = 0; file < COUNT_OF(FILES); file++) {
        char *text = scratch_read(path_in_source(FILES[file].path).text, NULL);
        for (const char *name = text; (name = strstr(name, FILES[file].prefix)) != NULL;) {
            name += strlen(FILES[file].prefix);
            const size_t length = strspn(name, NAME_LETTERS);
            bool known = length == 0;
            for (size_t i = 0; i < option_count(); i++) {
                known = known || (strlen(option_at(i)->name) == length &&
                                  strncmp(option_at(i)->name, name, length) == 0);
            }
            if (!known) {
                FAIL_TEST("%s names --%.*s", FILES[file].path, (int)length, name);
            }
        }
        free(text);
    }
}

static void the_man_page_has_the_presets_and_exactly_the_keys_of_the_help(void **state)
{
    (void)state;
    char *text = scratch_read(path_in_source(FILES[0].path).text, NULL);
    for (size_t i = 0; i < preset_count(); i++) {
        assert_has_word(text, " ", preset_at(i)->name, FILES[0].path);
    }
    size_t keys = 0;
    const struct mode *modes[MODE_MOST];
    for (size_t i = 0, count = mode_list(&viewer_mode, modes); i < count; i++) {
        for (const struct action *action = modes[i]->actions; action->keys != NULL; action++) {
            if (action->help != NULL) {
                char item[128];
                snprintf(item, sizeof item, ".It Ic \"\\&%s\\&\"\n", action->keys);
                assert_contains(text, item);
                keys++;
            }
        }
    }
    for (const char *item = text; (item = strstr(item, ".It Ic ")) != NULL; item++) {
        keys--;
    }
    assert_int_equal(keys, 0);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_option_palette_and_glyph_set_is_in_every_file),
        cmocka_unit_test(no_file_names_an_option_that_is_gone),
        cmocka_unit_test(the_man_page_has_the_presets_and_exactly_the_keys_of_the_help),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
