/* The audit is the last check before a K is reported as optimal. A K is proved when its lower bound
 * reaches its plan's cost, but the search only updates that cost from edit to edit. The audit
 * computes the cost again from the plan's lines. */
#ifndef RAILPLAN_SOLVE_AUDIT_H
#define RAILPLAN_SOLVE_AUDIT_H

#include "core/run.h"

/* Scores the plan of each K that the run asked for and proved. Returns RAILPLAN_INTERNAL_ERROR if a
 * cost differs from the recorded cost, and RAILPLAN_NO_MEMORY if memory runs out. */
railplan_status audit_proved_plans(const struct run *run, railplan_error *error);

#endif
