/* Whose entry it is: a heap of small whole keys, with the lowest rank on top. */
#ifndef RAILPLAN_BOUND_SCHEDULE_HEAP_H
#define RAILPLAN_BOUND_SCHEDULE_HEAP_H

#include "core/arena.h"

struct heap {
    struct heap_entry {
        double rank;
        int key;
    } * entries; /* from 1 */
    int count;
    int *place; /* for each key, or 0 */
};

void heap_init(struct heap *heap, int last_key, struct arena *arena);

/* Adds the key, or moves it to where it now belongs. */
void heap_put(struct heap *heap, int key, double rank);

static inline int heap_first(const struct heap *heap) {
    return heap->entries[1].key;
}

static inline double heap_first_rank(const struct heap *heap) {
    return heap->entries[1].rank;
}

void heap_drop_first(struct heap *heap);

#endif
