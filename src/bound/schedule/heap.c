/* This is a binary min-heap that records where each key is, so that a key's rank can change. See
 * heap.h. */
#include "bound/schedule/heap.h"

void heap_init(struct heap *heap, int last_key, struct arena *arena) {
    ARENA_NEW(arena, heap->entries, last_key + 2);
    ARENA_NEW(arena, heap->place, last_key + 1);
}

static void set(struct heap *heap, int place, struct heap_entry entry) {
    heap->entries[place] = entry;
    heap->place[entry.key] = place;
}

/* Stores the entry, starting from the vacant index `place` and moving up or down as its rank
 * requires. */
static void sift(struct heap *heap, int place, struct heap_entry entry) {
    const struct heap_entry *entries = heap->entries;
    for (; place > 1 && entries[place / 2].rank > entry.rank; place /= 2)
        set(heap, place, entries[place / 2]);
    for (int child; (child = 2 * place) <= heap->count; place = child) {
        child += child < heap->count && entries[child + 1].rank < entries[child].rank;
        if (entries[child].rank >= entry.rank)
            break;
        set(heap, place, entries[child]);
    }
    set(heap, place, entry);
}

void heap_put(struct heap *heap, int key, double rank) {
    sift(heap, heap->place[key] ? heap->place[key] : ++heap->count, (struct heap_entry){rank, key});
}

void heap_drop_first(struct heap *heap) {
    heap->place[heap_first(heap)] = 0;
    if (--heap->count)
        sift(heap, 1, heap->entries[heap->count + 1]);
}
