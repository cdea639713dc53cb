/* The inner loops of the search for plans, compiled once for each instruction set. All give the
 * same results. */
#ifndef BOUND_EDITOR_KERNEL_H
#define BOUND_EDITOR_KERNEL_H

#include "bound/model/problem.h"

/* The members between two open lines, and the positions that an edit there involves. */
struct segment {
    int first_member, end_member;
    int32_t before, after, closing, opening;
};

/* An axis is cut into blocks that overlap, and BLOCKS of them lie side by side in vector lanes: a
 * batch. A block is a row of cells, each of which holds some areas and offers one line. The areas
 * of a cell may use the WINDOW lines around it. */
enum { BLOCKS = 16, WINDOW = 16 };

/* One axis. Each array has an entry for each batch, cell, area of the cell and block. */
struct channel {
    int32_t *at, *twin; /* its position, and its entry in the other axis's arrays */
    float *weight, *fallback;
    float *heard;     /* what the other axis last said that it would charge the area */
    float *lean;      /* how much dearer the area takes that to be */
    float *charge;    /* this axis's least cost with the area, less its least cost without */
    int32_t *offered; /* for each batch, cell and block, with half a window more at each end */
};

struct pass {
    const struct channel *own, *other;
    int cells, cell_areas;
    float fee, reinforcement;
    float *scratch; /* 2 WINDOW + 1 rows of BLOCKS for each cell, and WINDOW more */
};

struct planning_kernel {
    /* What the edit adds to the cost. `other` holds each member's walk without this axis's new
     * lines. */
    int64_t (*edit_cost)(const struct problem *problem, const int32_t *other,
                         const struct segment *segment);

    /* Hears the other axis's charges, and works out this one's, for one batch. */
    void (*answer)(const struct pass *pass, int batch);
};

extern const struct planning_kernel planning_portable, planning_avx2, planning_avx512;

#endif
