/* Which area is which ternary digit. The low digits are tabulated, the middle ones are walked
 * within a task, and the top ones name the task. The choice depends on the city alone, so ties
 * always fall the same way. */
#ifndef RAILPLAN_ENUMERATE_DIGITS_H
#define RAILPLAN_ENUMERATE_DIGITS_H

#include "core/bytes.h"
#include "core/city.h"

enum {
    MAX_DIGITS = RAILPLAN_MAX_ENUMERATE_AREAS,
    MAX_LOW_DIGITS = 8,
    MAX_MIDDLE_DIGITS = 11,
    MAX_SPLIT = 3,
    MAX_PARTS = 27,
    SORTED_DIGITS = 6, /* of a task's number; so many tasks are handed out longest first */
    SORTED_TASKS = 729,
};

struct digits {
    int low, middle, top;
    /* Each value of the top digits is 3^split tasks, its parts. An assignment's part is the
     * remainder of its set of middle owners, read in binary. */
    int split;
    uint8_t area[MAX_DIGITS]; /* by its place in the input, lowest digit first */
};

struct digits digits_choose(const railplan_city *city);

void digits_save(const struct digits *digits, struct bytes *bytes);

/* As a checkpoint of that version has them. They are sound even if the bytes fail. */
struct digits digits_restore(int areas, int version, struct bytes *bytes);

#endif
