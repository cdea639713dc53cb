/* A large city is surveyed first. Every K is started before any tree is searched. After that the
 * next job goes to the K that has had least work, so easy K finish first and a stopped run has
 * narrowed every gap. A job that runs out of budget comes back as the subtrees it did not reach,
 * which is how workers share one hard K.
 */
#include "bound/schedule/board.h"

#include "bound/schedule/progress.h"
#include "bound/schedule/roots.h"
#include "bound/schedule/survey.h"
#include "bound/schedule/turns.h"
#include "store/checkpoint.h"

#include <math.h>
#include <stdlib.h>

enum {
    SHORT_BUDGET = 1000000,
    LONG_BUDGET = 400000000,
    WORK_BEFORE_CONVERGING = 4000000,
    PRICE_MEMORY = 16 << 20, /* past this, jobs are stored without their prices */
    MANY_JOBS = 2000,        /* past this, a K takes its smallest subtree first */
};

#define NARROW_GAP 0.1 /* in lines, each worth about 1 / K of the cost */

struct board {
    struct run *run;
    const struct problem *problem;
    int workers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct progress_of_k *by_k;
    struct roots roots;
    struct survey survey;
    struct turns turns;   /* the started K that may have a job to give */
    int waiting, in_hand; /* jobs */
    int64_t tree_work;    /* all but the survey's */
    double locked_at, seconds_locked;
    size_t job_memory;
    bool out_of_memory;
    atomic_bool finished;
    struct arena arena;
};

static void lock(struct board *board) {
    pthread_mutex_lock(&board->lock);
    board->locked_at = clock_seconds();
}

