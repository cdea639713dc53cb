/* What the enumeration looks up. Here area i is ternary digit i: it owns no line, its vertical line
 * or its horizontal one. */
#ifndef ENUMERATE_TABLES_H
#define ENUMERATE_TABLES_H

#include "core/arena.h"
#include "enumerate/digits.h"

#include <stdalign.h>

enum { PADDED_AREAS = 48 /* MAX_DIGITS in whole vectors */, STRIP_LANES = 64 };

/* For each axis, the set of areas that own a line along it. */
struct assignment {
    uint64_t owners[AXES];
};

/* Assignments of the low digits with equally many lines, side by side for the vector lanes. */
struct strip {
    struct assignment assignment[STRIP_LANES];
    uint64_t payers;              /* the areas that own no line in some lane */
    int64_t least_floor;          /* over the lanes: the floors of the low areas that own no line */
    int64_t (*cost)[STRIP_LANES]; /* [area][lane] */
};

struct tables {
    /* Costs are in multiples of `unit`, their greatest common divisor, and at most the fallback. */
    alignas(CACHE_LINE) int64_t line_cost[MAX_DIGITS][AXES][PADDED_AREAS]; /* [owner][axis][area] */
    int64_t fallback[PADDED_AREAS];
    int64_t unit;

    /* The least that each area pays if it owns no line, and the least total of those for each K. */
    int64_t floor[PADDED_AREAS], floor_of_k[MAX_DIGITS + 1];

    int areas;
    struct area area[MAX_DIGITS];
    struct digits digits;
    struct strip *strips;
    int group_start[MAX_LOW_DIGITS + 2]; /* the first strip with each number of lines */
    uint64_t tasks, leaves_per_task;
    uint16_t longest_first[SORTED_TASKS];

    /* The sets of middle owners, by part and then by size, and where each such run starts. */
    uint16_t owner_sets[1 << MAX_MIDDLE_DIGITS], owner_sets_start[MAX_PARTS][MAX_MIDDLE_DIGITS + 2];
};

/* NULL when memory runs out. */
struct tables *tables_new(const railplan_city *city, const struct digits *digits,
                          struct arena *arena);

/* The assignment of `digits` digits, from area `first` up, that `number` spells in base 3. */
struct assignment assignment_of(uint64_t number, int first, int digits);

static inline int assignment_lines(struct assignment assignment) {
    return __builtin_popcountll(assignment.owners[0] | assignment.owners[1]);
}

static inline uint64_t assignment_payers(const struct tables *tables,
                                         struct assignment assignment) {
    return ((UINT64_C(1) << tables->areas) - 1) & ~(assignment.owners[0] | assignment.owners[1]);
}

/* Sets cost[area] to what each area pays under the assignment. */
static inline void assignment_costs(const struct tables *tables, struct assignment assignment,
                                    int64_t *restrict cost) {
    for (int area = 0; area < tables->areas; area++)
        cost[area] = tables->fallback[area];
    for (int axis = 0; axis < AXES; axis++)
        for (uint64_t rest = assignment.owners[axis]; rest; rest &= rest - 1) {
            const int64_t *line = tables->line_cost[__builtin_ctzll(rest)][axis];
            for (int area = 0; area < tables->areas; area++)
                cost[area] = min64(cost[area], line[area]);
        }
}

static inline int64_t total_floor(const struct tables *tables, uint64_t areas) {
    int64_t total = 0;
    for (; areas; areas &= areas - 1)
        total += tables->floor[__builtin_ctzll(areas)];
    return total;
}

/* The task to hand out at this turn. Short ones come last, so that all workers end together. */
static inline uint64_t task_at_turn(const struct tables *tables, uint64_t turn) {
    return turn - turn % SORTED_TASKS + tables->longest_first[turn % SORTED_TASKS];
}

uint64_t power_of_3(int exponent);

#endif
