/* The last check before a K is called optimal: a proof compares bounds with a plan's cost, which
 * the search only kept up to date from edit to edit. */
#ifndef RAILPLAN_SOLVE_AUDIT_H
#define RAILPLAN_SOLVE_AUDIT_H

#include "core/run.h"

/* Prices the plan of each proved K again. A cost that differs is RAILPLAN_INTERNAL_ERROR. */
railplan_status audit_proved_plans(const struct run *run, railplan_error *error);

#endif
