/* The rules that bound every K at once. Each raises
 * bound[k], for k from 0 to the city's rows. */
#ifndef RAILPLAN_CHECK_CURVE_H
#define RAILPLAN_CHECK_CURVE_H

#include "check/region.h"

void bound_by_prices(const struct region *region, int64_t *bound);
void bound_by_matching(const struct city *city, struct stream *proof, int64_t *bound);
void bound_by_groups(const struct city *city, struct stream *proof, int64_t *bound);

#endif
