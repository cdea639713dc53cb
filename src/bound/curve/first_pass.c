/* These jobs give every K its first plan. first_pass.h describes each of them. */
#include "bound/curve/first_pass.h"

#include "bound/heuristics/cover.h"
#include "bound/heuristics/grouping.h"
#include "bound/proof/matching.h"
#include "store/proof.h"

/* Replaces the job's minima by minima for every K of the run, all at the empty plan. The cover may
 * improve any K, and to copy millions of the run's entries under the queue's lock would take too
 * long. Returns false if memory runs out. */
static bool open_every_k(struct curve_worker *w, struct job *job) {
    minima_destroy(&job->minima);
    if ((job->report.out_of_memory = !minima_reserve(&job->minima, job->first_k, job->last_k)))
        return false;
    struct k_list list = {&(struct k_range){(size_t)job->first_k, (size_t)job->last_k}, 1};
    for (int k = job->first_k; k <= job->last_k; k += CANCEL_STRIDE) {
        cancel_point(&w->cancel);
        minima_clear(&job->minima, list, w->problem->base_cost * w->problem->unit, k,
                     min_int(k + CANCEL_STRIDE, job->last_k + 1));
    }
    return true;
}

int last_one_way_k(const struct problem *problem) {
    const struct tuning *tuning = problem->tuning;
    if (problem->area_count < tuning->curve_areas || tuning->off[RULE_one_way])
        return 0;
    return min_int((int)((float)problem->area_count / (2 * tuning->sparse_plan)),
                   fewer_lines(problem) / 2);
}

void first_plans_one_way(struct curve_worker *w, struct job *job) {
    (void)job;
    w->planner.pools_per_line = w->problem->tuning->first_pools;
    plan_along_axis(&w->planner, fewer_lines(w->problem) < w->problem->first_line[1]);
}

/* Returns whether the cost may come near 0 by last_k, in which case the matching's bounds are
 * useful. If no line has more than `busiest` areas, a cover has at least (areas / busiest) lines.
 * "Near" means that this number is at most 8 * last_k. */
static bool cover_is_near(const struct problem *problem, int last_k) {
    int64_t busiest = 0;
    for (int line = 0; line < problem->line_count; line++)
        busiest = max64(busiest, problem->first_member[line + 1] - problem->first_member[line]);
    return 8 * busiest * last_k >= problem->area_count;
}

void first_plans_from_cover(struct curve_worker *w, struct job *job) {
    if (!open_every_k(w, job))
        return;
    const struct problem *problem = w->problem;
    bool is_needed = job->last_k >= last_one_way_k(problem) || cover_is_near(problem, job->last_k);
    struct cover cover;
    cover_init(&cover, problem, &w->scratch);
    if (!w->scratch.failed && is_needed && use_rule(problem->tuning, RULE_cover) &&
        cover_find(&cover, &w->cancel) &&
        certify_matching(problem, cover.matched, cover.count, &job->minima, &w->cancel,
                         &w->scratch)) {
        if (job->keeps_evidence)
            record_put_list(&job->report.evidence, RECORD_MATCHING, cover.matched, cover.count);
        /* A small cover is closed to half its size, even if one-way jobs serve those K too. */
        int fewest = max_int(job->first_k, min_int(last_one_way_k(problem), cover.count / 2));
        editor_load(&w->planner.editor, cover.lines, cover.count);
        if (fewest <= job->last_k)
            greedy_spread(&w->planner.greedy, &w->planner.editor, fewest, 0, &job->minima);
    }
    grouping_try(&w->planner.editor, job, &w->scratch);
}
