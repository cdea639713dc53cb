/* These are the versions of runtime.h's functions that the command railplan-check uses. */
#include "check/runtime.h"

#include <stdio.h>
#include <stdlib.h>

void reject(const char *cause) {
    fprintf(stderr, "railplan-check: %s\n", cause);
    _Exit(1);
}

void *allocate(void *old, size_t count, size_t size) {
    void *memory = old ? realloc(old, count * size) : calloc(count + 1, size);
    require(memory, "out of memory");
    return memory;
}

void release(void *memory) {
    free(memory);
}
