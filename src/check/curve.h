/* These three rules each bound the whole curve of cost against K at once, with no tree. Each
 * function raises bound[k] wherever its rule gives more, for k from 0 to city->rows. docs/proofs.md
 * gives the arguments under "Every K", "Matching" and "Groups". */
#ifndef RAILPLAN_CHECK_CURVE_H
#define RAILPLAN_CHECK_CURVE_H

#include "check/region.h"

/* Applies the prices that region_bound has just read to every K. Rejects the proof if anything in
 * the region is decided, since a decision may hold for only some K. */
void bound_by_prices(const struct region *region, int64_t *bound);

/* Reads a set of M areas that share no line. K lines miss at least M - K of these areas. */
void bound_by_matching(const struct city *city, struct stream *proof, int64_t *bound);

/* Reads a division of the areas into small groups that share no line, solves each group by brute
 * force, and finds the cheapest way to divide K lines among the groups. */
void bound_by_groups(const struct city *city, struct stream *proof, int64_t *bound);

#endif
