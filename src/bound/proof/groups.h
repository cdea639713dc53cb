/* Groups of areas that share no line are separate problems, once each area may also walk to the
 * nearest line of another group for nothing. That can only lower the cost. Each small group is then
 * solved by trying everything, and the lines are shared out by min-plus convolution. */
#ifndef RAILPLAN_BOUND_PROOF_GROUPS_H
#define RAILPLAN_BOUND_PROOF_GROUPS_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

enum { MAX_GROUP_AREAS = 12 };

struct group {
    int size, area[MAX_GROUP_AREAS];

    /* For each number of lines, found by certify_groups. Bit 2 i + axis is a line through area i.
     */
    int64_t least[MAX_GROUP_AREAS + 1];
    uint32_t lines[MAX_GROUP_AREAS + 1];
    uint8_t *taken; /* for each K: its part of the K lines of this group and those before it */
};

/* `group_of` numbers each area's group. Raises the bound of every K. False if two groups share a
 * line, one is too large, the run is stopped, or memory runs out. */
bool certify_groups(const struct problem *problem, const int *group_of, struct group *groups,
                    int count, struct minima *minima, struct cancellation *cancel,
                    struct arena *arena);

#endif
