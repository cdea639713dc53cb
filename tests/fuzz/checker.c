/* For libFuzzer: any bytes are rejected as a proof, or confirm nothing but the true optimum. */
#include "../unit/checking.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { CHECKSUM_BYTES = 8 };

static void compare_with_optima(char *printed, const char *path) {
    FILE *answers = fopen(path, "r");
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

static void check(const char *city, const char *answers, uint8_t *bytes, size_t size) {
    char printed[4096] = "";
    FILE *input = fopen(city, "r"), *proof = fmemopen(bytes, size, "r"),
         *out = fmemopen(printed, sizeof printed, "w");
    if (!input || !proof || !out)
        abort();
    run_checker(input, proof, out);
    fclose(input);
    fclose(proof);
    fclose(out);
    compare_with_optima(printed, answers);
}

/* The checksum is put right, or it would reject nearly everything. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= CHECKSUM_BYTES)
        return 0;
    uint8_t *bytes = malloc(size);
    if (!bytes)
        abort();
    memcpy(bytes, data, size);
    uint64_t checksum = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < size - CHECKSUM_BYTES; i++)
        checksum = (checksum ^ bytes[i]) * UINT64_C(0x100000001b3);
    for (size_t i = size - CHECKSUM_BYTES; i < size; i++, checksum >>= 8)
        bytes[i] = (uint8_t)checksum;
    check("tests/formats/groups.in", "tests/formats/groups.out", bytes, size);
    check("tests/formats/tilted.in", "tests/formats/tilted.out", bytes, size);
    free(bytes);
    return 0;
}
