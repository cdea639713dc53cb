#ifndef BOUND_HEURISTICS_ANNEAL_H
#define BOUND_HEURISTICS_ANNEAL_H

#include "bound/editor/editor.h"

/* Local search from the editor's plan for about `work`, offering what it finds with k lines or a
 * few more or fewer. */
void anneal(struct editor *editor, int k, int64_t work, uint64_t seed, struct minima *minima);

#endif
