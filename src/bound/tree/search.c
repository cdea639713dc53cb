#include "bound/tree/search.h"

#include "bound/proof/ownership.h"
#include "bound/tree/evidence.h"
#include "bound/tree/prices.h"
#include "bound/tree/tighten.h"
#include "bound/tree/windows.h"

#include <math.h>
#include <string.h>

/* Strong branching tries this many splits. A mistake costs most near the root. */
enum { MIN_PATIENCE = 3, SUBTREE_PATIENCE = 8, MAX_PATIENCE = 32 };

/* A split is useful if it delivers this part of its stakes, or of the gap if that is less. */
#define USEFUL_RISE 0.4F
/* A useful split is taken unless it scores less than this part of the next one's promise. */
#define PROMISE_KEPT 0.08F
/* A wide gap means a large subtree, which repays more tries: so many for each fee beyond this. */
#define WIDE_GAP 0.8F
#define TRIES_PER_FEE 6.0F
#define MOST_TRIES_PER_LINE 0.15F
/* If no split scores this much, the node is a plateau of ties. */
#define PLATEAU_SCORE 0.003F

void search_postpone(struct worker *w, const struct node *node, int level, enum job_kind kind) {
    const struct job *from = w->job;
    struct job *job = job_new(kind, from->band.k, from->depth + level,
                              w->problem->area_count + node->demand_count,
                              job_is_survey(from) ? w->problem->line_count : 0);
    if (!job) {
        w->report.out_of_memory = true;
        return;
    }
    memcpy(job->path, from->path, (size_t)from->depth * sizeof *job->path);
    memcpy(job->path + from->depth, w->descent.path, (size_t)level * sizeof *job->path);
    prices_save(w, node, job);
    job->band = node->band;
    job->next = w->report.remains;
    w->report.remains = job;
}

static float in_costs(const struct worker *w, int64_t amount) {
    return ldexpf((float)max64(1, amount), -w->relaxation.shift);
}

static float gap_of(const struct worker *w, const struct node *node) {
    return in_costs(w, worker_gap(w, node, node->fine_bound));
}

static void rank_splits(struct worker *w, const struct node *node) {
    float gap[MAX_BAND] = {0};
    for (int i = 0; i < node->band.width; i++)
        if (band_is_live(&node->band, i, w->cutoff))
            gap[i] = in_costs(w, worker_gap_at(w, node->fine_bound, i));
    proposals_list(&w->branching.proposals, w->problem, node, gap);
    windows_propose_strips(&w->branching.proposals, w->problem, node);
    branching_rank(&w->branching, w->problem, node, gap_of(w, node));
}

/* Bounds both children of a split, and says how far each rose. Returns whether that cut one. */
static bool try_split(struct worker *w, const struct node *node, struct split split,
                      float rise[2]) {
    bool cuts = false;
    for (int side = 0; side < 2; side++) {
        struct node *child = &w->descent.trial_children[side];
        node_copy(child, node, w->problem);
        node_decide(child, (struct decision){split, side});
        w->report.nodes++;
        bool live = tighten(w, child, VISIT_CHILD);
        rise[side] = live ? fmaxf(0, gap_of(w, node) - gap_of(w, child)) : w->branching.gap;
        cuts |= !live;
    }
    return cuts;
}

static void keep_trial(struct descent *descent, struct node children[2]) {
    for (int side = 0; side < 2; side++) {
        struct node held = children[side];
        children[side] = descent->trial_children[side];
        descent->trial_children[side] = held;
    }
}

/* A poor plan widens the gap, and makes sound splits look like ties. So a cross must match them. */
static void try_cross(struct worker *w, const struct node *node, float score_to_match,
                      struct split *chosen, struct node children[2]) {
    struct proposal cross = {.kind = PROPOSE_STRIP};
    float rise[2];
    if (!windows_find_cross(&w->branching.proposals, w->problem, node, w->relaxation.shift,
                            w->branching.gap, &cross.split))
        return;
    try_split(w, node, cross.split, rise);
    if (branching_score(&w->branching, &cross, rise) < score_to_match)
        return;
    *chosen = cross.split;
    keep_trial(&w->descent, children);
    w->report.crosses++;
}

