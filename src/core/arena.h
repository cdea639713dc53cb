/* Owns a group of allocations, so that a constructor checks for failure once and frees once. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In bytes: the memory that may be touched, and the address space that it lies in. */
struct footprint {
    int64_t touched, mapped;
};

static inline struct footprint footprint_add(struct footprint a, int64_t times,
                                             struct footprint b) {
    return (struct footprint){a.touched + times * b.touched, a.mapped + times * b.mapped};
}

struct arena {
    struct arena_block *newest;
    char *spare; /* what is left of the last block of huge pages */
    size_t spare_size;
    bool failed;
    bool only_counts; /* it gives NULL for every array, but keeps the footprint */
    struct footprint footprint;
};

/* Zeroed memory on cache lines of its own, or NULL with `failed` set. */
void *arena_array(struct arena *arena, size_t count, size_t size);
void arena_free(struct arena *arena);

/* The next large arrays come from this memory while it lasts, and are not zeroed. NULL and 0 end
 * that. The memory starts on a cache line, and stays its owner's. */
static inline void arena_borrow(struct arena *arena, void *memory, size_t size) {
    arena->spare = memory;
    arena->spare_size = size;
}

#define ARENA_NEW(arena, pointer, count) ((pointer) = arena_array(arena, count, sizeof *(pointer)))

#endif
