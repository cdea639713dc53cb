/* The linker sends the library's calls here (--wrap), so that tests can count and fail them. */
#include "test.h"

#include <errno.h>

atomic_long allocations_until_failure = -1, threads_until_failure = -1, live_allocations;

#define WRAP(type, name, parameters)                                                               \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrap_##name parameters __asm__("__wrap_" #name);                                          \
    type wrap_##name parameters

static bool fails_now(atomic_long *countdown) {
    return *countdown >= 0 && (*countdown)-- == 0;
}

static void *counted(void *memory) {
    live_allocations += memory != NULL;
    return memory;
}

WRAP(void *, malloc, (size_t size)) {
    return fails_now(&allocations_until_failure) ? NULL : counted(real_malloc(size));
}

WRAP(void *, calloc, (size_t count, size_t size)) {
    return fails_now(&allocations_until_failure) ? NULL : counted(real_calloc(count, size));
}

WRAP(void *, realloc, (void *memory, size_t size)) {
    if (fails_now(&allocations_until_failure))
        return NULL;
    return memory ? real_realloc(memory, size) : counted(real_realloc(NULL, size));
}

WRAP(void, free, (void *memory)) {
    live_allocations -= memory != NULL;
    real_free(memory);
}

WRAP(int, pthread_create,
     (pthread_t * id, const pthread_attr_t *attributes, void *(*start)(void *), void *argument)) {
    if (fails_now(&threads_until_failure))
        return EAGAIN;
    return real_pthread_create(id, attributes, start, argument);
}
