/* The year and morphs as text, JSON, PNG and GIF. */
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/image.h"
#include "support/tables.h"
#include "support/unit.h"

static void run_quietly(struct launch launch)
{
    struct outcome outcome = command_run(launch);
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.status, 0);
    outcome_free(&outcome);
}

static struct mask printed(const char *const arguments[])
{
    struct outcome outcome = command_run((struct launch){.arguments = arguments});
    assert_string_equal(outcome.err, "");
    const struct mask mask = mask_of_braille(outcome.out, 80, 24);
    outcome_free(&outcome);
    return mask;
}

static double count_and_free(struct mask mask)
{
    const size_t count = mask_count(&mask);
    free(mask.dots);
    return (double)count;
}

static void the_grown_fern_is_about_as_large_as_in_the_viewer(void **state)
{
    (void)state;
    const double still = count_and_free(printed(WORDS("-p")));
    const double grown = count_and_free(printed(WORDS("--live", "--time", "0.5")));
    const double young = count_and_free(printed(WORDS("--live", "--time", "0.1")));
    assert_true(grown > 0.8 * still && grown <= still);
    assert_true(young > 0.1 * still && young < 0.5 * still);
}

static void every_moment_has_the_same_view(void **state)
{
    (void)state;
    static const char *const kinds[] = {"--live", "--morph=dragon"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct outcome early = RUN(kinds[i], "--time", "0.1", "--info");
        struct outcome late = RUN(kinds[i], "--time", "0.8", "--info");
        assert_string_not_equal(early.out, late.out);
        assert_string_equal(strstr(early.out, "\"view\""), strstr(late.out, "\"view\""));
        outcome_free(&early);
        outcome_free(&late);
    }
}

static void a_moment_is_a_table_and_its_png_opens_as_it_was(void **state)
{
    image_need_png();
    run_quietly(AT_HOME(state, "--live", "--time", "0.2", "-o", "a.png", "--size", "200x160"));
    run_quietly(AT_HOME(state, "--live", "--time", "0.2", "-o", "a.csv"));
    run_quietly(AT_HOME(state, "a.png", "-o", "b.png", "--size", "200x160"));
    const struct table saved = tables_read(in_scratch(state, "a.csv").text, NULL).table;
    const struct table carried = tables_read(in_scratch(state, "a.png").text, NULL).table;
    assert_true(table_equal(&saved, &carried));
    assert_true(affine_shape(&saved.maps[1].affine).degrees < -5);
    const struct image first = image_read_png(in_scratch(state, "a.png").text);
    const struct image second = image_read_png(in_scratch(state, "b.png").text);
    assert_agrees(mask_agreement(image_mask(&first), image_mask(&second)), "the reopened moment");
    free(first.pixels);
    free(second.pixels);
}

static bool touches_edge(const struct mask *mask)
{
    bool touches = false;
    for (int32_t i = 0; i < mask->width * mask->height; i++) {
        const bool at_side = i % mask->width == 0 || i % mask->width == mask->width - 1;
        touches = touches || (mask->dots[i] && (at_side || i < mask->width));
    }
    return touches;
}

static void a_gif_of_the_year_loops_and_stays_within_its_frame(void **state)
{
    image_need_gif();
    run_quietly(AT_HOME(state, "--live", "-o", "a.gif", "--size", "120x100"));
    struct film film = image_read_gif(in_scratch(state, "a.gif").text);
    assert_true(film.loops && film.count >= 60);
    double last = 0;
    double most = 0;
    for (size_t i = 0; i <= film.count; i++) {
        const struct mask mask = image_mask(&film.frames[i % film.count]);
        assert_false(touches_edge(&mask));
        const double lit = count_and_free(mask);
        assert_near(lit, last, 0.025 * 120 * 100);
        most = MAXIMUM(most, lit);
        last = lit;
    }
    assert_true(last < 20 && most > 0.15 * 120 * 100);
    film_free(&film);
}

static double mean_red(const struct image *image)
{
    double sum = 0;
    for (int32_t i = 0; i < image->width * image->height; i++) {
        sum += colour_channel(image->pixels[i], 0) - 0x0e; /* Less that of the paper. */
    }
    return sum / (image->width * image->height);
}

