#include "frond/chaos/lattice.h"

#include <string.h>

enum {
    GOLDEN_STEP = 46368, /* The Fibonacci number before the lattice's size. */
    MOST_MAPS = 256,
};

/* The point that a draw stands for. Its digits pick maps until they no longer tell it from the next
 * draw of the lattice; those maps are applied to `start`, any point of the attractor. */
static struct point point_of(const struct game *game, double draw, struct point start)
{
    map_index maps[MOST_MAPS];
    size_t count = 0;
    for (double precision = 1.0 / LATTICE_SIZE; precision < 1 && count < MOST_MAPS; count++) {
        const map_index map = game_pick(game, draw);
        draw = (draw - (map > 0 ? game->limits[map - 1] : 0)) / game->shares[map];
        draw = draw < 1 ? draw : 0; /* Only by rounding. */
        precision /= game->shares[map];
        maps[count] = map;
    }
    while (count > 0) {
        start = affine_apply(&game->maps[maps[--count]], start);
    }
    return start;
}

void lattice_make(struct lattice *lattice, const struct fractal *fractal)
{
    const struct plane plane = kernel_plane(fractal);
    const random_stream stream = random_for(fractal->seed, RANDOM_LATTICE);
    for (uint64_t i = 0; i < LATTICE_SIZE; i++) {
        const double draw =
            ((double)(i * GOLDEN_STEP % LATTICE_SIZE) + random_fraction(stream, 2 * i)) /
            LATTICE_SIZE;
        const struct point point = point_of(
            fractal->games, draw, fractal->starts[random_below(stream, 2 * i + 1, FRACTAL_STARTS)]);
        lattice->x[i] = (float)((point.x - plane.origin.x) / plane.scale);
        lattice->y[i] = (float)((point.y - plane.origin.y) / plane.scale);
    }
    memcpy(lattice->x + LATTICE_SIZE, lattice->x, LANES * sizeof *lattice->x);
    memcpy(lattice->y + LATTICE_SIZE, lattice->y, LANES * sizeof *lattice->y);
}
