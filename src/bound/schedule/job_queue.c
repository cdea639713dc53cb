/* This file hands out jobs and settles them under one lock. See job_queue.h. policy.c chooses each
 * job, exchange.c copies data into it and out of it, and commit_order.c orders the jobs of a
 * repeatable run. */
#include "bound/schedule/job_queue.h"

#include "bound/heuristics/rough.h"
#include "bound/schedule/commit_order.h"
#include "bound/schedule/exchange.h"
#include "bound/schedule/policy.h"
#include "bound/schedule/saved_curve.h"
#include "bound/schedule/saved_trees.h"
#include "store/checkpoint.h"

#include <pthread.h>
#include <stdlib.h>

struct job_queue {
    struct run *run;
    struct policy policy;
    struct exchange exchange;
    struct commit_order order; /* used only by a repeatable run */
    pthread_mutex_t lock;
    pthread_cond_t changed; /* Idle workers wait on this. */
    int in_hand;            /* how many jobs are issued and not yet settled */
    bool had_plans;         /* The run began with plans from a checkpoint. */
    double locked_at, seconds_locked;
    atomic_bool finished;
    struct bytes dormant_trees; /* a checkpoint's trees for K that this run does not ask for */
    struct arena arena;
};

static void lock(struct job_queue *queue) {
    pthread_mutex_lock(&queue->lock);
    queue->locked_at = clock_seconds();
}

/* Also stops the run if memory has run out, so that the other jobs end soon. */
static void unlock(struct job_queue *queue) {
    if (queue->policy.out_of_memory)
        run_stop(queue->run, RAILPLAN_CANCELLED);
    queue->seconds_locked += clock_seconds() - queue->locked_at;
    pthread_mutex_unlock(&queue->lock);
}

/* Returns the policy's next job, ready to run, or NULL if there is none or memory runs out. This
 * function and all those down to next_job need the lock. */
static struct job *issue(struct job_queue *queue) {
    struct job chosen, *job = NULL;
    if (queue->policy.out_of_memory || !policy_next(&queue->policy, &chosen))
        return NULL;
    if ((job = malloc(sizeof *job))) {
        *job = chosen;
        if (exchange_brief(&queue->exchange, job)) {
            queue->in_hand++;
            return job;
        }
        job_free(job);
    } else {
        warm_start_release(chosen.warm_starts[0]);
        warm_start_release(chosen.warm_starts[1]);
    }
    queue->policy.out_of_memory = true;
    return NULL;
}

/* Stops the run once every K is within the accepted gap, since the jobs in hand could otherwise
 * take seconds more. */
static void stop_if_within_gap(struct job_queue *queue) {
    const struct minima *minima = queue->run->minima;
    if (queue->in_hand && minima->accepted_gap > 0 && !queue->run->stop &&
        minima_all_finished(minima))
        run_stop(queue->run, RAILPLAN_WITHIN_GAP);
}

/* Merges the job's report into the run. A repeatable run ignores the reports that come after it has
 * met the accepted gap, because how far those jobs got is a matter of timing. */
static void settle(struct job_queue *queue, struct job *job) {
    queue->in_hand--;
    if (queue->run->repeatable && queue->run->stop == RAILPLAN_WITHIN_GAP)
        return;
    exchange_collect(&queue->exchange, job);
    policy_settle(&queue->policy, job);
}

/* Returns whether the work limit allows another job, counting the expected work of the jobs that
 * are out. Any limit above 0 allows the whole first pass. Otherwise a series of short runs from one
 * checkpoint could each repeat the first pass and never get further. */
static bool has_work_left(const struct job_queue *queue) {
    const struct run *run = queue->run;
    double done = (double)run->stats->count[RAILPLAN_COUNT_WORK] + queue->order.work_out;
    return queue->policy.next_start > JOB_ONE_WAY ? done < run->work_limit : run->work_limit > 0;
}

/* Issues jobs until the commit order is full, and stops the run if the gap is met or the work limit
 * is spent. */
static void fill_commit_order(struct job_queue *queue) {
    for (struct job *job; queue->order.empty && has_work_left(queue) && (job = issue(queue));)
        commit_order_add(&queue->order, job);
    stop_if_within_gap(queue);
    if (!queue->in_hand && !has_work_left(queue))
        run_stop(queue->run, RAILPLAN_WORK_LIMIT_REACHED);
}

/* Marks the job as done, and settles every job whose turn has come. New jobs are issued after each
 * one, so what the policy knows when it chooses a job never depends on timing. */
static void settle_in_turn(struct job_queue *queue, struct job *job) {
    for (commit_order_hand_in(&queue->order, job); (job = commit_order_next(&queue->order));) {
        settle(queue, job);
        job_free(job);
        fill_commit_order(queue);
    }
}

/* Returns the next issued job that no thread has taken, or NULL. After a stop, only jobs of the
 * first pass are still run, and the others are settled as abandoned. */
static struct job *next_in_commit_order(struct job_queue *queue) {
    struct job *job;
    while ((job = commit_order_take(&queue->order)) && queue->run->stop &&
           !job_is_in_first_pass(job)) {
        job->report.abandoned = true;
        settle_in_turn(queue, job);
    }
    return job;
}

/* Returns a job for a worker. If there is none, returns NULL and notes whether any can still
 * come. */
static struct job *next_job(struct job_queue *queue) {
    struct job *job = queue->run->repeatable ? next_in_commit_order(queue) : issue(queue);
    if (job)
        return job;
    if (!queue->run->repeatable)
        stop_if_within_gap(queue);
    queue->finished = !queue->in_hand || queue->run->stop || queue->policy.out_of_memory;
    return NULL;
}

