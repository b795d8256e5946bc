/* The kernel and the density that it gathers. */
#include "frond/base/memory.h"
#include "frond/chaos/plan.h"
#include "support/drawing.h"
#include "support/unit.h"

#include <math.h>

static struct density play(const struct fractal *fractal, double zoom,
                           struct render_request request, double slice)
{
    const struct point center = zoom > 1 ? fractal->landmark : bounds_middle(&fractal->bounds);
    const struct projection projection = drawing_projection(fractal, center, zoom);
    struct density density = {0};
    request.grain = INFINITY;
    request.memory = SIZE_MAX;
    struct render *render = render_start(fractal, &projection, &request);
    while (!render_advance(render, slice)) {
        assert_true(render_progress(render) <= 1);
    }
    render_finish(render, &density);
    return density;
}

static double points_in(const struct density *density, int32_t first_row, int32_t end_row)
{
    double sum = 0;
    for (size_t i = density_index(density, 0, first_row); i < density_index(density, 0, end_row);
         i++) {
        sum += density->values[i] / density->least_hit;
    }
    return sum;
}

static struct table many_maps(size_t count)
{
    struct table table = {.count = count};
    for (size_t i = 0; i < count; i++) {
        table.maps[i] =
            (struct map){affine_turn(37.0 * (double)i, 0.1), 1 + (double)(i % 3), "", 0};
        table.maps[i].affine.e = random_fraction(3, i);
        table.maps[i].affine.f = random_fraction(4, i);
    }
    return table;
}

static void assert_one_picture(const struct table *table, double zoom)
{
    enum { POINTS = 26000001 }; /* Enough for three threads. */
    struct fractal fractal;
    struct kernel kernels[KERNEL_MAX_COUNT];
    drawing_grow(&fractal, table);
    struct density expected =
        play(&fractal, zoom, (struct render_request){.points = POINTS, .threads = 1}, INFINITY);
    for (size_t i = 0, count = kernel_list(kernels); i < count; i++) {
        struct density density =
            play(&fractal, zoom,
                 (struct render_request){
                     .points = POINTS, .threads = 2 + (i + 1) % 2, .run = kernels[i].run},
                 0);
        assert_memory_equal(density.values, expected.values,
                            density_size(&density) * sizeof *density.values);
        assert_memory_equal(density.parts, expected.parts, density_size(&density));
        density_free(&density);
    }
    density_free(&expected);
    fractal_free(&fractal);
}

static void kernels_threads_and_slices_give_one_picture(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("barnsley");
    const struct table large = many_maps(TABLE_MAX_MAPS);
    assert_one_picture(&fern, 1e6);
    assert_one_picture(&large, 1);
}

static void exactly_the_points_asked_for_are_played(void **state)
{
    (void)state;
    static const uint64_t counts[] = {1, 2, 31, 33, 1000, 300007};
    const struct table fern = drawing_preset("barnsley");
    struct fractal fractal;
    drawing_grow(&fractal, &fern);
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        struct density density =
            play(&fractal, 1, (struct render_request){.points = counts[i]}, INFINITY);
        assert_near(points_in(&density, 0, density.height), (double)counts[i], 0.1);
        density_free(&density);
    }
    fractal_free(&fractal);
}

/* On this line, the four quarters hold p², pq, qp and q² of the points. */
static void maps_fire_in_proportion_to_p(void **state)
{
    (void)state;
    const struct table table = drawing_table(
        2, (const double[][COLUMN_COUNT]){{0, 0, 0, 0.4, 0, 0.6, 7}, {0, 0, 0, 0.4, 0, 0, 3}});
    static const int32_t edges[] = {0, 19, 46, 73, 92};
    static const double shares[] = {0.49, 0.21, 0.21, 0.09};
    struct fractal fractal;
    drawing_grow(&fractal, &table);
    struct density density =
        play(&fractal, 1, (struct render_request){.points = 4000000}, INFINITY);
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        assert_near(points_in(&density, edges[i], edges[i + 1]) / 4e6, shares[i], 0.002);
    }
    density_free(&density);
    fractal_free(&fractal);
}

