/* A region is the set of plans that obey the decisions on the way to one node of a tree. This
 * module applies and undoes decisions, and holds the three rules that work on a region: ownership,
 * the Lagrangian bound, and the fixing of lines. docs/proofs.md defines their words and gives the
 * arguments. */
#ifndef RAILPLAN_CHECK_REGION_H
#define RAILPLAN_CHECK_REGION_H

#include "check/input.h"

/* A line is undecided, built or not built. FREE must be 0, because states start zeroed. */
enum { FREE, OPEN, CLOSED };
enum { MAX_BAND = 16, MAX_CONSTRAINTS = 64 };

struct region {
    const struct city *city;
    int k, width; /* the band of K that the tree serves; index i stands for K = k + i */

    /* A cover constraint says that some line of a window is built. The window holds the lines from
     * first[axis] to before end[axis], on both axes. */
    struct constraint {
        int first[2], end[2];
    } constraints[MAX_CONSTRAINTS];
    int constraint_count;

    /* The state has an entry for each area, with a bit for each axis that the area is banned from.
     * An entry for each line follows, which is FREE, OPEN or CLOSED. A subject is an index here. */
    uint8_t *state;
    struct change {
        int subject;
        uint8_t before;
    } * trail; /* the changes to `state`, oldest first, for region_undo */
    size_t changes, trail_room;

    /* region_propagate sets these fields. */
    int slots;  /* the band's first K less the open lines, which may be negative */
    int *owner; /* for each line, its only possible owner; negative if it has none or several */

    /* region_bound sets these fields. The amounts are in units of 2^-shift. */
    int shift, bid_count;
    wide price_total, bound[MAX_BAND];
    int64_t *gain; /* each line's gain */
    int64_t *bids; /* rising; a bid for each pair of rivals, and for each other free line */

    /* These arrays are scratch space, indexed by line. */
    int64_t *walk;
    wide (*steps)[2];
};

/* Allocates a region of `city` in which nothing is decided. */
void region_init(struct region *region, const struct city *city);

/* Undoes changes to the state until only the first `changes` remain. Constraints are not undone. */
void region_undo(struct region *region, size_t changes);

/* Applies a decision on an area or a line. An area is banned from the axis `side`. A line is opened
 * if `side` is 0, and otherwise closed. */
void region_decide(struct region *region, int subject, int side);

/* Adds the window as a cover constraint if `side` is 0, and otherwise closes its free lines. */
void region_decide_window(struct region *region, struct constraint window, int side);

/* Closes lines and bans areas by the rule that every built line needs an owner. Returns false if
 * the region then holds no plan for any K of the band. */
bool region_propagate(struct region *region);

/* Reads prices, and sets region->bound to the Lagrangian bound of each K of the band. Call this
 * after region_propagate. */
void region_bound(struct region *region, struct stream *proof);

/* Opens or closes each free line on which all plans that cost less than their K's cutoff must
 * agree. `cutoff` has an entry for each K of the band, and 0 leaves that K out. Call this after
 * region_bound. */
void region_fix(struct region *region, const int64_t *cutoff);

/* Rounds a bound in units of 2^-shift up to a whole cost of 0 or more. */
int64_t whole_cost(const struct region *region, wide bound);

#endif
