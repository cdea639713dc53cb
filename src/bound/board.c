/* Every K is opened before any tree is searched. After that the next job goes to the K that has had
 * least work, so easy K finish first and a stopped run has narrowed every gap. A job that runs out
 * of budget comes back as the subtrees it did not reach, which is how workers share one hard K. */
#include "bound/board.h"

#include "bound/openings.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum {
    SHORT_BUDGET = 1000000,
    LONG_BUDGET = 400000000,
    WORK_BEFORE_REFINING = 4000000,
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
    struct job *jobs; /* by rising bound, with those in hand */
    int waiting;
    int64_t search_work, root_bound;
    struct side_work annealing, refining;
    uint64_t nodes;
};

struct board {
    struct run *run;
    const struct problem *problem;
    int workers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct progress_of_k *by_k;
    struct openings openings;
    int *active, active_count; /* opened and not known to be proved */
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
        openings_init(&board->openings, run->minima, &arena);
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
        job_free_list(state->jobs);
    }
    openings_destroy(&board->openings);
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
    struct progress_of_k *state = &board->by_k[job->k];
    struct job **link = &state->jobs;
    while (*link && (*link)->bound < job->bound)
        link = &(*link)->next;
    job->next = *link;
    *link = job;
    state->waiting++;
    board->waiting++;
    board->job_memory += job_size(job);
}

static void discard(struct board *board, struct job **link) {
    struct job *job = *link;
    *link = job->next;
    board->by_k[job->k].waiting -= !job->taken;
    board->waiting -= !job->taken;
    board->job_memory -= job_size(job);
    free(job);
}

/* Drops the subtrees that the best plan now rules out, and bounds the K by the rest. */
static void review(struct board *board, int k) {
    struct minima *minima = board->run->minima;
    struct progress_of_k *state = &board->by_k[k];
    /* Plans arrive without the board's lock. Asked later, this could empty the list on account of
     * a plan cheaper than `cutoff`, which would then pass for a bound. */
    bool proved = minima_proved(minima, k);
    int64_t unit = board->problem->unit, cutoff = minima_at(minima, k)->cost / unit;
    for (struct job **link = &state->jobs; *link;)
        if (!(*link)->taken && ((*link)->bound >= cutoff || proved))
            discard(board, link);
        else
            link = &(*link)->next;
    minima_raise_bound(minima, k,
                       unit * (state->jobs ? min64(state->jobs->bound, cutoff) : cutoff));
}

static struct job *open_k(struct board *board, int k) {
    struct job *job = openings_job(&board->openings, JOB_OPEN, k);
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    board->active[board->active_count++] = k;
    enlist(board, job);
    return job;
}

static struct job *next_subtree(const struct board *board, const struct progress_of_k *state) {
    struct job *job = NULL;
    for (struct job *other = state->jobs; other && (!job || state->waiting > MANY_JOBS);
         other = other->next)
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
static bool refining_due(const struct board *board, int k) {
    const struct progress_of_k *state = &board->by_k[k];
    if (state->refining.in_hand || state->search_work <= state->refining.done)
        return false;
    int64_t cost = minima_at(board->run->minima, k)->cost / board->problem->unit;
    bool narrow = ((double)cost - (double)state->root_bound) * k < NARROW_GAP * (double)cost;
    return board->run->probes.refine_always ||
           (narrow && state->search_work > state->refining.done + WORK_BEFORE_REFINING);
}

static int least_worked_k(struct board *board) {
    int best = 0;
    for (int i = 0; i < board->active_count; i++) {
        int k = board->active[i];
        const struct progress_of_k *state = &board->by_k[k];
        if (minima_proved(board->run->minima, k)) {
            review(board, k);
            board->active[i--] = board->active[--board->active_count];
        } else if ((state->waiting || annealing_due(board, k)) &&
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

static struct job *start_refining(struct board *board, int k) {
    struct job *job = openings_job(&board->openings, JOB_REFINE, k);
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    board->by_k[k].refining.in_hand = true;
    return job;
}

/* Marks a listed job as in hand. Passes NULL through. */
static struct job *hand_out(struct board *board, struct job *job) {
    if (job) {
        job->taken = true;
        board->by_k[job->k].waiting--;
        board->waiting--;
    }
    return job;
}

static struct job *choose_job(struct board *board) {
    struct job *job;
    int k = openings_next(&board->openings);
    if (k)
        job = hand_out(board, open_k(board, k));
    else if (!(k = least_worked_k(board)))
        return NULL;
    else if (annealing_due(board, k) || !board->by_k[k].waiting)
        job = start_annealing(board, k);
    else if (refining_due(board, k))
        job = start_refining(board, k);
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
    bool all_proved = openings_done(&board->openings) && !board->active_count;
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
        openings_keep_root(&board->openings, job);
        return;
    }
    if (board->job_memory > PRICE_MEMORY) {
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
    } else if (job->kind == JOB_REFINE) {
        state->refining.done += report->work;
        state->refining.in_hand = false;
        free(job);
    } else if (!report->out_of_memory) { /* else it stays listed, and its K unproved */
        state->search_work += report->work;
        struct job **link = &state->jobs;
        while (*link != job)
            link = &(*link)->next;
        discard(board, link);
    }
    review(board, k);
    pthread_cond_broadcast(&board->changed);
    pthread_mutex_unlock(&board->lock);
}

struct job_source board_source(struct board *board) {
    return (struct job_source){take, settle, board};
}
