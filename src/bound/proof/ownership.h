/* Splits, and what follows from each line needing an owner. */
#ifndef BOUND_PROOF_OWNERSHIP_H
#define BOUND_PROOF_OWNERSHIP_H

#include "bound/model/node.h"
#include "bound/model/subtree.h"

/* Every plan of a node obeys one of the two decisions of a split. */
void node_decide(struct node *node, struct decision choice);

/* Makes the node the top of the subtree, with no prices yet. */
void node_enter(struct node *node, const struct problem *problem, const struct subtree *subtree);

/* Draws the consequences of ownership. Returns the number of open lines, or -1 if no plan is left.
 */
int node_propagate(struct node *node, const struct problem *problem);

/* Whether any line that would meet the constraint is in this state. */
bool node_has_line(const struct node *node, const struct constraint *constraint,
                   enum line_state state);

enum { NO_OWNER = -1, MANY_OWNERS = -2 };

/* The only area that may own the line, or one of the two values above. */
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
