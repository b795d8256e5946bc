/* Expressions, the textbook's form of a map, and dimensions, against known values. */
#include "frond/base/expression.h"
#include "frond/base/memory.h"
#include "frond/ifs/dimension.h"
#include "frond/ifs/hull.h"
#include "support/drawing.h"
#include "support/unit.h"

#include <math.h>

static void expressions_have_their_known_values(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"sqrt(3)/4", 0.4330127018922193},
        {"0.5*cos(30)", 0.4330127018922193},
        {"pi", 3.141592653589793},
        {"2^-3", 0.125},
        {",8", 0.8},
        {"-2^2", -4},
        {"2^3^2", 512},
        {"1-2-3", -4},
        {"8/4/2", 1},
        {"1 + 2 * (3 − 1)", 5},
        {"7% * 2", 0.14},
        {"1e−3×2", 0.002},
        {"SIN(-150)", -0.5},
        {"cos(90)", 0},
        {"tan(45)", 1},
        {"acos(0) + atan(1) + asin(1)", 225},
        {"0.1+0.2", 0.3},
        {"(sqrt(5)-1)/2", 0.6180339887498949},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = NAN;
        size_t place = 0;
        struct error error;
        assert_true(expression_evaluate(cases[i].text, &value, &place, &error));
        assert_near(value, cases[i].value, fabs(cases[i].value) * 3e-16);
    }
}

static void a_bad_expression_is_refused_at_its_place(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t place;
        const char *cause;
    } cases[] = {
        {"", 0, "a number is missing"},
        {"1+*2", 2, "a number must come before '*2'"},
        {"2*(1+3", 6, "')' is missing"},
        {"1)", 1, "closes nothing"},
        {"2 pi", 2, "before 'pi'"},
        {"1+sqr(2)", 2, "'sqr' is not a number"},
        {"1+sqrt(-1)", 2, "'sqrt(-1)' has no value"},
        {"tan(90)", 0, "has no value"},
        {"cos 30", 4, "'(' must come"},
        {"3+1/(2-2)", 2, "divides by zero"},
        {"1e308*10", 0, "too large"},
        {"1+1.2.3", 2, "'1.2.3' is not a number"},
        {"((((((((((((((((((((((((((((((((((1", 32, "limit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        size_t place = 0;
        struct error error;
        assert_false(expression_evaluate(cases[i].text, &value, &place, &error));
        assert_contains(error.message, cases[i].cause);
        assert_int_equal(place, cases[i].place);
    }
}

static void the_left_leaflet_has_its_published_scales_and_angles(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    const struct polar polar = affine_polar(&fern.maps[2].affine);
    assert_near(polar.r, 0.304795, 1e-6);
    assert_near(polar.s, 0.340588, 1e-6);
    assert_near(polar.theta, 48.9909, 1e-4);
    assert_near(polar.phi, 49.7636, 1e-4);
    const struct polar upended = affine_polar(&(struct affine){.a = 0.5, .d = -0.5});
    assert_true(upended.r == 0.5 && upended.s == -0.5 && upended.theta == 0 && upended.phi == 0);
}

/* Some of each map's numbers are 0, which makes flat ones, and half of the rest are mirrors. */
static void any_map_goes_to_scales_and_angles_and_back(void **state)
{
    (void)state;
    for (uint64_t i = 0; i < 4000; i++) {
        double numbers[4];
        for (uint64_t k = 0; k < 4; k++) {
            numbers[k] = (i >> k & 1) != 0 && i < 1000 ? 0 : 2 * random_fraction(i, k) - 1;
        }
        const struct affine map = {numbers[0], numbers[1], numbers[2], numbers[3], 3, 4};
        const struct polar polar = affine_polar(&map);
        struct affine back = {.e = 3, .f = 4};
        affine_set_polar(&back, polar);
        assert_near(fabs(back.a - map.a) + fabs(back.b - map.b) + fabs(back.c - map.c) +
                        fabs(back.d - map.d),
                    0, 1e-14);
        assert_near(polar.r * cos(polar.theta * PI / 180), map.a, 1e-14);
        assert_near(-polar.s * sin(polar.phi * PI / 180), map.b, 1e-14);
        assert_int_equal(polar.r < 0 || polar.s < 0, map.a * map.d - map.b * map.c < 0);
        const struct polar again = affine_polar(&back);
        assert_near(fabs(again.r - polar.r) + fabs(again.s - polar.s), 0, 1e-14);
    }
}

static void dimensions_are_the_known_ones(void **state)
{
    (void)state;
    static const struct {
        const char *name, *kind;
        double value, tolerance;
    } cases[] = {{"sierpinski", "similarity", 1.584963, 1e-6},
                 {"koch", "similarity", 1.261860, 1e-6},
                 {"dragon", "similarity", 2, 0},
                 {"barnsley", "affinity", 1.84, 0.011},
                 {"cyclosorus", "affinity", 1.75, 0.011}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct table table = drawing_preset(cases[i].name);
        assert_string_equal(dimension_of(&table).kind, cases[i].kind);
        assert_near(dimension_of(&table).value, cases[i].value, cases[i].tolerance);
    }
    struct table table = drawing_strips(); /* Four of its six: 4 (1/2) (1/3)^(D - 1) = 1. */
    table.maps[0].p = table.maps[4].p = 0;
    table.maps[0].affine.a = 5;
    assert_near(dimension_of(&table).value, 1 + log(2) / log(3), 0.005);
    table.count = 2;
    assert_near(dimension_of(&table).value, 0, 0);
    table.maps[0].p = 1;
    assert_null(dimension_of(&table).kind);
}

/* All the maps turn and scale alike, and their shifts lie on a circle. */
static bool finds_hull(size_t count, double degrees, double scale)
{
    struct affine maps[TABLE_MAX_MAPS];
    for (size_t i = 0; i < count; i++) {
        const struct affine shift = affine_turn(360.0 * (double)i / (double)count, 1);
        maps[i] = affine_turn(degrees, scale);
        maps[i].e = shift.a;
        maps[i].f = shift.c;
    }
    struct reach reach = reach_of_nothing();
    return hull_reach(maps, count, (struct point){0, 0}, HULL_FINE, &reach);
}

/* Each of these tables has a hull, but to wait for it would hold up the editor. */
static void the_search_for_a_hull_ends_after_many_rounds_or_many_points(void **state)
{
    (void)state;
    assert_true(finds_hull(2, 180, 0.98));
    assert_false(finds_hull(2, 180, 0.995));
    assert_true(finds_hull(100, 137, 0.1));
    assert_false(finds_hull(100, 137, 0.9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions_have_their_known_values),
        cmocka_unit_test(a_bad_expression_is_refused_at_its_place),
        cmocka_unit_test(the_left_leaflet_has_its_published_scales_and_angles),
        cmocka_unit_test(any_map_goes_to_scales_and_angles_and_back),
        cmocka_unit_test(dimensions_are_the_known_ones),
        cmocka_unit_test(the_search_for_a_hull_ends_after_many_rounds_or_many_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