static void a_gif_has_the_colours_of_its_moment(void **state)
{
    image_need_png();
    image_need_gif();
    static const char *const times[] = {"0.12", "0.8"};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        run_quietly(AT_HOME(state, "painted", "--live", "--time", times[i], "--size", "120x100",
                            "-o", "a.png", "-o", "a.gif"));
        const struct image still = image_read_png(in_scratch(state, "a.png").text);
        struct film film = image_read_gif(in_scratch(state, "a.gif").text);
        assert_near(mean_red(film.frames), mean_red(&still), 0.15 * mean_red(&still));
        free(still.pixels);
        film_free(&film);
    }
}

static void a_gif_of_a_morph_goes_there_and_back(void **state)
{
    image_need_gif();
    run_quietly(AT_HOME(state, "sierpinski", "--morph", "koch", "-o", "a.gif", "--size", "60x50"));
    run_quietly(AT_HOME(state, "sierpinski", "--morph", "koch", "-o", "b.gif", "--size", "60x50",
                        "--time", "1"));
    struct film film = image_read_gif(in_scratch(state, "a.gif").text);
    struct film goal = image_read_gif(in_scratch(state, "b.gif").text);
    assert_true(film.loops && film.count >= 60 && goal.count == 1);
    assert_agrees(mask_agreement(image_mask(&film.frames[film.count / 2]), image_mask(goal.frames)),
                  "the middle");
    assert_agrees(mask_agreement(image_mask(&film.frames[film.count - 1]), image_mask(film.frames)),
                  "the ends");
    assert_true(mask_agreement(image_mask(film.frames), image_mask(goal.frames)).precision < 0.6);
    film_free(&film);
    film_free(&goal);
}

static void what_cannot_go_together_is_refused(void **state)
{
    const struct {
        const char *const *arguments;
        int32_t status;
        const char *message;
    } cases[] = {
        {WORDS("--live"), 2, "--live needs a terminal or -o FILE.gif; for one moment, give --time"},
        {WORDS("--morph", "tree", "-o", "a.png"), 2, "--morph needs a terminal or -o FILE.gif"},
        {WORDS("--time", "0.5"), 2, "--time is a moment of --live or --morph"},
        {WORDS("--live", "--time", "1.5"), 2, "--time: 1.5 is past the limit of 1"},
        {WORDS("--live", "--time", "-0.1"), 2, "--time: -0.1 is below the limit of 0"},
        {WORDS("--live", "--morph", "tree"), 2, "--live and --morph cannot be used together"},
        {WORDS("--live", "--step"), 2, "--live and --step cannot"},
        {WORDS("--live", "--season", "1"), 2, "--live and --season cannot"},
        {WORDS("--morph", "tree", "--vary", "2"), 2, "--vary and --morph cannot"},
        {WORDS("--morph", "tree", "--morph", "koch"), 2, "a morph is between two"},
        {WORDS("--morph", "trea", "--time", "0"), 2, "did you mean tree?"},
        {WORDS("--morph", "bad.txt", "--time", "0"), 1, "bad.txt:2: the table diverges"},
    };
    scratch_write(in_scratch(state, "bad.txt").text, ".5 0 0 .5 0 0\n3 0 0 3 1 1\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct launch launch = AT_HOME(state, "");
        launch.arguments = cases[i].arguments;
        struct outcome outcome = command_run(launch);
        assert_contains(outcome.err, cases[i].message);
        assert_int_equal(outcome.status, cases[i].status);
        assert_string_equal(outcome.out, "");
        outcome_free(&outcome);
    }
}

static void older_abbreviations_keep_their_meaning(void **state)
{
    run_quietly(AT_HOME(state, "--l"));
    run_quietly(AT_HOME(state, "--li"));
    run_quietly(AT_HOME(state, "--t", "2", "--m", "0.5", "--g", "ascii"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_grown_fern_is_about_as_large_as_in_the_viewer),
        cmocka_unit_test(every_moment_has_the_same_view),
        WITH_SCRATCH(a_moment_is_a_table_and_its_png_opens_as_it_was),
        WITH_SCRATCH(a_gif_of_the_year_loops_and_stays_within_its_frame),
        WITH_SCRATCH(a_gif_has_the_colours_of_its_moment),
        WITH_SCRATCH(a_gif_of_a_morph_goes_there_and_back),
        WITH_SCRATCH(what_cannot_go_together_is_refused),
        WITH_SCRATCH(older_abbreviations_keep_their_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
