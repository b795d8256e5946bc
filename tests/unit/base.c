/* Numbers, text, shell words and threads. */
#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/random.h"
#include "frond/base/shell.h"
#include "frond/base/text.h"
#include "frond/base/thread.h"
#include "support/command.h"
#include "support/unit.h"

#include <ctype.h>
#include <math.h>
#include <signal.h>

static void numbers_are_read_as_people_type_them(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {".85", 0.85}, {"0,85", 0.85}, {"-1e-3", -0.001}, {"1/3", 1.0 / 3}, {"−0.04", -0.04},
        {"7%", 0.07},  {" 2 ", 2},     {"+1.", 1},        {"1e308", 1e308},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = NAN;
        struct error error;
        assert_true(number_parse(cases[i].text, &value, &error));
        assert_true(value == cases[i].value);
    }
}

static void what_is_no_finite_number_is_refused(void **state)
{
    (void)state;
    static const char *const texts[] = {"",      "-",        ".",    "O.5",      "nan",
                                        "-inf",  "infinity", "0x10", "1e999",    "1/0",
                                        "1,2,3", "1 2",      "1e",   "1e308/0.1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        double value = 0;
        struct error error;
        assert_false(number_parse(texts[i], &value, &error));
        assert_contains(error.message, texts[i]);
    }
}

static void counts_take_suffixes_and_have_a_limit(void **state)
{
    (void)state;
    uint64_t count = 0;
    struct error error;
    assert_true(number_parse_count("250k", 1000000, &count, &error) && count == 250000);
    assert_true(number_parse_count("1.1M", 2000000, &count, &error) && count == 1100000);
    assert_true(number_parse_count("1e6", 1000000, &count, &error) && count == 1000000);
    assert_false(number_parse_count("1000001", 1000000, &count, &error));
    assert_contains(error.message, "limit");
    assert_false(number_parse_count("1.5", 10, &count, &error));
    assert_false(number_parse_count("-1", 10, &count, &error));
}

static void any_double_reads_back_and_fits_seven_columns(void **state)
{
    (void)state;
    for (uint64_t i = 0; i < 5000; i++) {
        const uint64_t bits = random_at(7, i);
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        if (isfinite(value)) {
            assert_true(strtod(number_exact(value).text, NULL) == value);
            assert_in_range(strlen(number_fitted(value, 7).text), 1, 7);
        }
    }
    assert_string_equal(number_exact(0.85).text, "0.85");
    assert_string_equal(number_grouped(1234567).text, "1,234,567");
    assert_string_equal(number_abridged(999999).text, "1M");
}

static void decimals_add_as_on_paper(void **state)
{
    (void)state;
    double value = -0.37;
    for (size_t i = 0; i < 137; i++) {
        value = number_add(value, 0.01);
    }
    assert_true(value == 1);
    assert_true(fabs(number_add(1.0 / 3, 0.01) - (1.0 / 3 + 0.01)) < 1e-16);
}

static void cleaned_text_holds_no_controls_and_is_cut_between_characters(void **state)
{
    (void)state;
    char clean[16];
    assert_true(text_clean(clean, sizeof clean, "a\033[1m\t\xc2\x9b\xff\xc0\xafz"));
    assert_string_equal(clean, "a?[1m ????z");
    assert_false(text_clean(clean, 6, "羊歯"));
    assert_string_equal(clean, "羊");
}

static void a_shell_reads_back_any_word_at_any_width(void **state)
{
    (void)state;
    static const char word[] =
        "it's $HOME `x` \\ \"羊\" \033[2J \xff; a rather long word, with spaces";
    for (int32_t width = 12; width < 100; width += 17) {
        struct memory_stream command;
        struct memory_stream folded;
        fputs("printf %s ", memory_stream_open(&command));
        shell_write_word(command.file, word);
        memory_stream_close(&command);
        shell_fold(memory_stream_open(&folded), command.bytes, width);
        memory_stream_close(&folded);
        assert_lacks(folded.bytes, "\033");
        struct outcome outcome =
            command_run((struct launch){.script = "bash", .input = folded.bytes});
        assert_string_equal(outcome.out, word);
        for (char *line = strtok(folded.bytes, "\n"); line != NULL; line = strtok(NULL, "\n")) {
            assert_in_range(text_width(line), 1, (uint64_t)width);
        }
        outcome_free(&outcome);
        free(command.bytes);
        free(folded.bytes);
    }
}

static void *fill_stack(void *argument)
{
    volatile char bytes[2 << 20];
    for (size_t i = sizeof bytes; i > 0; i--) {
        bytes[i - 1] = 1;
    }
    return bytes[0] == 1 ? argument : NULL;
}

/* The copy machine's last round takes over a megabyte. glibc is made to act as musl does. */
static void a_thread_has_a_deep_stack_whatever_the_system_would_give(void **state)
{
#ifdef __GLIBC__
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 128 << 10);
    pthread_setattr_default_np(&small);
    pthread_attr_destroy(&small);
#endif
    pthread_t thread;
    void *result = NULL;
    assert_true(thread_start(&thread, fill_stack, state));
    pthread_join(thread, &result);
    assert_ptr_equal(result, state);
}

static void *read_signal_mask(void *mask)
{
    pthread_sigmask(SIG_BLOCK, NULL, mask);
    return NULL;
}

static void a_thread_gets_the_signals_of_its_faults_and_no_others(void **state)
{
    (void)state;
    sigset_t mask;
    pthread_t thread;
    assert_true(thread_start(&thread, read_signal_mask, &mask));
    pthread_join(thread, NULL);
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        assert_false(sigismember(&mask, faults[i]));
    }
    assert_true(sigismember(&mask, SIGINT) && sigismember(&mask, SIGWINCH));
}

static void ascii_is_as_in_the_c_locale_for_any_byte(void **state)
{
    (void)state;
    for (int32_t byte = INT8_MIN; byte <= UINT8_MAX; byte++) {
        const uint8_t same = (uint8_t)byte;
        assert_int_equal(ascii_is_alnum(byte), isalnum(same) != 0);
        assert_int_equal(ascii_is_alpha(byte), isalpha(same) != 0);
        assert_int_equal(ascii_is_space(byte), isspace(same) != 0);
        assert_int_equal((uint8_t)ascii_lower(byte), tolower(same));
        assert_int_equal((uint8_t)ascii_upper(byte), toupper(same));
    }
    assert_int_equal(ascii_compare("Fern", "fERN", SIZE_MAX), 0);
    assert_int_equal(ascii_compare("Fern", "ferry", 3), 0);
    assert_true(ascii_compare("fern", "Ferns", 5) < 0 && ascii_compare("é", "z", 1) > 0);
    assert_int_not_equal(ascii_compare("\xc3", "\xe3", 1), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_people_type_them),
        cmocka_unit_test(what_is_no_finite_number_is_refused),
        cmocka_unit_test(counts_take_suffixes_and_have_a_limit),
        cmocka_unit_test(any_double_reads_back_and_fits_seven_columns),
        cmocka_unit_test(decimals_add_as_on_paper),
        cmocka_unit_test(cleaned_text_holds_no_controls_and_is_cut_between_characters),
        cmocka_unit_test(a_shell_reads_back_any_word_at_any_width),
        cmocka_unit_test(a_thread_has_a_deep_stack_whatever_the_system_would_give),
        cmocka_unit_test(a_thread_gets_the_signals_of_its_faults_and_no_others),
        cmocka_unit_test(ascii_is_as_in_the_c_locale_for_any_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
