/* Improves a plan by simulated annealing. planning.c uses annealing for plans of few lines, and
 * wherever belief propagation finds no better plan. anneal.c describes the moves. */
#ifndef BOUND_HEURISTICS_ANNEAL_H
#define BOUND_HEURISTICS_ANNEAL_H

#include "bound/editor/editor.h"

/* Anneals the editor's plan for about `work` units of work, and offers the minima the plans that it
 * finds, which have k lines or a few more or fewer. Ends early if the run stops or k needs no more
 * work. The editor is left at the last plan, which need not be the best. */
void anneal(struct editor *editor, int k, int64_t work, uint64_t seed, struct minima *minima);

#endif
