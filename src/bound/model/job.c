#include "bound/model/job.h"

#include <math.h>
#include <stdlib.h>

enum { NEIGHBOURHOOD = 8 }; /* past K / 8, a borrowed plan is seldom the best */

struct job *job_new(enum job_kind kind, int k, int depth, int price_count, int share_count) {
    struct job head = {.kind = kind,
                       .band = {.k = k, .width = 1},
                       .fewest = k - 1 - k / NEIGHBOURHOOD,
                       .most = k + 1 + k / NEIGHBOURHOOD,
                       .depth = depth,
                       .price_count = price_count,
                       .share_count = share_count};
    struct job *job = calloc(1, job_size(&head));
    if (job)
        *job = head;
    return job;
}

void job_free_list(struct job *first) {
    while (first) {
        struct job *next = first->next;
        free(first);
        first = next;
    }
}

static float total_of(const float *values, int count) {
    double total = 1e-9;
    for (int i = 0; i < count; i++)
        total += values[i];
    return (float)total;
}

/* Prices keep their pattern from one K to the next, and their total goes as a power of K. */
void job_mix_prices(struct job *job, const struct job *below, const struct job *above, float part) {
    float totals[] = {total_of(job_prices(below), job->price_count),
                      total_of(job_prices(above), job->price_count)};
    float total = below == above ? totals[0] * (float)below->band.k / (float)job->band.k
                                 : totals[0] * powf(totals[1] / totals[0], part);
    float of_below = (1 - part) * total / totals[0], of_above = part * total / totals[1];
    for (int area = 0; area < job->price_count; area++)
        job_prices(job)[area] =
            of_below * job_prices(below)[area] + of_above * job_prices(above)[area];
    float scale =
        (float)job->band.k / ((1 - part) * (float)below->band.k + part * (float)above->band.k);
    for (int line = 0; line < job->share_count; line++)
        job_shares(job)[line] =
            scale * ((1 - part) * job_shares(below)[line] + part * job_shares(above)[line]);
    job->pacing = (part < 0.5F ? below : above)->pacing;
}
