/* A radix sort, for lists that qsort would take most of a job to order. */
#ifndef RAILPLAN_CORE_SORT_H
#define RAILPLAN_CORE_SORT_H

#include <stdint.h>

/* Sorts values of 0 or more into rising order. The bits below `low_bit` are ignored, and ties keep
 * their order. Returns whichever of the two arrays holds them. */
int64_t *sort_rising(int64_t *values, int64_t *scratch, int count, int low_bit);

#endif
