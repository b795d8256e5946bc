#include "support/photograph.h"

#include "frond/base/memory.h"
#include "frond/chaos/game.h"
#include "frond/chaos/mutant.h"
#include "frond/ifs/polygon.h"
#include "support/drawing.h"

#include <math.h>
#include <stdlib.h>

enum {
    WIDTH = PHOTOGRAPH_WIDTH,
    HEIGHT = PHOTOGRAPH_HEIGHT,
    POINTS = 1000000,
    SURVEY_POINTS = 20000,
    SUBPIXELS = 2, /* A side of a pixel. */
    NOISE = 14,    /* The most by which a channel strays. */
    SPECKS = 40,
};

static const double FILLED_SHARE = 0.78;
static const double MUTATION = 0.6;

static const double PAPER[PHOTO_CHANNELS] = {228, 224, 212};
static const double LEAF[PHOTO_CHANNELS] = {52, 104, 44};
static const double WOOD[PHOTO_CHANNELS] = {96, 62, 38};

/* The map that turns the attractor, and puts it in the middle of the photo. */
static struct affine aim(const struct game *game, struct setting setting)
{
    const struct affine turn = affine_turn(setting.degrees, 1);
    struct walk walk = {.stream = setting.seed, .at = game->plant.tip};
    struct reach reach = reach_of_nothing();
    while (walk.step < SURVEY_POINTS) {
        reach_add(&reach, affine_apply(&turn, walk.at));
        walk_step(&walk, game);
    }
    const struct bounds box = reach_bounds(&reach);
    const struct point middle = bounds_middle(&box);
    const double scale = FILLED_SHARE * HEIGHT / bounds_size(&box);
    const struct affine to_pixels = {scale,
                                     0,
                                     0,
                                     -scale,
                                     WIDTH * (0.5 + setting.shift) - scale * middle.x,
                                     HEIGHT * 0.5 + scale * middle.y};
    return affine_compose(&to_pixels, &turn);
}

/* Each pixel has a bit for each of its subpixels. */
static void mark(uint8_t marks[], struct point at)
{
    if (at.x >= 0 && at.x < WIDTH && at.y >= 0 && at.y < HEIGHT) {
        const int32_t x = (int32_t)(at.x * SUBPIXELS);
        const int32_t y = (int32_t)(at.y * SUBPIXELS);
        marks[y / SUBPIXELS * WIDTH + x / SUBPIXELS] |=
            (uint8_t)(1 << (y % SUBPIXELS * SUBPIXELS + x % SUBPIXELS));
    }
}

/* Half of the points go by the table's p and half by area, so that no part is left thin. */
static void draw_frond(uint8_t marks[], const struct table *table, struct setting setting)
{
    struct table even = *table;
    table_weigh_by_area(&even);
    struct game games[2];
    game_prepare(&games[0], table);
    game_prepare(&games[1], &even);
    const struct affine to_pixels = aim(games, setting);
    struct walk walk = {.stream = setting.seed, .at = games->plant.tip};
    while (walk.step < POINTS) {
        mark(marks, affine_apply(&to_pixels, walk.at));
        walk_step(&walk, &games[walk.step >= POINTS / 2]);
    }
}

static void draw_specks(uint8_t marks[], random_stream stream)
{
    for (uint64_t speck = 0; speck < SPECKS; speck++) {
        const uint32_t x = random_below(stream, 2 * speck, WIDTH - 3);
        const uint32_t y = random_below(stream, 2 * speck + 1, HEIGHT - 3);
        for (uint32_t i = 0; i < 3 * 3; i++) {
            marks[(y + i / 3) * WIDTH + x + i % 3] = (1 << SUBPIXELS * SUBPIXELS) - 1;
        }
    }
}

static double light_at(int32_t x, int32_t y)
{
    const double fading = 1 - 0.4 * x / WIDTH;
    const double shadow = 1 - 0.35 * number_ramp(y + 0.4 * x, 0.62 * HEIGHT, 0.6 * HEIGHT);
    return fading * shadow;
}

static void expose(uint8_t pixel[PHOTO_CHANNELS], int32_t x, int32_t y, uint8_t marks,
                   struct setting setting)
{
    const bool is_table = setting.is_cluttered && (x < 50 - y / 12 || y > HEIGHT - 10 - x / 25);
    const double cover = (double)__builtin_popcount(marks) / (SUBPIXELS * SUBPIXELS);
    const double light = setting.is_uneven ? light_at(x, y) : 1;
    const random_stream grain = random_at(setting.seed, (uint64_t)y * WIDTH + (uint64_t)x);
    for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
        const double ground = is_table ? WOOD[channel] : PAPER[channel];
        const double colour = ground + cover * (LEAF[channel] - ground);
        const double lit = light * (setting.is_negative ? UINT8_MAX - colour : colour);
        const double noise = NOISE * (2 * random_fraction(grain, channel) - 1);
        pixel[channel] = (uint8_t)number_clamp((int32_t)(lit + noise), 0, UINT8_MAX);
    }
}

struct photo photograph_take(const struct table *table, struct setting setting)
{
    uint8_t *marks = memory_zeroed(WIDTH, HEIGHT);
    if (table != NULL) {
        draw_frond(marks, table, setting);
    }
    if (setting.is_cluttered) {
        draw_specks(marks, setting.seed);
    }
    const struct photo photo = {WIDTH, HEIGHT, memory_zeroed(WIDTH * HEIGHT, sizeof *photo.pixels)};
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        expose(photo.pixels[i], i % WIDTH, i / WIDTH, marks[i], setting);
    }
    free(marks);
    return photo;
}

struct table photograph_mutant(uint64_t number)
{
    static const char *const FERNS[] = {"barnsley", "cyclosorus", "culcita",     "fishbone",
                                        "modified", "painted",    "rabbits-foot"};
    struct table table = drawing_preset(FERNS[number % COUNT_OF(FERNS)]);
    mutant_breed(&table, MUTATION, number);
    return table;
}

struct setting photograph_setting(uint64_t number)
{
    return (struct setting){.seed = number, .degrees = 360 * random_fraction(number, 0)};
}

static struct affine_shape leader_shape(const struct table *table)
{
    return affine_shape(&table->maps[plant_read(table).leader].affine);
}

double photograph_leader_error(const struct table *first, const struct table *second)
{
    const struct affine_shape one = leader_shape(first);
    const struct affine_shape other = leader_shape(second);
    return fmax(fabs(one.most - other.most), fabs(one.least - other.least));
}
