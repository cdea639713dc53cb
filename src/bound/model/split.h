/* A split divides the plans of a node (node.h) between two children, called side 0 and side 1. This
 * file defines the splits and their encoding, and proof/ownership.c applies them to nodes. */
#ifndef BOUND_MODEL_SPLIT_H
#define BOUND_MODEL_SPLIT_H

#include "bound/model/problem.h"
#include "core/bytes.h"

/* A range runs from `first` to before `end`. A window is a range of the lines of one axis. */
struct range {
    int first, end;
};

/* The order matters: the stored encoding in split.c, the slots of pseudo_costs.h and a table in
 * tree/search.c follow it. */
enum split_kind {
    SPLIT_AREA,   /* side s bans the lines of axis s from serving the area `subject` */
    SPLIT_LINE,   /* side 0 opens the line `subject`, and side 1 closes it */
    SPLIT_WINDOW, /* side 0 requires some line of the windows, and side 1 closes them all */
    SPLIT_BAND,   /* side 0 takes the K above `subject`, and side 1 takes the rest */
    SPLIT_KINDS
};

struct split {
    enum split_kind kind;
    int subject;
    /* The search leaves one of these windows empty, but a split from an old checkpoint may use
     * both. */
    struct range window[AXES];
};

/* A decision is one side of a split, and so one step down the tree. */
struct decision {
    struct split split;
    int side;
};

/* Appends the decision to `bytes`, in the encoding of proofs and checkpoints. */
void decision_put(struct bytes *bytes, struct decision choice, const struct problem *problem);

/* Reads a decision that decision_put wrote. Bad input sets bytes->failed. */
struct decision decision_get(struct bytes *bytes, const struct problem *problem);

#endif
