/* For libFuzzer: any bytes are rejected as a proof, or confirm nothing but the true optimum. */
#include "check/proof.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MAX_BLOCKS = 64, CHECKSUM_BYTES = 8 };

static jmp_buf rejected;
static void *blocks[MAX_BLOCKS];

static void **slot_of(const void *memory) {
    for (int i = 0; i < MAX_BLOCKS; i++)
        if (blocks[i] == memory)
            return &blocks[i];
    abort();
}

void reject(const char *cause) {
    (void)cause;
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

static void compare_with_optima(char *printed) {
    FILE *answers = fopen("tests/formats/groups.out", "r");
    char line[32];
    for (long k = 0; answers && fgets(line, sizeof line, answers); k++) {
        char *rest;
        if (!*printed || strtol(printed, &rest, 10) != k)
            continue;
        long long cost = strtoll(rest, &rest, 10), bound = strtoll(rest, &rest, 10),
                  optimum = strtoll(line, NULL, 10);
        if (bound > optimum || cost < optimum)
            abort();
        printed = rest + 1;
    }
    if (!answers || *printed || fclose(answers))
        abort();
}

/* The checksum is put right, or it would reject nearly everything. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= CHECKSUM_BYTES)
        return 0;
    uint8_t *bytes = memcpy(allocate(NULL, size, 1), data, size);
    uint64_t checksum = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < size - CHECKSUM_BYTES; i++)
        checksum = (checksum ^ bytes[i]) * UINT64_C(0x100000001b3);
    for (size_t i = size - CHECKSUM_BYTES; i < size; i++, checksum >>= 8)
        bytes[i] = (uint8_t)checksum;
    char printed[4096] = "";
    FILE *input = fopen("tests/formats/groups.in", "r"), *proof = fmemopen(bytes, size, "r"),
         *out = fmemopen(printed, sizeof printed, "w");
    if (!input || !proof || !out)
        abort();
    if (!setjmp(rejected)) {
        struct city city;
        read_city(input, &city);
        check_proof(&city, proof, out);
    }
    fclose(input);
    fclose(proof);
    fclose(out);
    compare_with_optima(printed);
    for (int i = 0; i < MAX_BLOCKS; i++)
        release(blocks[i]);
    return 0;
}
