/* Tables found for photographs: made-up ones of known tables, and pictures of real leaves. */
#include "frond/fit/fit.h"
#include "frond/base/memory.h"
#include "frond/fit/subject.h"
#include "frond/formats/photo/read.h"
#include "frond/ifs/check.h"
#include "support/drawing.h"
#include "support/image.h"
#include "support/photograph.h"
#include "support/scratch.h"
#include "support/unit.h"

#include <math.h>

/* Frees the photo. */
static struct fit *start(struct photo photo, uint32_t threads)
{
    struct error error;
    struct fit *fit = fit_start(&photo, 1, threads, &error);
    free(photo.pixels);
    if (fit == NULL) {
        FAIL_TEST("%s", error.message);
    }
    return fit;
}

/* Frees the photo. */
static void assert_refused(struct photo photo, const char *reason)
{
    struct error error;
    assert_null(fit_start(&photo, 1, 1, &error));
    assert_contains(error.message, reason);
    assert_contains(error.message, "plain paper");
    assert_lacks(error.message, "warning");
    free(photo.pixels);
}

static void assert_warns(struct fit *fit, const char *reason)
{
    assert_non_null(fit_warning(fit));
    assert_contains(fit_warning(fit), "warning: ");
    assert_contains(fit_warning(fit), reason);
    fit_free(fit);
}

static void finish(struct fit *fit)
{
    for (double progress = 0; !fit_advance(fit); progress = fit_progress(fit)) {
        assert_true(fit_progress(fit) > progress && fit_progress(fit) < 1);
    }
    assert_true(fit_progress(fit) == 1 && fit_advance(fit));
}

static struct table result_of(const struct fit *fit, size_t result)
{
    struct table table;
    fit_table(fit, result, &table);
    return table;
}

static void assert_short_numbers(const struct table *table)
{
    for (size_t i = 0; i < table->count; i++) {
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            const double value = map_get(&table->maps[i], column);
            assert_true(value == number_rounded(value, 4));
        }
    }
    assert_near(table_p_sum(table), 1, 1e-9);
}

/* What every result promises. From a filling rate of a quarter the renderer finds nothing
 * starved. */
static void assert_sound(const struct table *table)
{
    struct fault fault;
    struct game game;
    assert_true(table_check(table, &fault));
    assert_short_numbers(table);
    game_prepare(&game, table);
    assert_true(game_filling_rate(&game) >= 0.25);
    assert_near(hypot(game.plant.axis.through.x, game.plant.axis.through.y), 0, 1e-9);
    assert_near(game.plant.tip.y, 10, 0.05);
    for (size_t i = 0; i < table->count; i++) {
        const char *label = table->maps[i].label;
        const bool is_leader = strcmp(label, "Tip") == 0 || strstr(label, "smaller") != NULL;
        const bool is_stem = strstr(label, "Stem") != NULL;
        assert_int_equal(game.plant.organs[i], is_leader ? ORGAN_LEADER
                                               : is_stem ? ORGAN_STEM
                                                         : ORGAN_LEAFLET);
    }
}

static void assert_results_sound(const struct fit *fit)
{
    for (size_t result = 0; result < fit_count(fit); result++) {
        const struct table table = result_of(fit, result);
        assert_sound(&table);
    }
    const struct table fern = result_of(fit, fit_count(fit) - 1);
    assert_string_equal(fern.name, "four-maps");
    assert_int_equal(fern.count, 4);
    assert_true(plant_read(&fern).likeness > 0.5);
}

static struct bounds outline_bounds(const struct fit *fit, size_t result)
{
    const struct outline outline = fit_outline(fit, result);
    struct reach reach = reach_of_nothing();
    for (size_t i = 0; i < outline.count; i++) {
        reach_add(&reach, outline.points[i]);
    }
    free(outline.points);
    return reach_bounds(&reach);
}

static void assert_outline_fits(const struct fit *fit, size_t result, double tolerance)
{
    const struct table table = result_of(fit, result);
    const struct bounds outline = outline_bounds(fit, result);
    struct fractal fractal;
    drawing_grow(&fractal, &table);
    assert_near(outline.xmin, fractal.bounds.xmin, tolerance);
    assert_near(outline.xmax, fractal.bounds.xmax, tolerance);
    assert_near(outline.ymax, fractal.bounds.ymax, tolerance);
    fractal_free(&fractal);
}

