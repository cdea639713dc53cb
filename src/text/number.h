#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include "text/source.h"

enum number_kind {
    NUMBER_PLAIN,    /* digits, perhaps after a minus */
    NUMBER_SPELLED,  /* another spelling of a whole number: +12, 12.0, 12,0 or 1e3 */
    NUMBER_FRACTION, /* 12.5 */
    NUMBER_GROUPED,  /* 1,000 or 1.000 or 1 000 000 */
    NUMBER_EMPTY,
    NUMBER_NONE,
};

/* Reads a cell exactly, with no floating point. A whole number too large for any limit is set to
 * some value past them all. */
enum number_kind number_parse(struct span cell, int64_t *value);

/* The same, where `mark`, a point or a comma, is known to stand before decimals. */
enum number_kind number_parse_with(struct span cell, char mark, int64_t *value);

/* As that, but gives the value of a fraction too. */
enum number_kind number_approximate(struct span cell, char mark, double *value);

/* Takes a last letter that is one of `sides` off a number of degrees, as in 33.4S or 33.4° S. The
 * result is that letter's place in `sides`, or -1. */
int number_take_side(struct span *cell, const char *sides);

static inline bool number_is_whole(enum number_kind kind) {
    return kind <= NUMBER_SPELLED;
}

static inline bool cell_is_numeric(struct span cell) {
    int64_t value;
    return number_parse(cell, &value) <= NUMBER_GROUPED;
}

#endif
