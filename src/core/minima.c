#include "core/minima.h"

#include "core/arith.h"

#include <string.h>

/* When not all plans fit, each kept K is about 2% above the last: at most 51 N lines in all. */
enum { KEPT_SPACING = 48 };

bool minima_plans_fit(struct k_list list) {
    uint64_t lines = 0;
    for (const struct k_range *range = list.ranges; range < list.ranges + list.count; range++)
        lines += (uint64_t)(range->first + range->last) * (range->last - range->first + 1) / 2;
    return lines <= RAILPLAN_MAX_PLAN_LINES;
}

bool minima_init(struct minima *minima, struct k_list list, int64_t base_cost) {
    int first_k = (int)list.ranges[0].first, last_k = (int)list.ranges[list.count - 1].last;
    *minima = (struct minima){.first_k = first_k, .last_k = last_k};
    pthread_mutex_init(&minima->lock, NULL);
    if (!ARENA_NEW(&minima->arena, minima->entries, last_k - first_k + 1))
        return false;
    bool keep_all = minima_plans_fit(list);
    const struct k_range *range = list.ranges;
    for (int k = first_k, next_kept = first_k; k <= last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        atomic_init(&entry->cost, base_cost);
        atomic_init(&entry->lower_bound, k == 0 ? base_cost : 0);
        range += (size_t)k > range->last;
        entry->asked = (size_t)k >= range->first;
        if (entry->asked && (keep_all || k >= next_kept || k == last_k)) {
            ARENA_NEW(&minima->arena, entry->lines, k);
            next_kept = k + 1 + k / KEPT_SPACING;
        }
    }
    return !minima->arena.failed;
}

void minima_destroy(struct minima *minima) {
    pthread_mutex_destroy(&minima->lock);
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

void minima_offer(struct minima *minima, const struct plan *plan) {
    pthread_mutex_lock(&minima->lock);
    for (int k = max_int(plan->count, minima->first_k); k <= minima->last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        bool leaner = !plan->cost && plan->count < entry->line_count;
        if (plan->cost >= entry->cost && !leaner)
            break;
        entry->cost = plan->cost;
        if (entry->lines) {
            entry->line_count = plan->count;
            memcpy(entry->lines, plan->lines, (size_t)plan->count * sizeof *plan->lines);
        }
    }
    pthread_mutex_unlock(&minima->lock);
}

bool minima_offer_cost(struct minima *minima, int k, int64_t cost) {
    pthread_mutex_lock(&minima->lock);
    struct minimum *first = minima_at(minima, k), *end = first;
    while (!end->lines && cost < end->cost)
        end++;
    bool enough = cost >= end->cost;
    for (; enough && first < end; first++)
        first->cost = cost;
    pthread_mutex_unlock(&minima->lock);
    return enough;
}

/* From the top down, so that each plan is sifted from the last and not from the whole chain. */
void minima_offer_chain(struct minima *minima, struct plan_chain *chain) {
    pthread_mutex_lock(&minima->lock);
    int top = min_int(max_int(chain->most, minima->first_k), minima->last_k), listed = chain->most;
    while (top < minima->last_k && chain->cost[chain->most] < minima_at(minima, top + 1)->cost)
        top++;
    for (int k = top; k >= max_int(chain->fewest, minima->first_k); k--) {
        struct minimum *entry = minima_at(minima, k);
        int size = min_int(k, chain->most);
        if (chain->cost[size] >= entry->cost)
            continue;
        entry->cost = chain->cost[size];
        if (!entry->lines)
            continue;
        for (int i = 0, count = 0; count < size && size < listed; i++) { /* with no branch */
            int rank = chain->rank[count] = chain->rank[i];
            chain->lines[count] = chain->lines[i];
            count += rank < size;
        }
        entry->line_count = listed = size;
        memcpy(entry->lines, chain->lines, (size_t)size * sizeof *chain->lines);
    }
    pthread_mutex_unlock(&minima->lock);
}

void minima_copy_plan(struct minima *minima, int k, struct plan *plan) {
    while (!minima_at(minima, k)->lines)
        k--;
    const struct minimum *entry = minima_at(minima, k);
    pthread_mutex_lock(&minima->lock);
    plan->cost = entry->cost;
    plan->count = entry->line_count;
    memcpy(plan->lines, entry->lines, (size_t)plan->count * sizeof *plan->lines);
    pthread_mutex_unlock(&minima->lock);
}

void minima_raise_bound(struct minima *minima, int k, int64_t bound) {
    k = min_int(k, minima->last_k);
    if (k < minima->first_k || minima_at(minima, k)->lower_bound >= bound)
        return;
    pthread_mutex_lock(&minima->lock);
    for (; k >= minima->first_k; k--) {
        if (minima_at(minima, k)->lower_bound >= bound)
            break;
        minima_at(minima, k)->lower_bound = bound;
    }
    pthread_mutex_unlock(&minima->lock);
}

void minima_summarise(const struct minima *minima, railplan_progress *progress) {
    progress->asked = progress->proved = 0;
    progress->worst_gap = 0;
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        if (!minima_at(minima, k)->asked)
            continue;
        double gap = minima_gap(minima, k);
        progress->asked++;
        progress->proved += minima_proved(minima, k);
        if (gap > progress->worst_gap)
            progress->worst_gap = gap;
    }
}
