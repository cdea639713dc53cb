/* Implements the arena. Each small array gets a block of its own from calloc. Large arrays are cut
 * from shared blocks of huge pages. */
#include "core/arena.h"

#include "core/arith.h"
#include "platform/platform.h"

#include <stdlib.h>

/* An array of LARGE_ARRAY bytes or more goes on huge pages, and so does an array of a sixteenth of
 * that size while there is spare memory. calloc takes a block of HUGE_BLOCK bytes fresh from the
 * system, and so need not clear it. */
enum { LARGE_ARRAY = 3 << 17, HUGE_BLOCK = 32 << 20 };

struct arena_block {
    struct arena_block *older;
};

/* Returns `size` zeroed and aligned bytes, or NULL. It uses calloc because aligned_alloc and memset
 * would make every page resident at once. */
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
        /* The last array may reach just into a huge page, which makes that whole page resident. */
        arena->footprint.touched += HUGE_PAGE;
        if (start)
            platform_prefer_huge_pages(start, room);
        /* The arena keeps whichever remainder is larger, the old or the new. */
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
