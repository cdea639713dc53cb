/* A plan is a set of new railroads, which the code calls lines, together with its cost. Each line
 * is packed into a 32-bit key. Keys sort in the order in which plans are printed: vertical lines
 * first, and then by position. */
#ifndef CORE_PLAN_H
#define CORE_PLAN_H

#include "railplan.h"

typedef uint32_t line_key;

/* A key is axis * 2^31 + position + 2^30. The offset makes every legal position positive. */
enum { LINE_KEY_OFFSET = 1 << 30 };

/* Returns the key of the line at position `at` on a railplan_axis. */
static inline line_key line_key_of(int axis, int32_t at) {
    return (line_key)axis << 31 | (line_key)(at + LINE_KEY_OFFSET);
}

/* Returns the axis and position that a key stands for. */
static inline railplan_line line_of_key(line_key key) {
    return (railplan_line){(railplan_axis)(key >> 31),
                           (int64_t)(key & INT32_MAX) - LINE_KEY_OFFSET};
}

struct plan {
    int64_t cost;
    int count;
    line_key *lines; /* in rising order, with no repeats */
};

/* Inserts a line in order, unless the plan already has it. The array must have room for the line.
 * The cost is not updated. */
void plan_add(struct plan *plan, line_key line);

#endif
