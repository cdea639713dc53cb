/* The minima are the results of a run. For each K in a range, they hold the best known plan with at
 * most K lines, its cost, and a lower bound on the optimum. Neither costs nor bounds rise with K.
 * Only one thread at a time may change the minima, but others may read the costs and bounds
 * meanwhile.
 *
 * An excerpt is a private copy of some of the K. A job works on an excerpt, which is then merged
 * back into the whole. */
#ifndef CORE_MINIMA_H
#define CORE_MINIMA_H

#include "core/arena.h"
#include "core/arith.h"
#include "core/chain.h"

#include <stdatomic.h>

/* This is the entry for one K. Costs are in the city's units. */
struct minimum {
    _Atomic int64_t cost, lower_bound;
    /* The plan is the one at `step` of the chain (chain.h), and has `line_count` lines. */
    struct chain *chain;
    int line_count, step;
    bool asked;      /* false for a K within the range that the caller's list skips */
    bool lacks_plan; /* set only after a run: an old checkpoint gave a cost but no plan */
    bool is_new;     /* in an excerpt: whether the plan was found after the excerpt was made */
};

/* A range includes both its ends. */
struct k_range {
    size_t first, last;
};

/* This lists the K that are asked for, as ranges in rising order that do not overlap. */
struct k_list {
    const struct k_range *ranges;
    size_t count;
};

struct minima {
    int first_k, last_k;
    double accepted_gap;       /* the gap, as a fraction, at which a K needs no more work */
    struct minimum *entries;   /* indexed by K - first_k */
    atomic_bool out_of_memory; /* whether a plan was lost for lack of memory */
    struct arena arena;
};

/* Starts every K from the first of `list` to the last at the empty plan, which costs `base_cost`.
 * Returns false when memory runs out. Call minima_destroy even then. */
bool minima_init(struct minima *minima, struct k_list list, int64_t base_cost);

/* Releases the plans and frees the entries. */
void minima_destroy(struct minima *minima);

/* These are the two steps of minima_init, for a caller that must be able to stop part way.
 * minima_reserve allocates the entries, and returns false when memory runs out. minima_clear starts
 * the K from `first` to before `end` at the empty plan. */
bool minima_reserve(struct minima *minima, int first_k, int last_k);
void minima_clear(struct minima *minima, struct k_list list, int64_t base_cost, int first, int end);

/* Makes `part` an excerpt of those K from `first` to `last` that `whole` has. It copies the costs
 * and bounds, but no plans. Returns false when memory runs out. Call minima_destroy even then. */
bool minima_excerpt(struct minima *part, const struct minima *whole, int first, int last);

/* Gives the excerpt `part` the plan that `whole` has at k. The excerpt must have no plan there
 * yet. */
void minima_copy_plan(struct minima *part, const struct minima *whole, int k);

/* Adds the new plans and the bounds of the excerpt `part` to `whole`, and passes on
 * out_of_memory. */
void minima_merge(struct minima *whole, const struct minima *part);

/* Returns the entry for k, which must be from first_k to last_k. */
static inline struct minimum *minima_at(const struct minima *minima, int k) {
    return &minima->entries[k - minima->first_k];
}

/* Returns the plan at k. It takes no reference, so its chain may be freed when a plan is next
 * offered. */
static inline struct chained_plan minima_plan(const struct minima *minima, int k) {
    const struct minimum *entry = minima_at(minima, k);
    return (struct chained_plan){entry->cost, entry->line_count, entry->step, entry->chain};
}

/* Returns whether k was asked for. It accepts any k, even outside the range. */
static inline bool minima_asks(const struct minima *minima, int k) {
    return minima->first_k <= k && k <= minima->last_k && minima_at(minima, k)->asked;
}

/* Returns whether the plan at k is proved optimal. */
static inline bool minima_proved(const struct minima *minima, int k) {
    return minima_at(minima, k)->lower_bound >= minima_at(minima, k)->cost;
}

/* Returns whether the plan at k has at least k / 2 lines, and so was not made for a far lower K. */
static inline bool minima_has_plan_near(const struct minima *minima, int k) {
    return 2 * minima_at(minima, k)->line_count >= k;
}

/* Returns the gap at k, (cost - lower bound) / cost, which is 0 if k is proved. */
double minima_gap(const struct minima *minima, int k);

/* Returns whether k needs no more work: it was not asked for, or its gap is within accepted_gap. */
bool minima_finished(const struct minima *minima, int k);

/* Returns whether every K is finished. */
bool minima_all_finished(const struct minima *minima);

/* Returns whether a plan with `count` lines and this cost would lower the cost of some K. */
static inline bool minima_would_gain(const struct minima *minima, int count, int64_t cost) {
    return count <= minima->last_k &&
           cost < minima_at(minima, max_int(count, minima->first_k))->cost;
}

/* Records a copy of the plan for every K that it improves. Sets out_of_memory if the copy fails. */
void minima_offer(struct minima *minima, const struct plan *plan);

/* Does the same for a plan that is already in a chain. The minima take their own references. */
void minima_offer_chained(struct minima *minima, const struct chained_plan *plan);

/* A draft is a sequence of plans that has not yet been encoded as a chain. Its steps run from
 * `first` to `last`, both included, and stages[step] gives that plan's cost and number of lines. */
struct chain_draft {
    const struct link *links;
    int link_count;
    const struct stage {
        int64_t cost;
        int count;
    } * stages;
    int first, last;
};

/* Offers the plan at every step of the draft. The steps at either end that improve no K are left
 * out of the chain. Sets out_of_memory if the chain cannot be made. */
void minima_offer_draft(struct minima *minima, struct chain_draft draft);

/* Records a lower bound on the optimum of k, and therefore of every smaller K. It accepts any k. */
void minima_raise_bound(struct minima *minima, int k, int64_t bound);

/* Records bounds[K - 1] as a lower bound for each K from 1 to `count` that is in the range. The
 * bounds must not rise with K. */
void minima_raise_bounds(struct minima *minima, const int64_t *bounds, int count);

enum { GAP_STEPS = 10000 };

/* This counts the K that have each gap, in steps of 0.01%. It is too large for a small stack. */
struct gap_histogram {
    int with_step[GAP_STEPS + 1];
};

/* Fills in the counts of K and the gaps in `progress`, with the histogram as scratch space. Only
 * the K asked for count. The median and the 95th percentile also leave out the K that cost
 * nothing. */
void minima_summarise(const struct minima *minima, struct gap_histogram *histogram,
                      railplan_progress *progress);

#endif
