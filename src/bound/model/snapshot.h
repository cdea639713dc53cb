/* Where an iteration left off, for another to start from. It only steers. It is kept as the same
 * bytes in memory, between ranks and in a checkpoint, and docs/formats.md gives them. */
#ifndef BOUND_MODEL_SNAPSHOT_H
#define BOUND_MODEL_SNAPSHOT_H

#include "core/bytes.h"

#include <stdatomic.h>

/* It never changes, so threads share it. */
struct snapshot {
    atomic_int users;
    int k;
    size_t size;
    uint8_t data[];
};

/* What a snapshot holds. */
struct iterate {
    float step_size, damping;
    bool is_refining; /* which the step size goes with */
    int price_count, share_count;
    float *prices; /* of areas and then demands, in the problem's units */
    float *shares; /* of lines */
};

enum precision {
    EXACT,
    ROUGH, /* a byte for each value, which is close enough for another K to start from */
};

/* With one user. NULL when memory runs out. */
struct snapshot *snapshot_new(int k, const struct iterate *iterate, enum precision precision);

/* Given the counts and the arrays. False if the bytes make no sense for those counts. If there are
 * no shares, their count becomes 0. */
bool snapshot_read(const struct snapshot *snapshot, struct iterate *iterate);

/* All four accept NULL. As a block of bytes, that is an empty one. */
struct snapshot *snapshot_hold(struct snapshot *snapshot);
void snapshot_release(struct snapshot *snapshot);
void snapshot_put(struct bytes *bytes, const struct snapshot *snapshot);

static inline size_t snapshot_size(const struct snapshot *snapshot) {
    return snapshot ? sizeof *snapshot + snapshot->size : 0;
}

/* Reads a block. False when memory runs out. */
bool snapshot_get(struct bytes *bytes, int k, struct snapshot **snapshot);

#endif
