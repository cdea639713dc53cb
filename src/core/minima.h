/* For each K asked for: the best cost known, its plan, and a lower bound. Costs and bounds never
 * rise with K. Threads may call the functions at once, and read the fields once all have ended. */
#ifndef CORE_MINIMA_H
#define CORE_MINIMA_H

#include "core/arena.h"
#include "core/plan.h"

#include <pthread.h>
#include <stdatomic.h>

struct minimum {
    _Atomic int64_t cost, lower_bound;
    int line_count;
    bool asked;      /* a list of K may skip some between the first and the last */
    line_key *lines; /* NULL where the plan is not kept */
};

struct k_range {
    size_t first, last;
};

/* Rising ranges that do not overlap. */
struct k_list {
    const struct k_range *ranges;
    size_t count;
};

struct minima {
    int first_k, last_k;
    double accepted_gap;
    struct minimum *entries;
    pthread_mutex_t lock;
    struct arena arena;
};

/* Whether the plans of all these K fit in RAILPLAN_MAX_PLAN_LINES. */
bool minima_plans_fit(struct k_list list);

/* Starts every K at the empty plan. Call minima_destroy even if this fails. */
bool minima_init(struct minima *minima, struct k_list list, int64_t base_cost);
void minima_destroy(struct minima *minima);

static inline struct minimum *minima_at(const struct minima *minima, int k) {
    return &minima->entries[k - minima->first_k];
}

static inline bool minima_proved(const struct minima *minima, int k) {
    return minima_at(minima, k)->lower_bound >= minima_at(minima, k)->cost;
}

double minima_gap(const struct minima *minima, int k);

/* Whether k needs no more work: it was not asked for, is proved, or is within the accepted gap. */
bool minima_finished(const struct minima *minima, int k);
bool minima_all_finished(const struct minima *minima);

/* Records the plan for every K that it improves. */
void minima_offer(struct minima *minima, const struct plan *plan);

/* Records just the cost of a plan of k lines. False, with no change, if it would improve a K whose
 * plan is kept, which takes minima_offer. */
bool minima_offer_cost(struct minima *minima, int k, int64_t cost);

/* Records nested plans in one pass. The plan of K holds each of `lines` (rising) whose rank is
 * below K, which are K in all, and costs cost[K], which must not rise with K. K runs from `fewest`
 * to `most`. Spoils the lines and ranks. */
struct plan_chain {
    int fewest, most;
    const int64_t *cost;
    line_key *lines;
    int *rank;
};
void minima_offer_chain(struct minima *minima, struct plan_chain *chain);

/* Copies the kept plan nearest to k from below into `plan`, which has room for k lines. */
void minima_copy_plan(struct minima *minima, int k, struct plan *plan);

/* Records a bound on the optimum of k, and so of every smaller K. */
void minima_raise_bound(struct minima *minima, int k, int64_t bound);

/* Fills in `asked`, `proved` and `worst_gap`. */
void minima_summarise(const struct minima *minima, railplan_progress *progress);

#endif
