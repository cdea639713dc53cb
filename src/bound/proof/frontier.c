/* This file keeps a frontier as a doubly linked list, and derives bounds from it. frontier.h says
 * why those bounds hold. */
#include "bound/proof/frontier.h"

void frontier_add(struct frontier *frontier, struct subtree *subtree) {
    subtree->previous = NULL;
    if ((subtree->next = frontier->first))
        subtree->next->previous = subtree;
    *frontier =
        (struct frontier){subtree, frontier->count + 1, subtree->band.k, subtree->band.width};
}

void frontier_remove(struct frontier *frontier, struct subtree *subtree) {
    *(subtree->previous ? &subtree->previous->next : &frontier->first) = subtree->next;
    if (subtree->next)
        subtree->next->previous = subtree->previous;
    frontier->count--;
    subtree->next = NULL;
    subtree_free_list(subtree);
}

bool frontier_may_drop(const struct subtree *subtree, const struct problem *problem,
                       const struct minima *minima) {
    const struct band *band = &subtree->band;
    int64_t cutoff[MAX_BAND];
    band_survives(band, problem, minima, cutoff);
    for (int i = 0; i < band->width; i++)
        if (band_is_live(band, i, cutoff) && !minima_proved(minima, band->k + i))
            return false;
    return true;
}

/* The cutoffs must be read here, after any subtrees have been dropped. An older cutoff could be
 * above the cost of the plan that a subtree was dropped for, and would then be taken for a
 * bound. */
void frontier_review(const struct frontier *frontier, const struct problem *problem,
                     struct minima *minima) {
    struct band least = {.k = frontier->k, .width = frontier->width};
    for (int i = 0; i < least.width; i++)
        least.bound[i] = cutoff_of(problem, minima, least.k + i);
    for (const struct subtree *subtree = frontier->first; subtree; subtree = subtree->next)
        for (int i = 0; i < least.width; i++)
            least.bound[i] = min64(least.bound[i], subtree->band.bound[i]);
    for (int i = 0; i < least.width; i++)
        minima_raise_bound(minima, least.k + i, problem->unit * least.bound[i]);
}

bool frontier_is_bare_root(const struct frontier *frontier) {
    return frontier->count == 1 && frontier->width == 1 && !frontier->first->depth &&
           !frontier->first->is_new;
}

void frontier_absorb(struct frontier *frontier, struct frontier *above) {
    struct subtree *root = frontier->first;
    root->band.bound[root->band.width] = above->first->band.bound[0];
    frontier->width = ++root->band.width;
    /* The root's lines were fixed for one K only, so they must become free again. */
    root->state_count = 0;
    subtree_free_list(above->first);
    *above = (struct frontier){0};
}

bool frontier_is_still_whole(const struct minima *minima, int k, int64_t saved_cost) {
    return minima_at(minima, k)->cost <= saved_cost;
}
