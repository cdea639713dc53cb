#include "store/saved_minima.h"

#include <stdlib.h>

/* From the last K down, so that a kept plan is restored before the bare costs below it. */
void minima_save(struct minima *minima, struct bytes *bytes) {
    pthread_mutex_lock(&minima->lock);
    for (int k = minima->last_k; k >= minima->first_k; k--) {
        const struct minimum *entry = minima_at(minima, k);
        if (!entry->asked)
            continue;
        bytes_put(bytes, (uint64_t)entry->cost);
        bytes_put(bytes, (uint64_t)entry->lower_bound);
        bytes_put(bytes, entry->lines != NULL);
        if (entry->lines)
            bytes_put_plan(bytes, &(struct plan){0, entry->line_count, entry->lines});
    }
    pthread_mutex_unlock(&minima->lock);
}

/* A large city has hundreds of plans to score, so its lines are sorted once. */
struct scorer {
    const railplan_city *city;
    int64_t *stops; /* a line's key, times RAILPLAN_MAX_AREAS, plus an area on it */
    int64_t *paid;
};

static void sort_stops(struct scorer *scorer) {
    int count = scorer->city->count;
    for (int stop = 0; stop < AXES * count; stop++) {
        int axis = stop / count, area = stop % count;
        scorer->stops[stop] =
            (int64_t)line_key_of(axis, scorer->city->areas[area].at[axis]) * RAILPLAN_MAX_AREAS +
            area;
    }
    qsort(scorer->stops, (size_t)AXES * (size_t)count, sizeof *scorer->stops, compare_int64);
}

/* -1 unless each line passes through an area, and through one that pays if `all_useful`. */
static int64_t score(const struct scorer *scorer, const struct plan *plan, bool all_useful) {
    const railplan_city *city = scorer->city;
    int next = 0, met = 0;
    for (int area = 0; area < city->count; area++)
        scorer->paid[area] = area_fallback(&city->areas[area]);
    for (int stop = 0; stop < AXES * city->count; stop++) {
        int64_t key = scorer->stops[stop] / RAILPLAN_MAX_AREAS,
                area = scorer->stops[stop] % RAILPLAN_MAX_AREAS;
        while (next < plan->count && plan->lines[next] < key)
            next++;
        met += met == next && next < plan->count && plan->lines[next] == key &&
               (!all_useful || area_fallback(&city->areas[area]));
        for (int i = max_int(0, next - 1); i <= min_int(next, plan->count - 1); i++) {
            railplan_line line = line_of_key(plan->lines[i]);
            if ((int)line.axis == (stop >= city->count))
                scorer->paid[area] = min64(scorer->paid[area],
                                           area_cost(&city->areas[area], (int)line.axis, line.at));
        }
    }
    int64_t total = 0;
    for (int area = 0; area < city->count; area++)
        total += scorer->paid[area];
    return met == plan->count ? total : -1;
}

static void restore_k(struct minima *minima, int k, const struct scorer *scorer, line_key *lines,
                      bool all_useful, struct bytes *bytes) {
    struct plan plan = {(int64_t)bytes_get(bytes, (uint64_t)scorer->city->base_cost), 0, lines};
    int64_t bound = (int64_t)bytes_get(bytes, (uint64_t)plan.cost);
    bool has_plan = bytes_get(bytes, 1);
    plan.count = has_plan ? (int)bytes_get_count(bytes, (uint64_t)k) : 0;
    for (int i = 0; i < plan.count; i++) {
        line_key last = i ? lines[i - 1] : 0;
        lines[i] = last + (line_key)bytes_get(bytes, UINT32_MAX - last);
    }
    bytes->failed = bytes->failed || (has_plan && score(scorer, &plan, all_useful) != plan.cost);
    if (bytes->failed)
        return;
    if (has_plan)
        minima_offer(minima, &plan);
    else
        minima_offer_cost(minima, k, plan.cost);
    minima_raise_bound(minima, k, bound);
}

bool minima_restore(struct minima *minima, const railplan_city *city, bool all_useful,
                    struct bytes *bytes) {
    struct arena arena = {0};
    struct scorer scorer = {.city = city};
    line_key *lines;
    ARENA_NEW(&arena, scorer.stops, (size_t)AXES * (size_t)city->count);
    ARENA_NEW(&arena, scorer.paid, city->count);
    ARENA_NEW(&arena, lines, minima->last_k);
    bool ready = !arena.failed;
    if (ready)
        sort_stops(&scorer);
    for (int k = minima->last_k; ready && k >= minima->first_k && !bytes->failed; k--)
        if (minima_at(minima, k)->asked)
            restore_k(minima, k, &scorer, lines, all_useful, bytes);
    for (int k = minima->first_k; k <= minima->last_k; k++)
        bytes->failed |= minima_at(minima, k)->lower_bound > minima_at(minima, k)->cost;
    arena_free(&arena);
    return ready;
}
