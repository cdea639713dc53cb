#include "bound/schedule/board.h"

#include "bound/heuristics/rough.h"
#include "bound/schedule/exchange.h"
#include "bound/schedule/policy.h"
#include "bound/schedule/rota.h"
#include "bound/schedule/saved_ladder.h"
#include "bound/schedule/saved_trees.h"
#include "store/checkpoint.h"

#include <pthread.h>
#include <stdlib.h>

struct board {
    struct run *run;
    struct policy policy;
    struct exchange exchange;
    struct rota rota; /* of a repeatable run */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int in_hand;    /* jobs */
    bool had_plans; /* from a checkpoint */
    double locked_at, seconds_locked;
    atomic_bool finished;
    struct bytes dormant_trees; /* of a checkpoint, for K not asked for */
    struct arena arena;
};

static void lock(struct board *board) {
    pthread_mutex_lock(&board->lock);
    board->locked_at = clock_seconds();
}

static void unlock(struct board *board) {
    if (board->policy.out_of_memory)
        run_stop(board->run, RAILPLAN_CANCELLED);
    board->seconds_locked += clock_seconds() - board->locked_at;
    pthread_mutex_unlock(&board->lock);
}

/* Under the lock, like all down to next_job. */
static struct job *issue(struct board *board) {
    struct job chosen, *job = NULL;
    if (board->policy.out_of_memory || !policy_next(&board->policy, &chosen))
        return NULL;
    if ((job = malloc(sizeof *job))) {
        *job = chosen;
        if (exchange_brief(&board->exchange, job)) {
            board->in_hand++;
            return job;
        }
        job_free(job);
    } else {
        snapshot_release(chosen.lenders[0]);
        snapshot_release(chosen.lenders[1]);
    }
    board->policy.out_of_memory = true;
    return NULL;
}

/* The jobs in hand can take seconds more. */
static void stop_if_within_gap(struct board *board) {
    const struct minima *minima = board->run->minima;
    if (board->in_hand && minima->accepted_gap > 0 && !board->run->stop &&
        minima_all_finished(minima))
        run_stop(board->run, RAILPLAN_WITHIN_GAP);
}

/* Once the gap is met, how far the other jobs have come is a matter of timing. */
static void settle(struct board *board, struct job *job) {
    board->in_hand--;
    if (board->run->repeatable && board->run->stop == RAILPLAN_WITHIN_GAP)
        return;
    exchange_collect(&board->exchange, job);
    policy_settle(&board->policy, job);
}

/* The start is finished whatever the limit, unless that is 0, or short runs would not add up. */
static bool has_work_left(const struct board *board) {
    const struct run *run = board->run;
    double done = (double)run->stats->count[RAILPLAN_COUNT_WORK] + board->rota.work_out;
    return board->policy.has_started ? done < run->work_limit : run->work_limit > 0;
}

static void fill_rota(struct board *board) {
    for (struct job *job; board->rota.empty && has_work_left(board) && (job = issue(board));)
        rota_add(&board->rota, job);
    stop_if_within_gap(board);
    if (!board->in_hand && !has_work_left(board))
        run_stop(board->run, RAILPLAN_WORK_LIMIT_REACHED);
}

static void settle_in_turn(struct board *board, struct job *job) {
    for (rota_hand_in(&board->rota, job); (job = rota_next(&board->rota));) {
        settle(board, job);
        job_free(job);
        fill_rota(board);
    }
}

static struct job *next_in_rota(struct board *board) {
    struct job *job;
    while ((job = rota_take(&board->rota)) && board->run->stop && !job_is_start(job)) {
        job->report.abandoned = true;
        settle_in_turn(board, job);
    }
    return job;
}

static struct job *next_job(struct board *board) {
    struct job *job = board->run->repeatable ? next_in_rota(board) : issue(board);
    if (job)
        return job;
    if (!board->run->repeatable)
        stop_if_within_gap(board);
    board->finished = !board->in_hand || board->run->stop || board->policy.out_of_memory;
    return NULL;
}

struct job *board_try_take(struct board *board) {
    lock(board);
    struct job *job = next_job(board);
    unlock(board);
    return job;
}

bool board_finished(struct board *board) {
    return board->finished;
}

/* A worker that gets a job wakes one more, so that no more wake than there are jobs. It needs no
 * timer: some other worker has a job in hand, and watches the clock. */
