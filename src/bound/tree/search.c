#include "bound/tree/search.h"

#include "bound/proof/ownership.h"
#include "bound/tree/evidence.h"
#include "bound/tree/prices.h"
#include "bound/tree/tighten.h"

#include <math.h>
#include <string.h>

/* Strong branching tries this many splits. A mistake costs most near the root. */
enum { MIN_PATIENCE = 3, SUBTREE_PATIENCE = 8, MAX_PATIENCE = 32 };

/* A split is useful if it delivers this part of its stakes, or of the gap if that is less. */
#define USEFUL_RISE 0.5
/* A useful split is taken unless it scores less than this part of the next one's promise. */
#define PROMISE_KEPT 0.08F

void search_postpone(struct worker *w, const struct node *node, int level, enum job_kind kind) {
    const struct job *from = w->job;
    struct job *job = job_new(kind, from->k, from->depth + level, w->problem->area_count,
                              job_is_survey(from) ? w->problem->line_count : 0);
    if (!job) {
        w->report.out_of_memory = true;
        return;
    }
    memcpy(job->path, from->path, (size_t)from->depth * sizeof(decision));
    memcpy(job->path + from->depth, w->descent.path, (size_t)level * sizeof(decision));
    prices_save(w, node, job);
    job->bound = node->bound;
    job->next = w->report.remains;
    w->report.remains = job;
}

/* Bounds both children of a split, and says how far each rose, at most `gap`. */
static void try_split(struct worker *w, const struct node *node, const struct split *split,
                      double gap, double rise[2]) {
    for (int side = 0; side < 2; side++) {
        struct node *child = &w->descent.trial_children[side];
        node_copy(child, node, w->problem);
        node_decide(child, w->problem, decision_on(split->subject, side));
        w->report.nodes++;
        rise[side] =
            tighten(w, child, VISIT_CHILD)
                ? ldexp((double)(child->fine_bound - node->fine_bound), -w->relaxation.shift)
                : gap;
    }
    branching_learn(&w->branching, w->problem, split, rise, gap);
}

/* Tries splits in order of promise, and keeps the best, until one cuts a child or keeps its
 * promise. A split between tied plans raises neither bound and only doubles the work, so it is
 * passed over. Returns the subject, or -1 if no line is free. */
static int choose_split(struct worker *w, const struct node *node, struct node children[2]) {
    double gap =
        ldexp((double)max64(1, worker_target(w) + 1 - node->fine_bound), -w->relaxation.shift);
    branching_list(&w->branching, w->problem, node, gap);
    int subject = -1;
    float best = -1;
    bool useful = false;
    for (int tried = 0; tried < w->descent.patience; tried++) {
        struct split split = branching_next(&w->branching);
        if (split.subject < 0 || (tried && w->run->stop) ||
            (useful && best >= split.score * PROMISE_KEPT))
            break;
        double rise[2];
        try_split(w, node, &split, gap, rise);
        const struct node *trial = w->descent.trial_children;
        bool cuts = max64(trial[0].bound, trial[1].bound) >= worker_cutoff(w);
        float score = cuts ? INFINITY : branching_score(w->problem, &split, rise, gap);
        if (score <= best)
            continue;
        best = score;
        subject = split.subject;
        useful =
            cuts || (rise[0] + rise[1] > USEFUL_RISE * fmin(gap, split.stake[0] + split.stake[1]));
        for (int side = 0; side < 2; side++) {
            struct node held = children[side];
            children[side] = w->descent.trial_children[side];
            w->descent.trial_children[side] = held;
        }
    }
    /* Where no split helps, it is cheaper to go deeper than to look wider. */
    w->descent.patience = useful ? min_int(MAX_PATIENCE, w->descent.patience + 1)
                                 : max_int(MIN_PATIENCE, w->descent.patience / 2);

    return subject;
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
    int subject = choose_split(w, node, children);
    if (subject < 0) { /* every line has been fixed, so this settles the node */
        tighten(w, node, VISIT_CHILD);
        evidence_of_node(w, node);
        return;
    }
    int first = children[1].bound < children[0].bound;
    for (int turn = 0; turn < 2; turn++) {
        struct node *child = &children[first ^ turn];
        w->descent.path[level] = decision_on(subject, first ^ turn);
        evidence_down(w, w->descent.path[level], child);
        bool cut = child->bound >= worker_cutoff(w);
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
    for (int i = 0; i < w->job->depth; i++)
        node_decide(&w->top, w->problem, w->job->path[i]);
    bool open = tighten(w, &w->top, VISIT_RESUMED);
    evidence_of_top(w);
    if (open)
        explore(w, &w->top, 0);
}
