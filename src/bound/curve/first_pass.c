/* These jobs give every K its first plan. first_pass.h describes each of them. */
#include "bound/curve/first_pass.h"

#include "bound/heuristics/cover.h"
#include "bound/heuristics/grouping.h"
#include "bound/proof/matching.h"
#include "store/proof.h"

/* Replaces the job's minima by minima for every K of the run, all at the empty plan. These jobs may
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

/* Returns the axis with fewer candidate lines. */
static int sparser_axis(const struct problem *problem) {
    return 2 * problem->first_line[1] > problem->line_count;
}

void first_plans_one_way(struct curve_worker *w, struct job *job) {
    (void)job;
    w->planner.pools_per_line = w->problem->tuning->first_pools;
    plan_along_axis(&w->planner, sparser_axis(w->problem));
}

void first_plans_by_closing(struct curve_worker *w, struct job *job) {
    if (!open_every_k(w, job))
        return;
    const struct problem *problem = w->problem;
    struct editor *editor = &w->planner.editor;
    int axis = sparser_axis(problem), count = 0;
    int first = problem->first_line[axis], end = problem->first_line[axis + 1];
    /* A run that asks only for low K starts from about candidates_per_line lines for each line of
     * its highest K, since closer candidates hardly differ. */
    int stride = 1 + (end - first) / (job->last_k + 4) / problem->tuning->candidates_per_line;
    for (int line = first; line < end; line += stride)
        editor->lines[count++] = line;
    editor_load(editor, editor->lines, count);
    editor->is_one_way = true;
    greedy_spread(&w->planner.greedy, editor, 0, 0, &job->minima);
}

/* Returns whether the cost may come near 0 by last_k. A cover needs at least areas / busiest lines,
 * where `busiest` is the most areas on one line. It is worth finding if last_k is at least an
 * eighth of that number. */
static bool cover_is_near(const struct problem *problem, int last_k) {
    int64_t busiest = 0;
    for (int line = 0; line < problem->line_count; line++)
        busiest = max64(busiest, problem->first_member[line + 1] - problem->first_member[line]);
    return 8 * busiest * last_k >= problem->area_count;
}

/* Relative gaps are widest where the cost nears 0, and the cover's plans are good only there. */
void first_plans_from_cover(struct curve_worker *w, struct job *job) {
    if (!open_every_k(w, job))
        return;
    enum { FEW_LINES = 16 }; /* Closing this many more lines takes little time. */
    struct cover cover;
    cover_init(&cover, w->problem, &w->scratch);
    if (!w->scratch.failed && cover_is_near(w->problem, job->last_k) &&
        use_rule(w->problem->tuning, RULE_cover) && cover_find(&cover, &w->cancel) &&
        certify_matching(w->problem, cover.matched, cover.count, &job->minima, &w->cancel,
                         &w->scratch)) {
        if (job->keeps_evidence)
            record_put_list(&job->report.evidence, RECORD_MATCHING, cover.matched, cover.count);
        int fewest = max_int(job->minima.first_k, cover.count - cover.count / 4 - FEW_LINES);
        if (fewest <= job->last_k) {
            editor_load(&w->planner.editor, cover.lines, cover.count);
            greedy_spread(&w->planner.greedy, &w->planner.editor, fewest, 0, &job->minima);
        }
    }
    grouping_try(&w->planner.editor, job, &w->scratch);
}
