/* A part of a band's tree that is still to be searched, named by the decisions that lead to it: its
 * top digits. But for its warm_start it is one flat allocation. */
#ifndef BOUND_MODEL_SUBTREE_H
#define BOUND_MODEL_SUBTREE_H

#include "bound/model/band.h"
#include "bound/model/split.h"
#include "bound/model/warm_start.h"

struct subtree {
    struct subtree *next, *previous; /* in its frontier, or `next` alone in a report */
    struct subtree *below[2];        /* in its band's heap */
    double priority;                 /* there, the lowest first */
    struct warm_start *start;        /* or NULL */

    struct band band;
    bool is_new; /* a root that has not been visited */
    int depth, state_count;
    struct decision path[]; /* followed by each line's state, or none */
};

/* NULL when memory runs out. */
struct subtree *subtree_new(const struct band *band, int depth, int state_count);

/* Drops its warm_start and its line states, which may move it. */
struct subtree *subtree_strip(struct subtree *subtree);

/* Frees it, and those after it in its list. */
void subtree_free_list(struct subtree *first);

static inline size_t subtree_size(const struct subtree *s) {
    return sizeof *s + (size_t)s->depth * sizeof *s->path + (size_t)s->state_count;
}

static inline uint8_t *subtree_line_states(const struct subtree *subtree) {
    return (uint8_t *)(subtree->path + subtree->depth);
}

#endif
