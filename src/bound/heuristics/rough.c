/* Makes the last-resort plans of rough.h. The lines, numbered from 1 in rising order of x, form a
 * complete binary search tree, and each plan adds the next line in level order. A line then matters
 * only to the areas whose search for their own x passes through that line. So one search for each
 * area gives what every line saves, and thus the cost of every plan. */
#include "bound/heuristics/rough.h"

#include "core/sort.h"

#include <stdlib.h>

enum { SAMPLES_PER_LINE = 8, BATCH = 256 };

/* A large city gets at most this many lines, since each level takes hundredths of a second
 * there. */
enum { LINES_IN_HASTE = 63 };

/* Sets at[1] to at[count] to quantiles of the distinct x in a sample of the areas. The positions
 * rise and may repeat. Returns false if no area costs anything, or if memory runs out. */
static bool choose_lines(const railplan_city *city, int32_t *at, int count, struct arena *arena) {
    int stride = 1 + city->count / SAMPLES_PER_LINE / count, sampled = 0;
    int64_t *samples;
    if (!ARENA_NEW(arena, samples, 2 * (size_t)(city->count / stride + 1)))
        return false;
    for (int i = 0; i < city->count; i += area_fallback(&city->areas[i]) ? stride : 1)
        if (area_fallback(&city->areas[i]))
            samples[sampled++] = city->areas[i].at[0] + RAILPLAN_MAX_COORDINATE;
    samples = sort_rising(samples, samples + sampled, sampled, 0);
    int distinct = 0;
    for (int i = 0; i < sampled; i++)
        if (!i || samples[i] != samples[i - 1])
            samples[distinct++] = samples[i];
    for (int64_t line = 1; line <= count && distinct; line++)
        at[line] = (int32_t)(samples[line * distinct / (count + 1)] - RAILPLAN_MAX_COORDINATE);
    return distinct;
}

/* Adds to saving[line] what each line saves these areas, of which there are at most BATCH. All the
 * areas go down the tree together, level by level, so that the CPU never waits for the previous
 * step of one search. */
static void add_savings(const struct area *areas, int count, const int32_t *at, int root,
                        int64_t *saving) {
    int32_t walk[BATCH], passed[BATCH] = {0};
    for (int i = 0; i < count; i++)
        walk[i] = min_int(abs(areas[i].at[0]), abs(areas[i].at[1]));
    for (int step = root; step; step /= 2)
        for (int i = 0; i < count; i++) {
            int32_t line = passed[i] + step, past = areas[i].at[0] - at[line];
            int32_t shorter = min_int(walk[i], abs(past));
            saving[line] += (int64_t)areas[i].population * (walk[i] - shorter);
            walk[i] = shorter;
            passed[i] += step & -(past > 0);
        }
}

/* Offers all the plans as one chain (see core/chain.h). A line that saves nothing is left out,
 * which also removes the repeats. */
static void offer_levels(const railplan_city *city, const int32_t *at, int root,
                         const int64_t *saving, struct minima *minima, struct arena *arena) {
    struct link *links;
    struct stage *stages;
    ARENA_NEW(arena, links, 2 * (size_t)root);
    ARENA_NEW(arena, stages, 2 * (size_t)root);
    if (arena->failed)
        return;
    struct chain_draft draft = {links, 0, stages, 0, 0};
    stages[0].cost = city->base_cost;
    for (int step = root; step; step /= 2)
        for (int line = step; line < 2 * root; line += 2 * step)
            if (saving[line]) {
                links[line] = (struct link){line_key_of(0, at[line]), ++draft.last};
                stages[draft.last] =
                    (struct stage){stages[draft.last - 1].cost - saving[line], draft.last};
            }
    for (int line = 1; line < 2 * root; line++)
        if (saving[line])
            links[draft.link_count++] = links[line];
    minima_offer_draft(minima, draft);
}

bool rough_plans(const struct run *run, const struct tuning *tuning) {
    const railplan_city *city = run->city;
    int most_lines = city->count > tuning->prompt_areas ? LINES_IN_HASTE : city->count;
    int root = 1; /* This is a power of 2. The lines are numbered from 1 to 2 * root - 1. */
    while (2 * root <= min_int(most_lines, run->minima->last_k))
        root *= 2;
    struct arena arena = {0};
    int32_t *at;
    int64_t *saving;
    ARENA_NEW(&arena, at, 2 * (size_t)root);
    ARENA_NEW(&arena, saving, 2 * (size_t)root);
    if (!arena.failed && choose_lines(city, at, 2 * root - 1, &arena)) {
        for (int first = 0; first < city->count; first += BATCH)
            add_savings(city->areas + first, min_int(BATCH, city->count - first), at, root, saving);
        offer_levels(city, at, root, saving, run->minima, &arena);
    }
    bool sound = !arena.failed;
    arena_free(&arena);
    return sound;
}
