/* The builds of the inner loop that this processor can run, and their inputs. */
#ifndef FROND_CHAOS_KERNEL_H
#define FROND_CHAOS_KERNEL_H

#include "frond/chaos/fractal.h"
#include "frond/chaos/lanes.h"

struct kernel {
    const char *name;
    lanes_run *run;
};

enum { KERNEL_MAX_COUNT = 3 };

/* Lists the kernels, fastest first. Returns how many; at least 1. */
size_t kernel_list(struct kernel kernels[KERNEL_MAX_COUNT]);

lanes_run *kernel_fastest(void);

/* Walkers work in float, so they live in a plane where the fractal is centred and about 1 across.
 * The point p there is origin + scale * p in the world. */
struct plane {
    struct point origin;
    double scale;
};

struct plane kernel_plane(const struct fractal *fractal);

/* Describes where a kernel plots. `map` takes the walkers' plane to the dots of the grid. */
struct plot kernel_plot(const struct affine *map, int32_t width, int32_t height, int32_t stride,
                        uint64_t weight, uint64_t *sums);

/* A deck, and what it takes to change a few of its cards. */
struct dealer {
    struct deck deck;
    float cards[TABLE_MAX_MAPS][COLUMN_P];
    uint16_t places[DECK_SIZE]; /* Where each card went, counting them in the maps' order. */
    bool has_rare;              /* Some map has so few cards that one more or less would show. */
};

/* Makes a new deck. A card cannot be split, so each deck rounds p at random; over many decks that
 * evens out. */
void kernel_shuffle(struct dealer *dealer, const struct fractal *fractal, random_stream stream);

/* Changes the few cards that a new rounding of p affects, by a fraction from 0 up to 1. That is far
 * quicker than a new deck. */
void kernel_round(struct dealer *dealer, const struct game *game, double rounding);

/* Puts the walkers at independent points of the attractor. */
void kernel_scatter(struct walkers *walkers, const struct fractal *fractal, random_stream stream);

#endif
