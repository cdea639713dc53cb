/* A subtree is a part of a band's search tree that is still to be searched. The decisions that lead
 * to it from the root, its top digits, identify it. A job that runs out of budget returns the
 * subtrees that it did not reach, which is how threads share one tree. A subtree may also keep a
 * warm start and its lines' states, so that the next job need not find them again. */
#ifndef BOUND_MODEL_SUBTREE_H
#define BOUND_MODEL_SUBTREE_H

#include "bound/model/band.h"
#include "bound/model/split.h"
#include "bound/model/warm_start.h"

/* Apart from its warm start, a subtree is a single allocation. */
struct subtree {
    struct subtree *next, *previous; /* links in a frontier; a report uses only `next` */
    struct subtree *below[2];        /* children in the band's heap of waiting subtrees */
    double priority;                 /* the key in that heap, where the lowest comes first */
    struct warm_start *start;        /* the prices and shares to go on from, or NULL */

    struct band band;
    bool is_new;            /* whether this is a root that no job has bounded yet */
    int depth, state_count; /* the number of decisions; the number of line states, which may be 0 */
    struct decision path[]; /* the decisions from the root down, followed by the line states */
};

/* Returns a subtree whose `depth` decisions and `state_count` line states the caller must fill in,
 * or NULL when memory runs out. */
struct subtree *subtree_new(const struct band *band, int depth, int state_count);

/* Drops the subtree's warm start and line states, to save memory. Returns the subtree, which may
 * have moved. */
struct subtree *subtree_strip(struct subtree *subtree);

/* Frees `first` and the subtrees that follow it by `next`, and releases their warm starts. `first`
 * may be NULL. */
void subtree_free_list(struct subtree *first);

/* Returns the size of the allocation in bytes, without the warm start. */
static inline size_t subtree_size(const struct subtree *s) {
    return sizeof *s + (size_t)s->depth * sizeof *s->path + (size_t)s->state_count;
}

/* Returns the array of line states, each an enum line_state (node.h). */
static inline uint8_t *subtree_line_states(const struct subtree *subtree) {
    return (uint8_t *)(subtree->path + subtree->depth);
}

#endif
