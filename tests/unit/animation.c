/* The year and morphs, as paths through tables. */
#include "frond/paint/animation.h"
#include "frond/base/memory.h"
#include "frond/chaos/attractor.h"
#include "frond/chaos/mutant.h"
#include "frond/ifs/check.h"
#include "frond/ifs/preset.h"
#include "support/drawing.h"
#include "support/tables.h"
#include "support/unit.h"

#include <math.h>

enum { POINTS = 300, YEAR_FRAMES = 500, MORPH_FRAMES = 80 };

/* A stem, one leaflet, and a leader that mirrors, so that the leaflets alternate. */
static const double ALTERNATE[][COLUMN_COUNT] = {{0, 0, 0, 0.1, 0, 0, 0.02},
                                                 {-0.9, 0, 0, 0.9, 0, 1, 0.88},
                                                 {0.15, -0.26, 0.23, 0.15, 0, 1, 0.1}};

/* A frond with a map for each leaflet: a stem in six pieces, five pairs, and a tip. */
static struct table leaflet_by_leaflet(void)
{
    struct table table = {.name = "leaflets"};
    for (int32_t joint = 0; joint < 6; joint++) {
        const double height = 1.4 * joint;
        table.maps[table.count++].affine = (struct affine){0, 0, 0, 0.14, 0, height};
        for (int32_t side = -1; joint > 0 && side <= 1; side += 2) {
            table.maps[table.count++].affine =
                (struct affine){0.05, 0.15 * side, -0.1 * side, 0.07, 0, height};
        }
    }
    table.maps[table.count++].affine = (struct affine){0.16, 0, 0, 0.16, 0, 8.4};
    table_weigh_by_area(&table);
    return table;
}

static struct animation *start(struct table table, const char *goal)
{
    struct animation *animation = memory_zeroed(1, sizeof *animation);
    const struct table other = drawing_preset(goal != NULL ? goal : "barnsley");
    animation_start(animation, &table, goal != NULL ? &other : NULL);
    return animation;
}

static struct table table_at(const struct animation *animation, double time)
{
    struct table table;
    struct fault fault;
    animation_table(animation, time, &table);
    if (!table_check(&table, &fault)) {
        FAIL_TEST("%s at %g: %s", table.name, time, fault.error.message);
    }
    return table;
}

struct cloud {
    struct point points[POINTS];
    struct bounds box;
};

static struct cloud cloud_of(const struct table *table)
{
    struct game game;
    struct cloud cloud;
    struct reach reach = reach_of_nothing();
    game_prepare(&game, table);
    attractor_sample(&game, 1, cloud.points, POINTS);
    for (size_t i = 0; i < POINTS; i++) {
        reach_add(&reach, cloud.points[i]);
    }
    cloud.box = reach_bounds(&reach);
    return cloud;
}

/* The mean distance from a point of one cloud to the nearest of the other. */
static double distance_between(const struct cloud *first, const struct cloud *second)
{
    double sum = 0;
    for (const struct point *at = first->points; at < first->points + POINTS; at += 5) {
        double least = INFINITY;
        for (const struct point *to = second->points; to < second->points + POINTS; to++) {
            const struct point way = {at->x - to->x, at->y - to->y};
            least = MINIMUM(least, way.x * way.x + way.y * way.y);
        }
        sum += sqrt(least);
    }
    return sum / (POINTS / 5.0);
}

/* Every frame lies within the subject, and near the last one. Sampling alone moves a cloud by up to
 * 3% of its size. Returns the size of the smallest, as a share of the subject's. */
static double assert_smooth(const struct animation *animation, int32_t frames)
{
    const struct bounds subject = polygon_bounds(&animation->subject);
    struct table table = table_at(animation, 0);
    struct cloud last = cloud_of(&table);
    double smallest = INFINITY;
    for (int32_t frame = 1; frame <= frames; frame++) {
        table = table_at(animation, (double)frame / frames);
        const struct cloud cloud = cloud_of(&table);
        const double moved = fmax(distance_between(&cloud, &last), distance_between(&last, &cloud));
        if (moved > 0.05 * bounds_size(&subject) || !bounds_contain(&subject, &cloud.box)) {
            FAIL_TEST("%s jumps by %g, or leaves the view, in frame %d", table.name, moved, frame);
        }
        smallest = fmin(smallest, bounds_size(&cloud.box) / bounds_size(&subject));
        last = cloud;
    }
    return smallest;
}

