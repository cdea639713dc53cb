#include "bound/schedule/bands.h"

#include <math.h>

static bool may_join(const struct progress *progress, int k) {
    const struct minima *minima = progress->run->minima;
    if (k < minima->first_k || k > minima->last_k || minima_finished(minima, k))
        return false;
    const struct progress_of_k *state = &progress->by_k[k];
    return !state->is_placed && state->waiting && frontier_is_bare_root(&state->frontier);
}

/* One set of prices bounds a band along a straight line, and so gives away what the curve of bounds
 * sags. The K on either side count too, since only they show a bend between the last two. */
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

static void join(struct progress *progress, int k, int width) {
    struct progress_of_k *band = &progress->by_k[k];
    for (int i = 1; i < width; i++) {
        progress->memory -= (size_t)band->frontier.first->state_count; /* which it now forgets */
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
    for (int width; first < end; first += width) {
        int widest = 1;
        while (widest < min_int(MAX_BAND, end - first) && is_straight(progress, first, widest + 1))
            widest++;
        int bands = (end - first + widest - 1) / widest;
        width = (end - first + bands - 1) / bands;
        join(progress, first, width);
    }
}
