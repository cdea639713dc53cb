/* A large city is surveyed first. Every K is started before any tree is searched. After that the
 * next job goes to the K that has had least work, so easy K finish first and a stopped run has
 * narrowed every gap. A job that runs out of budget comes back as the subtrees it did not reach,
 * which is how workers share one hard K, or one band.
 */
#include "bound/schedule/board.h"

#include "bound/schedule/saving.h"
#include "bound/schedule/survey.h"
#include "bound/schedule/turns.h"
#include "store/checkpoint.h"

#include <math.h>
#include <stdlib.h>

enum {
    SHORT_BUDGET = 1000000,
    LONG_BUDGET = 400000000,
    WORK_BEFORE_CONVERGING = 4000000,
    WORK_BEFORE_PLATEAU = 20000000,
    PRICE_MEMORY = 16 << 20, /* past this, jobs are stored without their prices */
};

/* Of a K's work on its tree: the least that local search gets, what it gets while the tree has not
 * raised the root's bound, and what further iteration at the root gets. */
#define ANNEALING_SHARE 0.1
#define PLATEAU_SHARE 0.4
#define CONVERGING_SHARE 0.4

#define WIDEST_PROVED_GAP 5 /* in lines: about as much as a tree can close */

struct board {
    struct run *run;
    const struct problem *problem;
    int workers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct progress progress;
    struct roots roots;
    struct survey survey;
    struct turns turns; /* the started K that may have a job to give */
    int in_hand;        /* jobs */
    int64_t tree_work;  /* all but the survey's */
    double locked_at, seconds_locked;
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

/* Fails the run if a job could not be made. */
static struct job *made(struct board *board, struct job *job) {
    if (!job)
        fail(board);
    return job;
}

static struct job *start_k(struct board *board, int k) {
    struct job *job =
        made(board, roots_job(&board->roots, JOB_ROOT, k, survey_prices_near(&board->survey, k)));
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    progress_add(&board->progress, job);
    return progress_hand_out(&board->progress, job);
}

/* Jobs grow with the work done, which keeps their number and their overhead low. */
static struct job *start_subtree(struct board *board, int k, struct job *job) {
    struct progress *progress = &board->progress;
    bool others_may_starve = board->workers > 1 && progress->waiting < 2 * board->workers;
    int64_t part = progress->by_k[k].search_work / (others_may_starve ? 16 * board->workers : 8);
    int64_t budget = SHORT_BUDGET + min64(part, LONG_BUDGET) * job->band.width;
    if (job->kind == JOB_ROOT) /* resumed */
        job->budget = LONG_BUDGET;
    else
        job->budget = board->run->probes.tiny_jobs ? 0 : min64(budget, LONG_BUDGET);
    return progress_hand_out(progress, job);
}

/* Local search gets a small share of a K that may be proved, and most of one that will not be. A
 * bound that stands still may be the optimum already, and then only a plan is lacking. */
static int64_t annealing_due(const struct board *board, int k) {
    const struct progress_of_k *state = &board->progress.by_k[k];
    if (state->annealing.in_hand || board->run->probes.no_local_search)
        return 0;
    double lines_in_gap = minima_gap(board->run->minima, k) * k;
    double share = fmin(
        2, fmax(ANNEALING_SHARE * (1 + lines_in_gap), pow(lines_in_gap / WIDEST_PROVED_GAP, 4)));
    if (minima_at(board->run->minima, k)->lower_bound <= state->root_bound * board->problem->unit &&
        state->search_work > WORK_BEFORE_PLATEAU)
        share = fmax(share, PLATEAU_SHARE);
    int64_t due = (int64_t)(share * (double)state->search_work) - state->annealing.done;
    return due > state->annealing.done / 8 + 200 * board->problem->area_count ? due : 0;
}

/* Where very many plans tie, the root can close a narrow gap slowly, and the tree hardly at all. */
static bool converging_due(const struct board *board, int k) {
    const struct progress_of_k *state = &board->progress.by_k[k];
    if (state->converging.in_hand || state->search_work <= state->converging.done)
        return false;
    return board->run->probes.converge_always ||
           (progress_gap_is_narrow(&board->progress, k) &&
            CONVERGING_SHARE * (double)state->search_work >
                (double)(state->converging.done + WORK_BEFORE_CONVERGING));
}

static struct job *start_annealing(struct board *board, int k, int64_t budget) {
    struct side_work *annealing = &board->progress.by_k[k].annealing;
    struct job *job = made(board, job_new(JOB_ANNEAL, k, 0, 0, 0));
    if (!job)
        return NULL;
    job->budget = budget;
    job->seed = (uint64_t)annealing->done;
    annealing->in_hand = true;
    return job;
}

static struct job *start_converging(struct board *board, int k) {
    struct job *job = made(board, roots_job(&board->roots, JOB_CONVERGE, k, NULL));
    if (!job)
        return NULL;
    job->budget = LONG_BUDGET;
    board->progress.by_k[k].converging.in_hand = true;
    return job;
}

static struct job *job_of_started_k(struct board *board, int k) {
    const struct minima *minima = board->run->minima;
    progress_form_band(&board->progress, k);
    struct job *subtree =
        minima_proved(minima, k) ? NULL : progress_subtree_for(&board->progress, k);
    if (!subtree)
        progress_review(&board->progress, k);
    if (minima_finished(minima, k))
        return NULL;
    int64_t annealing = annealing_due(board, k);
    if (annealing)
        return start_annealing(board, k, annealing);
    if (!subtree)
        return NULL;
    return converging_due(board, k) ? start_converging(board, k) : start_subtree(board, k, subtree);
}

/* A K with nothing to give leaves the queue, and comes back when a job of its band is settled. */
static struct job *tree_job(struct board *board) {
    for (int k; (k = roots_next(&board->roots));)
        if (!progress_frontier(&board->progress, k)->jobs) /* a resumed run has some already */
            return start_k(board, k);
    for (; board->turns.count; turns_drop_first(&board->turns)) {
        struct job *job = job_of_started_k(board, turns_first(&board->turns));
        if (job)
            return job;
    }
    return NULL;
}

/* Once the survey has stopped paying quickly, it shares the work with the trees. */
static struct job *choose_job(struct board *board) {
    struct survey_choice choice = survey_choose(&board->survey);
    bool surveys_turn =
        choice.station >= 0 &&
        (choice.urgent || (double)board->survey.work < choice.claim * (double)board->tree_work);
    struct job *job = surveys_turn ? NULL : tree_job(board);
    if (!job && choice.station >= 0)
        job = made(board, survey_job(&board->survey, choice));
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
        struct progress_of_k *state = &board->progress.by_k[job->band.k];
        state->root_bound = max64(state->root_bound, job->band.bound[0]);
        roots_keep_root(&board->roots, job);
        return;
    }
    if (board->progress.job_memory > PRICE_MEMORY || board->run->probes.no_price_memory) {
        job->price_count = 0;
        struct job *smaller = realloc(job, job_size(job));
        job = smaller ? smaller : job;
    }
    progress_add(&board->progress, job);
}

