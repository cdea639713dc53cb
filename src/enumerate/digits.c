/* The size of each group depends only on N. The areas are then sorted into the groups by how many
 * other areas their lines can serve. */
#include "enumerate/digits.h"

#include <stdlib.h>

enum { MIN_TOP_DIGITS = 3, MIN_LOW_DIGITS = 4, USUAL_TASK_DIGITS = 8, LONGEST_TASK_DIGITS = 9 };

/* A smaller city is solved so quickly on one core that it needs few tasks. */
enum { AREAS_FOR_MANY_CORES = 21 };
enum { FIRST_VERSION_WITH_DIGITS = 3 };

/* Returns digits with no split and with the areas in input order. Checkpoints before version 3
 * imply exactly this choice, so it must not change. There are enough top digits to give the threads
 * many tasks, and to keep each task so short that a stop is soon noticed. */
static struct digits in_input_order(int areas) {
    /* In a small city a larger table takes longer to fill than it saves. */
    int worthwhile = max_int(MIN_LOW_DIGITS, (areas - 4) / 2);
    struct digits digits = {.low = min_int(areas, min_int(worthwhile, MAX_LOW_DIGITS))};
    int rest = areas - digits.low;
    int for_threads = areas >= AREAS_FOR_MANY_CORES
                          ? SORTED_DIGITS
                          : max_int(MIN_TOP_DIGITS, rest - USUAL_TASK_DIGITS);
    digits.top = max_int(min_int(rest, for_threads), rest - LONGEST_TASK_DIGITS);
    digits.middle = rest - digits.top;
    for (int digit = 0; digit < areas; digit++)
        digits.area[digit] = (uint8_t)digit;
    return digits;
}

static int64_t distance_to_lines(const struct area *area, const struct area *owner) {
    return min64(distance(area->at[0], owner->at[0]), distance(area->at[1], owner->at[1]));
}

/* Returns a score for how much the owner's lines can serve other areas. An area counts if those
 * lines are nearer to it than the existing railroads. Its weight halves for each other area whose
 * lines are nearer still. */
static int64_t reach_of(const railplan_city *city, const struct area *owner) {
    int64_t reach = 0;
    const struct area *end = city->areas + city->count;
    for (const struct area *area = city->areas; area < end; area++) {
        if (area == owner ||
            distance_to_lines(area, owner) * area->population >= area_fallback(area))
            continue;
        int nearer = 0;
        for (const struct area *other = city->areas; other < end; other++)
            nearer +=
                other != area && distance_to_lines(area, other) < distance_to_lines(area, owner);
        reach += INT64_C(1) << (MAX_DIGITS - nearer);
    }
    return reach;
}

/* With more middle digits the kernel uses each strip for longer. So some top digits become middle
 * digits, and the split keeps the number of tasks the same.
 *
 * The areas of least reach become the middle digits, because then fewer areas change their cost
 * from walk to walk. The next become the low digits, and those of most reach the top digits. */
struct digits digits_choose(const railplan_city *city) {
    struct digits digits = in_input_order(city->count);
    digits.split =
        max_int(0, min_int(digits.top - MIN_TOP_DIGITS, MAX_MIDDLE_DIGITS - digits.middle));
    digits.top -= digits.split;
    digits.middle += digits.split;
    int64_t rising[MAX_DIGITS];
    for (int i = 0; i < city->count; i++)
        rising[i] = reach_of(city, &city->areas[i]) * MAX_DIGITS + i;
    qsort(rising, (size_t)city->count, sizeof *rising, compare_int64);
    for (int rank = 0; rank < city->count; rank++) {
        int digit = rank;
        if (rank < digits.middle + digits.low)
            digit = (rank + digits.low) % (digits.middle + digits.low);
        digits.area[digit] = (uint8_t)(rising[rank] % MAX_DIGITS);
    }
    return digits;
}

void digits_save(const struct digits *digits, struct bytes *bytes) {
    bytes_put(bytes, (uint64_t)digits->low);
    bytes_put(bytes, (uint64_t)digits->middle);
    bytes_put(bytes, (uint64_t)digits->split);
    for (int digit = 0; digit < digits->low + digits->middle + digits->top; digit++)
        bytes_put(bytes, digits->area[digit]);
}

struct digits digits_restore(int areas, int version, struct bytes *bytes) {
    const struct digits old = in_input_order(areas);
    if (version < FIRST_VERSION_WITH_DIGITS)
        return old;
    struct digits digits = {.low = (int)bytes_get(bytes, (uint64_t)min_int(areas, MAX_LOW_DIGITS))};
    digits.middle = (int)bytes_get(bytes, (uint64_t)min_int(areas - digits.low, MAX_MIDDLE_DIGITS));
    digits.top = areas - digits.low - digits.middle;
    digits.split = (int)bytes_get(bytes, (uint64_t)min_int(digits.middle, MAX_SPLIT));
    uint64_t seen = 0;
    for (int digit = 0; digit < areas; digit++) {
        digits.area[digit] = (uint8_t)bytes_get(bytes, (uint64_t)areas - 1);
        seen |= UINT64_C(1) << digits.area[digit];
    }
    bytes->failed |= __builtin_popcountll(seen) != areas || !digits.low;
    return bytes->failed ? old : digits;
}
