/* This file gives each job its copy of what the run knows, and merges the job's report into the
 * run. See exchange.h. */
#include "bound/schedule/exchange.h"

#include "store/proof.h"

#include <math.h>
#include <string.h>

/* Returns what is left of the run's work limit, in the units of a job's budget. Reported work is
 * scaled up by problem_work and budgets are not, so this divides by that scale. */
static double budget_left(const struct exchange *exchange) {
    const struct run *run = exchange->run;
    double left = run->work_limit - (double)run->stats->count[RAILPLAN_COUNT_WORK];
    return fmax(0, left) * 1000 / (double)problem_work(exchange->problem, 1000);
}

bool exchange_brief(const struct exchange *exchange, struct job *job) {
    struct minima *minima = exchange->run->minima;
    const struct tuning *tuning = exchange->problem->tuning;
    job->first_k = minima->first_k;
    job->last_k = minima->last_k;
    job->keeps_evidence = exchange->run->proof;
    job->seed += (uint64_t)tuning->seed << 20;
    if (budget_left(exchange) < (double)job->budget)
        job->budget = (int64_t)budget_left(exchange);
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
    uint64_t *count = run->stats->count;
    count[RAILPLAN_COUNT_NODES] += report->nodes;
    count[RAILPLAN_COUNT_ITERATIONS] += report->iterations;
    count[RAILPLAN_COUNT_WORK] += (uint64_t)report->work;
    bool on_tree = job_is_on_tree(job);
    /* The trees' memory counts towards the reported budget only once a tree job has run. */
    if (on_tree && !count[RAILPLAN_COUNT_TREE_JOBS])
        count[RAILPLAN_COUNT_MEMORY_BUDGET] += (uint64_t)run->tree_budget;
    count[on_tree ? RAILPLAN_COUNT_TREE_JOBS : RAILPLAN_COUNT_CURVE_JOBS]++;
    count[on_tree ? RAILPLAN_COUNT_TREE_WORK : RAILPLAN_COUNT_CURVE_WORK] += (uint64_t)report->work;
    count[on_tree ? RAILPLAN_COUNT_TREE_NANOSECONDS : RAILPLAN_COUNT_CURVE_NANOSECONDS] +=
        (uint64_t)report->nanoseconds;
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
}
