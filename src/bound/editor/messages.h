/* Chooses each area's direction, the axis whose lines serve it, by min-sum belief propagation
 * between the two axes. heuristics/planning.c then fits lines to those directions.
 *
 * Each line costs a fee, in place of the limit of K lines. An axis's charge for an area is what
 * serving the area adds to the least cost of that axis. Once every area knows the other axis's
 * charge, an axis is a one-dimensional problem. A forward and a backward pass solve that problem,
 * and also give this axis's charges. The axes exchange charges in turn, as the two halves of a
 * turbo decoder do. Meanwhile each area leans ever more towards its cheaper axis (reinforcement),
 * so that the directions settle.
 *
 * kernel.h defines channel, cell, block and batch. */
#ifndef BOUND_EDITOR_MESSAGES_H
#define BOUND_EDITOR_MESSAGES_H

#include "bound/editor/editor.h"

struct messages {
    const struct problem *problem;
    struct channel channels[AXES];
    struct pass pass;
    int batches, block_areas; /* the batches of an axis, and a block's areas without its overlaps */
};

/* Sizes the cells for plans of about k lines, and allocates the channels from the arena. Returns
 * false if memory runs out, or if k is so small that the blocks would be too short. */
bool messages_init(struct messages *m, const struct problem *problem, int k, struct arena *arena);

/* Exchanges charges at this fee, for longer if `budget`, in units of work, is larger. The first
 * charges are the areas' costs on each axis in the editor's plan. The call adds to the editor's
 * work, and leaves the plan as it is. */
void messages_exchange(struct messages *m, struct editor *editor, double fee, int64_t budget);

/* After an exchange, sets served[member] to whether the member's area prefers the member's axis.
 * Each area has one member on each axis (see model/problem.h). */
void messages_decide(const struct messages *m, bool *served);

#endif
