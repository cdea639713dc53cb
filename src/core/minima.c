/* This file keeps the table of minima.h. A plan also serves every larger K, and a lower bound also
 * holds for every smaller K. So each update walks along the table until it no longer improves an
 * entry. */
#include "core/minima.h"

#include <math.h>
#include <string.h>

bool minima_reserve(struct minima *minima, int first_k, int last_k) {
    *minima = (struct minima){.first_k = first_k, .last_k = last_k};
    return ARENA_NEW(&minima->arena, minima->entries, last_k - first_k + 1);
}

void minima_clear(struct minima *minima, struct k_list list, int64_t base_cost, int first,
                  int end) {
    const struct k_range *range = list.ranges;
    for (int k = first; k < end; k++) {
        struct minimum *entry = minima_at(minima, k);
        atomic_init(&entry->cost, base_cost);
        atomic_init(&entry->lower_bound, k == 0 ? base_cost : 0);
        while ((size_t)k > range->last)
            range++;
        entry->asked = (size_t)k >= range->first;
    }
}

bool minima_init(struct minima *minima, struct k_list list, int64_t base_cost) {
    if (!minima_reserve(minima, (int)list.ranges[0].first, (int)list.ranges[list.count - 1].last))
        return false;
    minima_clear(minima, list, base_cost, minima->first_k, minima->last_k + 1);
    return true;
}

bool minima_excerpt(struct minima *part, const struct minima *whole, int first, int last) {
    if (!minima_reserve(part, max_int(first, whole->first_k), min_int(last, whole->last_k)))
        return false;
    part->accepted_gap = whole->accepted_gap;
    for (int k = part->first_k; k <= part->last_k; k++) {
        const struct minimum *from = minima_at(whole, k);
        struct minimum *entry = minima_at(part, k);
        atomic_init(&entry->cost, from->cost);
        atomic_init(&entry->lower_bound, from->lower_bound);
        entry->line_count = from->line_count;
        entry->asked = from->asked;
    }
    return true;
}

void minima_copy_plan(struct minima *part, const struct minima *whole, int k) {
    minima_at(part, k)->chain = chain_hold(minima_at(whole, k)->chain);
    minima_at(part, k)->step = minima_at(whole, k)->step;
}

/* This gathers the changes to one chain's reference count. Neighbouring K usually share a chain,
 * and an atomic operation for each K would be slow. */
struct usage {
    struct chain *chain;
    int change;
};

/* Adds `change` to the pending count of `chain`, after applying what is pending for any other
 * chain. Passing NULL therefore applies all that is pending. */
static void change_users(struct usage *usage, struct chain *chain, int change) {
    if (chain != usage->chain) {
        chain_change_users(usage->chain, usage->change);
        *usage = (struct usage){chain, 0};
    }
    usage->change += change;
}

void minima_destroy(struct minima *minima) {
    struct usage lost = {0};
    for (int k = minima->first_k; minima->entries && k <= minima->last_k; k++)
        change_users(&lost, minima_at(minima, k)->chain, -1);
    change_users(&lost, NULL, 0);
    arena_free(&minima->arena);
}

double minima_gap(const struct minima *minima, int k) {
    int64_t cost = minima_at(minima, k)->cost, bound = minima_at(minima, k)->lower_bound;
    return cost > bound ? (double)(cost - bound) / (double)cost : 0;
}

bool minima_finished(const struct minima *minima, int k) {
    return !minima_at(minima, k)->asked || minima_gap(minima, k) <= minima->accepted_gap;
}

bool minima_all_finished(const struct minima *minima) {
    for (int k = minima->first_k; k <= minima->last_k; k++)
        if (!minima_finished(minima, k))
            return false;
    return true;
}

/* A placing is a batch of plans being recorded. Reference counts lag behind until end_placing, so
 * the caller must hold the plans' chains until then. */
struct placing {
    struct minima *minima;
    struct usage won, lost; /* the references that entries have taken, and given up */
};

static void end_placing(struct placing *placing) {
    change_users(&placing->won, NULL, 0);
    change_users(&placing->lost, NULL, 0);
}

/* Records the plan at each K that it improves, from its number of lines upwards. Among plans that
 * cost nothing, the plan with fewer lines is the better. */
static void place(struct placing *placing, const struct chained_plan *plan) {
    struct minima *minima = placing->minima;
    for (int k = max_int(plan->count, minima->first_k); k <= minima->last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        bool leaner = !plan->cost && plan->count < entry->line_count;
        if (plan->cost >= entry->cost && !leaner)
            return;
        if (entry->chain != plan->chain) {
            change_users(&placing->won, plan->chain, 1);
            change_users(&placing->lost, entry->chain, -1);
        }
        atomic_store_explicit(&entry->cost, plan->cost, memory_order_release);
        entry->is_new = true;
        entry->chain = plan->chain;
        entry->line_count = plan->count;
        entry->step = plan->step;
    }
}

