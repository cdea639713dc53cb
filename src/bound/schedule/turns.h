/* Whose turn it is: a heap of K, with the one that has had least work on top. */
#ifndef RAILPLAN_BOUND_SCHEDULE_TURNS_H
#define RAILPLAN_BOUND_SCHEDULE_TURNS_H

#include "core/arena.h"

#include <stdint.h>

struct turns {
    struct turn {
        int64_t work;
        int k;
    } * heap; /* from 1 */
    int count;
    int *place; /* for each K, or 0 */
};

void turns_init(struct turns *turns, int last_k, struct arena *arena);

/* Adds k, or moves it to where it now belongs. */
void turns_put(struct turns *turns, int k, int64_t work);

static inline int turns_first(const struct turns *turns) {
    return turns->heap[1].k;
}

void turns_drop_first(struct turns *turns);

#endif