static struct job *take(void *context, int worker) {
    (void)worker;
    struct board *board = context;
    struct job *job;
    run_should_stop(board->run);
    lock(board);
    while (!(job = next_job(board)) && !board_finished(board)) {
        board->seconds_locked += clock_seconds() - board->locked_at;
        pthread_cond_wait(&board->changed, &board->lock);
        board->locked_at = clock_seconds();
    }
    unlock(board);
    pthread_cond_signal(&board->changed);
    return job;
}

void board_hand_in(struct board *board, struct job *job) {
    lock(board);
    if (board->run->repeatable)
        settle_in_turn(board, job);
    else
        settle(board, job);
    unlock(board);
    if (!board->run->repeatable)
        job_free(job);
}

static void hand_in(void *board, int worker, struct job *job) {
    (void)worker;
    board_hand_in(board, job);
}

struct job_source board_source(struct board *board) {
    return (struct job_source){take, hand_in, board};
}

static void save(void *context) {
    struct board *board = context;
    lock(board);
    board->run->checkpoint->has_started = board->policy.has_started;
    struct bytes work = checkpoint_begin(board->run->checkpoint);
    const struct policy *policy = &board->policy;
    bytes_put(&work, (uint64_t)policy->ladder.work);
    bytes_put(&work, (uint64_t)policy->tree_work);
    saved_ladder_put(&policy->ladder, &policy->store, &policy->dormant_rungs, &work);
    saved_trees_put(&board->policy.progress, &board->dormant_trees, &work);
    unlock(board);
    checkpoint_save(board->run->checkpoint, &work);
}

static bool resume(struct board *board, struct subtree **subtrees) {
    struct checkpoint *checkpoint = board->run->checkpoint;
    struct policy *policy = &board->policy;
    if (checkpoint->version > 2) {
        policy->ladder.work = (int64_t)bytes_get(&checkpoint->work, MOST_SAVED_WORK);
        policy->tree_work = (int64_t)bytes_get(&checkpoint->work, MOST_SAVED_WORK);
        saved_ladder_get(&policy->ladder, &policy->store, &policy->dormant_rungs, &checkpoint->work,
                         board->run->city->count);
    }
    if (checkpoint->version && !saved_trees_get(&board->policy.progress, checkpoint->version,
                                                &board->dormant_trees, &checkpoint->work, subtrees))
        return false;
    return !policy->out_of_memory && !policy->dormant_rungs.failed && !board->dormant_trees.failed;
}

struct board *board_new(struct run *run, const struct problem *problem, int workers) {
    struct arena arena = {0};
    struct board *board;
    if (ARENA_NEW(&arena, board, 1))
        policy_init(&board->policy, run, problem, workers, &arena);
    if (board && run->repeatable)
        rota_init(&board->rota, workers, problem, &arena);
    if (!board || arena.failed) {
        arena_free(&arena);
        return NULL;
    }
    board->arena = arena;
    board->run = run;
    board->had_plans = run_has_plans(run);
    pthread_mutex_init(&board->lock, NULL);
    pthread_cond_init(&board->changed, NULL);
    struct subtree *subtrees = NULL;
    board->exchange = (struct exchange){run, problem, pseudo_costs_new(problem)};
    if (!board->exchange.pseudo_costs || (run->checkpoint && !resume(board, &subtrees))) {
        subtree_free_list(subtrees);
        board_close(board);
        return NULL;
    }
    policy_open(&board->policy, subtrees, run->checkpoint && run->checkpoint->has_started);
    if (run->repeatable)
        fill_rota(board);
    run->save_context = board;
    run->save = run->checkpoint ? save : NULL;
    return board;
}

bool board_close(struct board *board) {
    struct run *run = board->run;
    if (run->stop && !board->policy.has_started && !board->had_plans)
        board->policy.out_of_memory |= !rough_plans(run, board->exchange.problem->tuning);
    progress_review_all(&board->policy.progress);
    if (board->run->save)
        save(board);
    board->run->save = NULL;
    board->run->stats->count[RAILPLAN_COUNT_LOCK_NANOSECONDS] =
        (uint64_t)(board->seconds_locked * 1e9);
    policy_destroy(&board->policy);
    free(board->exchange.pseudo_costs);
    bytes_free(&board->dormant_trees);
    bool sound = !board->policy.out_of_memory;
    pthread_cond_destroy(&board->changed);
    pthread_mutex_destroy(&board->lock);
    struct arena arena = board->arena;
    arena_free(&arena);
    return sound;
}
