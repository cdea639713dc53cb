/* This module bounds every K of a city that falls into small groups of areas, where no candidate
 * line passes through two groups. Let each area also use every candidate line of the other groups,
 * as if it were already built. That can only lower the cost, and it makes the groups separate
 * problems. Each group is solved by enumeration, and the K lines are divided among the groups by
 * min-plus convolution. heuristics/grouping.c chooses the groups and turns the result into
 * plans. */
#ifndef BOUND_PROOF_GROUPS_H
#define BOUND_PROOF_GROUPS_H

#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

enum { MAX_GROUP_AREAS = 12 };

struct group {
    int size, area[MAX_GROUP_AREAS]; /* the number of areas, and their numbers in the problem */

    /* For each number of lines, these give the group's least cost and a set of lines that has that
     * cost. Bit 2 * i + axis of a set stands for the line of that axis through area[i]. */
    int64_t least[MAX_GROUP_AREAS + 1];
    uint32_t lines[MAX_GROUP_AREAS + 1];
    uint8_t *taken; /* for each K: the lines it gets when it and the earlier groups share K */
};

/* Fills in the `count` groups, which must start zeroed, and raises the bound of every K in
 * `minima`. `group_of` gives each area's group, and `taken` comes from the arena. Returns false,
 * and raises no bound, if two groups share a line, a group is too large, the run stops, or memory
 * runs out. */
bool certify_groups(const struct problem *problem, const int *group_of, struct group *groups,
                    int count, struct minima *minima, struct cancellation *cancel,
                    struct arena *arena);

#endif