static void keep_remains(struct board *board, const struct job_report *report) {
    for (struct job *next, *rest = report->remains; rest; rest = next) {
        next = rest->next;
        keep(board, rest);
    }
}

static void queue_band(struct board *board, int k) {
    int leader = progress_leader(&board->progress, k);
    for (int i = 0; i < progress_width(&board->progress, k); i++)
        turns_put(&board->turns, leader + i, board->progress.by_k[leader + i].search_work);
}

static void settle_tree_job(struct board *board, struct job *job, const struct job_report *report) {
    int k = job->band.k;
    struct progress_of_k *state = &board->progress.by_k[k];
    board->tree_work += report->work;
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
        progress_retire(&board->progress, job, report);
    }
    progress_review(&board->progress, k);
    queue_band(board, k);
}

static void count_report(struct run_stats *stats, const struct job_report *report) {
    stats->count[RAILPLAN_COUNT_NODES] += report->nodes;
    stats->count[RAILPLAN_COUNT_ITERATIONS] += report->iterations;
    stats->window_splits += report->splits[SPLIT_WINDOW];
    stats->band_splits += report->splits[SPLIT_BAND];
    stats->crosses += report->crosses;
}

static void settle(void *context, int worker, struct job *job, struct job_report *report) {
    (void)worker;
    struct board *board = context;
    lock(board);
    board->in_hand--;
    count_report(board->run->stats, report);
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
    struct bytes work = {0};
    lock(board);
    saving_write(&board->progress, &board->roots, &work);
    unlock(board);
    checkpoint_save(board->run->checkpoint, &work);
}

static bool resume(struct board *board) {
    struct run *run = board->run;
    struct bytes *work = &run->checkpoint->work;
    struct job_report report = saving_read(&board->progress, run->checkpoint->version, work);
    if ((board->out_of_memory = report.out_of_memory) || work->failed) {
        job_free_list(report.remains);
        return false;
    }
    keep_remains(board, &report);
    for (int k = run->minima->first_k; k <= run->minima->last_k; k++)
        if (board->progress.by_k[k].frontier.jobs)
            queue_band(board, k);
    run->save = save;
    run->save_context = board;
    return true;
}

struct board *board_new(struct run *run, const struct problem *problem, int workers) {
    struct arena arena = {0};
    struct board *board;
    size_t size = (size_t)run->minima->last_k + 1;
    if (ARENA_NEW(&arena, board, 1)) {
        ARENA_NEW(&arena, board->progress.by_k, size);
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
    board->progress.run = run;
    board->progress.problem = problem;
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
        const struct progress_of_k *state = &board->progress.by_k[k];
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
