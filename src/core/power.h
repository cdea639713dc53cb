/* These functions compute logarithms and powers to about nine digits, using only arithmetic that
 * IEEE 754 defines exactly. The results of libm's log and pow differ in the last bit between
 * libraries, and even between CPUs, so a search that used them would not repeat on another
 * machine. */
#ifndef RAILPLAN_CORE_POWER_H
#define RAILPLAN_CORE_POWER_H

#include <math.h>

#define LOG_OF_2 0.6931471805599453

/* Returns the natural logarithm of a finite value above 0. It sums the series log f = 2 (z + z^3 /
 * 3 + z^5 / 5 + ...), where f is the mantissa and z = (f - 1) / (f + 1). */
static inline double steady_log(double value) {
    int exponent = 0;
    double fraction = frexp(value, &exponent), z = (fraction - 1) / (fraction + 1), series = 0;
    for (int odd = 19; odd > 0; odd -= 2)
        series = series * z * z + 1.0 / odd;
    return 2 * z * series + exponent * LOG_OF_2;
}

/* Returns base to the power `exponent`, by the Taylor series of exp. A base that is not finite and
 * above 0 is returned unchanged. */
static inline double steady_pow(double base, double exponent) {
    if (!(base > 0 && base < INFINITY))
        return base;
    double doublings = fmax(-2000, fmin(steady_log(base) * exponent / LOG_OF_2, 2000));
    double whole = floor(doublings), rest = (doublings - whole) * LOG_OF_2, series = 1;
    for (int term = 11; term > 0; term--)
        series = 1 + series * rest * (1.0 / term);
    return ldexp(series, (int)whole);
}

#endif
