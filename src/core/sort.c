/* Sorts by one byte at a time, lowest first, and stops after the highest bit that any value has
 * set. */
#include "core/sort.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

int64_t *sort_rising(int64_t *values, int64_t *scratch, int count, int low_bit) {
    int64_t used_bits = 0;
    for (int i = 0; i < count; i++)
        used_bits |= values[i];
    for (int shift = low_bit; shift < 64 && used_bits >> shift; shift += DIGIT_BITS) {
        int start[DIGITS + 1] = {0};
        for (int i = 0; i < count; i++)
            start[(values[i] >> shift & (DIGITS - 1)) + 1]++;
        for (int digit = 1; digit < DIGITS; digit++)
            start[digit] += start[digit - 1];
        for (int i = 0; i < count; i++)
            scratch[start[values[i] >> shift & (DIGITS - 1)]++] = values[i];
        int64_t *sorted = scratch;
        scratch = values;
        values = sorted;
    }
    return values;
}
