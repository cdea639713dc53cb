#include "bound/model/snapshot.h"

#include <stdlib.h>

struct snapshot *snapshot_new(int k, int price_count, int share_count) {
    struct snapshot head = {1, k, .price_count = price_count, .share_count = share_count};
    struct snapshot *snapshot = malloc(snapshot_size(&head));
    if (snapshot)
        *snapshot = head;
    return snapshot;
}

struct snapshot *snapshot_hold(struct snapshot *snapshot) {
    if (snapshot)
        snapshot->users++;
    return snapshot;
}

void snapshot_release(struct snapshot *snapshot) {
    if (snapshot && !--snapshot->users)
        free(snapshot);
}
