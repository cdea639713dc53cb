/* Finds out whether the city falls into small groups that lie far apart along both axes. A tree
 * would multiply their ties together. */
#ifndef RAILPLAN_BOUND_HEURISTICS_GROUPING_H
#define RAILPLAN_BOUND_HEURISTICS_GROUPING_H

#include "bound/editor/editor.h"
#include "bound/model/job.h"

/* If it does, bounds every K by its groups and offers their plans. */
void grouping_try(struct editor *editor, struct job *job, struct arena *arena);

#endif
