/* The walk, the copy machine and the outlines, as text, PNG and GIF. */
#include "frond/base/memory.h"
#include "support/command.h"
#include "support/image.h"
#include "support/reference.h"
#include "support/tables.h"
#include "support/unit.h"

#include <math.h>
#include <sys/stat.h>

/* The fern's bounds, as published. */
static const struct bounds FERN = {-2.1820, 2.6558, 0, 9.9983};

#define AS_IN(view) "--stretch", "1", "--center", (view).center, "--zoom", (view).zoom

/* Where a point falls when the fitted fern has its true shape, on a grid of square dots. */
static struct point fitted(struct point point, int32_t width, int32_t height)
{
    const double scale = 0.98 * height / FERN.ymax;
    const struct point middle = bounds_middle(&FERN);
    return (struct point){width / 2.0 + (point.x - middle.x) * scale,
                          height / 2.0 - (point.y - middle.y) * scale};
}

static void plot(const struct mask *mask, struct point dot)
{
    if (dot.x >= 0 && dot.x < mask->width && dot.y >= 0 && dot.y < mask->height) {
        mask->dots[(int32_t)dot.y * mask->width + (int32_t)dot.x] = true;
    }
}

static void read_points(const char *const arguments[], struct point points[], size_t count)
{
    struct outcome outcome = command_run((struct launch){.arguments = arguments});
    char *cursor = outcome.out;
    for (size_t i = 0; i < count; i++) {
        cursor = strchr(strchr(strchr(cursor, '\n'), ',') + 1, ',');
        points[i].x = strtod(cursor + 1, &cursor);
        points[i].y = strtod(cursor + 1, &cursor);
    }
    outcome_free(&outcome);
}

static void write_file(struct launch launch)
{
    struct outcome outcome = command_run(launch);
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.status, 0);
    outcome_free(&outcome);
}

static void the_walk_starts_where_it_is_told_and_takes_the_same_draws(void **state)
{
    (void)state;
    struct point from_origin[10];
    struct point from_start[10];
    read_points(WORDS("sierpinski", "--points"), from_origin, 10);
    read_points(WORDS("sierpinski", "--points", "--start", "8,-4"), from_start, 10);
    for (int32_t i = 0; i < 10; i++) {
        assert_near(from_start[i].x - from_origin[i].x, ldexp(8, -1 - i), 1e-12);
        assert_near(from_start[i].y - from_origin[i].y, ldexp(-4, -1 - i), 1e-12);
    }
}

static void a_printed_walk_is_the_rows_of_points(void **state)
{
    (void)state;
    struct point points[300];
    read_points(WORDS("--points", "--seed", "4", "--start", "-3,9"), points, 300);
    const struct mask truth = mask_empty(160, 92);
    for (size_t i = 0; i < 300; i++) {
        plot(&truth, fitted(points[i], 160, 92));
    }
    for (size_t i = 0; i < 2; i++) {
        struct outcome outcome = RUN("--step", i == 0 ? "-n" : "--at", "300", "--seed", "4",
                                     "--start", "-3,9", "--size", "80x23", "--stretch", "1");
        const struct mask picture = mask_of_braille(outcome.out, 80, 23);
        size_t differing = 0;
        for (int32_t dot = 0; dot < 160 * 92; dot++) {
            differing += picture.dots[dot] != truth.dots[dot];
        }
        assert_in_range(differing, 0, 2); /* The bounds above are rounded. */
        free(picture.dots);
        outcome_free(&outcome);
    }
    free(truth.dots);
}

static int32_t brightness(rgb colour)
{
    return colour_channel(colour, 0) + colour_channel(colour, 1) + colour_channel(colour, 2);
}

