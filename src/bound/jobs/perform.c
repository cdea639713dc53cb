/* This file maps each kind of job to the function that does it, and wraps that function in what all
 * jobs need: a prepared worker, a place to jump to if the job is abandoned, and a count of the
 * work. See perform.h. */
#include "bound/jobs/perform.h"

#include "bound/curve/first_pass.h"
#include "bound/curve/jobs.h"
#include "bound/proof/boxes.h"
#include "bound/proof/sweep.h"
#include "bound/tree/search.h"
#include "system/cpu.h"

/* After a stop, all jobs together may do the work of this many passes over a city of prompt_areas
 * areas. Any job that is still running then is abandoned. */
enum { PASSES_AFTER_STOP = 20 };

static void sweep(struct curve_worker *w, struct job *job) {
    certify_one_line(w->problem, job, &w->cancel, &w->scratch);
}

static void search_boxes(struct curve_worker *w, struct job *job) {
    certify_by_boxes(w->problem, job, KERNEL_FOR(w->cancel.run->kernel, corners), &w->cancel,
                     &w->scratch);
}

/* Each kind of job has exactly one of the two functions. */
static const struct recipe {
    void (*on_curve)(struct curve_worker *w, struct job *job);
    void (*on_tree)(struct worker *w);
    int overhead; /* The work, for each area, of the passes that no step counts. */
} RECIPES[JOB_KINDS] = {
    [JOB_SWEEP] = {sweep, NULL, 60},
    [JOB_COVER] = {first_plans_from_cover, NULL, 300},
    [JOB_ONE_WAY] = {first_plans_one_way, NULL, 20},
    [JOB_BOXES] = {search_boxes, NULL, 200},
    [JOB_BOUNDING] = {curve_bound, NULL, 150},
    [JOB_PLANNING] = {curve_plan, NULL, 30},
    [JOB_ROOT] = {NULL, search_root, 150},
    [JOB_SEARCH] = {NULL, search_subtree, 50},
    [JOB_ANNEAL] = {NULL, search_by_annealing, 10},
};

static struct cancellation cancellation_of(const struct problem *problem, struct run *run) {
    return (struct cancellation){
        run, .pass = problem_work(problem, (int64_t)problem->area_count + problem->line_count),
        .allowance = (int64_t)PASSES_AFTER_STOP * problem->tuning->prompt_areas};
}

void curve_worker_init(struct curve_worker *w, const struct problem *problem, struct run *run) {
    w->problem = problem;
    w->cancel = cancellation_of(problem, run);
}

void tree_worker_init(struct worker *w, const struct problem *problem, struct run *run) {
    w->problem = problem;
    w->tuning = problem->tuning;
    w->cancel = cancellation_of(problem, run);
}

/* Completes the report's work: adds the plan editor's work and the overhead, and scales the sum for
 * the cache misses of a large city. Resets the editor's count for the next job. */
static void add_work(const struct problem *problem, struct editor *editor, struct job *job) {
    int64_t overhead = (int64_t)RECIPES[job->kind].overhead * problem->area_count;
    job->report.work = problem_work(problem, job->report.work + editor->work / 2 + overhead);
    editor->work = editor->unpolled_from = 0;
}

void perform_curve_job(struct curve_worker *w, struct job *job) {
    jmp_buf abandon;
    w->cancel.abandon = &abandon;
    /* The sweep and the boxes need neither the worker's root nor its planner. */
    bool needs_root = job->kind != JOB_SWEEP && job->kind != JOB_BOXES;
    if (setjmp(abandon)) {
        job->report.abandoned = true;
    } else if (!needs_root || curve_worker_prepare(w, job)) {
        cancel_point(&w->cancel);
        RECIPES[job->kind].on_curve(w, job);
    }
    add_work(w->problem, &w->planner.editor, job);
    job->report.out_of_memory |= !curve_worker_finish(w);
    w->cancel.abandon = NULL;
}

void perform_tree_job(struct worker *w, struct job *job) {
    jmp_buf abandon;
    w->cancel.abandon = &abandon;
    if (setjmp(abandon)) {
        job->report.abandoned = true;
    } else if (worker_prepare(w, job)) {
        cancel_point(&w->cancel);
        RECIPES[job->kind].on_tree(w);
    }
    add_work(w->problem, &w->planner.editor, job);
    job->report.out_of_memory |= !worker_finish(w) || job->report.cost_updates.failed;
    w->cancel.abandon = NULL;
}
