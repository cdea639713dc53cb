/* This file keeps each band's waiting subtrees in a heap, and passes the bounds of its frontier on
 * to the run. progress.h defines these terms. */
#include "bound/schedule/progress.h"

#include <math.h>

/* A review finds the least bound of a frontier by reading every subtree. So it waits until one
 * subtree has been removed for every this many that are left. */
enum { SUBTREES_PER_CHANGE = 8 };

/* Merges two skew heaps, and returns the top of the result. */
static struct subtree *meld(struct subtree *a, struct subtree *b) {
    struct subtree *top = NULL, **link = &top;
    while (a && b) {
        struct subtree *first = a->priority <= b->priority ? a : b;
        b = first == a ? b : a;
        a = first->below[1];
        first->below[1] = first->below[0];
        *link = first;
        link = &first->below[0];
    }
    *link = a ? a : b;
    return top;
}

/* Returns the subtree's place in the order of search, lowest first. That is the least bound /
 * first_cutoff among its unfinished K, so the widest gap goes first. The divisor is fixed so that
 * old and new priorities stay comparable. In a crowded frontier the deepest subtree goes first,
 * which keeps the frontier from growing. */
static double priority_of(const struct progress *progress, const struct subtree *subtree) {
    const struct band *band = &subtree->band;
    struct progress_of_k *state = &progress->by_k[band->k];
    if (state->frontier.count > progress->problem->tuning->crowded_frontier)
        return -(double)subtree->depth;
    double least = INFINITY;
    for (int i = 0; i < band->width; i++) {
        if (!state[i].first_cutoff)
            state[i].first_cutoff =
                1 + cutoff_of(progress->problem, progress->run->minima, band->k + i);
        if (!minima_finished(progress->run->minima, band->k + i))
            least = fmin(least, (double)band->bound[i] / (double)state[i].first_cutoff);
    }
    return least;
}

void progress_add(struct progress *progress, struct subtree *first) {
    for (struct subtree *subtree; (subtree = first);) {
        first = subtree->next;
        if (progress->memory >> 20 >= (size_t)progress->problem->tuning->subtree_megabytes)
            subtree = subtree_strip(subtree);
        struct progress_of_k *band = &progress->by_k[subtree->band.k];
        for (int i = 0; i < subtree->band.width; i++)
            band[i].place = i;
        frontier_add(&band->frontier, subtree);
        progress->highest_k =
            max_int(progress->highest_k, subtree->band.k + subtree->band.width - 1);
        subtree->priority = priority_of(progress, subtree);
        band->waiting = meld(subtree, band->waiting);
        progress->memory += subtree_size(subtree) + warm_start_size(subtree->start);
    }
}

struct subtree *progress_pop(struct progress *progress, int k) {
    struct progress_of_k *band = progress_band(progress, k);
    struct subtree *top = band->waiting;
    band->waiting = meld(top->below[0], top->below[1]);
    top->below[0] = top->below[1] = NULL;
    progress->memory -= subtree_size(top) + warm_start_size(top->start);
    return top;
}

static void remove_subtree(struct progress *progress, struct subtree *subtree) {
    struct progress_of_k *band = &progress->by_k[subtree->band.k];
    frontier_remove(&band->frontier, subtree);
    if (++band->unreviewed * SUBTREES_PER_CHANGE < band->frontier.count)
        return;
    band->unreviewed = 0;
    frontier_review(&band->frontier, progress->problem, progress->run->minima);
}

struct subtree *progress_peek(struct progress *progress, int k) {
    struct progress_of_k *band = progress_band(progress, k);
    while (band->waiting &&
           frontier_may_drop(band->waiting, progress->problem, progress->run->minima))
        remove_subtree(progress, progress_pop(progress, k));
    return band->waiting;
}

void progress_retire(struct progress *progress, struct subtree *subtree, struct report *report) {
    for (int k = subtree->band.k; k < subtree->band.k + subtree->band.width; k++) {
        progress->by_k[k].search_work += report->work / subtree->band.width;
        progress->by_k[k].nodes += report->nodes;
    }
    /* The subtree of a failed job stays in the frontier, so that its K are not taken as proved. */
    if (report->out_of_memory || report->abandoned)
        return;
    progress_add(progress, report->remains);
    report->remains = NULL;
    remove_subtree(progress, subtree);
}

void progress_review_all(const struct progress *progress) {
    struct minima *minima = progress->run->minima;
    for (int k = minima->first_k; k <= progress->highest_k; k++)
        frontier_review(&progress->by_k[k].frontier, progress->problem, minima);
}

void progress_close(struct progress *progress) {
    uint64_t *count = progress->run->stats->count;
    int64_t most_work = 0;
    for (int k = progress->highest_k; k >= progress->run->minima->first_k; k--) {
        const struct progress_of_k *state = &progress->by_k[k];
        count[RAILPLAN_COUNT_SEARCHED_K] += state->nodes > 0;
        if (state->search_work >= most_work) {
            most_work = state->search_work;
            count[RAILPLAN_COUNT_HARDEST_K] = (uint64_t)k;
            count[RAILPLAN_COUNT_HARDEST_K_NODES] = state->nodes;
        }
        subtree_free_list(state->frontier.first);
    }
}
