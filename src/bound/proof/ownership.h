/* This module applies branching decisions to a node, and draws their consequences. The tree holds
 * only plans in which every built line has an owner: an area that lies on the line and is served by
 * it (model/node.h). An area cannot own a line of an axis that it is banned from. So:
 *
 *   - A free line that no area may own is closed.
 *   - The only possible owner of an open line is banned from the other axis.
 *   - A node has no plan if an open line can have no owner, or if every line of a cover
 *     constraint is closed. */
#ifndef BOUND_PROOF_OWNERSHIP_H
#define BOUND_PROOF_OWNERSHIP_H

#include "bound/model/node.h"
#include "bound/model/subtree.h"

/* Restricts the node to one side of a split (model/split.h). Every plan of the node belongs to at
 * least one of the two sides. Side 0 of a window split adds a constraint, so the node must then
 * have fewer than MAX_CONSTRAINTS. */
void node_decide(struct node *node, struct decision choice);

/* Makes the node the top of the subtree, by replaying the subtree's decisions from the root. The
 * caller must then set the prices. */
void node_enter(struct node *node, const struct problem *problem, const struct subtree *subtree);

/* Applies the rules above to the node until nothing changes. Returns the number of open lines, or
 * -1 if the node has no plan. */
int node_propagate(struct node *node, const struct problem *problem);

/* Returns whether any line in the constraint's windows has this state at the node. */
bool node_has_line(const struct node *node, const struct constraint *constraint,
                   enum line_state state);

enum { NO_OWNER = -1, MANY_OWNERS = -2 };

/* Returns the only area that may own the line, or else NO_OWNER or MANY_OWNERS. */
static inline int node_sole_owner(const struct node *node, const struct problem *problem,
                                  int line) {
    int owner = NO_OWNER, axis = axis_of(problem, line);
    for (int member = problem->first_member[line]; member < problem->first_member[line + 1];
         member++) {
        if (node->banned[problem->member_area[member]] >> axis & 1)
            continue;
        if (owner != NO_OWNER)
            return MANY_OWNERS;
        owner = problem->member_area[member];
    }
    return owner;
}

#endif
