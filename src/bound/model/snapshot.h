/* Where an iteration left off, for another to start from. It only steers. It is one flat
 * allocation, so it can cross to another process. */
#ifndef BOUND_MODEL_SNAPSHOT_H
#define BOUND_MODEL_SNAPSHOT_H

#include <stdbool.h>
#include <stddef.h>

struct snapshot {
    int users; /* changed by its maker, and later under the board's lock */
    int k;
    float step_size, damping;
    bool is_refining;             /* which the step size goes with */
    int price_count, share_count; /* there may be no shares */
    size_t packed_size;           /* unless 0, it holds just so many bytes, as in packing.h */
    float prices[];               /* of areas and then demands, in the problem's units */
};

/* With one user. NULL when memory runs out. */
struct snapshot *snapshot_new(int k, int price_count, int share_count);

/* Both accept NULL. */
struct snapshot *snapshot_hold(struct snapshot *snapshot);
void snapshot_release(struct snapshot *snapshot);

static inline size_t snapshot_size(const struct snapshot *s) {
    return s ? sizeof *s + (size_t)(s->price_count + s->share_count) * sizeof(float) +
                   s->packed_size
             : 0;
}

static inline float *snapshot_shares(const struct snapshot *snapshot) {
    return (float *)snapshot->prices + snapshot->price_count;
}

#endif
