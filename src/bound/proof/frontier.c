#include "bound/proof/frontier.h"

#include <stdlib.h>

void frontier_add(struct frontier *frontier, struct job *job) {
    struct job **link = &frontier->jobs;
    while (*link && (*link)->bound < job->bound)
        link = &(*link)->next;
    job->next = *link;
    *link = job;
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

void frontier_review(struct frontier *frontier, int k, int64_t cost, int64_t unit,
                     struct minima *minima) {
    /* Not minima_proved, which could empty the list on account of a plan cheaper than `cost`. That
     * would then pass for a bound. */
    bool proved = minima_at(minima, k)->lower_bound >= cost;
    bool news = proved || cost != frontier->reviewed_cost;
    frontier->reviewed_cost = cost;
    for (struct job **link = &frontier->jobs; news && *link;)
        if (!(*link)->taken && ((*link)->bound >= cost / unit || proved))
            discard(frontier, link);
        else
            link = &(*link)->next;
    int64_t least = frontier->jobs ? frontier->jobs->bound : INT64_MAX;
    minima_raise_bound(minima, k, unit * min64(least, cost / unit));
}
