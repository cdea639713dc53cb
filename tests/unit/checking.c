#include "checking.h"

#include "check/proof.h"

#include <setjmp.h>
#include <stdlib.h>

enum { MAX_BLOCKS = 64 };

static const char *verdict;
static jmp_buf rejected;
static void *blocks[MAX_BLOCKS];

static void **slot_of(const void *memory) {
    for (int i = 0; i < MAX_BLOCKS; i++)
        if (blocks[i] == memory)
            return &blocks[i];
    abort();
}

void reject(const char *cause) {
    verdict = cause;
    longjmp(rejected, 1);
}

void *allocate(void *old, size_t count, size_t size) {
    void **slot = slot_of(old);
    return *slot = old ? realloc(old, count * size) : calloc(count + 1, size);
}

void release(void *memory) {
    *slot_of(memory) = NULL;
    free(memory);
}

const char *run_checker(FILE *city_file, FILE *proof, FILE *out) {
    verdict = NULL;
    if (!setjmp(rejected)) {
        struct city city;
        read_city(city_file, &city);
        check_proof(&city, proof, out);
    }
    for (int i = 0; i < MAX_BLOCKS; i++)
        release(blocks[i]);
    return verdict;
}