/* Every point of a single map lands on one dot, so its sum is the largest that there can be. */
static void sums_cannot_overflow_at_the_limit(void **state)
{
    (void)state;
    const struct table table =
        drawing_table(1, (const double[][COLUMN_COUNT]){{0.5, 0, 0, 0.5, 1, 1, 1}});
    struct fractal fractal;
    struct plan plan;
    drawing_grow(&fractal, &table);
    const struct projection projection = drawing_projection(&fractal, (struct point){2, 2}, 1);
    struct cover cover = drawing_cover(&fractal, &projection);
    plan_make(&plan, &cover, &fractal, RENDER_MAX_POINTS, false);
    assert_int_equal(plan.tasks[0].end, RENDER_MAX_POINTS);
    assert_in_range(plan.tasks[0].weight, 1, INT64_MAX / RENDER_MAX_POINTS);
    plan_free(&plan);
    cover_free(&cover);
    fractal_free(&fractal);
}

/* Unequal parts of an even fill give pieces of many sizes and shares, whose weights must cancel. */
static void shading_has_no_seams_between_pieces(void **state)
{
    (void)state;
    const struct table table =
        drawing_table(4, (const double[][COLUMN_COUNT]){{0.6, 0, 0, 0.6, 0, 0, 36},
                                                        {0.4, 0, 0, 0.6, 0.6, 0, 24},
                                                        {0.6, 0, 0, 0.4, 0, 0.6, 24},
                                                        {0.4, 0, 0, 0.4, 0.6, 0.6, 16}});
    struct fractal fractal;
    drawing_grow(&fractal, &table);
    struct density density =
        play(&fractal, 3e4, (struct render_request){.points = 60000000}, INFINITY);
    const double mean = points_in(&density, 0, density.height) / (double)density_size(&density);
    for (size_t i = 0; i < density_size(&density); i++) {
        assert_near(density.values[i] / density.least_hit / mean, 1, 0.12);
    }
    density_free(&density);
    fractal_free(&fractal);
}

/* A dot with n random points varies by 1 in the root of n. */
static void a_lattice_fills_a_square_more_evenly_than_chance(void **state)
{
    (void)state;
    const struct table table = drawing_square();
    struct fractal fractal;
    struct kernel kernels[KERNEL_MAX_COUNT];
    drawing_grow(&fractal, &table);
    const struct projection projection = drawing_projection(&fractal, (struct point){0.4, 0.6}, 4);
    for (size_t i = 0, count = kernel_list(kernels); i < count; i++) {
        struct density density = {0};
        struct render *render = render_start(
            &fractal, &projection,
            &(struct render_request){
                .points = 6000000, .grain = 16, .may_play_fewer = true, .run = kernels[i].run});
        render_advance(render, INFINITY);
        render_finish(render, &density);
        const double dots = (double)density_size(&density);
        const double mean = points_in(&density, 0, density.height) / dots;
        double squares = 0;
        for (size_t dot = 0; dot < density_size(&density); dot++) {
            squares += pow(density.values[dot] / density.least_hit / mean - 1, 2);
        }
        assert_true(density.hits < 3e6);
        assert_near(sqrt(squares / dots), 0, 1 / sqrt(6e6 / dots));
        density_free(&density);
    }
    fractal_free(&fractal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_threads_and_slices_give_one_picture),
        cmocka_unit_test(exactly_the_points_asked_for_are_played),
        cmocka_unit_test(maps_fire_in_proportion_to_p),
        cmocka_unit_test(sums_cannot_overflow_at_the_limit),
        cmocka_unit_test(shading_has_no_seams_between_pieces),
        cmocka_unit_test(a_lattice_fills_a_square_more_evenly_than_chance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
