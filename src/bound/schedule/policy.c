/* This file chooses the next job, in the order that policy.h gives. A search job that runs out of
 * budget comes back with the subtrees that it did not reach. Those subtrees become new jobs, which
 * is how several workers share one hard K, or one band of K that have a tree in common. */
#include "bound/schedule/policy.h"

#include "bound/curve/first_pass.h"
#include "bound/schedule/bands.h"
#include "bound/schedule/saved_curve.h"
#include "core/power.h"

#include <math.h>

void policy_init(struct policy *policy, const struct run *run, const struct problem *problem,
                 int workers, struct arena *arena) {
    *policy = (struct policy){.progress = {.run = run, .problem = problem}, .workers = workers};
    ARENA_NEW(arena, policy->progress.by_k, run->minima->last_k + 1);
    heap_init(&policy->heap, run->minima->last_k, arena);
    price_store_init(&policy->store, run->minima, problem->tuning, arena);
    curve_init(&policy->curve, run->minima, problem, arena);
}

void policy_destroy(struct policy *policy) {
    progress_close(&policy->progress);
    price_store_destroy(&policy->store);
    bytes_free(&policy->dormant_intervals);
}

/* Puts every K of k's band in the heap, ranked by the search work that it has had. */
static void queue_band(struct policy *policy, int k) {
    const struct frontier *frontier = &progress_band(&policy->progress, k)->frontier;
    for (k = frontier->k; k < frontier->k + frontier->width; k++)
        heap_put(&policy->heap, k, (double)policy->progress.by_k[k].search_work);
}

/* Lays out the intervals of the curve, and offers them the checkpoint's records that no interval
 * has taken yet. */
static void lay_out_curve(struct policy *policy) {
    curve_lay_out(&policy->curve);
    struct bytes records = policy->dormant_intervals;
    policy->dormant_intervals = (struct bytes){0};
    bytes_put(&records, 0); /* A K of 0 ends the records. */
    saved_curve_get(&policy->curve, &policy->store, &policy->dormant_intervals, &records,
                    INT32_MAX);
    policy->out_of_memory |= records.failed || policy->dormant_intervals.failed;
    bytes_free(&records);
}

void policy_open(struct policy *policy, struct subtree *subtrees, bool has_started) {
    policy->curve.has_first_plans = has_started || !policy->progress.problem->area_count;
    policy->next_start = policy->curve.has_first_plans ? JOB_BOXES : 0;
    policy->next_one_way_k =
        min_int(policy->curve.minima->last_k, last_one_way_k(policy->curve.problem));
    lay_out_curve(policy);
    progress_add(&policy->progress, subtrees);
    for (int k = 1; k <= policy->progress.highest_k; k++)
        if (policy->progress.by_k[k].waiting)
            queue_band(policy, k);
}

/* Returns an unfinished K with no tree yet, or 0. A root starts from the prices of the roots near
 * it, so the K are taken from coarse to fine: pass p steps from K to K + max(1, K / 2^p). The steps
 * grow with K because costs fall about as 1 / K. */
static int next_root(struct policy *policy) {
    const struct minima *minima = policy->progress.run->minima;
    for (;; policy->root_pass++, policy->next_root = 0) {
        for (int k;
             (k = max_int(policy->next_root, max_int(1, minima->first_k))) <= minima->last_k;) {
            policy->next_root = k + max_int(1, k >> policy->root_pass);
            if (!progress_band(&policy->progress, k)->frontier.width && !minima_finished(minima, k))
                return k;
        }
        if (minima->last_k >> policy->root_pass <= 1)
            return 0;
    }
}

/* Returns a job at k that also adapts its plans to the K within 1 + k / 8 of k. Further away, an
 * adapted plan is seldom the best. */
static struct job job_near(enum job_kind kind, int k, double budget) {
    return (struct job){kind, k, k - 1 - k / 8, k + 1 + k / 8, .budget = (int64_t)budget};
}

/* Returns a job for the next waiting subtree of k's band. The budget grows with the work that the
 * band has had, which keeps the number of jobs low. The job starts from the subtree's own prices,
 * and a root that has none starts from those of nearby K. */
static struct job subtree_job(struct policy *policy, int k) {
    struct progress *progress = &policy->progress;
    const struct tuning *tuning = progress->problem->tuning;
    struct subtree *subtree = progress_pop(progress, k);
    double done = (double)progress->by_k[k].search_work * subtree->band.width;
    double budget = tuning->shortest_job + tuning->job_part * done / sqrt(policy->workers);
    struct job job = job_near(subtree->is_new ? JOB_ROOT : JOB_SEARCH, subtree->band.k,
                              fmin(budget, tuning->longest_job));
    job.subtree = subtree;
    if (!(job.warm_starts[0] = warm_start_hold(subtree->start)) && !subtree->depth)
        price_store_give_starts(&policy->store, &job);
    return job;
}

