/* The linker sends the library's calls here (--wrap), so that tests can count and fail them. */
#include "test.h"

#include <errno.h>
#include <pthread.h>

atomic_long allocations_until_failure = -1, threads_until_failure = -1, live_allocations;
struct file_faults file_faults;

#ifdef __APPLE__
/* There is no --wrap, but a program's own definition binds only its own calls. */
#include <dlfcn.h>
#define REAL(name) ((__typeof__(&wrap_##name))dlsym(RTLD_NEXT, #name))
#define WRAP(type, name, parameters)                                                               \
    type wrap_##name parameters __asm__("_" #name);                                                \
    type wrap_##name parameters
#else
#define REAL(name) real_##name
#define WRAP(type, name, parameters)                                                               \
    type real_##name parameters __asm__("__real_" #name);                                          \
    __attribute__((used)) type wrap_##name parameters __asm__("__wrap_" #name);                    \
    type wrap_##name parameters
#endif

static bool fails_now(atomic_long *countdown) {
    return *countdown >= 0 && (*countdown)-- == 0;
}

static void *counted(void *memory) {
    live_allocations += memory != NULL;
    return memory;
}

WRAP(void *, malloc, (size_t size)) {
    return fails_now(&allocations_until_failure) ? NULL : counted(REAL(malloc)(size));
}

WRAP(void *, calloc, (size_t count, size_t size)) {
    return fails_now(&allocations_until_failure) ? NULL : counted(REAL(calloc)(count, size));
}

WRAP(void *, realloc, (void *memory, size_t size)) {
    if (fails_now(&allocations_until_failure))
        return NULL;
    return memory ? REAL(realloc)(memory, size) : counted(REAL(realloc)(NULL, size));
}

WRAP(void, free, (void *memory)) {
    live_allocations -= memory != NULL;
    REAL(free)(memory);
}

WRAP(int, pthread_create,
     (pthread_t * id, const pthread_attr_t *attributes, void *(*start)(void *), void *argument)) {
    if (fails_now(&threads_until_failure))
        return EAGAIN;
    return REAL(pthread_create)(id, attributes, start, argument);
}

static int fail_with(int reason) {
    errno = reason;
    return -1;
}

WRAP(int, flock, (int descriptor, int operation)) {
    if (file_faults.locks_are_local)
        return 0;
    return file_faults.lock ? fail_with(file_faults.lock) : REAL(flock)(descriptor, operation);
}

WRAP(int, rename, (const char *from, const char *to)) {
    return file_faults.rename ? fail_with(file_faults.rename) : REAL(rename)(from, to);
}
