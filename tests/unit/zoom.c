/* Deep views, against plain subdivision. */
#include "frond/base/memory.h"
#include "frond/chaos/cover.h"
#include "frond/chaos/locate.h"
#include "frond/ifs/preset.h"
#include "support/drawing.h"
#include "support/unit.h"

#include <math.h>

static void assert_matches_subdivision(const char *name, double zoom, uint64_t seed)
{
    const struct table table = drawing_preset(name);
    struct fractal fractal;
    drawing_grow(&fractal, &table);
    const struct projection projection =
        drawing_projection(&fractal, drawing_leaf_point(&fractal, seed), zoom);
    char what[96];
    snprintf(what, sizeof what, "%s at %g", name, zoom);
    assert_agrees(mask_agreement(drawing_lit(&fractal, &projection),
                                 drawing_subdivided(&table, &fractal.bounds, &projection)),
                  what);
    fractal_free(&fractal);
}

static void other_tables_and_places_match_subdivision(void **state)
{
    (void)state;
    static const char *const names[] = {"barnsley",   "culcita", "painted", "rabbits-foot",
                                        "sierpinski", "koch",    "dragon"};
    static const double zooms[] = {7, 1e5, 1e12};
    for (size_t i = 0; i < COUNT_OF(names) * COUNT_OF(zooms); i++) {
        assert_matches_subdivision(names[i / COUNT_OF(zooms)], zooms[i % COUNT_OF(zooms)], i);
    }
}

static void the_stem_is_one_unbroken_line_at_any_zoom(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    struct fractal fractal;
    drawing_grow(&fractal, &fern);
    for (int32_t power = 3; power <= 13; power++) {
        const struct projection projection =
            drawing_projection(&fractal, (struct point){0, 0.02 * power}, pow(10, power));
        const struct mask lit = drawing_lit(&fractal, &projection);
        for (int32_t row = 0; row < lit.height; row++) {
            assert_true(lit.dots[row * lit.width + 79] || lit.dots[row * lit.width + 80]);
        }
        assert_int_equal(mask_count(&lit), lit.height);
        free(lit.dots);
    }
    fractal_free(&fractal);
}

/* A stem has no thickness, so nothing else of it is in view. */
static void a_stem_just_inside_any_edge_is_drawn(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    struct fractal fractal;
    drawing_grow(&fractal, &fern);
    for (int32_t edge = 0; edge < 4; edge++) {
        const struct grid_shape grid = {100, 100, 1};
        struct view view = {.subject = fractal.shape,
                            .center = {0, 0.3},
                            .zoom = 1e6,
                            .degrees = 90.0 * edge,
                            .stretch = 1,
                            .aimed = true};
        view.center.x = 49.995 * view_project(&view, grid).dot.x;
        const struct projection projection = view_project(&view, grid);
        const struct mask lit = drawing_lit(&fractal, &projection);
        assert_int_equal(mask_count(&lit), 100);
        free(lit.dots);
    }
    fractal_free(&fractal);
}

static void an_even_fill_stays_filled(void **state)
{
    (void)state;
    const struct table tables[] = {drawing_square(), drawing_strips()};
    for (size_t i = 0; i < 6; i++) {
        struct fractal fractal;
        drawing_grow(&fractal, &tables[i % 2]);
        const struct projection projection =
            drawing_projection(&fractal, (struct point){0.37, 0.61},
                               i < 2   ? 3
                               : i < 4 ? 1e3
                                       : 1e12);
        const struct mask lit = drawing_lit(&fractal, &projection);
        assert_true((double)mask_count(&lit) >= 0.999 * lit.width * lit.height);
        free(lit.dots);
        fractal_free(&fractal);
    }
}

static bool is_limited(const struct table *table, double zoom)
{
    struct fractal fractal;
    drawing_grow(&fractal, table);
    const struct projection projection = drawing_projection(&fractal, fractal.landmark, zoom);
    struct cover cover = drawing_cover(&fractal, &projection);
    const bool limited = cover.limited;
    assert_in_range(cover.patches.count, 1, 30000);
    cover_free(&cover);
    fractal_free(&fractal);
    return limited;
}