static void every_year_is_smooth_and_ends_as_it_began(void **state)
{
    (void)state;
    struct table tables[] = {drawing_preset("barnsley"), drawing_preset("fishbone"),
                             drawing_preset("culcita"),  drawing_preset("tree"),
                             drawing_preset("dragon"),   drawing_table(3, ALTERNATE),
                             leaflet_by_leaflet()};
    mutant_breed(&tables[2], 1, 5);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        struct animation *year = start(tables[i], NULL);
        assert_smooth(year, YEAR_FRAMES);
        const struct table first = table_at(year, 0);
        const struct table last = table_at(year, 1);
        const struct table grown = table_at(year, 0.5);
        assert_same_table(&first, &last);
        assert_same_table(&grown, &tables[i]);
        free(year);
    }
}

/* The leader turns the frond by its angle at each joint, and n joints shrink it by scale^n. */
static double turns_until_a_tenth(const struct table *table)
{
    const struct affine_shape leader = affine_shape(&table->maps[plant_read(table).leader].affine);
    assert_false(leader.mirrors);
    assert_true(leader.most < 1);
    return fabs(leader.degrees) * log(0.1) / log(leader.most) / 360;
}

static void every_fern_starts_as_a_spiral_and_fills_the_view_when_grown(void **state)
{
    (void)state;
    for (size_t i = 0; i <= 8; i++) {
        const struct table fern =
            i < 8 ? drawing_preset(preset_at(i)->name) : drawing_table(3, ALTERNATE);
        struct animation *year = start(fern, NULL);
        const struct table young = table_at(year, 0.05);
        const struct table open = table_at(year, 0.45);
        assert_true(turns_until_a_tenth(&young) > 1.5);
        assert_true(turns_until_a_tenth(&open) < 0.25);
        const struct bounds all = polygon_bounds(&year->subject);
        const struct bounds grown = polygon_bounds(&year->shape);
        assert_true(grown.ymax - grown.ymin > 0.85 * (all.ymax - all.ymin));
        free(year);
    }
}

static void a_frond_with_a_map_for_each_leaflet_curls_too(void **state)
{
    (void)state;
    struct animation *year = start(leaflet_by_leaflet(), NULL);
    const struct table young = table_at(year, 0.05);
    const struct table open = table_at(year, 0.45);
    const size_t tip = young.count - 1;
    assert_true(fabs(affine_shape(&open.maps[tip].affine).degrees) < 15);
    /* Its turn is 400 degrees times the square of 0.84, clockwise. */
    assert_near(affine_shape(&young.maps[tip].affine).degrees, 360 - 400 * 0.84 * 0.84, 15);
    free(year);
}

static void a_curled_stem_ends_where_the_leader_begins(void **state)
{
    (void)state;
    struct animation *year = start(drawing_preset("barnsley"), NULL);
    const struct table table = table_at(year, 0.1);
    struct fractal fractal;
    drawing_grow(&fractal, &table);
    double length = 0;
    for (size_t i = 0; i < fractal.shape.count; i++) {
        const struct point end = affine_apply(&table.maps[0].affine, fractal.shape.corners[i]);
        length = fmax(length, hypot(end.x, end.y));
    }
    const double joint = hypot(table.maps[1].affine.e, table.maps[1].affine.f);
    assert_near(length, joint, 0.03 * joint);
    fractal_free(&fractal);
    free(year);
}