/* Returns the budget of an annealing job for k, or 0 if none is due. Annealing is owed the fraction
 *     min(2, annealing_part + (gap * k / provable_gap)^4)
 * of the search work at k, where gap * k is the gap measured in lines. So annealing gets little of
 * the time of a K that may be proved, and most of the time of a K that will not be. The job waits
 * until enough is owed to be worth its start. */
static double annealing_due(const struct progress *progress, int k) {
    const struct tuning *tuning = progress->problem->tuning;
    const struct progress_of_k *state = &progress->by_k[k];
    double lines_in_gap = minima_gap(progress->run->minima, k) * k;
    double part =
        fmin(2, tuning->annealing_part + steady_pow(lines_in_gap / tuning->provable_gap, 4));
    double due = part * (double)state->search_work - (double)state->annealing_work;
    double least = (double)state->annealing_work / 8 +
                   (double)tuning->first_annealing * progress->problem->area_count;
    return !state->is_annealing && due > least && use_rule(tuning, RULE_annealing) ? due : 0;
}

/* Fills in an annealing or search job for a K that has a tree. Returns false if k has none to
 * give. */
static bool job_of_started_k(struct policy *policy, int k, struct job *job) {
    struct progress *progress = &policy->progress;
    bands_form(progress, k);
    bool has_subtree = progress_peek(progress, k);
    if (minima_finished(progress->run->minima, k))
        return false;
    double annealing = annealing_due(progress, k);
    if (annealing) {
        *job = job_near(JOB_ANNEAL, k, annealing);
        job->seed = (uint64_t)progress->by_k[k].annealing_work;
        progress->by_k[k].is_annealing = true;
    } else if (has_subtree) {
        *job = subtree_job(policy, k);
    }
    return annealing || has_subtree;
}

/* Starts a tree for k, and fills in the job that bounds its root. Returns false if memory runs
 * out. */
static bool root_job(struct policy *policy, int k, struct job *job) {
    struct subtree *root = subtree_new(&(struct band){.k = k, .width = 1}, 0, 0);
    if ((policy->out_of_memory = !root))
        return false;
    root->is_new = true;
    progress_add(&policy->progress, root);
    *job = subtree_job(policy, k);
    return true;
}

/* Fills in the next job of the tree phase, or returns false. A K with no job to give leaves the
 * heap, and comes back when a job of its band is settled. */
static bool tree_job(struct policy *policy, struct job *job) {
    int k = next_root(policy);
    if (k)
        return root_job(policy, k, job);
    for (; policy->heap.count; heap_drop_first(&policy->heap))
        if (job_of_started_k(policy, heap_first(&policy->heap), job))
            return true;
    return false;
}

/* About the work for each area that a search by boxes takes, as measured, indexed by K. */
static const int64_t BOX_WORK[BOX_LINES + 1] = {0, 0, 400, 4000};
enum { BOX_GROWTH = 4, BOX_TRIES = 4 };

/* Fills in a search by boxes for K = 2 or 3, if one is due. In a large city, boxes can prove those
 * K long before any root is bounded. But where very many plans tie the search is endless. So a try
 * starts only once `paid`, the boxes' part of all the work so far, covers half its budget. A try
 * that fails is repeated with BOX_GROWTH times the budget, up to BOX_TRIES tries in all. */
static bool boxes_job(struct policy *policy, double paid, struct job *job) {
    const struct minima *minima = policy->curve.minima;
    const struct problem *problem = policy->curve.problem;
    for (int k = 2; k <= min_int(BOX_LINES, problem->area_count); k++) {
        struct boxes *boxes = &policy->boxes[k];
        int64_t budget =
            max64(BOX_GROWTH * boxes->budget, 2 * BOX_WORK[k] * (problem->area_count + 1000));
        if (boxes->is_in_hand || boxes->tries == BOX_TRIES ||
            paid < (double)problem_work(problem, budget) / 2 || !minima_asks(minima, k) ||
            minima_finished(minima, k) || !use_rule(problem->tuning, RULE_boxes))
            continue;
        *boxes = (struct boxes){budget, boxes->tries + 1, true};
        *job = (struct job){JOB_BOXES, k, k, k, .budget = boxes->budget};
        return true;
    }
    return false;
}

