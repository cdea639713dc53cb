/* The inner loops of `bound`, compiled once for each instruction set. All give the same results. */
#ifndef BOUND_KERNEL_H
#define BOUND_KERNEL_H

#include "bound/ascent.h"

/* The stops between two open lines, and the positions that an edit there involves. */
struct stretch {
    int first_stop, end_stop;
    int32_t before, after, closing, opening;
};

struct bound_kernel {
    /* Two stages of ascent_load. */
    void (*list_ranks)(struct ascent *a, float pace);
    void (*price_blocks)(struct ascent *a);

    /* One step of the shares and one of the prices. `done` counts the steps since the load. */
    void (*iterate)(struct ascent *a, int done);

    int64_t (*stretch_change)(const struct problem *problem, const int32_t *other,
                              const struct stretch *stretch);
};

extern const struct bound_kernel bound_portable, bound_avx2, bound_avx512;

const struct bound_kernel *bound_kernel_for(railplan_kernel kernel);

#endif