/* The leader's turn has a sign, which shows that the fern is not mirrored. */
static void assert_recovered(const struct table *truth, struct setting setting)
{
    struct fit *fit = start(photograph_take(truth, setting), 0);
    finish(fit);
    assert_null(fit_warning(fit));
    assert_int_equal(fit_count(fit), 1);
    assert_results_sound(fit);
    const struct table found = result_of(fit, 0);
    assert_near(photograph_leader_error(&found, truth), 0, 0.02);
    assert_near(affine_shape(&found.maps[1].affine).degrees,
                affine_shape(&truth->maps[1].affine).degrees, 0.7);
    assert_outline_fits(fit, 0, 0.4);
    fit_free(fit);
}

static void barnsleys_fern_is_recovered_from_a_poor_photograph(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    assert_recovered(&fern,
                     (struct setting){.degrees = 160, .is_uneven = true, .is_cluttered = true});
}

static void mutants_are_recovered(void **state)
{
    (void)state;
    for (uint64_t number = 1; number <= 2; number++) {
        const struct table mutant = photograph_mutant(number);
        assert_recovered(&mutant, photograph_setting(number));
    }
}

static void threads_do_not_change_the_tables_and_any_slice_has_some(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("painted");
    const struct photo photo = photograph_take(&fern, (struct setting){.degrees = 70});
    struct error error;
    struct fit *alone = fit_start(&photo, 1, 1, &error);
    struct fit *together = start(photo, 5);
    const struct table first = result_of(alone, fit_count(alone) - 1);
    struct table one = first;
    for (size_t slice = 0; slice < 3; slice++) {
        assert_results_sound(alone);
        assert_false(fit_advance(alone) || fit_advance(together));
        assert_int_equal(fit_count(alone), fit_count(together));
        one = result_of(alone, fit_count(alone) - 1);
        const struct table other = result_of(together, fit_count(together) - 1);
        assert_true(table_equal(&one, &other));
    }
    assert_false(table_equal(&one, &first));
    fit_free(alone);
    fit_free(together);
}

/* Widened as textbooks draw it, the fern's stem is a hairline that slants between solid leaflets.
 * Most of its outline is in its lower half. */
static void a_widened_fern_stands_on_its_foot(void **state)
{
    (void)state;
    const double stretch = 1.8;
    struct table fern = drawing_preset("barnsley");
    for (struct map *map = fern.maps; map < fern.maps + fern.count; map++) {
        map->affine.b *= stretch;
        map->affine.c /= stretch;
    }
    struct fit *fit = start(photograph_take(&fern, (struct setting){0}), 1);
    const struct outline outline = fit_outline(fit, 0);
    size_t low = 0;
    for (size_t i = 0; i < outline.count; i++) {
        low += outline.points[i].y < 5;
    }
    assert_true(low > outline.count / 2);
    free(outline.points);
    fit_free(fit);
}

static struct mask cut_out(const struct table *table, struct setting setting)
{
    const struct photo photo = photograph_take(table, setting);
    struct subject subject;
    assert_true(subject_find(&photo, &subject));
    assert_false(subject.is_cut_off);
    struct mask mask = mask_empty(photo.width, photo.height);
    for (int32_t i = 0; i < photo.width * photo.height; i++) {
        mask.dots[i] = subject.shape.cover[i] > 0;
    }
    free(subject.shape.cover);
    free(photo.pixels);
    return mask;
}

static void a_light_frond_is_cut_out_from_shadow_and_clutter(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("culcita");
    const struct setting poor = {.is_negative = true, .is_uneven = true, .is_cluttered = true};
    const struct agreement agreement =
        mask_agreement(cut_out(&fern, poor), cut_out(&fern, (struct setting){0}));
    assert_true(agreement.precision > 0.98 && agreement.recall > 0.95);
}

/* A black ellipse in the middle of white paper. */
static struct photo photo_of_ellipse(int32_t width, int32_t height, struct point radii)
{
    const struct photo photo = {width, height,
                                memory_zeroed((size_t)width * (size_t)height, PHOTO_CHANNELS)};
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            const bool is_in = hypot((x - width / 2.0) / radii.x, (y - height / 2.0) / radii.y) < 1;
            memset(photo.pixels[y * width + x], is_in ? 0 : UINT8_MAX, PHOTO_CHANNELS);
        }
    }
    return photo;
}