static void a_png_of_300_points_shows_each_as_a_disc(void **state)
{
    image_need_png();
    struct point points[300];
    read_points(WORDS("--points"), points, 300);
    write_file(AT_HOME(state, "--step", "-n", "300", "--stretch", "1", "--size", "900x1600", "-o",
                       "a.png"));
    write_file(AT_HOME(state, "-n", "300", "--stretch", "1", "--size", "900x1600", "-o", "b.png"));
    const struct image walk = image_read_png(in_scratch(state, "a.png").text);
    const struct image kernel = image_read_png(in_scratch(state, "b.png").text);
    for (size_t i = 0; i < 300; i++) {
        const struct point at = fitted(points[i], 900, 1600);
        for (int32_t off = -3; off <= 3; off += 3) {
            assert_true(brightness(walk.pixels[((int32_t)at.y + off) * 900 + (int32_t)at.x]) > 150);
        }
    }
    for (size_t i = 0; i < 2; i++) {
        const struct mask lit = image_mask(i == 0 ? &walk : &kernel);
        assert_in_range(mask_count(&lit), 300 * 50, 300 * 120); /* Discs about 10 pixels wide. */
        free(lit.dots);
    }
    free(walk.pixels);
    free(kernel.pixels);
}

enum { SLIDE_WIDTH = 1280, SLIDE_HEIGHT = 720, CAPTION_TOP = 641 };

static const rgb PAPER = 0x0e0f0d;
static const rgb WHITE_INK = 0xffffff;

/* The colours of f1 to f3, from Okabe and Ito's as the palette has them. */
static const rgb MAP_COLOURS[] = {0xf0e442, 0x00af87, 0x5fafff};

/* On a slide the triangle's height fills 98% of what the margins and the caption leave. */
static struct point on_slide(double x, double y)
{
    const double height = sqrt(3) / 2;
    const double scale = 0.98 * 525.5 / height;
    return (struct point){640 + (x - 0.5) * scale, 57.5 + 525.5 / 2 - (y - height / 2) * scale};
}

static rgb pixel_at(const struct image *image, struct point place)
{
    return image->pixels[(int32_t)place.y * image->width + (int32_t)place.x];
}

static size_t count_colour(const struct image *image, struct bounds box, rgb colour)
{
    size_t count = 0;
    for (int32_t y = (int32_t)box.ymin; y < box.ymax; y++) {
        for (int32_t x = (int32_t)box.xmin; x < box.xmax; x++) {
            count += image->pixels[y * image->width + x] == colour;
        }
    }
    return count;
}

static struct bounds near(struct point place, double reach)
{
    return (struct bounds){place.x - reach, place.x + reach, fmax(place.y - reach, 0),
                           place.y + reach};
}

/* From the origin, f3 f3 f2 lead to (1/4, h/2), (3/8, 3h/4) and (11/16, 3h/8). */
static void a_slide_holds_the_corners_the_points_and_the_last_jump(void **state)
{
    image_need_png();
    const double h = sqrt(3) / 2;
    const struct bounds caption = {0, SLIDE_WIDTH, CAPTION_TOP, SLIDE_HEIGHT};
    const struct point corners[] = {on_slide(0, 0), on_slide(1, 0), on_slide(0.5, h)};
    const struct point on_edges[] = {on_slide(0.25, 0.002), on_slide(0.75, 0.002)};
    for (size_t hidden = 0; hidden < 2; hidden++) {
        write_file(AT_HOME(state, "sierpinski", "--step", "--at", "3", "--fire", "1:3,2:3,3:2",
                           "--marks", hidden ? "--hide" : "--marks", "--size", "1280x720", "-o",
                           "a.png"));
        const struct image slide = image_read_png(in_scratch(state, "a.png").text);
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            assert_in_range(count_colour(&slide, near(corners[i], 58), MAP_COLOURS[i]), 1000, 2000);
        }
        assert_true(brightness(pixel_at(&slide, on_slide(0.25, h / 2))) > 200);
        assert_int_equal(pixel_at(&slide, on_slide(11 / 16.0, 3 * h / 8)), MAP_COLOURS[1]);
        assert_int_equal(pixel_at(&slide, on_slide(17 / 32.0, 9 * h / 16)), WHITE_INK);
        assert_in_range(count_colour(&slide, near(on_slide(3 / 8.0, 3 * h / 4), 14), WHITE_INK),
                        100, 400);
        assert_in_range(count_colour(&slide, caption, WHITE_INK), 3000, 9000);
        for (size_t i = 0; i < COUNT_OF(on_edges); i++) {
            assert_int_equal(count_colour(&slide, near(on_edges[i], 4), PAPER) >= 64, hidden);
        }
        free(slide.pixels);
    }
}

