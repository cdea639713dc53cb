/* Declares the inner loops of the iteration of pdhg.h. They are compiled once for each instruction
 * set, and all versions give the same results. workspace.h defines the terms. */
#ifndef BOUND_LP_KERNEL_H
#define BOUND_LP_KERNEL_H

#include "bound/lp/workspace.h"

struct bound_kernel {
    /* Lists each row's cheapest core lines, and sets the row's ceiling, its step and the packs that
     * it reaches. pdhg_load calls this function once the rows and the core are filled in. */
    void (*list_ranks)(struct pdhg *a, float step_size);

    /* Computes the costs of the rows that the blocks list. Also leaves each core line's load in
     * `trial`: the total scale of the prices that the line may undercut. */
    void (*price_blocks)(struct pdhg *a);

    /* Makes one step of the shares and one step of the prices, and updates the means of both.
     * `done` is the number of earlier steps since pdhg_load. */
    void (*iterate)(struct pdhg *a, int done);
};

extern const struct bound_kernel bound_portable, bound_avx2, bound_avx512;

#endif
