/* An arena owns a group of allocations, so that a constructor checks for failure once and frees
 * once. An arena also adds up the memory that it hands out, which the memory budget uses. A zeroed
 * struct is an empty arena. Only one thread at a time may use an arena. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An amount of memory in bytes, counted in two ways because different limits apply to each. */
struct footprint {
    int64_t touched, mapped; /* pages that may be written, and address space */
};

/* Returns a + times * b. */
static inline struct footprint footprint_add(struct footprint a, int64_t times,
                                             struct footprint b) {
    return (struct footprint){a.touched + times * b.touched, a.mapped + times * b.mapped};
}

struct arena {
    struct arena_block *newest; /* the list of blocks to free */
    char *spare;                /* the unused end of a block of huge pages, or of borrowed memory */
    size_t spare_size;
    bool failed;      /* Some allocation has returned NULL. */
    bool only_counts; /* The arena only adds up the footprint, and every array is NULL. */
    struct footprint footprint;
};

/* Returns a zeroed array of `count` elements of `size` bytes, which shares no cache line with
 * another array. Returns NULL and sets `failed` when memory runs out. The caller must make sure
 * that count * size does not overflow. */
void *arena_array(struct arena *arena, size_t count, size_t size);

/* Frees every array of the arena. */
void arena_free(struct arena *arena);

/* Makes the arena take its next large arrays from `memory`, as far as they fit. Those arrays are
 * not zeroed. The memory must start on a cache line, and the arena never frees it. Pass NULL and 0
 * to stop borrowing. */
static inline void arena_borrow(struct arena *arena, void *memory, size_t size) {
    arena->spare = memory;
    arena->spare_size = size;
}

/* Allocates `count` elements of the pointer's type, assigns them to `pointer`, and yields the
 * pointer. */
#define ARENA_NEW(arena, pointer, count) ((pointer) = arena_array(arena, count, sizeof *(pointer)))

#endif
