/* Computes the cost of an edit, and the charges of one axis for the belief propagation of
 * messages.h. kernel.h defines segment, cell, window, block and batch.
 *
 * The charges come from a dynamic programme over the cells of a block. The state at a cell is the
 * line of its window that serves the cell, or no line. To take up a line costs the fee, and to
 * leave a line costs nothing. A forward and a backward pass give the block's least cost with each
 * state at each cell. Each such cost is stored as its excess over the state with no line.
 *
 * This file is compiled once for each instruction set. The including file defines KERNEL_NAME and
 * LANE_BYTES. */
#include "bound/editor/kernel.h"
#include "system/lanes.h"

#include <stdlib.h>

/* The compiler vectorises this loop. `rest` is the area's walk with neither of the edit's lines. */
static int64_t edit_cost(const struct problem *problem, const int32_t *other,
                         const struct segment *segment) {
    const int32_t *position = problem->member_position;
    const int64_t *weight = problem->member_weight;
    int64_t change = 0;
    for (int member = segment->first_member; member < segment->end_member; member++) {
        int32_t at = position[member];
        int32_t rest =
            min_int(other[member], min_int(abs(at - segment->before), abs(at - segment->after)));
        change += weight[member] * (min_int(rest, abs(at - segment->opening)) -
                                    min_int(rest, abs(at - segment->closing)));
    }
    return change;
}

enum { PARTS = BLOCKS / LANES };

/* This is the dynamic programme for one vector of blocks. Each lane is a block and no lane affects
 * another, so any width of vector gives the same results. */
struct chain_of_cells {
    struct pass pass;
    struct channel own;
    int first; /* the index of its first vector in the channel; the next is PARTS further on */
    const ints *offered;
    /* state[cell + i] is the running cost of the state with line i of the cell's window. The
     * forward pass leaves two values for the backward pass. arriving[cell][i] is the least cost of
     * reaching the cell with that line, and saving[cell][i] is what the line saves the cell's
     * areas. */
    lanes *state, (*arriving)[WINDOW], (*saving)[WINDOW];
};

/* Returns the most that the areas of vector `v` need pay: the cost on an existing railroad, or just
 * over the fee for a line of their own. */
static inline lanes ceiling_of(const struct chain_of_cells *c, int v) {
    return lanes_min(LANES_OF(c->own.fallback)[v], all(1.001F * c->pass.fee));
}

/* Returns what the areas of vector `v` expect to pay if they do not use this axis. */
static inline lanes elsewhere(const struct chain_of_cells *c, int v) {
    lanes charge = LANES_OF(c->own.heard)[v] + LANES_OF(c->own.lean)[v];
    return lanes_max(all(0), lanes_min(charge, ceiling_of(c, v)));
}

/* Reinforces each area's preference for the axis that charges less. */
static inline void lean_further(const struct chain_of_cells *c, int v) {
    lanes lead = LANES_OF(c->own.heard)[v] - LANES_OF(c->own.charge)[v];
    LANES_OF(c->own.lean)[v] = c->pass.reinforcement * (LANES_OF(c->own.lean)[v] + lead);
}

/* Runs the forward pass, which fills in `arriving` and `saving`. */
static inline void go_forward(const struct chain_of_cells *c) {
    lanes best = all(0), fee = all(c->pass.fee);
    for (int line = 0; line < WINDOW - 1; line++)
        c->state[line] = fee;
    for (int cell = 0, v = c->first; cell < c->pass.cells; cell++) {
        lanes saving[WINDOW] = {0}, least = all(0);
        for (int i = 0; i < c->pass.cell_areas; i++, v += PARTS) {
            lean_further(c, v);
            lanes away = elsewhere(c, v), weight = LANES_OF(c->own.weight)[v];
            ints at = INTS_OF(c->own.at)[v];
#pragma GCC unroll 16
            for (int line = 0; line < WINDOW; line++)
                saving[line] += lanes_max(
                    all(0),
                    away - weight * distance_between(at, c->offered[(cell + line) * PARTS]));
        }
        c->state[cell + WINDOW - 1] = fee;
#pragma GCC unroll 16
        for (int line = 0; line < WINDOW; line++) {
            lanes arriving = lanes_min(c->state[cell + line] - best, fee);
            c->arriving[cell][line] = arriving;
            c->saving[cell][line] = saving[line];
            least = lanes_min(least, c->state[cell + line] = arriving - saving[line]);
        }
        best = least;
    }
}

/* Runs the backward pass, and sets each area's charge. total[i] is the block's least cost when line
 * i of the window serves this cell. From those totals, `with` is the least cost when the area must
 * use this axis or pay its ceiling, and `without` is the least cost when the area is left out. */
static inline void go_back(const struct chain_of_cells *c) {
    lanes best = all(0);
    for (int line = 1; line < WINDOW; line++)
        c->state[c->pass.cells - 1 + line] = all(0);
    for (int cell = c->pass.cells - 1; cell >= 0; cell--) {
        lanes total[WINDOW], least = all(0);
        c->state[cell] = all(0);
#pragma GCC unroll 16
        for (int line = 0; line < WINDOW; line++) {
            lanes onward = lanes_min(c->state[cell + line] - best, all(0)) - c->saving[cell][line];
            least = lanes_min(least, c->state[cell + line] = onward);
            total[line] = onward + c->arriving[cell][line];
        }
        best = lanes_min(least + c->pass.fee, all(0));
        for (int i = 0; i < c->pass.cell_areas; i++) {
            int v = c->first + (cell * c->pass.cell_areas + i) * PARTS;
            lanes away = elsewhere(c, v), weight = LANES_OF(c->own.weight)[v];
            lanes with = ceiling_of(c, v), without = all(0);
            ints at = INTS_OF(c->own.at)[v];
#pragma GCC unroll 16
            for (int line = 0; line < WINDOW; line++) {
                lanes cost = weight * distance_between(at, c->offered[(cell + line) * PARTS]);
                lanes served = total[line] + lanes_max(cost, away);
                with = lanes_min(with, served);
                without = lanes_min(without, served - cost);
            }
            LANES_OF(c->own.charge)[v] = lanes_min(with - without, ceiling_of(c, v));
            lean_further(c, v);
        }
    }
}

static void answer(const struct pass *pass, int batch) {
    int cells = pass->cells, rows = cells * pass->cell_areas;
    for (int entry = batch * rows * BLOCKS; entry < (batch + 1) * rows * BLOCKS; entry++)
        pass->own->heard[entry] = pass->other->charge[pass->own->twin[entry]];
    lanes(*scratch)[WINDOW] = (lanes(*)[WINDOW])pass->scratch;
    for (int part = 0; part < PARTS; part++) {
        const ints *offered = INTS_OF(pass->own->offered) + batch * (cells + WINDOW) * PARTS + part;
        const struct chain_of_cells chain = {
            *pass,   *pass->own,     batch * rows * PARTS + part, offered, scratch[2 * cells],
            scratch, scratch + cells};
        go_forward(&chain);
        go_back(&chain);
    }
}

const struct planning_kernel KERNEL_NAME = {edit_cost, answer};