static void a_point_beyond_a_slide_is_pointed_at(void **state)
{
    image_need_png();
    write_file(AT_HOME(state, "sierpinski", "--step", "--start", "-50,0.433", "--marks", "--size",
                       "1280x720", "-o", "a.png"));
    const struct image slide = image_read_png(in_scratch(state, "a.png").text);
    assert_in_range(count_colour(&slide, (struct bounds){0, 100, 280, 360}, WHITE_INK), 300, 900);
    free(slide.pixels);
}

static void outlines_have_their_names_only_on_a_slide(void **state)
{
    image_need_png();
    write_file(
        AT_HOME(state, "sierpinski", "--outlines", "--marks", "--size", "1280x720", "-o", "a.png"));
    write_file(AT_HOME(state, "sierpinski", "--outlines", "--size", "1280x720", "-o", "b.png"));
    const struct image slide = image_read_png(in_scratch(state, "a.png").text);
    const struct image bare = image_read_png(in_scratch(state, "b.png").text);
    const double h = sqrt(3) / 2;
    const struct point tops[] = {on_slide(0.25, h / 2), on_slide(0.75, h / 2), on_slide(0.5, h)};
    for (size_t i = 0; i < COUNT_OF(tops); i++) {
        assert_in_range(count_colour(&slide, near(tops[i], 16), MAP_COLOURS[i]), 500, 950);
    }
    assert_int_equal(
        count_colour(&bare, (struct bounds){0, SLIDE_WIDTH, 0, SLIDE_HEIGHT}, WHITE_INK), 0);
    free(slide.pixels);
    free(bare.pixels);
}

/* The share of the light pixels in the foot of either picture that the other lacks. */
static double captions_differ(const struct image *first, const struct image *second)
{
    double either = 0;
    double one = 0;
    for (int32_t i = first->width * first->height * 9 / 10; i < first->width * first->height; i++) {
        const bool lit[] = {brightness(first->pixels[i]) > 400,
                            brightness(second->pixels[i]) > 400};
        either += lit[0] || lit[1];
        one += lit[0] != lit[1];
    }
    return one / either;
}

static void each_frame_has_the_caption_of_its_own_step_or_round(void **state)
{
    image_need_png();
    image_need_gif();
    static const char *const figures[][3] = {{"--step", "--fire=2:1,3:4", "--at"},
                                             {"--marks", "--marks", "--copies"}};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        const char *const *words = figures[i];
        write_file(AT_HOME(state, words[0], words[1], words[2], "5", "--marks", "--size", "640x360",
                           "-o", "a.gif"));
        write_file(AT_HOME(state, words[0], words[1], words[2], "3", "--marks", "--size", "640x360",
                           "-o", "a.png"));
        struct film animation = image_read_gif(in_scratch(state, "a.gif").text);
        const struct image third = image_read_png(in_scratch(state, "a.png").text);
        for (size_t frame = 0; frame < animation.count; frame++) {
            const bool is_third = frame + 3 == animation.count;
            assert_int_equal(captions_differ(&animation.frames[frame], &third) < 0.07, is_third);
        }
        free(third.pixels);
        film_free(&animation);
    }
}

static void steps_that_cannot_be_forced_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"2:5", "no f5"},          {"4:1", "--at"},
                                           {"2:1,2:1", "at least 3"}, {"2:0", "at least 1"},
                                           {"2", "such as"},          {"1:1,", "such as"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome outcome = RUN("--step", "--at", "3", "--fire", cases[i][0]);
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, cases[i][1]);
        outcome_free(&outcome);
    }
}

/* The views of early rounds leave room, and --info says how much. */
struct grid {
    struct point center, dot;
};

static struct point pair_after(const char *text, const char *key)
{
    char *cursor = strchr(strstr(text, key), '[');
    const double first = strtod(cursor + 1, &cursor);
    return (struct point){first, strtod(cursor + 1, NULL)};
}

