/* This module rebuilds the branch-and-bound trees of a proof. Records move a cursor, the current
 * node, up and down a tree, and give that node bounds. The solver's threads write in any order, so
 * every node is kept, and the bounds are combined only at the end. */
#ifndef RAILPLAN_CHECK_TREE_H
#define RAILPLAN_CHECK_TREE_H

#include "check/region.h"

struct tree {
    struct region region; /* the region of the current node */

    /* The two children of a node are adjacent, and come after their parent. Node 0 means no
     * node. */
    struct tree_node {
        struct question {
            int subject, k;
            struct constraint window;
        } split;
        int width;               /* the number of K in the node's band */
        size_t children, bounds; /* the first child in `nodes`, and the first bound in `bounds` */
    } * nodes;
    int64_t *bounds;
    size_t node_count, bound_count, room;
    size_t (*roots)[2]; /* for each K, the root of that K alone and of the band that starts there */

    /* The levels are the path from a root to the current node. Each level remembers how many
     * changes and constraints the region had before the node was entered. */
    struct level {
        size_t node, changes;
        int constraint_count;
        /* Fixing lines has dropped plans that cost `cap` or more, so no bound here counts for
         * more. */
        int64_t cap[MAX_BAND];
    } * levels;
    int depth, deepest; /* the current level, and the last one allocated; -1 before any root */
};

/* Prepares an empty set of trees for `city`. */
void tree_init(struct tree *tree, const struct city *city);

/* Reads the numbers of a record whose letter is `record`, and applies it to the current node.
 * `previous` is the letter of the record before. Any letter but R, B, D, U, E, L or F is
 * rejected. */
void tree_replay(struct tree *tree, int record, int previous, struct stream *proof);

/* Passes the bounds up every tree, and raises bound[K] to the bound of each root that serves K. */
void tree_gather(struct tree *tree, int64_t *bound);

#endif
