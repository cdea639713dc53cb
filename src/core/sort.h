/* This radix sort serves the long lists on which qsort would take most of a job's time. */
#ifndef RAILPLAN_CORE_SORT_H
#define RAILPLAN_CORE_SORT_H

#include <stdint.h>

/* Sorts `count` values, each 0 or more, into rising order. The bits below `low_bit` are not
 * compared, so they can carry an index, and ties keep their order. `scratch` needs room for `count`
 * values. Both arrays may be overwritten, and the function returns the array that holds the sorted
 * values. */
int64_t *sort_rising(int64_t *values, int64_t *scratch, int count, int low_bit);

#endif
