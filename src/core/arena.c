#include "core/arena.h"

#include "core/arith.h"

#include <stdlib.h>

struct arena_block {
    struct arena_block *older;
};

void *arena_array(struct arena *arena, size_t count, size_t size) {
    /* calloc, unlike aligned_alloc and memset, leaves untouched pages out of resident memory. */
    size_t lines = (count * size + CACHE_LINE - 1) / CACHE_LINE;
    struct arena_block *block = calloc(1, sizeof *block + (lines + 1) * CACHE_LINE);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    char *start = (char *)(block + 1);
    return start + -(uintptr_t)start % CACHE_LINE;
}

void arena_free(struct arena *arena) {
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
