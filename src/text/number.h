/* Parses a cell as a number, in the spellings that spreadsheets and GIS programs write. The caller
 * learns what kind of number the cell holds, and decides whether to accept that kind. The locale
 * has no effect. */
#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include "text/source.h"

/* The order matters: callers compare kinds with < and >. Whole numbers come first, then other
 * numbers, then cells with no number. */
enum number_kind {
    NUMBER_PLAIN,    /* digits, perhaps after a minus */
    NUMBER_SPELLED,  /* another spelling of a whole number: +12, 12.0, 12,0 or 1e3 */
    NUMBER_FRACTION, /* 12.5 */
    NUMBER_GROUPED,  /* 1,000 or 1.000 or 1 000 000 */
    NUMBER_EMPTY,
    NUMBER_NONE,
};

/* Returns the cell's kind, and sets `value` exactly if the cell is a whole number, or else to 0. A
 * magnitude of 10^15 or more is not exact, but stays beyond every limit on input. */
enum number_kind number_parse(struct span cell, int64_t *value);

/* Works like number_parse when `mark`, a point or a comma, is known to be the decimal mark. With a
 * point as the mark, 12.000 is the whole number 12 and not NUMBER_GROUPED. */
enum number_kind number_parse_with(struct span cell, char mark, int64_t *value);

/* Works like number_parse_with, but sets `value` to the nearest double, for a fraction too. */
enum number_kind number_approximate(struct span cell, char mark, double *value);

/* Removes a compass letter from the end of a number of degrees, as in 33.4S or 33.4° S. `sides`
 * lists the letters to accept, in upper case. Returns the letter's index in `sides`, or -1 with the
 * cell unchanged. */
int number_take_side(struct span *cell, const char *sides);

static inline bool number_is_whole(enum number_kind kind) {
    return kind <= NUMBER_SPELLED;
}

/* Returns whether the cell holds a number of any kind. */
static inline bool cell_is_numeric(struct span cell) {
    int64_t value;
    return number_parse(cell, &value) <= NUMBER_GROUPED;
}

#endif
