/* This module bounds the K whose cost is near 0. A matching is a set of M areas of which no two lie
 * on the same line. K lines pass through at most K of those areas, so at least M - K of them must
 * walk. The sum of the M - K smallest costs of such a walk is therefore a lower bound. */
#ifndef BOUND_PROOF_MATCHING_H
#define BOUND_PROOF_MATCHING_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

/* Takes a matching of `count` areas, and raises the bound in `minima` of each K from 1 to count -
 * 1. Scratch space comes from the arena. Returns false, and raises no bound, if two of the areas
 * share a line or memory runs out. */
bool certify_matching(const struct problem *problem, const int *areas, int count,
                      struct minima *minima, struct cancellation *cancel, struct arena *arena);

#endif
