/* The scorer computes the costs of plans afresh, from the city and the plans' lines alone. It
 * checks the costs that the search updates edit by edit, so it shares no code with the search. It
 * runs before a K is reported as proved, and when a checkpoint is loaded. */
#ifndef RAILPLAN_STORE_SCORER_H
#define RAILPLAN_STORE_SCORER_H

#include "core/chain.h"
#include "core/city.h"

/* VERDICT_RIGHT must be 0, because callers test a verdict for truth. */
enum verdict { VERDICT_RIGHT, VERDICT_WRONG, VERDICT_NO_MEMORY };

/* Returns whether each of the `count` plans has the cost and the number of lines that it states.
 * There must be at least one plan, and all must be steps of the same chain. The check takes one
 * pass over the city, on up to `workers` threads. */
enum verdict scorer_check(const railplan_city *city, const struct chained_plan *plans, int count,
                          int workers);

#endif
