#include "solve/solve.h"

#include "bound/bound.h"
#include "bound/footprint.h"
#include "core/error.h"
#include "enumerate/enumerate.h"
#include "solve/audit.h"
#include "solve/result.h"
#include "store/checkpoint.h"
#include "store/proof.h"
#include "system/memory.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LITTLE_MEMORY = 32 << 20 }; /* not worth the time that it takes to ask the system */

const char *railplan_version(void) {
    return RAILPLAN_VERSION;
}

static railplan_result *result_new(const railplan_city *city, const railplan_options *options) {
    railplan_result *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    result->method = options->method;
    result->city_fingerprint = result_fingerprint(city);
    result->kernel = options->kernel;
    result->stats.worker_tasks = calloc((size_t)options->threads, sizeof(uint64_t));
    bool ready = minima_init(
        &result->minima, (struct k_list){options->ranges, options->range_count}, city->base_cost);
    result->minima.accepted_gap = options->gap;
    if (ready && result->stats.worker_tasks)
        return result;
    railplan_result_free(result);
    return NULL;
}

/* Counting the CPUs reads several files, which would show in the time of a small city. */
static int default_threads(const railplan_city *city, railplan_method method) {
    int worthwhile = method == RAILPLAN_METHOD_ENUMERATE ? enumerate_worthwhile_workers(city)
                                                         : bound_worthwhile_workers(city);
    return worthwhile == 1 ? 1 : railplan_available_cpus();
}

/* Lowers the threads to those that fit in memory, and gives their number, or 0 if all do. */
static railplan_status fit_in_memory(railplan_options *options, const railplan_city *city,
                                     int *threads_that_fit, railplan_error *error) {
    if (options->method != RAILPLAN_METHOD_BOUND)
        return RAILPLAN_OK;
    struct footprint needs = footprint_of(city, (int)options->ranges[options->range_count - 1].last,
                                          options->probes.tuning);
    if (needs.shared + options->threads * needs.each_worker < LITTLE_MEMORY)
        return RAILPLAN_OK;
    int64_t memory = options->probes.memory ? options->probes.memory : memory_available();
    int64_t fit = (memory - needs.shared) / needs.each_worker;
    if (fit < 1)
        return FAIL(error, RAILPLAN_NO_MEMORY,
                    "out of memory: these K of %d areas need about %" PRId64 " MB on one thread, "
                    "and %" PRId64 " MB are available",
                    city->count, (needs.shared + needs.each_worker) / 1000000, memory / 1000000);
    if (fit < options->threads)
        options->threads = *threads_that_fit = (int)fit;
    return RAILPLAN_OK;
}

static railplan_outcome outcome_of(const struct run *run) {
    railplan_progress progress;
    minima_summarise(run->minima, &progress);
    if (progress.proved == progress.asked)
        return RAILPLAN_PROVED;
    if (minima_all_finished(run->minima))
        return RAILPLAN_WITHIN_GAP;
    return run->stop == RAILPLAN_CANCELLED ? RAILPLAN_CANCELLED : RAILPLAN_TIMED_OUT;
}

/* Whatever fails, the minima hold only real plans and true bounds. */
static bool has_results(const struct run *run) {
    const struct minima *minima = run->minima;
    return minima_at(minima, minima->last_k)->cost < run->city->base_cost ||
           minima_all_finished(minima);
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
    run->answered = sound || has_results(run);
    if (sound)
        return status;
    run_stop(run, RAILPLAN_CANCELLED);
    return FAIL_NO_MEMORY(error);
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
    int threads_that_fit = 0;
    if (!status)
        status = fit_in_memory(&chosen, city, &threads_that_fit, error);
    railplan_result *found = status ? NULL : result_new(city, &chosen);
    chosen.plans_required |=
        !found || railplan_options_plan_lines(&chosen, city) <= RAILPLAN_MAX_PLAN_LINES;
    arena_free(&arena);
    if (!found)
        return status ? status : FAIL_NO_MEMORY(error);
    found->stats.count[RAILPLAN_COUNT_THREADS_THAT_FIT] = (uint64_t)threads_that_fit;

    struct run run = {.city = city,
                      .method = chosen.method,
                      .kernel = chosen.kernel,
                      .threads = chosen.threads,
                      .threads_insisted = options && options->threads &&
                                          options->method == RAILPLAN_METHOD_ENUMERATE,
                      .probes = chosen.probes,
                      .minima = &found->minima,
                      .stats = &found->stats,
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
    found->outcome = outcome_of(&run);
    found->seconds = clock_seconds() - started;
    *result = found;
    return status;
}

static bool run_here(struct run *run) {
    return run->method == RAILPLAN_METHOD_ENUMERATE ? enumerate_run(run) : bound_run(run);
}

railplan_status railplan_solve(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error) {
    return solve_with(run_here, city, options, result, error);
}
