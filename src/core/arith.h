/* This header holds the small integer helpers and constants that the rest of the solver shares. */
#ifndef CORE_ARITH_H
#define CORE_ARITH_H

#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { CACHE_LINE = 64 };

static inline int64_t min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

/* Returns |a - b|. */
static inline int64_t distance(int64_t a, int64_t b) {
    return a > b ? a - b : b - a;
}

/* Returns the greatest common divisor of two numbers that are 0 or more. gcd64(a, 0) is a. */
static inline int64_t gcd64(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Compares two int64_t for qsort, in rising order. */
static inline int compare_int64(const void *a, const void *b) {
    int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

#endif
