/* Gathers the proved plans into batches from the same chain, since the scorer checks such a batch
 * in one pass over the city. */
#include "solve/audit.h"

#include "core/error.h"
#include "store/scorer.h"

/* Returns whether `plan` may join the batch that starts with `first`. The plans of a batch must be
 * of similar size, or else the scorer would compare each area with many lines. */
static bool goes_with(const struct chained_plan *first, const struct chained_plan *plan) {
    return plan->chain == first->chain && plan->count <= 2 * first->count + 4;
}

static bool is_same(const struct chained_plan *a, const struct chained_plan *b) {
    return a->chain == b->chain && a->step == b->step && a->cost == b->cost && a->count == b->count;
}

railplan_status audit_proved_plans(const struct run *run, railplan_error *error) {
    const struct minima *minima = run->minima;
    struct arena arena = {0};
    struct chained_plan *plans;
    if (!ARENA_NEW(&arena, plans, minima->last_k - minima->first_k + 1))
        return FAIL_NO_MEMORY(error);
    enum verdict verdict = VERDICT_RIGHT;
    int count = 0, first_k = 0;
    for (int k = max_int(1, minima->first_k); k <= minima->last_k && !verdict; k++) {
        struct chained_plan plan = minima_plan(minima, k);
        if (!minima_asks(minima, k) || !minima_proved(minima, k) ||
            (count && is_same(&plans[count - 1], &plan)))
            continue;
        if (count && !goes_with(plans, &plan)) {
            verdict = scorer_check(run->city, plans, count, run->threads);
            count = 0;
        }
        first_k = count || verdict ? first_k : k;
        plans[count++] = plan;
    }
    if (count && !verdict)
        verdict = scorer_check(run->city, plans, count, run->threads);
    arena_free(&arena);
    if (verdict == VERDICT_WRONG)
        return FAIL(error, RAILPLAN_INTERNAL_ERROR,
                    "internal error: a plan for K = %d or just above does not have the cost that "
                    "the search gave it; this is a fault in railplan, so please report it",
                    first_k);
    return verdict ? FAIL_NO_MEMORY(error) : RAILPLAN_OK;
}