struct job *job_queue_try_take(struct job_queue *queue) {
    lock(queue);
    struct job *job = next_job(queue);
    unlock(queue);
    return job;
}

bool job_queue_finished(struct job_queue *queue) {
    return queue->finished;
}

/* Waits for a job, and returns NULL once there will be no more. Each worker that leaves wakes one
 * more, so workers wake only as long as there are jobs for them, or all in turn at the end. The
 * wait needs no timer: some other worker has a job in hand, and that worker watches the clock. */
static struct job *take(void *context, int worker) {
    (void)worker;
    struct job_queue *queue = context;
    struct job *job;
    run_should_stop(queue->run);
    lock(queue);
    while (!(job = next_job(queue)) && !job_queue_finished(queue)) {
        queue->seconds_locked += clock_seconds() - queue->locked_at;
        pthread_cond_wait(&queue->changed, &queue->lock);
        queue->locked_at = clock_seconds();
    }
    unlock(queue);
    pthread_cond_signal(&queue->changed);
    return job;
}

void job_queue_hand_in(struct job_queue *queue, struct job *job) {
    lock(queue);
    if (queue->run->repeatable)
        settle_in_turn(queue, job);
    else
        settle(queue, job);
    unlock(queue);
    if (!queue->run->repeatable)
        job_free(job);
}

static void hand_in(void *queue, int worker, struct job *job) {
    (void)worker;
    job_queue_hand_in(queue, job);
}

struct job_source job_queue_source(struct job_queue *queue) {
    return (struct job_source){take, hand_in, queue};
}

/* Saves a checkpoint. The state is copied under the lock, and the file is written outside it. */
static void save(void *context) {
    struct job_queue *queue = context;
    lock(queue);
    queue->run->checkpoint->has_started = queue->policy.curve.has_first_plans;
    struct bytes work = checkpoint_begin(queue->run->checkpoint);
    const struct policy *policy = &queue->policy;
    bytes_put(&work, (uint64_t)policy->curve.work);
    bytes_put(&work, (uint64_t)policy->tree_work);
    saved_curve_put(&policy->curve, &policy->store, &policy->dormant_intervals, &work);
    saved_trees_put(&queue->policy.progress, &queue->dormant_trees, &work);
    unlock(queue);
    checkpoint_save(queue->run->checkpoint, &work);
}

/* Reads what `save` wrote, and lists the saved subtrees in *subtrees. Versions before 3 have no
 * part for the curve phase. Returns false if memory runs out or the checkpoint is damaged. */
static bool resume(struct job_queue *queue, struct subtree **subtrees) {
    struct checkpoint *checkpoint = queue->run->checkpoint;
    struct policy *policy = &queue->policy;
    if (checkpoint->version > 2) {
        policy->curve.work = (int64_t)bytes_get(&checkpoint->work, MOST_SAVED_WORK);
        policy->tree_work = (int64_t)bytes_get(&checkpoint->work, MOST_SAVED_WORK);
        saved_curve_get(&policy->curve, &policy->store, &policy->dormant_intervals,
                        &checkpoint->work, queue->run->city->count);
    }
    if (checkpoint->version && !saved_trees_get(&queue->policy.progress, checkpoint->version,
                                                &queue->dormant_trees, &checkpoint->work, subtrees))
        return false;
    return !policy->out_of_memory && !policy->dormant_intervals.failed &&
           !queue->dormant_trees.failed;
}

struct job_queue *job_queue_new(struct run *run, const struct problem *problem, int workers) {
    struct arena arena = {0};
    struct job_queue *queue;
    if (ARENA_NEW(&arena, queue, 1))
        policy_init(&queue->policy, run, problem, workers, &arena);
    if (queue && run->repeatable)
        commit_order_init(&queue->order, workers, problem, &arena);
    if (!queue || arena.failed) {
        arena_free(&arena);
        return NULL;
    }
    queue->arena = arena;
    queue->run = run;
    queue->had_plans = run_has_plans(run);
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    struct subtree *subtrees = NULL;
    queue->exchange = (struct exchange){run, problem, pseudo_costs_new(problem)};
    if (!queue->exchange.pseudo_costs || (run->checkpoint && !resume(queue, &subtrees))) {
        subtree_free_list(subtrees);
        job_queue_close(queue);
        return NULL;
    }
    policy_open(&queue->policy, subtrees, run->checkpoint && run->checkpoint->has_started);
    if (run->repeatable)
        fill_commit_order(queue);
    run->save_context = queue;
    run->save = run->checkpoint ? save : NULL;
    return queue;
}

bool job_queue_close(struct job_queue *queue) {
    struct run *run = queue->run;
    /* A run that was stopped during its first pass may have left some K without a plan. */
    if (run->stop && !queue->policy.curve.has_first_plans && !queue->had_plans)
        queue->policy.out_of_memory |= !rough_plans(run, queue->exchange.problem->tuning);
    progress_review_all(&queue->policy.progress);
    if (queue->run->save)
        save(queue);
    queue->run->save = NULL;
    queue->run->stats->count[RAILPLAN_COUNT_LOCK_NANOSECONDS] =
        (uint64_t)(queue->seconds_locked * 1e9);
    policy_destroy(&queue->policy);
    free(queue->exchange.pseudo_costs);
    bytes_free(&queue->dormant_trees);
    bool sound = !queue->policy.out_of_memory;
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    struct arena arena = queue->arena;
    arena_free(&arena);
    return sound;
}
