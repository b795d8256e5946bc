/* Single steps of the fit, on shapes whose measures are known. The search mends many of their
 * errors, so the tests of whole fits miss those. */
#include "frond/base/memory.h"
#include "frond/fit/rays.h"
#include "frond/fit/search.h"
#include "frond/fit/subject.h"
#include "frond/fit/tracing.h"
#include "support/drawing.h"
#include "support/photograph.h"
#include "support/unit.h"

#include <math.h>

enum { SIDE = 400, TOOTH_PERIOD = 16, TOOTH_LENGTH = 50, FOOT = 40, HEIGHT = 320 };

/* An upright comb with level teeth on both sides. Its spine bows to the right by `bow`. */
static struct silhouette comb(double bow)
{
    struct silhouette shape = {SIDE, SIDE, {0, 0}, 1, memory_zeroed(SIDE, SIDE), {0}};
    struct reach reach = reach_of_nothing();
    for (int32_t row = FOOT; row < FOOT + HEIGHT; row++) {
        const double spine = SIDE / 2.0 + bow * sin(PI * (row - FOOT) / HEIGHT);
        const double half_width = row % TOOTH_PERIOD < TOOTH_PERIOD / 2 ? 2 : TOOTH_LENGTH;
        for (int32_t column = 0; column < SIDE; column++) {
            if (fabs(column + 0.5 - spine) < half_width) {
                shape.cover[row * SIDE + column] = SILHOUETTE_FULL;
                reach_add(&reach, silhouette_point(&shape, column, row));
            }
        }
    }
    shape.hull = reach_polygon(&reach, 1);
    return shape;
}

static struct point centroid_of(const struct silhouette *shape)
{
    struct point sum = {0, 0};
    double total = 0;
    for (int32_t row = 0; row < shape->height; row++) {
        for (int32_t column = 0; column < shape->width; column++) {
            const double cover = silhouette_cell(shape, column, row);
            const struct point at = silhouette_point(shape, column, row);
            sum = (struct point){sum.x + cover * at.x, sum.y + cover * at.y};
            total += cover;
        }
    }
    return (struct point){sum.x / total, sum.y / total};
}

static void a_moved_shape_keeps_its_area_and_its_centroid(void **state)
{
    (void)state;
    const struct silhouette shape = comb(20);
    const struct affine move = affine_turn(30, 2);
    const struct silhouette moved = silhouette_moved(&shape, &move, 10);
    const struct point expected = affine_apply(&move, centroid_of(&shape));
    assert_near(centroid_of(&moved).x, expected.x, 1);
    assert_near(centroid_of(&moved).y, expected.y, 1);
    assert_near(silhouette_area(&moved) * 100 / (silhouette_area(&shape) * 4), 1, 0.01);
    free(shape.cover);
    free(moved.cover);
}

static void rays_find_the_period_and_the_angle_of_a_comb(void **state)
{
    (void)state;
    const struct silhouette shape = comb(0);
    struct midrib midrib;
    struct wave wave;
    for (int32_t i = 0; i < MIDRIB_STATIONS; i++) {
        midrib.stations[i] =
            (struct point){SIDE / 2.0, FOOT + (i + 0.5) * HEIGHT / MIDRIB_STATIONS};
    }
    rays_find_wave(&wave, &shape, &midrib, SIDE_LEFT);
    for (int32_t i = 2 * TOOTH_PERIOD; i < MIDRIB_STATIONS - 2 * TOOTH_PERIOD; i++) {
        assert_near(wave.periods[i] / TOOTH_PERIOD, 1, 0.1);
        assert_near(wave.angles[i], PI / 2, 0.07);
    }
    free(shape.cover);
}

/* A chord strays from a bent midrib by the square of its length, so a bent one needs more. */
static void the_stem_is_traced_in_more_pieces_where_it_bends(void **state)
{
    (void)state;
    size_t stems[2] = {0, 0};
    for (size_t bent = 0; bent < 2; bent++) {
        const struct silhouette shape = comb(bent ? 30 : 0);
        struct anatomy anatomy;
        struct collage collage = {0};
        anatomy_read(&anatomy, &shape);
        assert_true(tracing_collage(&collage, &anatomy));
        while (collage.parts[stems[bent]] == COLLAGE_STEM) {
            stems[bent]++;
        }
        free(shape.cover);
        free(anatomy.frond.cover);
    }
    assert_true(stems[1] >= stems[0] + 3);
}

static void the_wide_search_starts_where_the_narrow_one_ended(void **state)
{
    (void)state;
    const struct table fern = drawing_preset("culcita");
    const struct photo photo = photograph_take(&fern, (struct setting){0});
    struct subject subject;
    struct anatomy anatomy;
    assert_true(subject_find(&photo, &subject));
    anatomy_read(&anatomy, &subject.shape);
    struct fern_search *search = search_start(&anatomy, 1, 0);
    struct collage narrow = {0};
    struct collage best;
    while (search_best(search, &best) == LATITUDE_NARROW) {
        narrow = best;
        search_advance(search);
    }
    for (size_t i = 1; i < best.count; i++) {
        assert_near(affine_shape(&best.maps[i]).most, affine_shape(&narrow.maps[i]).most, 0.03);
        assert_near(affine_shape(&best.maps[i]).degrees, affine_shape(&narrow.maps[i]).degrees, 8);
    }
    search_free(search);
    free(anatomy.frond.cover);
    free(subject.shape.cover);
    free(photo.pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_moved_shape_keeps_its_area_and_its_centroid),
        cmocka_unit_test(rays_find_the_period_and_the_angle_of_a_comb),
        cmocka_unit_test(the_stem_is_traced_in_more_pieces_where_it_bends),
        cmocka_unit_test(the_wide_search_starts_where_the_narrow_one_ended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