/* Points along the box's sides and its L, or all over it, under a map. */
static void plot_box(const struct mask *mask, const struct grid *grid, const struct affine *map,
                     const struct bounds *box, bool sides, bool mark, bool inside)
{
    enum { STEPS = 400 };
    for (int32_t i = 0; i <= STEPS * (inside ? STEPS / 4 : 1); i++) {
        const double t = (double)(i % (STEPS + 1)) / STEPS;
        const struct point units[] = {{t, 0},
                                      {t, 1},
                                      {0, t},
                                      {1, t},
                                      {0.15, 0.62 + 0.28 * t},
                                      {0.15 + 0.18 * t, 0.62},
                                      {t, (double)i / STEPS / STEPS * 4}};
        for (size_t k = 0; k < COUNT_OF(units); k++) {
            const struct point at =
                affine_apply(map, (struct point){box->xmin + units[k].x * (box->xmax - box->xmin),
                                                 box->ymin + units[k].y * (box->ymax - box->ymin)});
            if (k < 4 ? sides : k < 6 ? mark : inside) {
                plot(mask,
                     (struct point){mask->width / 2.0 + (at.x - grid->center.x) / grid->dot.x,
                                    mask->height / 2.0 - (at.y - grid->center.y) / grid->dot.y});
            }
        }
    }
}

static void rounds_0_to_3_are_the_boxes_worked_out_directly(void **state)
{
    (void)state;
    const struct table fern = tables_fern();
    for (size_t round = 0, copies = 1; round <= 3; round++, copies *= 4) {
        const char text[] = {(char)('0' + round), '\0'};
        struct outcome info = RUN("--copies", text, "--size", "200x100", "--info");
        struct outcome outcome = RUN("--copies", text, "--size", "200x100");
        const struct grid grid = {pair_after(info.out, "\"center\""),
                                  pair_after(info.out, "\"dot\"")};
        const struct mask least = mask_empty(400, 400);
        const struct mask most = mask_empty(400, 400);
        for (size_t word = 0; word < copies; word++) {
            struct affine map = AFFINE_IDENTITY;
            for (size_t rest = word, i = 0; i < round; i++, rest /= 4) {
                map = affine_compose(&map, &fern.maps[rest % 4].affine);
            }
            const bool large = affine_area(&map) > 0.03;
            plot_box(&least, &grid, &map, &FERN, true, large, false);
            plot_box(&most, &grid, &map, &FERN, true, true, affine_area(&map) < 0.005);
        }
        const struct mask picture = mask_of_braille(outcome.out, 200, 100);
        assert_true(mask_agreement(mask_copy(&picture), least).recall == 1);
        assert_true(mask_agreement(picture, most).precision == 1);
        outcome_free(&info);
        outcome_free(&outcome);
    }
}

static void late_rounds_match_the_masks_at_any_zoom(void **state)
{
    (void)state;
    static const char *const views[] = {"whole", "leaf-1e5", "stem-gap-1e5", "tip-1e9",
                                        "leaf-1e12"};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        const struct reference_view view = reference_view(views[i]);
        struct outcome outcome =
            RUN("--copies", i == 0 ? "40" : "300", "--size", "80x23", AS_IN(view));
        assert_string_equal(outcome.err, "");
        assert_agrees(mask_agreement(mask_of_braille(outcome.out, 80, 23), view.mask), views[i]);
        outcome_free(&outcome);
    }
}

static void neither_p_nor_the_seed_changes_a_round(void **state)
{
    (void)state;
    struct outcome usual = RUN("--copies", "30", "--color", "256");
    struct outcome other =
        command_run((struct launch){WORDS("-", "--copies", "30", "--color", "256", "--seed", "9"),
                                    .input = "0 0 0 .16 0 0 .5\n.85 .04 -.04 .85 0 1.6 0\n.2 -.26 "
                                             ".23 .22 0 1.6 .5\n-.15 .28 .26 .24 0 .44 0\n"});
    assert_string_equal(other.out, usual.out);
    outcome_free(&usual);
    outcome_free(&other);
}

