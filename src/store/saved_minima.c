#include "store/saved_minima.h"

#include "store/scorer.h"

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

struct restoring {
    struct run *run;
    struct bytes *bytes;
    struct scorer scorer;
    line_key *lines;
    int64_t work; /* since the last poll */
};

/* A run that is stopped has no time to score the rest, which then rest on the checksum. */
static bool has_its_cost(struct restoring *r, const struct plan *plan) {
    if (r->work > WORK_BETWEEN_POLLS && run_should_stop(r->run))
        return true;
    r->work = (r->work > WORK_BETWEEN_POLLS ? 0 : r->work) + r->scorer.count;
    return scorer_cost(&r->scorer, plan) == plan->cost;
}

/* Returns the bound. */
static int64_t restore_k(struct restoring *r, int k) {
    struct bytes *bytes = r->bytes;
    struct plan plan = {(int64_t)bytes_get(bytes, (uint64_t)r->run->city->base_cost), 0, r->lines};
    int64_t bound = (int64_t)bytes_get(bytes, (uint64_t)plan.cost);
    bool has_plan = bytes_get(bytes, 1);
    if (has_plan)
        bytes_get_plan(bytes, &plan, k);
    bytes->failed = bytes->failed || (has_plan && !has_its_cost(r, &plan));
    if (bytes->failed)
        return 0;
    if (has_plan)
        minima_offer(r->run->minima, &plan);
    else
        minima_offer_cost(r->run->minima, k, plan.cost);
    return bound;
}

/* A cost reaches up to every larger K, and a bound down to every smaller one. So costs are restored
 * from the top and bounds from the bottom, and each touches one K. */
bool minima_restore(struct run *run, struct bytes *bytes) {
    struct minima *minima = run->minima;
    struct arena arena = {0};
    struct restoring r = {.run = run, .bytes = bytes};
    int64_t *bounds;
    ARENA_NEW(&arena, bounds, minima->last_k + 1);
    ARENA_NEW(&arena, r.lines, minima->last_k);
    scorer_init(&r.scorer, run->city, run->method == RAILPLAN_METHOD_ENUMERATE, &arena);
    bool ready = !arena.failed;
    for (int k = minima->last_k; ready && k >= minima->first_k && !bytes->failed; k--)
        if (minima_at(minima, k)->asked)
            bounds[k] = restore_k(&r, k);
    for (int k = minima->first_k; ready && k <= minima->last_k; k++)
        minima_raise_bound(minima, k, bounds[k]);
    for (int k = minima->first_k; k <= minima->last_k; k++)
        bytes->failed |= minima_at(minima, k)->lower_bound > minima_at(minima, k)->cost;
    arena_free(&arena);
    return ready;
}
