/* This file encodes and decodes the decisions of split.h. A decision starts with the number 2 *
 * subject + side. A window then adds its offset and length on each axis, and a split of a band adds
 * its K. */
#include "bound/model/split.h"

/* Returns the first subject number of a kind of split. The areas are numbered first, and then the
 * lines. One more number stands for any window, and the last stands for any split of a band. */
static int first_subject(const struct problem *problem, enum split_kind kind) {
    const int first[] = {0, problem->area_count, problem->area_count + problem->line_count,
                         problem->area_count + problem->line_count + 1};
    return first[kind];
}

void decision_put(struct bytes *bytes, struct decision choice, const struct problem *problem) {
    struct split split = choice.split;
    int subject =
        first_subject(problem, split.kind) + (split.kind <= SPLIT_LINE ? split.subject : 0);
    bytes_put(bytes, 2 * (uint64_t)subject + (uint64_t)choice.side);
    for (int axis = 0; axis < AXES && split.kind == SPLIT_WINDOW; axis++) {
        bytes_put(bytes, (uint64_t)(split.window[axis].first - problem->first_line[axis]));
        bytes_put(bytes, (uint64_t)(split.window[axis].end - split.window[axis].first));
    }
    if (split.kind == SPLIT_BAND)
        bytes_put(bytes, (uint64_t)split.subject);
}

struct decision decision_get(struct bytes *bytes, const struct problem *problem) {
    int number = (int)bytes_get(bytes, 2 * (uint64_t)first_subject(problem, SPLIT_BAND) + 1);
    struct split split = {.kind = SPLIT_BAND};
    while (number / 2 < first_subject(problem, split.kind))
        split.kind--;
    split.subject = number / 2 - first_subject(problem, split.kind);
    for (int axis = 0; axis < AXES && split.kind == SPLIT_WINDOW; axis++) {
        int first = problem->first_line[axis], end = problem->first_line[axis + 1];
        first += (int)bytes_get(bytes, (uint64_t)(end - first));
        split.window[axis] =
            (struct range){first, first + (int)bytes_get(bytes, (uint64_t)(end - first))};
    }
    if (split.kind == SPLIT_BAND)
        split.subject = (int)bytes_get(bytes, RAILPLAN_MAX_AREAS);
    return (struct decision){split, number % 2};
}