void minima_offer_chained(struct minima *minima, const struct chained_plan *plan) {
    struct placing placing = {.minima = minima};
    place(&placing, plan);
    end_placing(&placing);
}

void minima_offer(struct minima *minima, const struct plan *plan) {
    struct chained_plan chained = {plan->cost, plan->count, 0, chain_of_plan(plan)};
    if (chained.chain)
        minima_offer_chained(minima, &chained);
    else
        minima->out_of_memory = true;
    chain_release(chained.chain);
}

static bool would_gain(const struct minima *minima, const struct stage *stage) {
    return minima_would_gain(minima, stage->count, stage->cost);
}

/* The steps are placed from the end with more lines. Each plan then stops at the K of the plan
 * before it, and seldom has to be copied far up the table. */
void minima_offer_draft(struct minima *minima, struct chain_draft draft) {
    const struct stage *stages = draft.stages;
    while (draft.first <= draft.last && !would_gain(minima, &stages[draft.first]))
        draft.first++;
    if (draft.first > draft.last)
        return;
    while (draft.last > draft.first && !would_gain(minima, &stages[draft.last]))
        draft.last--;
    struct chain *chain = chain_of_links(draft.links, draft.link_count, draft.first, draft.last);
    if (!chain) {
        minima->out_of_memory = true;
        return;
    }
    bool grows = stages[draft.first].count < stages[draft.last].count;
    struct placing placing = {.minima = minima};
    for (int i = 0, length = draft.last - draft.first; i <= length; i++) {
        int step = grows ? length - i : i;
        const struct stage *stage = &stages[draft.first + step];
        place(&placing, &(struct chained_plan){stage->cost, stage->count, step, chain});
    }
    end_placing(&placing);
    chain_release(chain);
}

/* Raises one entry's lower bound, and returns whether it rose. */
static bool raise_one(struct minimum *entry, int64_t bound) {
    bool rises = bound > entry->lower_bound;
    if (rises)
        atomic_store_explicit(&entry->lower_bound, bound, memory_order_release);
    return rises;
}

void minima_raise_bound(struct minima *minima, int k, int64_t bound) {
    k = min_int(k, minima->last_k);
    while (k >= minima->first_k && raise_one(minima_at(minima, k), bound))
        k--;
}

void minima_raise_bounds(struct minima *minima, const int64_t *bounds, int count) {
    for (int k = max_int(1, minima->first_k); k <= min_int(count, minima->last_k); k++)
        raise_one(minima_at(minima, k), bounds[k - 1]);
}

/* A plan is copied to every larger K that it improves. Going from the highest K downwards lets each
 * plan touch only a few entries. */
void minima_merge(struct minima *whole, const struct minima *part) {
    minima_raise_bound(whole, part->first_k, minima_at(part, part->first_k)->lower_bound);
    struct placing placing = {.minima = whole};
    for (int k = part->last_k; k >= part->first_k; k--) {
        const struct minimum *entry = minima_at(part, k);
        struct chained_plan plan = minima_plan(part, k);
        if (entry->is_new)
            place(&placing, &plan);
        raise_one(minima_at(whole, k), entry->lower_bound);
    }
    end_placing(&placing);
    if (part->out_of_memory)
        whole->out_of_memory = true;
}

/* Returns the gap at this rank in rising order, counted from 0. The gap is rounded up to a step of
 * the histogram. */
static double gap_at_rank(const struct gap_histogram *histogram, int rank) {
    int step = 0;
    while (step < GAP_STEPS && (rank -= histogram->with_step[step]) >= 0)
        step++;
    return (double)step / GAP_STEPS;
}

void minima_summarise(const struct minima *minima, struct gap_histogram *histogram,
                      railplan_progress *progress) {
    memset(histogram, 0, sizeof *histogram);
    int costly = 0;
    progress->asked = progress->proved = progress->unfinished = 0;
    progress->last_unfinished = progress->worst_k = 0;
    progress->worst_gap = 0;
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        double gap = minima_gap(minima, k);
        progress->asked++;
        progress->proved += gap == 0;
        if (gap > progress->worst_gap) {
            progress->worst_gap = gap;
            progress->worst_k = (size_t)k;
        }
        if (gap > minima->accepted_gap) {
            progress->unfinished++;
            progress->last_unfinished = (size_t)k;
        }
        if (minima_at(minima, k)->cost) {
            histogram->with_step[(int)ceil(gap * GAP_STEPS)]++;
            costly++;
        }
    }
    progress->costly = (size_t)costly;
    progress->median_gap = fmin(gap_at_rank(histogram, costly / 2), progress->worst_gap);
    progress->gap_95 = fmin(gap_at_rank(histogram, costly - 1 - costly / 20), progress->worst_gap);
}
