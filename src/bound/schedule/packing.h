/* A root's prices and shares in a byte or two each, which is close enough to go on from.
 * docs/checkpoints.md gives the bytes. */
#ifndef BOUND_SCHEDULE_PACKING_H
#define BOUND_SCHEDULE_PACKING_H

#include "bound/model/problem.h"
#include "bound/model/snapshot.h"
#include "core/bytes.h"

void snapshot_pack(const struct snapshot *snapshot, struct bytes *bytes);

/* NULL when memory runs out, or if the bytes make no sense. */
struct snapshot *snapshot_unpack(struct bytes bytes, int k, const struct problem *problem);

#endif
