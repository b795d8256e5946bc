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

/* Fastest first. Returns how many; at least 1. */
size_t kernel_list(struct kernel kernels[KERNEL_MAX_COUNT]);

lanes_run *kernel_fastest(void);

/* Walkers work in float, so they live in a plane where the fractal is centred and about 1 across.
 * The point p there is origin + scale * p in the world. */
struct plane {
    struct point origin;
    double scale;
};

struct plane kernel_plane(const struct fractal *fractal);

/* `map` takes the walkers' plane to the dots of the grid. */
struct plot kernel_plot(const struct affine *map, int32_t width, int32_t height, uint64_t weight,
                        uint64_t *sums);

/* A card cannot be split, so each deck rounds p at random; over many decks that evens out. */
void kernel_shuffle(struct deck *deck, const struct fractal *fractal, random_stream stream);

/* Puts the walkers at independent points of the attractor. */
void kernel_scatter(struct walkers *walkers, const struct fractal *fractal, random_stream stream);

#endif
