/* Inserts a line into a plan by linear search, which suits the short plans that are built this
 * way. */
#include "core/plan.h"

#include <string.h>

void plan_add(struct plan *plan, line_key line) {
    int place = 0;
    while (place < plan->count && plan->lines[place] < line)
        place++;
    if (place < plan->count && plan->lines[place] == line)
        return;
    memmove(&plan->lines[place + 1], &plan->lines[place],
            (size_t)(plan->count++ - place) * sizeof line);
    plan->lines[place] = line;
}