static void hard_tables_keep_small_covers_and_say_so(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    const struct table heap = drawing_table(
        3, (const double[][COLUMN_COUNT]){
               {0.9, 0, 0, 0.9, 0, 0, 1}, {0.9, 0, 0, 0.9, 1, 0, 1}, {0.9, 0, 0, 0.9, 0, 1, 1}});
    struct table endless = fern;
    endless.maps[2].affine.a = 1.3;
    assert_false(is_limited(&fern, 1e13));
    assert_true(is_limited(&heap, 1e9));
    assert_true(is_limited(&endless, 1e3));
}

static void the_address_is_the_maps_that_lead_there(void **state)
{
    (void)state;
    const struct table table = drawing_preset("sierpinski");
    static const size_t word[] = {2, 2, 2, 0, 1, 1};
    struct point point = {0.5, sqrt(3) / 6}; /* The middle of the largest hole. */
    for (size_t i = COUNT_OF(word); i-- > 0;) {
        point = affine_apply(&table.maps[word[i]].affine, point);
    }
    struct fractal fractal;
    struct location location;
    drawing_grow(&fractal, &table);
    const struct projection projection = drawing_projection(&fractal, point, 60);
    locate_nearest(&fractal, &projection, LOCATE_ANYTHING, &location);
    assert_string_equal(location.address, "f3^3 f1 f2^2");
    fractal_free(&fractal);
}

static void steering_keeps_every_preset_in_view_to_the_limit(void **state)
{
    (void)state;
    const struct grid_shape grid = {160, 92, 1};
    for (size_t i = 0; i < preset_count(); i++) {
        const struct table table = drawing_preset(preset_at(i)->name);
        struct fractal fractal;
        struct view view = {.stretch = 1};
        drawing_grow(&fractal, &table);
        view_fit(&view, &fractal.shape);
        for (size_t press = 0; press < 80; press++) {
            view_zoom_at(&view, grid, 1.5, (struct point){80, 46});
            locate_steer(&fractal, &view, grid);
        }
        const struct projection projection = view_project(&view, grid);
        const struct mask lit = drawing_lit(&fractal, &projection);
        assert_true(view.zoom == VIEW_MAX_ZOOM);
        assert_true(mask_count(&lit) >= 40);
        free(lit.dots);
        fractal_free(&fractal);
    }
}

static void zooming_at_a_dot_keeps_the_world_still_there(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    const struct grid_shape grid = {160, 88, 1.1};
    const struct point anchor = {31, 70};
    struct fractal fractal;
    struct view view = {.degrees = 30};
    drawing_grow(&fractal, &fern);
    view_fit(&view, &fractal.shape);
    struct projection projection = view_project(&view, grid);
    const struct point world = projection_to_world(&projection, anchor);
    for (size_t notch = 0; notch < 60; notch++) {
        view_zoom_at(&view, grid, 1.5, anchor);
    }
    projection = view_project(&view, grid);
    assert_near(projection_to_dots(&projection, world).x, anchor.x, 0.1);
    assert_near(projection_to_dots(&projection, world).y, anchor.y, 0.1);
    fractal_free(&fractal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_tables_and_places_match_subdivision),
        cmocka_unit_test(the_stem_is_one_unbroken_line_at_any_zoom),
        cmocka_unit_test(a_stem_just_inside_any_edge_is_drawn),
        cmocka_unit_test(an_even_fill_stays_filled),
        cmocka_unit_test(hard_tables_keep_small_covers_and_say_so),
        cmocka_unit_test(the_address_is_the_maps_that_lead_there),
        cmocka_unit_test(steering_keeps_every_preset_in_view_to_the_limit),
        cmocka_unit_test(zooming_at_a_dot_keeps_the_world_still_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
