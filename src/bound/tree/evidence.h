/* Writes down a job's walk through its subtree, if the run is to leave a proof. Only the splits
 * that are taken count, so each node keeps its own evidence until the walk reaches it. */
#ifndef RAILPLAN_BOUND_TREE_EVIDENCE_H
#define RAILPLAN_BOUND_TREE_EVIDENCE_H

#include "bound/tree/worker.h"

/* Goes to the job's own node, with all that it has gathered so far. Call it once in a job. */
void evidence_of_top(struct worker *w);

/* Adds what the node in hand has gathered since it was reached. */
void evidence_of_node(struct worker *w, struct node *node);

void evidence_down(struct worker *w, struct decision choice, struct node *child);
void evidence_up(struct worker *w);

void evidence_free(struct worker *w);

#endif
