/* Turns one plan into plans for the neighbouring K. For a higher K it repeatedly opens a line that
 * saves about the most, and for a lower K it repeatedly closes a line that is missed about the
 * least. */
#ifndef BOUND_HEURISTICS_GREEDY_H
#define BOUND_HEURISTICS_GREEDY_H

#include "bound/editor/editor.h"

struct greedy {
    struct candidate {
        int64_t change; /* what opening or closing the line added to the cost when last tried */
        int line;
    } * list; /* the `count` candidates */
    int count;
    int *due, due_count; /* the places in `list` of the candidates that a pass will try again */
    int *start;          /* the lines of the starting plan */
    /* For each line, this is the size of the smallest plan that has the line, or INT_MAX. */
    int *least_size;
};

/* Allocates the arrays from the arena, whose memory need not be zeroed. */
void greedy_init(struct greedy *greedy, const struct problem *problem, struct arena *arena);

/* Starts from the editor's plan, and offers the minima a plan of each size from that plan's size up
 * to `most` and down to `fewest`. Gives fewer plans if the run stops, or if no candidate line saves
 * anything. The editor is left at one of the plans. */
void greedy_spread(struct greedy *greedy, struct editor *editor, int fewest, int most,
                   struct minima *minima);

#endif
