/* Where an iteration left off, for another to start from. It only steers. It is kept as the same
 * bytes in memory, between ranks and in a checkpoint, and docs/formats.md gives them. */
#ifndef BOUND_MODEL_WARM_START_H
#define BOUND_MODEL_WARM_START_H

#include "core/bytes.h"

#include <stdatomic.h>

/* It never changes, so threads share it. */
struct warm_start {
    atomic_int users;
    int k;
    size_t size;
    uint8_t data[];
};

/* What a warm_start holds. */
struct iterate {
    float step_size, damping;
    bool is_refining; /* which the step size goes with */
    int price_count, share_count;
    float *prices; /* of areas and then constraints, in the problem's units */
    float *shares; /* of lines */
};

enum precision {
    EXACT,
    ROUGH, /* a byte for each value, which is close enough for another K to start from */
};

/* With one user. NULL when memory runs out. */
struct warm_start *warm_start_new(int k, const struct iterate *iterate, enum precision precision);

/* Given the counts and the arrays. False if the bytes make no sense for those counts. If there are
 * no shares, their count becomes 0. */
bool warm_start_read(const struct warm_start *warm_start, struct iterate *iterate);

/* All four accept NULL. As a block of bytes, that is an empty one. */
struct warm_start *warm_start_hold(struct warm_start *warm_start);
void warm_start_release(struct warm_start *warm_start);
void warm_start_put(struct bytes *bytes, const struct warm_start *warm_start);

static inline size_t warm_start_size(const struct warm_start *warm_start) {
    return warm_start ? sizeof *warm_start + warm_start->size : 0;
}

/* Reads a block. False when memory runs out. */
bool warm_start_get(struct bytes *bytes, int k, struct warm_start **warm_start);

#endif
