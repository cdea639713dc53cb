#include "bound/proof/frontier.h"

#include <stdlib.h>

void frontier_add(struct frontier *frontier, struct job *job) {
    job->next = frontier->jobs;
    frontier->jobs = job;
    frontier->waiting += !job->taken;
    frontier->memory += job_size(job);
}

static void discard(struct frontier *frontier, struct job **link) {
    struct job *job = *link;
    *link = job->next;
    frontier->waiting -= !job->taken;
    frontier->memory -= job_size(job);
    free(job);
}

void frontier_retire(struct frontier *frontier, struct job *job) {
    struct job **link = &frontier->jobs;
    while (*link != job)
        link = &(*link)->next;
    discard(frontier, link);
}

void frontier_review(struct frontier *frontier, int k, int width, const int64_t *cutoff,
                     int64_t unit, struct minima *minima) {
    /* Not minima_proved, which could empty the list on account of a plan cheaper than the cutoff.
     * That would then pass for a bound. */
    int64_t unproved[MAX_BAND] = {0}, least[MAX_BAND] = {0};
    for (int i = 0; i < width; i++) {
        least[i] = cutoff[i];
        if (minima_at(minima, k + i)->lower_bound < cutoff[i] * unit)
            unproved[i] = cutoff[i];
    }
    for (struct job **link = &frontier->jobs; *link;) {
        const struct band *band = &(*link)->band;
        for (int i = 0; i < width; i++)
            least[i] = min64(least[i], band->bound[i]);
        if (!(*link)->taken && !band_live_count(band, unproved))
            discard(frontier, link);
        else
            link = &(*link)->next;
    }
    for (int i = 0; i < width; i++)
        minima_raise_bound(minima, k + i, unit * least[i]);
}
