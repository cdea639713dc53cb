/* The ways to divide a node in two. */
#ifndef BOUND_MODEL_SPLIT_H
#define BOUND_MODEL_SPLIT_H

#include "bound/model/problem.h"
#include "core/bytes.h"

/* From `first` to before `end`. A window is a range of lines on each axis. */
struct range {
    int first, end;
};

enum split_kind {
    SPLIT_AREA,   /* the side is the axis that may not serve the subject, an area */
    SPLIT_LINE,   /* side 0 opens the subject, a line, and side 1 closes it */
    SPLIT_WINDOW, /* side 0 constraints some line of the windows, and side 1 closes them all */
    SPLIT_BAND,   /* side 0 takes the K above the subject, and side 1 the rest */
};

struct split {
    enum split_kind kind;
    int subject;
    struct range window[AXES]; /* either may be empty */
};

struct decision {
    struct split split;
    int side;
};

/* As proofs and checkpoints spell it. */
void decision_put(struct bytes *bytes, struct decision choice, const struct problem *problem);
struct decision decision_get(struct bytes *bytes, const struct problem *problem);

#endif
