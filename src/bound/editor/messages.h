/* Chooses each area's direction by min-sum belief propagation between the axes.
 *
 * Put a fee on each line. Once every area knows what the other axis would charge it, one axis is a
 * chain, which a forward and a backward pass solve. They also give what this axis would charge each
 * area. The axes exchange these charges in turn, as the two halves of a turbo decoder do, while
 * each area leans ever more to its cheaper side (reinforcement). */
#ifndef BOUND_EDITOR_MESSAGES_H
#define BOUND_EDITOR_MESSAGES_H

#include "bound/editor/editor.h"

struct messages {
    const struct problem *problem;
    struct channel channels[AXES];
    struct pass pass;
    int batches, block_areas; /* the second leaves out the overlaps */
};

/* For plans of about k lines. False if so few leave the blocks too short, or memory runs out. */
bool messages_init(struct messages *m, const struct problem *problem, int k, struct arena *arena);

/* Starts from the charges of the editor's plan, and adds to the editor's work. */
void messages_exchange(struct messages *m, struct editor *editor, double fee, int64_t budget);

/* Sets for each member whether its area now prefers that axis. */
void messages_decide(const struct messages *m, bool *served);

#endif
