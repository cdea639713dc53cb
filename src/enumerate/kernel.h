#ifndef ENUMERATE_KERNEL_H
#define ENUMERATE_KERNEL_H

#include "enumerate/filter.h"

/* The cheapest assignment with each number of lines, among the tasks done. */
struct tally {
    struct best_assignment {
        int64_t cost;  /* to beat, in the tables' units */
        uint64_t turn; /* when it was found, or NO_TURN; the lowest wins a tie */
        struct assignment assignment;
    } best[MAX_DIGITS + 1];
    uint64_t tasks, rechecks;
};

#define NO_TURN UINT64_MAX

/* Evaluates every assignment in the task of this turn. */
typedef void enumerate_kernel(const struct tables *tables, uint64_t turn, struct tally *tally,
                              struct filters *filters);

enumerate_kernel enumerate_portable, enumerate_avx2, enumerate_avx512;

#endif
