#include "core/arena.h"

#include "core/arith.h"
#include "platform/platform.h"

#include <stdlib.h>

/* Large arrays share blocks of huge pages. malloc takes a block of this size fresh from the system,
 * and so need not clear it. */
enum { LARGE_ARRAY = 3 << 17, HUGE_BLOCK = 32 << 20 };

struct arena_block {
    struct arena_block *older;
};

/* calloc, unlike aligned_alloc and memset, leaves untouched pages out of resident memory. */
static char *add_block(struct arena *arena, size_t size, size_t alignment) {
    struct arena_block *block =
        arena->only_counts ? NULL : calloc(1, sizeof *block + size + alignment);
    arena->footprint.mapped += (int64_t)(sizeof *block + size + alignment);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    char *start = (char *)(block + 1);
    return start + -(uintptr_t)start % alignment;
}

void *arena_array(struct arena *arena, size_t count, size_t size) {
    size_t bytes = (count * size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    arena->footprint.touched += (int64_t)bytes;
    if (bytes < (arena->spare_size ? LARGE_ARRAY / 16 : LARGE_ARRAY))
        return add_block(arena, bytes, CACHE_LINE);
    if (bytes > arena->spare_size) {
        size_t room = bytes > HUGE_BLOCK ? bytes : HUGE_BLOCK;
        char *start = add_block(arena, room, HUGE_PAGE);
        arena->footprint.touched += HUGE_PAGE; /* of which the last array may take a little */
        if (start)
            platform_prefer_huge_pages(start, room);
        if (room - bytes < arena->spare_size)
            return start;
        arena->spare = start;
        arena->spare_size = room;
    }
    arena->spare_size -= bytes;
    return arena->spare ? (arena->spare += bytes) - bytes : NULL;
}

void arena_free(struct arena *arena) {
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    arena->spare = NULL;
    arena->spare_size = 0;
}