static void unlock(struct board *board) {
    board->seconds_locked += clock_seconds() - board->locked_at;
    pthread_mutex_unlock(&board->lock);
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
    struct job *job = roots_job(&board->roots, JOB_ROOT, k, survey_prices_near(&board->survey, k));
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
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
    if (job && job->kind == JOB_ROOT) /* resumed */
        job->budget = LONG_BUDGET;
    else if (job)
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

/* A K with nothing to give leaves the queue, and comes back when one of its jobs is settled. */
static int least_worked_k(struct board *board) {
    for (; board->turns.count; turns_drop_first(&board->turns)) {
        int k = turns_first(&board->turns);
        review(board, k, NULL);
        if (!minima_finished(board->run->minima, k) &&
            (board->by_k[k].frontier.waiting || annealing_due(board, k)))
            return k;
    }
    return 0;
}

static struct job *start_annealing(struct board *board, int k) {
    struct side_work *annealing = &board->by_k[k].annealing;
    struct job *job = job_new(JOB_ANNEAL, k, 0, 0, 0);
    if (!job)
        return NULL;
    job->budget = annealing_due(board, k);
    job->seed = (uint64_t)annealing->done;
    annealing->in_hand = true;
    return job;
}

static struct job *start_converging(struct board *board, int k) {
    struct job *job = roots_job(&board->roots, JOB_CONVERGE, k, NULL);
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

static struct job *tree_job(struct board *board) {
    struct job *job;
    int k;
    do /* a resumed run has started some already */
        k = roots_next(&board->roots);
    while (k && board->by_k[k].frontier.jobs);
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

/* Once the survey has stopped paying quickly, it shares the work with the trees. */
static struct job *choose_job(struct board *board) {
    struct survey_choice choice = survey_choose(&board->survey);
    bool surveys_turn =
        choice.station >= 0 &&
        (choice.urgent || (double)board->survey.work < choice.claim * (double)board->tree_work);
    struct job *job = surveys_turn ? NULL : tree_job(board);
    if (!job && choice.station >= 0 && !(job = survey_job(&board->survey, choice)))
        fail(board);
    board->in_hand += job != NULL;
    return job;
}

struct job *board_try_take(struct board *board) {
    lock(board);
    struct job *job = board->run->stop ? NULL : choose_job(board);
    board->finished = !board->in_hand;
    unlock(board);
    return job;
}

bool board_finished(struct board *board) {
    return board->finished || board->run->stop;
}

/* A worker that gets a job wakes one more, so that no more wake than there are jobs. It needs no
 * timer: some other worker has a job in hand, and watches the clock. */
static struct job *take(void *context, int worker) {
    (void)worker;
    struct board *board = context;
    struct job *job = NULL;
    run_should_stop(board->run);
    lock(board);
    while (!board->run->stop && !(job = choose_job(board)) && board->in_hand) {
        board->seconds_locked += clock_seconds() - board->locked_at;
        pthread_cond_wait(&board->changed, &board->lock);
        board->locked_at = clock_seconds();
    }
    bool more = !job || board->turns.count || board->survey.count || !roots_done(&board->roots);
    unlock(board);
    if (more)
        pthread_cond_signal(&board->changed);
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

static void keep_remains(struct board *board, const struct job_report *report) {
    for (struct job *next, *rest = report->remains; rest; rest = next) {
        next = rest->next;
        keep(board, rest);
    }
}

static void settle_tree_job(struct board *board, struct job *job, const struct job_report *report) {
    int k = job->k;
    struct job *searched = NULL;
    struct progress_of_k *state = &board->by_k[k];
    board->tree_work += report->work;
    state->nodes += report->nodes;
    keep_remains(board, report);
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
    turns_put(&board->turns, k, state->search_work);
}

static void settle(void *context, int worker, struct job *job, struct job_report *report) {
    (void)worker;
    struct board *board = context;
    lock(board);
    board->in_hand--;
    board->run->stats->count[RAILPLAN_COUNT_ITERATIONS] += report->iterations;
    if (report->out_of_memory)
        fail(board);
    if (job_is_survey(job))
        survey_settle(&board->survey, job, report);
    else
        settle_tree_job(board, job, report);
    unlock(board);
}

struct job_source board_source(struct board *board) {
    return (struct job_source){take, settle, board};
}

static void save(void *context) {
    struct board *board = context;
    const struct minima *minima = board->run->minima;
    struct bytes work = {0};
    lock(board);
    for (int k = minima->first_k; k <= minima->last_k; k++)
        if (board->by_k[k].frontier.jobs && !minima_proved(minima, k)) {
            bytes_put(&work, (uint64_t)k);
            bytes_put(&work, (uint64_t)minima_at(minima, k)->cost);
            progress_save(&board->by_k[k], board->roots.root[k], board->problem, &work);
        }
    bytes_put(&work, 0);
    unlock(board);
    checkpoint_save(board->run->checkpoint, &work);
}

/* A saved tree has lost only the plans that cannot beat `cost`. Without as good a plan, its K
 * starts again. */
static void resume_k(struct board *board, int k, struct bytes *work) {
    struct progress_of_k *state = &board->by_k[k];
    int64_t cost = (int64_t)bytes_get(work, INT64_MAX);
    struct job_report report = progress_restore(state, k, board->problem, work);
    board->out_of_memory |= report.out_of_memory;
    if (cost < minima_at(board->run->minima, k)->cost) {
        job_free_list(report.remains);
        return;
    }
    keep_remains(board, &report);
    if (state->frontier.jobs)
        turns_put(&board->turns, k, state->search_work);
}

static bool resume(struct board *board) {
    struct run *run = board->run;
    struct bytes *work = &run->checkpoint->work;
    for (int k, last = 0; work->size && !board->out_of_memory &&
                          (k = (int)bytes_get(work, (uint64_t)run->minima->last_k));
         last = k) {
        work->failed |= k <= last || k < run->minima->first_k || !board->problem->area_count;
        if (!work->failed)
            resume_k(board, k, work);
    }
    if (board->out_of_memory || (work->failed |= work->read != work->size))
        return false;
    run->save = save;
    run->save_context = board;
    return true;
}

struct board *board_new(struct run *run, const struct problem *problem, int workers) {
    struct arena arena = {0};
    struct board *board;
    size_t size = (size_t)run->minima->last_k + 1;
    if (ARENA_NEW(&arena, board, 1)) {
        ARENA_NEW(&arena, board->by_k, size);
        turns_init(&board->turns, run->minima->last_k, &arena);
        survey_init(&board->survey, run, problem, &arena);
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
    pthread_cond_init(&board->changed, NULL);
    if (!run->checkpoint || resume(board))
        return board;
    board_close(board);
    return NULL;
}

bool board_close(struct board *board) {
    if (board->run->save)
        save(board);
    board->run->save = NULL;
    uint64_t *count = board->run->stats->count;
    int64_t most_work = 0;
    for (int k = board->run->minima->last_k; k >= board->run->minima->first_k; k--) {
        const struct progress_of_k *state = &board->by_k[k];
        count[RAILPLAN_COUNT_NODES] += state->nodes;
        count[RAILPLAN_COUNT_SEARCHED_K] += state->nodes > 0;
        if (state->search_work >= most_work) {
            most_work = state->search_work;
            count[RAILPLAN_COUNT_HARDEST_K] = (uint64_t)k;
            count[RAILPLAN_COUNT_HARDEST_K_NODES] = state->nodes;
        }
        job_free_list(state->frontier.jobs);
    }
    count[RAILPLAN_COUNT_LOCK_NANOSECONDS] = (uint64_t)(board->seconds_locked * 1e9);
    roots_destroy(&board->roots);
    survey_destroy(&board->survey);
    bool sound = !board->out_of_memory;
    pthread_cond_destroy(&board->changed);
    pthread_mutex_destroy(&board->lock);
    struct arena arena = board->arena;
    arena_free(&arena);
    return sound;
}