static void a_picture_of_nothing_is_refused_with_advice(void **state)
{
    (void)state;
    assert_refused(photograph_take(NULL, (struct setting){.is_uneven = true}), "nothing");
    assert_refused(photo_of_ellipse(1, 1, (struct point){1, 1}), "nothing");
    assert_refused(photo_of_ellipse(PHOTO_MAX_SIDE, 1, (struct point){5, 5}), "nothing");
    assert_refused(photo_of_ellipse(200, 200, (struct point){6, 6}), "large enough");
}

static void a_frond_that_runs_off_the_edge_is_warned_of(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    assert_warns(start(photograph_take(&fern, (struct setting){.shift = 0.42}), 1), "off the edge");
}

static void a_plain_shape_is_warned_of_and_still_gets_a_table(void **state)
{
    (void)state;
    struct fit *fit = start(photo_of_ellipse(200, 120, (struct point){80, 20}), 1);
    assert_results_sound(fit);
    assert_warns(fit, "no frond");
}

/* Sierpinski's triangle is as lacy as a frond, so only the result shows that it is none. */
static void a_poor_likeness_is_warned_of_once_the_search_is_done(void **state)
{
    (void)state;
    const struct table triangle = drawing_preset("sierpinski");
    struct fit *fit = start(photograph_take(&triangle, (struct setting){0}), 0);
    assert_null(fit_warning(fit));
    finish(fit);
    assert_warns(fit, "best table found is a poor likeness");
}

static struct photo real_picture(const char *name)
{
    image_need_png();
    size_t size = 0;
    char *bytes = scratch_read(path_join(path_in_test_data("fit/pictures").text, name).text, &size);
    struct photo photo;
    struct error error;
    assert_true(photo_read(bytes, size, NULL, &photo, &error));
    free(bytes);
    return photo;
}

static void ivy_and_maple_are_no_fronds(void **state)
{
    (void)state;
    assert_warns(start(real_picture("ivy-leaf.png"), 1), "no frond");
    assert_warns(start(real_picture("maple-leaf.png"), 1), "no frond");
}

/* Of the real fronds, bracken has the lowest score, though its likeness is good. */
static void bracken_gets_no_warning(void **state)
{
    (void)state;
    struct fit *fit = start(real_picture("bracken.png"), 0);
    finish(fit);
    assert_null(fit_warning(fit));
    fit_free(fit);
}

/* The sword fern lies with its stalk to the left, and is widest near its tip. So its table is the
 * right way up only if the longest leaflet is in the upper half. */
static void a_real_frond_is_traced_upright_with_a_map_for_each_leaflet(void **state)
{
    (void)state;
    struct fit *fit = start(real_picture("sword.png"), 1);
    assert_null(fit_warning(fit));
    assert_int_equal(fit_count(fit), 2);
    assert_results_sound(fit);
    assert_outline_fits(fit, 0, 0.4);
    const struct table table = result_of(fit, 0);
    assert_string_equal(table.name, "leaflets");
    assert_in_range(table.count, 30, 56);
    struct affine longest = {0};
    for (const struct map *map = table.maps; map < table.maps + table.count; map++) {
        const bool is_longer = fabs(map->affine.b) > fabs(longest.b);
        longest = is_longer ? map->affine : longest;
    }
    assert_true(longest.f > 5);
    fit_free(fit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(barnsleys_fern_is_recovered_from_a_poor_photograph),
        cmocka_unit_test(mutants_are_recovered),
        cmocka_unit_test(threads_do_not_change_the_tables_and_any_slice_has_some),
        cmocka_unit_test(a_widened_fern_stands_on_its_foot),
        cmocka_unit_test(a_light_frond_is_cut_out_from_shadow_and_clutter),
        cmocka_unit_test(a_picture_of_nothing_is_refused_with_advice),
        cmocka_unit_test(a_frond_that_runs_off_the_edge_is_warned_of),
        cmocka_unit_test(a_plain_shape_is_warned_of_and_still_gets_a_table),
        cmocka_unit_test(a_poor_likeness_is_warned_of_once_the_search_is_done),
        cmocka_unit_test(ivy_and_maple_are_no_fronds),
        cmocka_unit_test(bracken_gets_no_warning),
        cmocka_unit_test(a_real_frond_is_traced_upright_with_a_map_for_each_leaflet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
