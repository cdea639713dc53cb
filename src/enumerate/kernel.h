#ifndef ENUMERATE_KERNEL_H
#define ENUMERATE_KERNEL_H

#include "enumerate/tables.h"

/* The cheapest assignment with each number of lines, among the tasks done. */
struct tally {
    struct best_assignment {
        int64_t cost;  /* to beat, in the tables' units */
        uint64_t task; /* where it was found, or NO_TASK; the lowest wins a tie */
        struct assignment assignment;
    } best[MAX_DIGITS + 1];
    uint64_t tasks;
};

#define NO_TASK UINT64_MAX

/* A worker's costs rounded down to 16 bits. A `pair` holds one cost twice, because x86 broadcasts
 * 32 bits straight from memory but needs an arithmetic port to broadcast 16. */
struct narrow_costs {
    alignas(CACHE_LINE) int16_t strip[MAX_GROUP_STRIPS][MAX_DIGITS][STRIP_LANES];
    int32_t top_pair[PADDED_AREAS];
    int32_t line_pair[MAX_MIDDLE_DIGITS][AXES][PADDED_AREAS];
    int32_t walk_pair[1 << MAX_MIDDLE_DIGITS][PADDED_AREAS];
};

/* Evaluates every assignment whose top digits spell `task`. */
typedef void enumerate_kernel(const struct tables *tables, uint64_t task, struct tally *tally,
                              struct narrow_costs *narrow);

enumerate_kernel enumerate_portable, enumerate_avx2, enumerate_avx512;

#endif