static struct outcome round_100_of_256_maps(double scale)
{
    struct memory_stream rows;
    memory_stream_open(&rows);
    for (int32_t i = 0; i < 256; i++) {
        fprintf(rows.file, "%g 0 0 %g %d %d\n", scale, scale, i % 16, i / 16);
    }
    memory_stream_close(&rows);
    const struct outcome outcome = command_run(
        (struct launch){WORDS("-", "--copies", "100", "--size", "50x25"), .input = rows.bytes});
    free(rows.bytes);
    return outcome;
}

/* Either table fills a square, which takes 98 of the 100 dots each way. */
static void the_hundredth_round_of_256_maps_fills_its_square(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        struct outcome outcome = round_100_of_256_maps(i == 0 ? 0.0625 : 0.5);
        const struct mask picture = mask_of_braille(outcome.out, 50, 25);
        assert_in_range(mask_count(&picture), 98 * 98, 100 * 100);
        free(picture.dots);
        outcome_free(&outcome);
    }
}

static void assert_corners_have_their_maps_colours(const struct image *image)
{
    const struct point corners[] = {{0, 1}, {1, 1}, {0.5, 0}};
    for (size_t map = 0; map < 3; map++) {
        size_t count = 0;
        struct point sum = {0, 0};
        for (int32_t row = 0; row < image->height; row++) {
            for (int32_t column = 0; column < image->width; column++) {
                if (image->pixels[row * image->width + column] == MAP_COLOURS[map]) {
                    count++;
                    sum.x += (double)column / image->width;
                    sum.y += (double)row / image->height;
                }
            }
        }
        assert_true(count > 50);
        assert_near(sum.x / (double)count, 0.25 + corners[map].x / 2, 0.1);
        assert_near(sum.y / (double)count, 0.25 + corners[map].y / 2, 0.1);
    }
}

static void copies_and_outlines_have_their_maps_colours_in_a_png(void **state)
{
    image_need_png();
    write_file(AT_HOME(state, "sierpinski", "--copies", "2", "-o", "a.png"));
    write_file(AT_HOME(state, "sierpinski", "--outlines", "-n", "1", "-o", "b.png"));
    for (size_t i = 0; i < 2; i++) {
        const struct image image =
            image_read_png(in_scratch(state, i == 0 ? "a.png" : "b.png").text);
        assert_corners_have_their_maps_colours(&image);
        free(image.pixels);
    }
}

static void a_gif_of_the_walk_grows_to_the_fern_and_pauses(void **state)
{
    image_need_gif();
    const struct reference_view view = reference_view("whole");
    write_file(AT_HOME(state, "-o", "a.gif", "--size", "160x92", AS_IN(view)));
    struct film animation = image_read_gif(in_scratch(state, "a.gif").text);
    assert_true(animation.loops);
    assert_in_range(animation.count, 20, 60);
    size_t before = 0;
    for (size_t i = 0; i < animation.count; i += 6) {
        const struct mask lit = image_mask(&animation.frames[i]);
        assert_in_range(mask_count(&lit), before, i == 0 ? 100 : 160 * 92);
        before = mask_count(&lit) * 3 / 4; /* Discs shrink as they grow many. */
        free(lit.dots);
    }
    assert_true(animation.seconds[0] < 0.5 && animation.seconds[animation.count - 1] >= 2);
    assert_agrees(mask_agreement(image_mask(&animation.frames[animation.count - 1]), view.mask),
                  "GIF");
    film_free(&animation);
}

static void the_usual_gif_is_small_and_ends_in_the_colours_of_the_png(void **state)
{
    image_need_gif();
    image_need_png();
    write_file(AT_HOME(state, "-o", "a.gif"));
    struct stat status;
    assert_int_equal(stat(in_scratch(state, "a.gif").text, &status), 0);
    assert_in_range(status.st_size, 1, 2000000);
    struct film animation = image_read_gif(in_scratch(state, "a.gif").text);
    const struct image *last = &animation.frames[animation.count - 1];
    assert_int_equal(last->width, 512);
    assert_int_equal(last->height, 640);
    write_file(AT_HOME(state, "-o", "a.png", "--size", "512x640"));
    const struct image still = image_read_png(in_scratch(state, "a.png").text);
    double miss = 0;
    double lit = 0;
    for (int32_t i = 0; i < 512 * 640; i++) {
        for (int32_t channel = 0; channel < 3 && brightness(still.pixels[i]) > 150; channel++) {
            miss += abs(colour_channel(still.pixels[i], channel) -
                        colour_channel(last->pixels[i], channel));
            lit++;
        }
    }
    assert_near(miss / lit, 0, 15);
    free(still.pixels);
    film_free(&animation);
}