/* Fills in the next bounding or planning job, or returns false. */
static bool curve_job(struct policy *policy, struct job *job) {
    if (policy->out_of_memory || !curve_next(&policy->curve, job))
        return false;
    if (job->kind == JOB_BOUNDING)
        price_store_give_starts(&policy->store, job);
    return true;
}

/* Once every job of the first pass is settled, lays out the curve again, since the first plans show
 * where the cost reaches 0. A stop may have cut those jobs short, so after a stop the pass does not
 * count as complete. */
static void end_first_pass(struct policy *policy) {
    if (policy->curve.has_first_plans || policy->starts_in_hand || policy->next_start < JOB_BOXES ||
        policy->progress.run->stop)
        return;
    policy->curve.has_first_plans = true;
    lay_out_curve(policy);
}

/* Fills in the next one-way job of the first pass, or returns false if no K is left. Each job
 * covers the K from most / 4 to most, and the next job goes on downwards from there. */
static bool one_way_job(struct policy *policy, struct job *job) {
    const struct minima *minima = policy->curve.minima;
    int most = policy->next_one_way_k;
    while (most >= max_int(2, minima->first_k) && !minima_asks(minima, most))
        most--;
    policy->next_one_way_k = most / 4;
    *job = (struct job){JOB_ONE_WAY, most, max_int(minima->first_k, most / 4), .most = most};
    return most >= max_int(2, minima->first_k) &&
           use_rule(policy->curve.problem->tuning, RULE_one_way);
}

/* Fills in the next job of the first pass, in the order of enum job_kind, or returns false once all
 * are issued. The sweep solves K = 1 exactly, so the cover is needed only for a higher K. */
static bool first_pass_job(struct policy *policy, struct job *job) {
    const struct minima *minima = policy->curve.minima;
    bool sweeps = minima_asks(minima, 1);
    while (policy->next_start < JOB_ONE_WAY) {
        enum job_kind kind = policy->next_start++;
        int k = kind == JOB_SWEEP ? 1 : minima->last_k;
        *job = (struct job){kind, k, k, .most = k};
        if (kind == JOB_SWEEP ? sweeps : k > (int)sweeps)
            return true;
    }
    if (policy->next_start == JOB_ONE_WAY && one_way_job(policy, job))
        return true;
    policy->next_start = JOB_BOXES;
    return false;
}

bool policy_next(struct policy *policy, struct job *job) {
    const struct run *run = policy->progress.run;
    if ((!run->stop || problem_is_prompt(policy->progress.problem)) && first_pass_job(policy, job))
        return ++policy->starts_in_hand;
    if (run->stop)
        return false;
    end_first_pass(policy);
    if ((double)run->stats->count[RAILPLAN_COUNT_WORK] >= run->work_limit)
        return false;
    /* Threads that the first pass leaves idle start on the curve. */
    if (!policy->curve.has_first_plans)
        return curve_job(policy, job);
    struct curve *curve = &policy->curve;
    double for_boxes = (double)(curve->work + policy->tree_work) *
                       fmin(1, curve->problem->tuning->box_intervals / (float)(1 + curve->count));
    if (curve->count && boxes_job(policy, for_boxes, job))
        return true;
    if (curve->keeps_to_grids)
        return curve_job(policy, job) || boxes_job(policy, INFINITY, job);
    return (!curve_is_due(curve, policy->tree_work) && tree_job(policy, job)) ||
           curve_job(policy, job);
}

void policy_settle(struct policy *policy, struct job *job) {
    struct report *report = &job->report;
    policy->out_of_memory |= report->out_of_memory;
    if (job_is_in_first_pass(job)) {
        policy->starts_in_hand--;
        end_first_pass(policy);
        return;
    }
    if (job->kind == JOB_BOUNDING || job->kind == JOB_PLANNING) {
        if (policy->progress.run->stop && !report->root) /* It was cut short, so it is due again. */
            return;
        const struct interval *interval = curve_settle(&policy->curve, job);
        if (interval)
            price_store_keep(&policy->store, warm_start_hold(report->root), interval->first,
                             interval->last);
        return;
    }
    if (job->kind == JOB_BOXES) {
        policy->boxes[job->k].is_in_hand = false;
        return;
    }
    price_store_keep(&policy->store, warm_start_hold(report->root), job->k, job->k);
    policy->tree_work += report->work;
    if (job->subtree) {
        progress_retire(&policy->progress, job->subtree, report);
    } else {
        policy->progress.by_k[job->k].annealing_work += max64(report->work, job->budget);
        policy->progress.by_k[job->k].is_annealing = false;
    }
    queue_band(policy, job->k);
}
