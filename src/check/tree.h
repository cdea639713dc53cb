/* The trees of splits in a proof, and the bounds that their nodes have been given. */
#ifndef RAILPLAN_CHECK_TREE_H
#define RAILPLAN_CHECK_TREE_H

#include "check/region.h"

struct tree {
    struct region region; /* of the node in hand */

    /* Children come after their parent, side by side. Node 0 stands for none. */
    struct tree_node {
        struct question {
            int subject, k;
            struct constraint window;
        } split;
        int width;
        size_t children, bounds; /* places in `nodes` and in `bounds` */
    } * nodes;
    int64_t *bounds;
    size_t node_count, bound_count, room;
    size_t (*roots)[2]; /* for each K: its own, and that of the band which starts there */

    /* The way from a root to the node in hand. */
    struct level {
        size_t node, changes;
        int constraint_count;
        int64_t cap[MAX_BAND]; /* lines were fixed by leaving out plans that cost this or more */
    } * levels;
    int depth, deepest; /* negative before the first root */
};

void tree_init(struct tree *tree, const struct city *city);

/* Replays a record on a tree. `previous` is the record before. */
void tree_replay(struct tree *tree, int record, int previous, struct stream *proof);

/* Raises the bound of each K to that of its roots. */
void tree_gather(struct tree *tree, int64_t *bound);

#endif
