/* Declares the inner loops of the search for plans: the cost of an edit for editor.c, and one
 * axis's pass for messages.c. They are compiled once for each instruction set, and all versions
 * give the same results. A member is an area as listed on one of its two lines, and messages.h
 * defines a charge. */
#ifndef BOUND_EDITOR_KERNEL_H
#define BOUND_EDITOR_KERNEL_H

#include "bound/model/problem.h"

/* A segment is the range of members between two open lines of one axis. It also holds the positions
 * of those two lines, and of the lines that an edit closes and opens between them. A missing line
 * has the position 0, that of the existing railroad. */
struct segment {
    int first_member, end_member;
    int32_t before, after, closing, opening;
};

/* For the messages, the areas along an axis are cut into cells of equally many areas. Each cell
 * offers one candidate line, and its areas may use the lines of the WINDOW cells around it. A block
 * is a run of cells that is solved by itself, and neighbouring blocks overlap. A batch is BLOCKS
 * blocks, which lie side by side in vector lanes. */
enum { BLOCKS = 16, WINDOW = 16 };

/* A channel holds the messages of one axis. Each array but `offered` is indexed by
 * [batch][cell][area of the cell][block]. */
struct channel {
    int32_t *at, *twin;       /* the area's position, and its index in the other axis's channel */
    float *weight, *fallback; /* `fallback` is what the area pays on an existing railroad. */
    float *heard;             /* the other axis's latest charge for the area */
    float *lean;   /* what reinforcement adds to `heard`; positive if the area prefers this axis */
    float *charge; /* this axis's least cost with the area, minus its least cost without */
    /* This is the position of each cell's line, indexed by [batch][cell][block]. Each block has
     * WINDOW / 2 more cells at each end here. */
    int32_t *offered;
};

/* A pass is one turn of the axis `own`, which answers the charges of the axis `other`. */
struct pass {
    const struct channel *own, *other;
    int cells, cell_areas;    /* the cells in a block, with its overlaps, and the areas in a cell */
    float fee, reinforcement; /* the cost of a line, and the factor of each lean, from 0 to 1 */
    float *scratch;           /* room for BLOCKS * ((2 * WINDOW + 1) * cells + WINDOW) floats */
};

struct planning_kernel {
    /* Returns what the segment's edit would add to the cost. `other` is the editor's array of that
     * name. */
    int64_t (*edit_cost)(const struct problem *problem, const int32_t *other,
                         const struct segment *segment);

    /* For one batch of pass->own, copies the other axis's charges to `heard`, and updates `charge`
     * and `lean`. */
    void (*answer)(const struct pass *pass, int batch);
};

extern const struct planning_kernel planning_portable, planning_avx2, planning_avx512;

#endif
