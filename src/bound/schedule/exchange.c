#include "bound/schedule/exchange.h"

#include "store/proof.h"

#include <string.h>

bool exchange_brief(const struct exchange *exchange, struct job *job) {
    struct minima *minima = exchange->run->minima;
    const struct tuning *tuning = exchange->problem->tuning;
    job->first_k = minima->first_k;
    job->last_k = minima->last_k;
    job->keeps_evidence = exchange->run->proof;
    job->seed += (uint64_t)tuning->seed << 20;
    int end_of_band = job->k + (job->subtree ? job->subtree->band.width : 1);
    if (!minima_excerpt(&job->minima, minima, job->fewest, max_int(job->most, end_of_band - 1)))
        return false;
    minima_copy_plan(&job->minima, minima, job->k);
    return job->kind != JOB_SEARCH ||
           (job->pseudo_costs = pseudo_costs_copy(exchange->pseudo_costs));
}

void exchange_collect(struct exchange *exchange, struct job *job) {
    struct run *run = exchange->run;
    struct report *report = &job->report;
    run->stats->count[RAILPLAN_COUNT_NODES] += report->nodes;
    run->stats->count[RAILPLAN_COUNT_ITERATIONS] += report->iterations;
    run->stats->count[RAILPLAN_COUNT_WORK] += (uint64_t)report->work;
    if (report->abandoned || !job->minima.entries)
        return;
    minima_merge(run->minima, &job->minima);
    minima_raise_bounds(run->minima, report->curve.bounds, report->curve.count);
    if (run->proof)
        proof_add(run->proof, &report->evidence);
    if (run->proof && report->curve.count)
        proof_add_curve(run->proof, &report->curve.evidence, report->curve.bounds,
                        report->curve.count);
    struct cost_update cost_update;
    for (size_t read = 0; read < report->cost_updates.size; read += sizeof cost_update)
        pseudo_costs_learn(
            exchange->pseudo_costs,
            memcpy(&cost_update, report->cost_updates.data + read, sizeof cost_update));
    if (report->most_tries)
        exchange->pseudo_costs->most_tries = report->most_tries;
}
