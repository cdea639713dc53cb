/* Runs a solve from start to end. It resolves the options, allocates the result, opens the
 * checkpoint and the proof, runs the method, audits the proved plans, and decides the outcome. */
#include "solve/solve.h"

#include "bound/bound.h"
#include "core/error.h"
#include "enumerate/enumerate.h"
#include "solve/audit.h"
#include "solve/result.h"
#include "store/checkpoint.h"
#include "store/proof.h"
#include "system/memory.h"
#include "system/pool.h"

#include <math.h>
#include <stdlib.h>

enum { K_PER_WORKER = 100000 };

const char *railplan_version(void) {
    return RAILPLAN_VERSION;
}

struct clearing {
    struct minima *minima;
    struct k_list list;
    int64_t base_cost;
};

static void clear_slice(void *context, int from, int to) {
    const struct clearing *c = context;
    minima_clear(c->minima, c->list, c->base_cost, c->minima->first_k + from,
                 c->minima->first_k + to);
}

/* Starts every K at the empty plan, or returns false when memory runs out. It uses the pool because
 * millions of K take tenths of a second to initialise, and a stop must wait for that. */
static bool start_minima(struct minima *minima, const railplan_city *city,
                         const railplan_options *options) {
    struct clearing clearing = {minima, {options->ranges, options->range_count}, city->base_cost};
    if (!minima_reserve(minima, (int)options->ranges[0].first,
                        (int)options->ranges[options->range_count - 1].last))
        return false;
    int count = minima->last_k - minima->first_k + 1;
    pool_run_slices(min_int(options->threads, 1 + count / K_PER_WORKER), count, clear_slice,
                    &clearing);
    minima->accepted_gap = options->gap;
    return true;
}

static railplan_result *result_new(const railplan_city *city, const railplan_options *options) {
    railplan_result *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    result->method = options->method;
    result->city_fingerprint = result_fingerprint(city);
    result->kernel = options->kernel;
    result->stats.worker_tasks = calloc((size_t)options->threads, sizeof(uint64_t));
    if (start_minima(&result->minima, city, options) && result->stats.worker_tasks)
        return result;
    railplan_result_free(result);
    return NULL;
}

/* Returns the number of threads for a caller who set none. Counting the CPUs reads several files,
 * which would show in the time of a small city, so a city that needs one thread skips the count. */
static int default_threads(const railplan_city *city, railplan_method method) {
    int worthwhile = method == RAILPLAN_METHOD_ENUMERATE ? enumerate_worthwhile_workers(city)
                                                         : bound_worthwhile_workers(city);
    return worthwhile == 1 ? 1 : railplan_available_cpus();
}

static railplan_outcome outcome_of(const struct run *run, const railplan_progress *summary) {
    if (summary->proved == summary->asked)
        return RAILPLAN_PROVED;
    if (minima_all_finished(run->minima))
        return RAILPLAN_WITHIN_GAP;
    return run->stop ? (railplan_outcome)run->stop : RAILPLAN_STALLED;
}

railplan_status solve_shortage(const struct run *run, railplan_error *error) {
    char what[80];
    if (!run->budget.touched)
        return FAIL_NO_MEMORY(error);
    snprintf(what, sizeof what, "on %d thread%s, these K of %d areas need", run->budgeted_threads,
             run->budgeted_threads > 1 ? "s" : "", run->city->count);
    return memory_describe(error, what, run->budget, run->probes.memory);
}

static railplan_status run_with_proof(bool (*run_method)(struct run *run), struct run *run,
                                      const railplan_options *options, railplan_error *error) {
    struct proof proof;
    if (options->proof)
        proof_begin(run->proof = &proof, options->proof, options->keep_results, run);
    bool sound = run_method(run) && !run->minima->out_of_memory;
    railplan_status audit = audit_proved_plans(run, error);
    sound &= !audit;
    railplan_status status =
        options->proof ? proof_end(&proof, sound, audit ? NULL : error) : RAILPLAN_OK;
    run->proof = NULL;
    if (audit == RAILPLAN_INTERNAL_ERROR)
        return audit;
    if (run->checkpoint && run->checkpoint->work.failed)
        return checkpoint_damaged(run->checkpoint, error);
    /* Even after a failure, the minima hold only real plans and true bounds, so they are worth
     * returning. */
    run->answered = sound || run_has_plans(run) || minima_all_finished(run->minima);
    if (sound)
        return status;
    run_stop(run, RAILPLAN_CANCELLED);
    return solve_shortage(run, error);
}

