/* A plan is an array of line keys. Keys sort as plans print: vertical first, then by position. */
#ifndef CORE_PLAN_H
#define CORE_PLAN_H

#include "railplan.h"

typedef uint32_t line_key;

enum { LINE_KEY_OFFSET = 1 << 30 };

static inline line_key line_key_of(int axis, int32_t at) {
    return (line_key)axis << 31 | (line_key)(at + LINE_KEY_OFFSET);
}

static inline railplan_line line_of_key(line_key key) {
    return (railplan_line){(railplan_axis)(key >> 31),
                           (int64_t)(key & INT32_MAX) - LINE_KEY_OFFSET};
}

struct plan {
    int64_t cost;
    int count;
    line_key *lines; /* rising, with no repeats */
};

/* Inserts a line in order, unless the plan has it. The array must have room. */
void plan_add(struct plan *plan, line_key line);

#endif
