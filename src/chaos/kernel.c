#include "frond/chaos/kernel.h"

#include <math.h>

size_t kernel_list(struct kernel kernels[KERNEL_MAX_COUNT])
{
    size_t count = 0;
#ifdef HAVE_X86_KERNELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
        kernels[count++] = (struct kernel){"avx512", lanes_run_avx512};
    }
    if (__builtin_cpu_supports("avx2")) {
        kernels[count++] = (struct kernel){"avx2", lanes_run_avx2};
    }
#endif
    kernels[count++] = (struct kernel){"portable", lanes_run_portable};
    return count;
}

lanes_run *kernel_fastest(void)
{
    struct kernel kernels[KERNEL_MAX_COUNT];
    kernel_list(kernels);
    return kernels[0].run;
}

struct plane kernel_plane(const struct fractal *fractal)
{
    return (struct plane){bounds_middle(&fractal->bounds),
                          fmax(bounds_size(&fractal->bounds), 1e-100)};
}

/* Values that a float cannot hold in full would make every step slow. */
static float narrow(double value)
{
    return fabs(value) < 1e-18 ? 0 : (float)fmax(-1e18, fmin(value, 1e18));
}

struct plot kernel_plot(const struct affine *map, int32_t width, int32_t height, uint64_t weight,
                        uint64_t *sums)
{
    return (struct plot){
        narrow(map->a), narrow(map->b), narrow(map->c), narrow(map->d), narrow(map->e),
        narrow(map->f), width,          height,         weight,         sums};
}

void kernel_shuffle(struct deck *deck, const struct fractal *fractal, random_stream stream)
{
    const struct game *game = &fractal->games[0];
    const struct plane plane = kernel_plane(fractal);
    const struct point shift = {-plane.origin.x / plane.scale, -plane.origin.y / plane.scale};
    float cards[TABLE_MAX_MAPS][COLUMN_P];
    for (size_t i = 0; i < game->count; i++) {
        const struct affine map = affine_rescaled(&game->maps[i], 1 / plane.scale, shift);
        const double values[COLUMN_P] = {map.a, map.b, map.c, map.d, map.e, map.f};
        for (size_t column = 0; column < COLUMN_P; column++) {
            cards[i][column] = narrow(values[column]);
        }
    }
    map_index order[DECK_SIZE] = {0};
    const double rounding = random_fraction(stream, DECK_SIZE) * 0.999999;
    for (uint32_t i = 0; i < DECK_SIZE; i++) {
        const uint32_t other = random_below(stream, i, i + 1);
        order[i] = order[other];
        order[other] = game_pick(game, (i + rounding) / DECK_SIZE);
    }
    float *const columns[COLUMN_P] = {deck->a, deck->b, deck->c, deck->d, deck->e, deck->f};
    for (size_t column = 0; column < COLUMN_P; column++) {
        for (size_t i = 0; i < DECK_SIZE + LANES; i++) {
            columns[column][i] = cards[order[i % DECK_SIZE]][column];
        }
    }
}

void kernel_scatter(struct walkers *walkers, const struct fractal *fractal, random_stream stream)
{
    enum { STEPS_APART = 8 };
    const struct plane plane = kernel_plane(fractal);
    struct walk walk = {.stream = random_at(stream, LANES)};
    for (size_t i = 0; i < LANES; i++) {
        walk.at = fractal->starts[random_below(stream, i, FRACTAL_STARTS)];
        for (size_t step = 0; step < STEPS_APART; step++) {
            walk_step(&walk, fractal->games);
        }
        walkers->x[i] = narrow((walk.at.x - plane.origin.x) / plane.scale);
        walkers->y[i] = narrow((walk.at.y - plane.origin.y) / plane.scale);
    }
    walkers->cut = random_at(stream, LANES + 1);
}