static railplan_status run_with_checkpoint(bool (*run_method)(struct run *run), struct run *run,
                                           const railplan_options *options, railplan_error *error) {
    if (!options->checkpoint)
        return run_with_proof(run_method, run, options, error);
    struct checkpoint checkpoint = {.run = run, .path = options->checkpoint};
    run->checkpoint = &checkpoint;
    railplan_status status = checkpoint_open(&checkpoint, error);
    if (!status)
        status = run_with_proof(run_method, run, options, error);
    /* A missed save is a failure only under keep_results. Any other caller would lose the result as
     * well as the save. */
    if (!status && options->keep_results)
        status = checkpoint_verdict(&checkpoint, error);
    if (!options->plans_required)
        saved_minima_use_bare_costs(&checkpoint.saved, run->minima);
    checkpoint_close(&checkpoint);
    run->checkpoint = NULL;
    return status;
}

railplan_status solve_with(bool (*run_method)(struct run *run), const railplan_city *city,
                           const railplan_options *options, railplan_result **result,
                           railplan_error *error) {
    *result = NULL;
    double started = clock_seconds();
    railplan_options chosen = options ? *options : options_default();
    struct arena arena = {0};
    railplan_status status = options_resolve(&chosen, city, &arena, error);
    if (!status && !chosen.threads)
        chosen.threads = default_threads(city, chosen.method);
    railplan_result *found = status ? NULL : result_new(city, &chosen);
    /* A cost without a plan, from an old checkpoint, is accepted only if the plans would be too
     * many to write. */
    chosen.plans_required |=
        !found || railplan_options_plan_lines(&chosen, city) <= RAILPLAN_MAX_PLAN_LINES;
    arena_free(&arena);
    if (!found)
        return status ? status
                      : memory_shortage(error, "the results need",
                                        sizeof(struct minimum) * ((size_t)city->count + 1));

    struct run run = {.city = city,
                      .method = chosen.method,
                      .kernel = chosen.kernel,
                      .threads = chosen.threads,
                      .threads_insisted = options && options->threads &&
                                          options->method == RAILPLAN_METHOD_ENUMERATE,
                      .probes = chosen.probes,
                      .minima = &found->minima,
                      .stats = &found->stats,
                      .repeatable = chosen.repeatable || chosen.work_limit < INFINITY,
                      .work_limit = 1e9 * chosen.work_limit,
                      .started = started,
                      .deadline = started + chosen.time_limit,
                      .callback = chosen.callback,
                      .context = chosen.context,
                      .warn = chosen.warn,
                      .warn_context = chosen.warn_context,
                      .save_interval = chosen.save_interval,
                      .next_save = started + chosen.save_interval};
    status = run_with_checkpoint(run_method, &run, &chosen, error);
    if (status && !(chosen.keep_results && run.answered)) {
        railplan_result_free(found);
        return status;
    }
    railplan_progress summary;
    minima_summarise(run.minima, &found->stats.gaps, &summary);
    found->outcome = outcome_of(&run, &summary);
    found->median_gap = summary.median_gap;
    found->gap_95 = summary.gap_95;
    found->seconds = clock_seconds() - started;
    *result = found;
    return status;
}

static bool run_here(struct run *run) {
    return run->method == RAILPLAN_METHOD_ENUMERATE ? enumerate_run(run, NULL) : bound_run(run);
}

railplan_status railplan_solve(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error) {
    return solve_with(run_here, city, options, result, error);
}
