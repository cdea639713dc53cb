/* Finds out whether the city falls into small groups of areas that lie far apart along both axes.
 * proof/groups.h solves such groups one by one, whereas a search tree would have to try every
 * combination of their tied plans. */
#ifndef BOUND_HEURISTICS_GROUPING_H
#define BOUND_HEURISTICS_GROUPING_H

#include "bound/editor/editor.h"
#include "bound/model/job.h"

/* If the city is small enough and has such groups, raises the bound of every K in the job's minima
 * and offers the groups' plans. Also records the groups in the job's evidence, if the job keeps
 * any. Overwrites the editor's plan, and takes scratch space from the arena. */
void grouping_try(struct editor *editor, struct job *job, struct arena *arena);

#endif
