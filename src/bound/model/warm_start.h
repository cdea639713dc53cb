/* A warm start holds the prices and shares at which an iteration (lp/pdhg.h) ended, so that another
 * job can start from them. It affects only speed, since any prices give a valid bound. It has the
 * same bytes in memory, between MPI ranks and in a checkpoint, and docs/formats.md lists them. */
#ifndef BOUND_MODEL_WARM_START_H
#define BOUND_MODEL_WARM_START_H

#include "core/bytes.h"

#include <stdatomic.h>

/* The contents never change and the reference count is atomic, so threads may share a warm
 * start. */
struct warm_start {
    atomic_int users; /* the reference count */
    int k;            /* the K that the prices were found for */
    size_t size;
    uint8_t data[];
};

/* An iterate is the unpacked form of a warm start. lp_state.h describes the first three fields. */
struct iterate {
    float step_size, damping;
    bool is_refining; /* kept because the step size has another scale during refinement */
    int price_count, share_count;
    float *prices; /* for the areas and then the cover constraints, in the problem's units */
    float *shares; /* for the lines */
};

enum precision {
    EXACT, /* keeps each value as a float */
    ROUGH, /* keeps a byte for each value, which is close enough for another K to start from */
};

/* Packs the iterate as a warm start for k, with one user. Returns NULL when memory runs out. */
struct warm_start *warm_start_new(int k, const struct iterate *iterate, enum precision precision);

/* Unpacks a warm start into `iterate`, whose counts and arrays the caller has set. Sets share_count
 * to 0 if there are no shares. Returns false if the bytes do not fit those counts. */
bool warm_start_read(const struct warm_start *warm_start, struct iterate *iterate);

/* Adds a user and returns the warm start, which may be NULL. */
struct warm_start *warm_start_hold(struct warm_start *warm_start);

/* Removes a user, and frees the warm start after its last. Does nothing for NULL. */
void warm_start_release(struct warm_start *warm_start);

/* Appends the warm start's data to `bytes` as a block. NULL gives an empty block. */
void warm_start_put(struct bytes *bytes, const struct warm_start *warm_start);

/* Returns the bytes of memory that the warm start takes, or 0 for NULL. */
static inline size_t warm_start_size(const struct warm_start *warm_start) {
    return warm_start ? sizeof *warm_start + warm_start->size : 0;
}

/* Reads a block that warm_start_put wrote, and sets *warm_start to a new warm start for k, or to
 * NULL if the block is empty. The data is not checked. Returns false when memory runs out. */
bool warm_start_get(struct bytes *bytes, int k, struct warm_start **warm_start);

#endif
