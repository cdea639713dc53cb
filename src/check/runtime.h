/* The checker gets memory and rejects a proof only through these functions. A rejection does not
 * return, so no other function of the checker has an error path. The tests link their own versions
 * in place of runtime.c, so that one process can check many proofs. */
#ifndef RAILPLAN_CHECK_RUNTIME_H
#define RAILPLAN_CHECK_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>

/* Prints `cause` on stderr, and ends the process with status 1. */
_Noreturn void reject(const char *cause);

/* Returns room for `count` items of `size` bytes, or rejects the proof if memory runs out. If `old`
 * is NULL the room is zeroed. Otherwise `old` is resized, as by realloc. */
void *allocate(void *old, size_t count, size_t size);

/* Frees memory that came from allocate. */
void release(void *memory);

/* Rejects the proof with `cause` unless the condition holds. */
static inline void require(bool condition, const char *cause) {
    if (!condition)
        reject(cause);
}

#endif
