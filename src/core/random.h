/* The generator and the search draw their random numbers from SplitMix64. It uses only integer
 * arithmetic, so a seed gives the same numbers on every machine. Any value is a valid state. */
#ifndef CORE_RANDOM_H
#define CORE_RANDOM_H

#include <stdint.h>

/* Advances the state and returns 64 random bits. It also serves as a hash of the state. */
static inline uint64_t random_next(uint64_t *state) {
    uint64_t mixed = *state += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebU;
    return mixed ^ mixed >> 31;
}

/* Advances the state and returns a number from `low` to `high`, both included. */
static inline int random_between(uint64_t *state, int low, int high) {
    uint64_t choices = (uint64_t)((int64_t)high - low + 1);
    return (int)(low + (int64_t)((random_next(state) >> 32) * choices >> 32));
}

#endif
