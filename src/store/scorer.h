/* Prices plans again, from the city and their lines alone. It is the check on the running costs
 * that the search keeps, so it shares no code with that. */
#ifndef RAILPLAN_STORE_SCORER_H
#define RAILPLAN_STORE_SCORER_H

#include "core/chain.h"
#include "core/city.h"

enum verdict { VERDICT_RIGHT, VERDICT_WRONG, VERDICT_NO_MEMORY };

/* Whether each of some plans of one chain has its cost and its number of lines. It takes one pass
 * over the city, in which an area visits each line that is its nearest at some step. */
enum verdict scorer_check(const railplan_city *city, const struct chained_plan *plans, int count,
                          int workers);

#endif
