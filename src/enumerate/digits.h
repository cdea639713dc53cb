/* Decides which area is which ternary digit of an assignment, and splits the digits into three
 * groups. The assignments of the low digits are tabulated once. A task loops over the middle
 * digits. The top digits are fixed within a task. The choice depends only on the city, so ties
 * between plans fall the same way on any number of threads. */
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
    /* Tasks are sorted, longest first, within each run of SORTED_TASKS = 3^SORTED_DIGITS. */
    SORTED_DIGITS = 6,
    SORTED_TASKS = 729,
};

struct digits {
    /* The number of digits in each group. */
    int low, middle, top;
    /* Each value of the top digits is divided into 3^split tasks, called its parts. To find an
     * assignment's part, read the set of middle areas that own a line as a binary number, and take
     * it modulo 3^split. */
    int split;
    uint8_t area[MAX_DIGITS]; /* each digit's area, as an index into the city, lowest digit first */
};

/* Returns the digits for a new run on this city. */
struct digits digits_choose(const railplan_city *city);

/* Appends the digits to the bytes of a checkpoint. */
void digits_save(const struct digits *digits, struct bytes *bytes);

/* Reads the digits from a checkpoint whose format is `version`. Versions before 3 store no digits,
 * and imply a fixed choice. If the bytes are damaged, it sets bytes->failed and still returns valid
 * digits. */
struct digits digits_restore(int areas, int version, struct bytes *bytes);

#endif
