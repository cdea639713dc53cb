/* This is a binary min-heap of small integer keys, each with a rank that can be changed. The policy
 * uses it to find the K that has had least work, and the commit order to find the earliest time. */
#ifndef BOUND_SCHEDULE_HEAP_H
#define BOUND_SCHEDULE_HEAP_H

#include "core/arena.h"

struct heap {
    struct heap_entry {
        double rank;
        int key;
    } * entries; /* `count` of them, from index 1 */
    int count;
    int *place; /* for each key: its index in `entries`, or 0 if it is absent */
};

/* Allocates a zeroed heap's arrays in the arena, for keys from 0 to last_key. */
void heap_init(struct heap *heap, int last_key, struct arena *arena);

/* Adds the key with this rank, or changes the key's rank if it is already in the heap. */
void heap_put(struct heap *heap, int key, double rank);

/* Returns the key with the lowest rank. This function and the next two need a heap that is not
 * empty. */
static inline int heap_first(const struct heap *heap) {
    return heap->entries[1].key;
}

/* Returns the lowest rank. */
static inline double heap_first_rank(const struct heap *heap) {
    return heap->entries[1].rank;
}

/* Removes the key with the lowest rank. */
void heap_drop_first(struct heap *heap);

#endif
