/* For each K asked for: the best cost known, its plan, and a lower bound. Costs and bounds never
 * rise with K. One thread at a time changes them, and others may read the costs and bounds
 * meanwhile. */
#ifndef CORE_MINIMA_H
#define CORE_MINIMA_H

#include "core/arena.h"
#include "core/arith.h"
#include "core/chain.h"

#include <stdatomic.h>

struct minimum {
    _Atomic int64_t cost, lower_bound;
    struct chain *chain; /* these three are the plan */
    int line_count, step;
    bool asked;      /* a list of K may skip some between the first and the last */
    bool lacks_plan; /* only after a run: the cost comes from an old checkpoint */
    bool is_new;     /* in an excerpt: the plan was found since it was made */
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
    atomic_bool out_of_memory; /* a plan was lost for it */
    struct arena arena;
};

/* Starts every K at the empty plan. Call minima_destroy even if this fails. */
bool minima_init(struct minima *minima, struct k_list list, int64_t base_cost);
void minima_destroy(struct minima *minima);

/* The two steps of minima_init. The second takes the K from `first` to before `end`. */
bool minima_reserve(struct minima *minima, int first_k, int last_k);
void minima_clear(struct minima *minima, struct k_list list, int64_t base_cost, int first, int end);

/* Copies the costs and bounds of the K from `first` to `last` that `whole` has, and no plans. Call
 * minima_destroy even if this fails. */
bool minima_excerpt(struct minima *part, const struct minima *whole, int first, int last);

/* Gives an excerpt the plan of one of its K. */
void minima_copy_plan(struct minima *part, const struct minima *whole, int k);

/* Takes the new plans and the bounds of an excerpt. */
void minima_merge(struct minima *whole, const struct minima *part);

static inline struct minimum *minima_at(const struct minima *minima, int k) {
    return &minima->entries[k - minima->first_k];
}

/* Its chain lasts until the next plan is offered. */
static inline struct chained_plan minima_plan(const struct minima *minima, int k) {
    const struct minimum *entry = minima_at(minima, k);
    return (struct chained_plan){entry->cost, entry->line_count, entry->step, entry->chain};
}

/* For any k, in range or not. */
static inline bool minima_asks(const struct minima *minima, int k) {
    return minima->first_k <= k && k <= minima->last_k && minima_at(minima, k)->asked;
}

static inline bool minima_proved(const struct minima *minima, int k) {
    return minima_at(minima, k)->lower_bound >= minima_at(minima, k)->cost;
}

/* Whether the plan of k uses at least half of its k lines, and so was not made for a far lower K.
 */
static inline bool minima_has_plan_near(const struct minima *minima, int k) {
    return 2 * minima_at(minima, k)->line_count >= k;
}

double minima_gap(const struct minima *minima, int k);

/* Whether k needs no more work: it was not asked for, is proved, or is within the accepted gap. */
bool minima_finished(const struct minima *minima, int k);
bool minima_all_finished(const struct minima *minima);

/* Whether a plan of this many lines would lower some cost. */
static inline bool minima_would_gain(const struct minima *minima, int count, int64_t cost) {
    return count <= minima->last_k &&
           cost < minima_at(minima, max_int(count, minima->first_k))->cost;
}

/* Each records a plan for every K that it improves. */
void minima_offer(struct minima *minima, const struct plan *plan);
void minima_offer_chained(struct minima *minima, const struct chained_plan *plan);

/* A chain that is not yet made. The steps from `first` to `last` index the stages. */
struct chain_draft {
    const struct link *links;
    int link_count;
    const struct stage {
        int64_t cost;
        int count;
    } * stages;
    int first, last;
};

/* Offers every step, and makes the chain of only those that it needs. */
void minima_offer_draft(struct minima *minima, struct chain_draft draft);

/* Records a bound on the optimum of k, and so of every smaller K. */
void minima_raise_bound(struct minima *minima, int k, int64_t bound);

/* The same for each K from 1 to `count`, whose bounds do not rise. */
void minima_raise_bounds(struct minima *minima, const int64_t *bounds, int count);

enum { GAP_STEPS = 10000 };

/* How many K have each gap, in steps of 0.01%. It is too large for a small stack. */
struct gap_histogram {
    int with_step[GAP_STEPS + 1];
};

/* Fills in the counts and the gaps of `progress`, with the histogram as scratch space. */
void minima_summarise(const struct minima *minima, struct gap_histogram *histogram,
                      railplan_progress *progress);

#endif
