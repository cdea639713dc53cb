/* If no line passes through two of some areas, K lines miss all but K of them. */
#ifndef BOUND_PROOF_MATCHING_H
#define BOUND_PROOF_MATCHING_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

/* Raises the bound of each K from 1 to below `count`. False if two areas share a line or memory
 * runs out. */
bool certify_matching(const struct problem *problem, const int *areas, int count,
                      struct minima *minima, struct cancellation *cancel, struct arena *arena);

#endif
