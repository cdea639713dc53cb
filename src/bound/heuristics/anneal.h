#ifndef BOUND_HEURISTICS_ANNEAL_H
#define BOUND_HEURISTICS_ANNEAL_H

#include "bound/network/network.h"

/* Local search from the network's plan for about `work`, offering what it finds with k lines or a
 * few more or fewer. */
void anneal(struct network *network, int k, int64_t work, uint64_t seed, struct minima *minima);

#endif
