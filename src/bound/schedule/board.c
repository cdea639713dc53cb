/* Every K is started before any tree is searched. After that the next job goes to the K that has
 * had least work, so easy K finish first and a stopped run has narrowed every gap. A job that runs
 * out of budget comes back as the subtrees it did not reach, which is how workers share one hard K.
 */
#include "bound/schedule/board.h"

#include "bound/proof/frontier.h"
#include "bound/schedule/roots.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum {
    SHORT_BUDGET = 1000000,
    LONG_BUDGET = 400000000,
    WORK_BEFORE_CONVERGING = 4000000,
    PRICE_MEMORY = 16 << 20, /* past this, jobs are stored without their prices */
    MANY_JOBS = 2000,        /* past this, a K takes its smallest subtree first */
    POLL_NANOSECONDS = 10000000,
};

#define NARROW_GAP 0.1 /* in lines, each worth about 1 / K of the cost */

/* Work beside a K's tree, one job at a time. */
struct side_work {
    bool in_hand;
    int64_t done;
};

struct progress_of_k {
    struct frontier frontier;
    int64_t search_work, root_bound;
    struct side_work annealing, converging;
    uint64_t nodes;
};

struct board {
    struct run *run;
    const struct problem *problem;
    int workers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct progress_of_k *by_k;
    struct roots roots;
    int *active, active_count; /* started and not known to be proved */
    int waiting;
    size_t job_memory;
    bool out_of_memory;
    struct arena arena;
};

struct board *board_new(struct run *run, const struct problem *problem, int workers) {
    struct arena arena = {0};
    struct board *board;
    size_t size = (size_t)run->minima->last_k + 1;
    if (ARENA_NEW(&arena, board, 1)) {
        ARENA_NEW(&arena, board->by_k, size);
        ARENA_NEW(&arena, board->active, size);
        roots_init(&board->roots, run->minima, &arena);
    }
    if (!board || arena.failed) {
        arena_free(&arena);
        return NULL;
    }
    board->arena = arena;
    board->run = run;
    board->problem = problem;
    board->workers = workers;
    pthread_mutex_init(&board->lock, NULL);
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&board->changed, &monotonic);
    pthread_condattr_destroy(&monotonic);
    return board;
}

bool board_close(struct board *board) {
    uint64_t *count = board->run->stats->count;
    int64_t most_work = 0;
    for (int k = board->run->minima->last_k; k >= board->run->minima->first_k; k--) {
        const struct progress_of_k *state = &board->by_k[k];
        count[RAILPLAN_COUNT_NODES] += state->nodes;
        if (state->search_work >= most_work) {
            most_work = state->search_work;
            count[RAILPLAN_COUNT_HARDEST_K] = (uint64_t)k;
            count[RAILPLAN_COUNT_HARDEST_K_NODES] = state->nodes;
        }
        job_free_list(state->frontier.jobs);
    }
    roots_destroy(&board->roots);
    bool sound = !board->out_of_memory;
    pthread_cond_destroy(&board->changed);
    pthread_mutex_destroy(&board->lock);
    struct arena arena = board->arena;
    arena_free(&arena);
    return sound;
}

static void fail(struct board *board) {
    board->out_of_memory = true;
    run_stop(board->run, RAILPLAN_CANCELLED);
}

static void enlist(struct board *board, struct job *job) {
    frontier_add(&board->by_k[job->k].frontier, job);
    board->waiting++;
    board->job_memory += job_size(job);
}

/* Retires the job, if there is one, and brings the K's bound up to date. */
static void review(struct board *board, int k, struct job *searched) {
    struct minima *minima = board->run->minima;
    struct frontier *frontier = &board->by_k[k].frontier, before = *frontier;
    if (searched)
        frontier_retire(frontier, searched);
    frontier_review(frontier, k, minima_at(minima, k)->cost, board->problem->unit, minima);
    board->waiting -= before.waiting - frontier->waiting;
    board->job_memory -= before.memory - frontier->memory;
}

static struct job *start_k(struct board *board, int k) {
    struct job *job = roots_job(&board->roots, JOB_ROOT, k);
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    board->active[board->active_count++] = k;
    enlist(board, job);
    return job;
}

static struct job *next_subtree(const struct board *board, const struct progress_of_k *state) {
    struct job *job = NULL;
    for (struct job *other = state->frontier.jobs;
         other && (!job || state->frontier.waiting > MANY_JOBS); other = other->next)
        if (!other->taken)
            job = other;
    /* Jobs grow with the work done, which keeps their number and their overhead low. */
    bool others_may_starve = board->workers > 1 && board->waiting < 2 * board->workers;
    int64_t budget = state->search_work / (others_may_starve ? 16 * board->workers : 2);
    if (job)
        job->budget = board->run->probes.tiny_jobs ? 0 : min64(SHORT_BUDGET + budget, LONG_BUDGET);
    return job;
}

/* Local search gets a small share of a K that may be proved, and most of one that will not be. */
static int64_t annealing_due(const struct board *board, int k) {
    const struct progress_of_k *state = &board->by_k[k];
    if (state->annealing.in_hand || board->run->probes.no_local_search)
        return 0;
    double lines_in_gap = minima_gap(board->run->minima, k) * k;
    double share = fmin(2, 0.04 * (1 + lines_in_gap * lines_in_gap));
    int64_t due = (int64_t)(share * (double)state->search_work) - state->annealing.done;
    return due > state->annealing.done / 2 + 200 * board->problem->area_count ? due : 0;
}

