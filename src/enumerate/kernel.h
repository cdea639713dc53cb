/* Declares the kernel, which evaluates the assignments of one task. kernel_body.h is its source,
 * and is compiled once for each instruction set. */
#ifndef ENUMERATE_KERNEL_H
#define ENUMERATE_KERNEL_H

#include "enumerate/filter.h"

/* A worker's results so far: the cheapest assignment for each K among the tasks that it has done,
 * and counts for the statistics. */
struct tally {
    struct best_assignment {
        int64_t cost;  /* the cost to beat, in multiples of tables->unit */
        uint64_t turn; /* the turn that found it, or NO_TURN; the lowest turn wins a tie */
        struct assignment assignment;
    } best[MAX_DIGITS + 1];
    uint64_t tasks, rechecks;
};

#define NO_TURN UINT64_MAX

/* Evaluates every assignment in the task of this turn, and records in `tally` any that beats the
 * best of its K. `tally` and `filters` belong to the calling worker, whose turns must rise. */
typedef void enumerate_kernel(const struct tables *tables, uint64_t turn, struct tally *tally,
                              struct filters *filters);

enumerate_kernel enumerate_portable, enumerate_avx2, enumerate_avx512;

#endif