static void a_gif_of_the_copies_has_a_frame_for_each_round(void **state)
{
    image_need_gif();
    write_file(AT_HOME(state, "sierpinski", "--copies", "4", "-o", "a.gif"));
    struct film animation = image_read_gif(in_scratch(state, "a.gif").text);
    assert_int_equal(animation.count, 5);
    for (size_t round = 0; round < animation.count; round++) {
        const struct mask lit = image_mask(&animation.frames[round]);
        assert_near((double)mask_count(&lit) / lit.width / lit.height,
                    0.96 * pow(0.75, (double)round), 0.03);
        free(lit.dots);
    }
    assert_corners_have_their_maps_colours(&animation.frames[2]);
    film_free(&animation);
}

static void a_zoomed_gif_keeps_each_point_in_later_frames(void **state)
{
    image_need_gif();
    const struct reference_view view = reference_view("leaf-1e5");
    write_file(AT_HOME(state, "-o", "a.gif", "--size", "160x92", AS_IN(view)));
    struct film animation = image_read_gif(in_scratch(state, "a.gif").text);
    const struct mask few = image_mask(&animation.frames[8]);
    assert_in_range(mask_count(&few), 20, 1000);
    assert_true(mask_agreement(few, image_mask(&animation.frames[9])).precision == 1);
    assert_agrees(mask_agreement(image_mask(&animation.frames[animation.count - 1]), view.mask),
                  "zoomed GIF");
    film_free(&animation);
}

/* The unit square is 98 dots on a side, and one round halves it toward the origin. */
static void a_single_map_has_a_box_to_copy(void **state)
{
    (void)state;
    struct outcome outcome = command_run((struct launch){
        WORDS("-", "--copies", "1", "--size", "50x25"), .input = ".5 0 0 .5 0 0 1\n"});
    const struct mask picture = mask_of_braille(outcome.out, 50, 25);
    assert_true(picture.dots[50 * 100 + 25] && picture.dots[75 * 100 + 49] &&
                !picture.dots[1 * 100 + 50]);
    free(picture.dots);
    outcome_free(&outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_walk_starts_where_it_is_told_and_takes_the_same_draws),
        cmocka_unit_test(a_printed_walk_is_the_rows_of_points),
        WITH_SCRATCH(a_png_of_300_points_shows_each_as_a_disc),
        WITH_SCRATCH(a_slide_holds_the_corners_the_points_and_the_last_jump),
        WITH_SCRATCH(a_point_beyond_a_slide_is_pointed_at),
        WITH_SCRATCH(outlines_have_their_names_only_on_a_slide),
        WITH_SCRATCH(each_frame_has_the_caption_of_its_own_step_or_round),
        cmocka_unit_test(steps_that_cannot_be_forced_are_refused),
        cmocka_unit_test(rounds_0_to_3_are_the_boxes_worked_out_directly),
        cmocka_unit_test(late_rounds_match_the_masks_at_any_zoom),
        cmocka_unit_test(neither_p_nor_the_seed_changes_a_round),
        cmocka_unit_test(the_hundredth_round_of_256_maps_fills_its_square),
        WITH_SCRATCH(copies_and_outlines_have_their_maps_colours_in_a_png),
        WITH_SCRATCH(a_gif_of_the_walk_grows_to_the_fern_and_pauses),
        WITH_SCRATCH(the_usual_gif_is_small_and_ends_in_the_colours_of_the_png),
        WITH_SCRATCH(a_gif_of_the_copies_has_a_frame_for_each_round),
        WITH_SCRATCH(a_zoomed_gif_keeps_each_point_in_later_frames),
        cmocka_unit_test(a_single_map_has_a_box_to_copy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
