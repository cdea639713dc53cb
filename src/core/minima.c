#include "core/minima.h"

#include "core/arith.h"

#include <string.h>

/* When not all plans fit, each kept K is a sixteenth above the last: at most 19 N lines in all. */
enum { KEPT_SPACING = 16 };

bool minima_plans_fit(int first_k, int last_k) {
    return (int64_t)(first_k + last_k) * (last_k - first_k + 1) / 2 <= RAILPLAN_MAX_PLAN_LINES;
}

bool minima_init(struct minima *minima, int first_k, int last_k, int64_t base_cost) {
    *minima = (struct minima){.first_k = first_k, .last_k = last_k};
    pthread_mutex_init(&minima->lock, NULL);
    if (!ARENA_NEW(&minima->arena, minima->entries, last_k - first_k + 1))
        return false;
    bool keep_all = minima_plans_fit(first_k, last_k);
    for (int k = first_k, next_kept = first_k; k <= last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        atomic_init(&entry->cost, base_cost);
        atomic_init(&entry->lower_bound, k == 0 ? base_cost : 0);
        if (keep_all || k == next_kept || k == last_k) {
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

void minima_offer(struct minima *minima, const struct plan *plan) {
    pthread_mutex_lock(&minima->lock);
    for (int k = max_int(plan->count, minima->first_k); k <= minima->last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        if (plan->cost >= entry->cost)
            break;
        entry->cost = plan->cost;
        if (entry->lines) {
            entry->line_count = plan->count;
            memcpy(entry->lines, plan->lines, (size_t)plan->count * sizeof *plan->lines);
        }
    }
    pthread_mutex_unlock(&minima->lock);
}

void minima_offer_cost(struct minima *minima, int k, int64_t cost) {
    pthread_mutex_lock(&minima->lock);
    for (struct minimum *entry = minima_at(minima, k); !entry->lines && cost < entry->cost; entry++)
        entry->cost = cost;
    pthread_mutex_unlock(&minima->lock);
}

void minima_offer_chain(struct minima *minima, const struct plan_chain *chain) {
    pthread_mutex_lock(&minima->lock);
    for (int k = max_int(chain->fewest, minima->first_k); k <= minima->last_k; k++) {
        struct minimum *entry = minima_at(minima, k);
        int size = min_int(k, chain->most);
        if (chain->cost[size] >= entry->cost)
            continue;
        entry->cost = chain->cost[size];
        entry->line_count = 0;
        for (int i = 0; entry->lines && i < chain->line_count; i++)
            if (chain->rank[i] < size)
                entry->lines[entry->line_count++] = chain->lines[i];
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
    pthread_mutex_lock(&minima->lock);
    for (k = min_int(k, minima->last_k); k >= minima->first_k; k--) {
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
        double gap = minima_gap(minima, k);
        progress->asked++;
        progress->proved += minima_proved(minima, k);
        if (gap > progress->worst_gap)
            progress->worst_gap = gap;
    }
}
