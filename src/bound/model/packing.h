/* A root's prices and shares in a byte or two each, which is close enough to go on from.
 * docs/checkpoints.md gives the bytes. */
#ifndef BOUND_MODEL_PACKING_H
#define BOUND_MODEL_PACKING_H

#include "bound/model/problem.h"
#include "bound/model/snapshot.h"
#include "core/bytes.h"

/* Whether the prices that are kept to lend must be packed, for all the stations' to fit. */
bool snapshots_are_packed(const struct problem *problem);

/* About how many bytes each of those takes. */
size_t snapshot_stored_size(const struct problem *problem);

/* Adds the bytes of a snapshot that is packed or not. */
void snapshot_pack(const struct snapshot *snapshot, struct bytes *bytes);

/* Each makes a new one, or NULL when memory runs out. The first two are packed. The last is NULL
 * too if the bytes make no sense. */
struct snapshot *snapshot_of_bytes(int k, const struct bytes *bytes);
struct snapshot *snapshot_packed(const struct snapshot *exact);
struct snapshot *snapshot_unpacked(const struct snapshot *packed, const struct problem *problem);

#endif