static void no_morph_jumps_or_collapses(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {{"barnsley", "culcita"}, {"sierpinski", "maple"},
                                           {"dragon", "levy"},      {"maple", "dragon"},
                                           {"koch", "barnsley"},    {"fishbone", "sierpinski"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const struct table first = drawing_preset(pairs[i][0]);
        const struct table second = drawing_preset(pairs[i][1]);
        struct animation *morph = start(first, pairs[i][1]);
        assert_true(assert_smooth(morph, MORPH_FRAMES) > 0.5);
        const struct table from = table_at(morph, 0);
        const struct table to = table_at(morph, 1);
        assert_same_table(&from, &first);
        assert_int_equal(to.count, second.count);
        for (const struct map *map = second.maps; map < second.maps + second.count; map++) {
            size_t same = 0;
            for (const struct map *own = to.maps; own < to.maps + to.count; own++) {
                same += strcmp(own->label, map->label) == 0 && fabs(own->p - map->p) < 1e-3 &&
                        fabs(own->affine.a - map->affine.a) + fabs(own->affine.b - map->affine.b) +
                                fabs(own->affine.c - map->affine.c) +
                                fabs(own->affine.d - map->affine.d) <
                            1e-9;
            }
            assert_int_equal(same, 1);
        }
        free(morph);
    }
}

/* Blending a to d would flatten the dragon's second map, whose partner is turned 90 degrees or
 * more. */
static void a_turning_map_keeps_its_scale(void **state)
{
    (void)state;
    struct animation *morph = start(drawing_preset("dragon"), "levy");
    const struct table table = table_at(morph, 0.5);
    for (size_t i = 0; i < table.count; i++) {
        assert_near(affine_shape(&table.maps[i].affine).least, sqrt(0.5), 2e-4);
    }
    free(morph);
}

static void mirrors_pass_through_flat_one_at_a_time(void **state)
{
    (void)state;
    struct table mirrored = drawing_preset("sierpinski");
    for (size_t i = 0; i < mirrored.count; i++) {
        mirrored.maps[i].affine.a = -0.5;
        mirrored.maps[i].affine.e += 0.5;
    }
    struct animation *morph = start(mirrored, "sierpinski");
    struct table last = mirrored;
    for (int32_t frame = 0; frame <= MORPH_FRAMES; frame++) {
        const struct table table = table_at(morph, (double)frame / MORPH_FRAMES);
        size_t whole = 0;
        for (size_t i = 0; i < table.count; i++) {
            whole += affine_area(&table.maps[i].affine) > 0.249;
            assert_near(table.maps[i].affine.a, last.maps[i].affine.a, 0.1);
        }
        last = table;
        assert_true(whole >= 2);
    }
    free(morph);
}

static void the_same_maps_in_another_order_stand_still(void **state)
{
    (void)state;
    const struct table fern = tables_fern();
    struct animation *morph = start(fern, "barnsley-r");
    for (int32_t frame = 0; frame <= 10; frame++) {
        const struct table table = table_at(morph, frame / 10.0);
        for (size_t i = 0; i < fern.count; i++) {
            assert_map(&table.maps[i], fern.maps[i].affine, 2e-3);
        }
    }
    free(morph);
}

static void odd_tables_have_a_year_and_a_morph_too(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "0 0 0 0 3 4 1\n",                                    /* A point. */
        ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n",                     /* A line. */
        ".5 0 0 .5 1e12 0\n.5 0 0 .5 1e12 1\n",               /* Far away. */
        "1.3 0 0 .2 0 0 .5\n.2 0 0 1.3 1 1 .5\n",             /* With no hull. */
        ".5 0 0 .5 0 0 1\n.5 0 0 .5 1 1 1\n9 0 0 9 0 0 0\n"}; /* With a map that never fires. */
    for (size_t i = 0; i < 2 * COUNT_OF(texts); i++) {
        struct animation *animation =
            start(tables_parse(texts[i / 2]).table, i % 2 ? "maple" : NULL);
        for (int32_t frame = 0; frame <= 20; frame++) {
            const struct table table = table_at(animation, frame / 20.0);
            assert_true(affine_is_finite(&table.maps[0].affine));
        }
        const struct bounds box = polygon_bounds(&animation->subject);
        assert_true(isfinite(bounds_size(&box)));
        free(animation);
    }
}

static int32_t greatest_change(rgb first, rgb second)
{
    int32_t most = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
        const int32_t change =
            abs(colour_channel(first, channel) - colour_channel(second, channel));
        most = MAXIMUM(most, change);
    }
    return most;
}

static rgb colour_at(const struct animation *year, double time, double tone)
{
    struct appearance appearance = {0};
    appearance_set_palette(&appearance, palette_at(0));
    animation_colour(year, time, false, &appearance);
    return appearance_colour(&appearance, tone, 0)->on_dark;
}

static void the_colours_go_from_green_to_red_and_the_edges_turn_first(void **state)
{
    (void)state;
    const double midrib = 0.4;
    const double edge = 2.5;
    struct animation *year = start(tables_fern(), NULL);
    for (int32_t tenth = 0; tenth <= 5; tenth++) {
        const rgb colour = colour_at(year, tenth / 10.0, edge);
        assert_true(colour_channel(colour, 1) > colour_channel(colour, 0));
    }
    assert_int_equal(greatest_change(colour_at(year, 0.499, edge), colour_at(year, 0.501, edge)),
                     0);
    assert_int_equal(colour_at(year, 0.7, midrib), 0x228b22);
    assert_int_equal(colour_at(year, 0.72, edge), 0x8b2323);
    free(year);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_year_is_smooth_and_ends_as_it_began),
        cmocka_unit_test(every_fern_starts_as_a_spiral_and_fills_the_view_when_grown),
        cmocka_unit_test(a_frond_with_a_map_for_each_leaflet_curls_too),
        cmocka_unit_test(a_curled_stem_ends_where_the_leader_begins),
        cmocka_unit_test(no_morph_jumps_or_collapses),
        cmocka_unit_test(a_turning_map_keeps_its_scale),
        cmocka_unit_test(mirrors_pass_through_flat_one_at_a_time),
        cmocka_unit_test(the_same_maps_in_another_order_stand_still),
        cmocka_unit_test(odd_tables_have_a_year_and_a_morph_too),
        cmocka_unit_test(the_colours_go_from_green_to_red_and_the_edges_turn_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