/* Where very many plans tie, the root can close a narrow gap slowly, and the tree hardly at all. */
static bool converging_due(const struct board *board, int k) {
    const struct progress_of_k *state = &board->by_k[k];
    if (state->converging.in_hand || state->search_work <= state->converging.done)
        return false;
    int64_t cost = minima_at(board->run->minima, k)->cost / board->problem->unit;
    bool narrow = ((double)cost - (double)state->root_bound) * k < NARROW_GAP * (double)cost;
    return board->run->probes.converge_always ||
           (narrow && state->search_work > state->converging.done + WORK_BEFORE_CONVERGING);
}

static int least_worked_k(struct board *board) {
    int best = 0;
    for (int i = 0; i < board->active_count; i++) {
        int k = board->active[i];
        const struct progress_of_k *state = &board->by_k[k];
        if (minima_proved(board->run->minima, k)) {
            review(board, k, NULL);
            board->active[i--] = board->active[--board->active_count];
        } else if ((state->frontier.waiting || annealing_due(board, k)) &&
                   (!best || state->search_work < board->by_k[best].search_work)) {
            best = k;
        }
    }
    return best;
}

static struct job *start_annealing(struct board *board, int k) {
    struct side_work *annealing = &board->by_k[k].annealing;
    struct job *job = job_new(JOB_ANNEAL, k, 0, 0);
    if (!job)
        return NULL;
    job->budget = annealing_due(board, k);
    job->seed = (uint64_t)annealing->done;
    annealing->in_hand = true;
    return job;
}

static struct job *start_converging(struct board *board, int k) {
    struct job *job = roots_job(&board->roots, JOB_CONVERGE, k);
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    board->by_k[k].converging.in_hand = true;
    return job;
}

/* Marks a listed job as in hand. Passes NULL through. */
static struct job *hand_out(struct board *board, struct job *job) {
    if (job) {
        job->taken = true;
        board->by_k[job->k].frontier.waiting--;
        board->waiting--;
    }
    return job;
}

static struct job *choose_job(struct board *board) {
    struct job *job;
    int k = roots_next(&board->roots);
    if (k)
        job = hand_out(board, start_k(board, k));
    else if (!(k = least_worked_k(board)))
        return NULL;
    else if (annealing_due(board, k) || !board->by_k[k].frontier.waiting)
        job = start_annealing(board, k);
    else if (converging_due(board, k))
        job = start_converging(board, k);
    else
        job = hand_out(board, next_subtree(board, &board->by_k[k]));
    if (!job)
        fail(board);
    return job;
}

struct job *board_try_take(struct board *board) {
    pthread_mutex_lock(&board->lock);
    struct job *job = board->run->stop ? NULL : choose_job(board);
    pthread_mutex_unlock(&board->lock);
    return job;
}

bool board_finished(struct board *board) {
    pthread_mutex_lock(&board->lock);
    bool all_proved = roots_done(&board->roots) && !board->active_count;
    pthread_mutex_unlock(&board->lock);
    return all_proved || board->run->stop;
}

static struct job *take(void *context, int worker) {
    (void)worker;
    struct board *board = context;
    struct job *job = NULL;
    for (bool finished = false; !job && !finished && !run_should_stop(board->run);) {
        pthread_mutex_lock(&board->lock);
        job = choose_job(board);
        finished = !board->active_count;
        if (!job && !finished) {
            struct timespec until;
            clock_gettime(CLOCK_MONOTONIC, &until);
            until.tv_nsec += POLL_NANOSECONDS;
            until.tv_sec += until.tv_nsec / 1000000000;
            until.tv_nsec %= 1000000000;
            pthread_cond_timedwait(&board->changed, &board->lock, &until);
        }
        pthread_mutex_unlock(&board->lock);
    }
    return job;
}

static void keep(struct board *board, struct job *job) {
    if (job->kind == JOB_PRICES) {
        struct progress_of_k *state = &board->by_k[job->k];
        state->root_bound = max64(state->root_bound, job->bound);
        roots_keep_root(&board->roots, job);
        return;
    }
    if (board->job_memory > PRICE_MEMORY || board->run->probes.no_price_memory) {
        job->price_count = 0;
        struct job *smaller = realloc(job, job_size(job));
        job = smaller ? smaller : job;
    }
    enlist(board, job);
}

static void settle(void *context, int worker, struct job *job, struct job_report *report) {
    (void)worker;
    struct board *board = context;
    int k = job->k;
    struct job *searched = NULL;
    struct progress_of_k *state = &board->by_k[k];
    pthread_mutex_lock(&board->lock);
    board->run->stats->count[RAILPLAN_COUNT_ITERATIONS] += report->iterations;
    state->nodes += report->nodes;
    for (struct job *next, *rest = report->remains; rest; rest = next) {
        next = rest->next;
        keep(board, rest);
    }
    if (report->out_of_memory)
        fail(board);
    if (job->kind == JOB_ANNEAL) {
        state->annealing.done += max64(report->work, job->budget);
        state->annealing.in_hand = false;
        free(job);
    } else if (job->kind == JOB_CONVERGE) {
        state->converging.done += report->work;
        state->converging.in_hand = false;
        free(job);
    } else if (!report->out_of_memory) { /* else it stays listed, and its K unproved */
        state->search_work += report->work;
        searched = job;
    }
    review(board, k, searched);
    pthread_cond_broadcast(&board->changed);
    pthread_mutex_unlock(&board->lock);
}

struct job_source board_source(struct board *board) {
    return (struct job_source){take, settle, board};
}
