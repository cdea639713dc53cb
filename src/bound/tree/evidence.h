/* This file records a job's walk through its subtree, if the run is to write a proof. "Evidence" is
 * the proof's records (store/proof.h): the steps down and up the tree, and the prices and fixed
 * lines at each node. Strong branching bounds many children that the walk never enters. So each
 * node collects its own evidence, which is copied to the job's report only when the walk reaches
 * that node. */
#ifndef BOUND_TREE_EVIDENCE_H
#define BOUND_TREE_EVIDENCE_H

#include "bound/tree/worker.h"

/* Records the job's band, the path from the root to the job's top node, and the evidence that the
 * top node has collected. Call it once in a job, before the three functions below. */
void evidence_of_top(struct worker *w);

/* Moves the evidence that the node has collected to the report. The walk must be at that node. */
void evidence_of_node(struct worker *w, struct node *node);

/* Records the step to a child by this decision, followed by the child's evidence. */
void evidence_down(struct worker *w, struct decision choice, struct node *child);
/* Records the step back to the parent. */
void evidence_up(struct worker *w);

/* Frees the evidence buffers of all the worker's nodes, which are not in its arena. */
void evidence_free(struct worker *w);

#endif
