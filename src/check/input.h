/* This module reads the checker's two inputs. It turns the city's text into the reduced city that
 * docs/proofs.md defines, and it reads the proof as a stream of bytes and numbers. Every function
 * here rejects input that is malformed or out of range. */
#ifndef RAILPLAN_CHECK_INPUT_H
#define RAILPLAN_CHECK_INPUT_H

#include "check/runtime.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* No sum in the checker overflows this type. Each cost or price that is read is at most 2^62, each
 * shift is at most 30, each count is below 2^25, and the weights sum to less than 2^62. Together
 * these limits keep every sum below 2^126. */
__extension__ typedef __int128 wide;

#define COST_LIMIT (INT64_C(1) << 62)
enum { MAX_AREAS = 10000000, MAX_VALUE = 1000000000 };

/* Axis 0 is x, which is the position of a vertical line. Axis 1 is y. */
struct area {
    int64_t at[2], weight;
    int64_t fallback; /* the distance to the nearer existing railroad */
    int home[2];      /* the numbers of the two lines through the area */
};

/* In the reduced city, areas that cost nothing are dropped, areas at one place are merged, and
 * common factors are divided out. The candidate lines are those that pass through an area. */
struct city {
    int rows;           /* the number of areas in the file, which is the largest K */
    int64_t step, unit; /* what a length of 1, and a cost of 1, are in the file's units */
    int64_t base_cost;  /* the cost with no new railroad */
    int areas;
    struct area *area; /* sorted by x, then y */
    /* The lines of axis a are numbered from first_line[a] to before first_line[a + 1]. */
    int lines, first_line[3];
    int64_t *position; /* each line's coordinate, rising within each axis */
};

/* Reads a city in the contest's format from `stream`, reduces it, and fills in `city`. */
void read_city(FILE *stream, struct city *city);

/* Returns the first line of `axis` at or past `position`, or first_line[axis + 1] if there is no
 * such line. */
int line_from(const struct city *city, int axis, int64_t position);

/* A stream is the proof's file, with the FNV-1a checksum and the count of the bytes read so far. */
struct stream {
    FILE *file;
    uint64_t checksum;
    int64_t bytes_read;
};

/* Returns the next byte and adds it to the checksum. Rejects the proof at the end of the file. */
int read_byte(struct stream *stream);

/* Returns the next LEB128 number. Rejects the proof if the number is above `most`. */
int64_t read_number(struct stream *stream, int64_t most);

static inline int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t greatest(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Compares two int64_t, so that qsort puts them in rising order. */
int rising(const void *a, const void *b);

#endif
