/* Counter-based random numbers (SplitMix64): the n-th number of a stream can be had at once, so a
 * step can be taken back and threads need share nothing. */
#ifndef FROND_BASE_RANDOM_H
#define FROND_BASE_RANDOM_H

#include <stdint.h>

typedef uint64_t random_stream;

/* Each use of the seed has a stream of its own, so that none disturbs another. */
enum random_use {
    RANDOM_WALK,
    RANDOM_SURVEY,
    RANDOM_DECK,
    RANDOM_CHUNK,
    RANDOM_MUTANT,
    RANDOM_TYPES,
    RANDOM_SAMPLING,
    RANDOM_ROUNDING,
    RANDOM_LATTICE,
    RANDOM_FIT,
};

/* The stream's number at this index, which may serve as a further stream. */
static inline uint64_t random_at(random_stream stream, uint64_t index)
{
    uint64_t bits = stream + (index + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline random_stream random_for(uint64_t seed, enum random_use use)
{
    return random_at(random_at(seed, 0), use);
}

/* A random number, at least 0 and below 1. */
static inline double random_fraction(random_stream stream, uint64_t index)
{
    return (double)(int64_t)(random_at(stream, index) >> 11) * 0x1p-53;
}

/* A random whole number, at least 0 and below `limit`. */
static inline uint32_t random_below(random_stream stream, uint64_t index, uint32_t limit)
{
    return (uint32_t)((random_at(stream, index) >> 32) * limit >> 32);
}

#endif
