/* Prints the core's clock rate in hertz, for machines that hide their cycle counters. It times a
 * chain of 64-bit multiplications, each of which takes three cycles on current x86 cores. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { STEPS = 200000000, CYCLES_PER_STEP = 3 };

int main(void) {
    uint64_t value = 3;
    clock_t start = clock();
    for (int step = 0; step < STEPS; step++) {
        value *= value;
        __asm__ volatile("" : "+r"(value));
    }
    printf("%.0f\n", (double)STEPS * CYCLES_PER_STEP * CLOCKS_PER_SEC / (double)(clock() - start));
    return 0;
}
