/* The checker's two files: the city as text, and the proof as a stream of numbers. */
#ifndef RAILPLAN_CHECK_INPUT_H
#define RAILPLAN_CHECK_INPUT_H

#include "check/runtime.h"

#include <stdint.h>
#include <stdio.h>

/* Every input is below 2^62, every shift at most 30 and every count below 2^25. The weights too sum
 * to less than 2^62. That keeps each sum below 2^126, so in this type none overflows. */
__extension__ typedef __int128 wide;

#define COST_LIMIT (INT64_C(1) << 62)
enum { MAX_AREAS = 10000000, MAX_VALUE = 1000000000 };

struct area {
    int64_t at[2], weight; /* index 0 is x, and the axis of vertical lines */
    int64_t fallback;      /* the walk to an existing railroad */
    int home[2];           /* the lines through it */
};

/* Areas that cost nothing are dropped, repeats merged, and common factors divided out. */
struct city {
    int rows;           /* in the file */
    int64_t step, unit; /* a length, and a cost, in the file's units */
    int64_t base_cost;
    int areas;
    struct area *area; /* by x, then y */
    int lines, first_line[3];
    int64_t *position; /* of each line: the vertical ones rising, then the horizontal */
};

void read_city(FILE *stream, struct city *city);

/* The first line of the axis at `position` or past it, or the end of that axis. */
int line_from(const struct city *city, int axis, int64_t position);

struct stream {
    FILE *file;
    uint64_t checksum;
    int64_t bytes_read;
};

int read_byte(struct stream *stream);
int64_t read_number(struct stream *stream, int64_t most);

static inline int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t greatest(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int64_t apart(int64_t a, int64_t b) {
    return a > b ? a - b : b - a;
}

/* For qsort. */
int rising(const void *a, const void *b);

#endif