static int tries_for_gap(const struct node *node, float gap) {
    float tries = (gap / node->steering.fee - WIDE_GAP) * TRIES_PER_FEE;
    return (int)fmaxf(0, fminf(tries, MOST_TRIES_PER_LINE * (float)node->band.k));
}

/* Tries splits in order of promise, and keeps the best, until one cuts a child or keeps its
 * promise. A split between tied plans raises neither bound and only doubles the work, so it is
 * passed over. If all are like that, a cross at least settles which areas are served from near by.
 * False if no line is free. */
static bool choose_split(struct worker *w, const struct node *node, struct split *chosen,
                         struct node children[2]) {
    rank_splits(w, node);
    float gap = w->branching.gap, best = -1, rise[2];
    int least_tries = tries_for_gap(node, gap);
    bool useful = false;
    struct proposal next;
    for (int tried = 0; tried < w->descent.patience && branching_next(&w->branching, &next);
         tried++) {
        if ((tried && w->run->stop) ||
            (useful && tried >= least_tries && best >= next.score * PROMISE_KEPT))
            break;
        bool decisive = try_split(w, node, next.split, rise) || isinf(next.score);
        branching_learn(&w->branching, &next, rise);
        float score = decisive ? INFINITY : branching_score(&w->branching, &next, rise);
        if (score <= best)
            continue;
        best = score;
        *chosen = next.split;
        useful =
            decisive || rise[0] + rise[1] > USEFUL_RISE * fminf(gap, next.stake[0] + next.stake[1]);
        keep_trial(&w->descent, children);
    }
    if (best == -1)
        return false;
    /* Where no split helps, it is cheaper to go deeper than to look wider. */
    w->descent.patience = useful ? min_int(MAX_PATIENCE, w->descent.patience + 1)
                                 : max_int(MIN_PATIENCE, w->descent.patience / 2);
    if (!useful && best < PLATEAU_SCORE && !w->run->stop)
        try_cross(w, node, best, chosen, children);
    return true;
}

/* A level is made when first reached, as making them all takes longer than most small searches.
 * NULL when memory runs out. */
static struct node *children_at(struct worker *w, int level) {
    if (level == w->descent.levels_made) {
        for (int side = 0; side < 2; side++)
            node_init(&w->descent.children[level][side], w->problem, w->arena);
        w->descent.levels_made++;
    }
    return w->arena->failed ? NULL : w->descent.children[level];
}

static void explore(struct worker *w, struct node *node, int level) {
    struct node *children = children_at(w, level);
    if (!children) {
        w->report.out_of_memory = true;
        return;
    }
    struct split split = {0};
    if (!choose_split(w, node, &split, children)) {
        /* Every line is fixed. That settles the node, unless its plan's offer is yet to arrive. */
        if (tighten(w, node, VISIT_CHILD))
            search_postpone(w, node, level, JOB_SEARCH);
        evidence_of_node(w, node);
        return;
    }
    w->report.splits[split.kind]++;
    int first = gap_of(w, &children[1]) > gap_of(w, &children[0]);
    for (int turn = 0; turn < 2; turn++) {
        struct node *child = &children[first ^ turn];
        w->descent.path[level] = (struct decision){split, first ^ turn};
        evidence_down(w, w->descent.path[level], child);
        bool cut = !worker_is_live(w, child);
        if (!cut && level + 1 < w->descent.levels && w->report.work < w->job->budget &&
            !w->run->stop)
            explore(w, child, level + 1);
        else if (!cut)
            search_postpone(w, child, level + 1, JOB_SEARCH);
        evidence_up(w);
    }
}

void search_subtree(struct worker *w) {
    w->descent.patience = w->job->depth ? SUBTREE_PATIENCE : MAX_PATIENCE;
    prices_start(w);
    bool open = tighten(w, &w->top, VISIT_RESUMED);
    evidence_of_top(w);
    if (open && w->run->stop)
        search_postpone(w, &w->top, 0, JOB_SEARCH);
    else if (open)
        explore(w, &w->top, 0);
}
