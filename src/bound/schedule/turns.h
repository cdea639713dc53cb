/* Whose turn it is: a heap of small whole keys, with the lowest rank on top. */
#ifndef RAILPLAN_BOUND_SCHEDULE_TURNS_H
#define RAILPLAN_BOUND_SCHEDULE_TURNS_H

#include "core/arena.h"

struct turns {
    struct turn {
        double rank;
        int key;
    } * heap; /* from 1 */
    int count;
    int *place; /* for each key, or 0 */
};

void turns_init(struct turns *turns, int last_key, struct arena *arena);

/* Adds the key, or moves it to where it now belongs. */
void turns_put(struct turns *turns, int key, double rank);

static inline int turns_first(const struct turns *turns) {
    return turns->heap[1].key;
}

static inline double turns_first_rank(const struct turns *turns) {
    return turns->heap[1].rank;
}

void turns_drop_first(struct turns *turns);

#endif
