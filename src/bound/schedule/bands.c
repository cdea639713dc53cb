/* This file groups neighbouring K into bands, each of which shares one tree. See bands.h. */
#include "bound/schedule/bands.h"

#include <math.h>

/* Returns whether k is unfinished, is in no band yet, and has just a bounded root, which no job
 * holds. */
static bool may_join(const struct progress *progress, int k) {
    const struct minima *minima = progress->run->minima;
    if (k < minima->first_k || k > minima->last_k || minima_finished(minima, k))
        return false;
    const struct progress_of_k *state = &progress->by_k[k];
    return !state->is_placed && state->waiting && frontier_is_bare_root(&state->frontier);
}

/* Returns whether the `width` K from k may form a band. One set of prices gives bounds that fall
 * along a straight line in K, so a band loses as much as the roots' bounds sag below their chord.
 * That sag must be less than band_sag times the band's narrowest gap. The chord reaches one K
 * further on each side, since only those K can show a bend at the band's ends. */
static bool is_straight(const struct progress *progress, int k, int width) {
    const struct minima *minima = progress->run->minima;
    int before = max_int(k - 1, minima->first_k), after = min_int(k + width, minima->last_k);
    double top = (double)minima_at(minima, before)->lower_bound;
    double slope = ((double)minima_at(minima, after)->lower_bound - top) / (after - before);
    double sag = 0, gap = INFINITY;
    for (int i = k; i < k + width; i++) {
        double bound = (double)minima_at(minima, i)->lower_bound;
        sag = fmax(sag, top + slope * (i - before) - bound);
        gap = fmin(gap, (double)minima_at(minima, i)->cost - bound);
    }
    return sag < progress->problem->tuning->band_sag * gap;
}

/* Merges the roots of the `width` K from k into the root of k. */
static void join(struct progress *progress, int k, int width) {
    struct progress_of_k *band = &progress->by_k[k];
    for (int i = 1; i < width; i++) {
        /* The merged root drops its fixed lines, which held for one K only. */
        progress->memory -= (size_t)band->frontier.first->state_count;
        progress_pop(progress, k + i);
        frontier_absorb(&band->frontier, &band[i].frontier);
        band[i].place = i;
    }
}

void bands_form(struct progress *progress, int k) {
    if (!may_join(progress, k) || progress->problem->tuning->off[RULE_bands])
        return;
    int first = k, end = k + 1;
    while (may_join(progress, first - 1))
        first--;
    while (may_join(progress, end))
        end++;
    for (int member = first; member < end; member++)
        progress->by_k[member].is_placed = true;
    /* Each step finds the widest band that could start at `first`, and narrows it so that the
     * remaining K would divide evenly. */
    for (int width; first < end; first += width) {
        int widest = 1;
        while (widest < min_int(MAX_BAND, end - first) && is_straight(progress, first, widest + 1))
            widest++;
        int bands = (end - first + widest - 1) / widest;
        width = (end - first + bands - 1) / bands;
        join(progress, first, width);
    }
}
