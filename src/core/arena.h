/* Owns a group of allocations, so that a constructor checks for failure once and frees once. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

struct arena {
    struct arena_block *newest;
    char *spare; /* what is left of the last block of huge pages */
    size_t spare_size;
    bool failed;
};

/* Zeroed memory on cache lines of its own, or NULL with `failed` set. */
void *arena_array(struct arena *arena, size_t count, size_t size);
void arena_free(struct arena *arena);

#define ARENA_NEW(arena, pointer, count) ((pointer) = arena_array(arena, count, sizeof *(pointer)))

#endif
