/* The inner loop: many walkers side by side, in vector lanes.
 *
 * No lane picks a map. The maps lie shuffled in a deck, each as often as its p says; a step cuts
 * the deck at a random place and deals consecutive cards to the lanes. Each lane so gets a fair
 * draw, and the coefficients arrive by plain loads, equally fast for 2 maps or 256.
 *
 * lanes.c is compiled once for each instruction set. All do the same float arithmetic in the same
 * order, so they give the same picture. */
#ifndef FROND_CHAOS_LANES_H
#define FROND_CHAOS_LANES_H

#include <stdint.h>

enum {
    LANES = 32,
    DECK_BITS = 11,
    DECK_SIZE = 1 << DECK_BITS,
    LATTICE_SIZE = 75025, /* A Fibonacci number, so that a run may go round the end. */
};

/* The first LANES cards stand again at the end, so that any cut can be dealt from. */
struct deck {
    float a[DECK_SIZE + LANES], b[DECK_SIZE + LANES], c[DECK_SIZE + LANES];
    float d[DECK_SIZE + LANES], e[DECK_SIZE + LANES], f[DECK_SIZE + LANES];
};

/* Points that were worked out beforehand; see lattice.h. The first LANES stand again at the end. */
struct lattice {
    float x[LATTICE_SIZE + LANES], y[LATTICE_SIZE + LANES];
};

struct walkers {
    float x[LANES], y[LANES];
    uint64_t cut;                  /* The state of the generator that cuts the deck. */
    const struct lattice *lattice; /* If set, its points are taken in place of cards. */
    uint32_t next;
};

struct plot {
    float a, b, c, d, e, f; /* From the walkers' plane to dots. */
    int32_t width, height;
    int32_t stride; /* From one row of sums to the next. */
    uint64_t weight;
    uint64_t *sums; /* One for each dot, row by row, then LANES more for points that miss. */
};

/* Plays `count` points, adding the weight to the sum where each lands. */
typedef void lanes_run(struct walkers *walkers, const struct deck *deck, const struct plot *plot,
                       uint32_t count);

lanes_run lanes_run_portable, lanes_run_avx2, lanes_run_avx512;

#endif
