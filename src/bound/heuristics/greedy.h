/* Spreads one plan to the neighbouring K by closing and opening lines greedily. */
#ifndef BOUND_HEURISTICS_GREEDY_H
#define BOUND_HEURISTICS_GREEDY_H

#include "bound/editor/editor.h"

struct greedy {
    struct candidate {
        int64_t change;
        int line;
    } * heap;
    int heap_size;
    int *start;
    int *least_size; /* for each line: of the plans that have it */
};

void greedy_init(struct greedy *greedy, const struct problem *problem, struct arena *arena);

/* Offers a plan of each size from `fewest` to `most`, and leaves the editor at one of them. */
void greedy_spread(struct greedy *greedy, struct editor *editor, int fewest, int most,
                   struct minima *minima);

#endif
