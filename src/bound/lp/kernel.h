/* The inner loops of the iteration, compiled once for each instruction set. All give the same
 * results. */
#ifndef BOUND_LP_KERNEL_H
#define BOUND_LP_KERNEL_H

#include "bound/lp/workspace.h"

struct bound_kernel {
    /* Two stages of pdhg_load. */
    void (*list_ranks)(struct pdhg *a, float step_size);
    void (*price_blocks)(struct pdhg *a);

    /* One step of the shares and one of the prices. `done` counts the steps since the load. */
    void (*iterate)(struct pdhg *a, int done);
};

extern const struct bound_kernel bound_portable, bound_avx2, bound_avx512;

#endif
