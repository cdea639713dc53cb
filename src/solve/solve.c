#include "solve/solve.h"

#include "bound/bound.h"
#include "core/error.h"
#include "enumerate/enumerate.h"
#include "solve/result.h"

#include <stdlib.h>

const char *railplan_version(void) {
    return RAILPLAN_VERSION;
}

static railplan_result *result_new(const railplan_city *city, const railplan_options *options) {
    railplan_result *result = calloc(1, sizeof *result);
    if (!result)
        return NULL;
    result->method = options->method;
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

static railplan_outcome outcome_of(const struct run *run) {
    railplan_progress progress;
    minima_summarise(run->minima, &progress);
    if (progress.proved == progress.asked)
        return RAILPLAN_PROVED;
    if (minima_all_finished(run->minima))
        return RAILPLAN_WITHIN_GAP;
    return run->stop == RAILPLAN_CANCELLED ? RAILPLAN_CANCELLED : RAILPLAN_TIMED_OUT;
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
    arena_free(&arena);
    if (!found)
        return status ? status : FAIL_NO_MEMORY(error);

    struct run run = {.city = city,
                      .method = chosen.method,
                      .kernel = chosen.kernel,
                      .threads = chosen.threads,
                      .probes = chosen.probes,
                      .minima = &found->minima,
                      .stats = &found->stats,
                      .started = started,
                      .deadline = started + chosen.time_limit,
                      .callback = chosen.callback,
                      .context = chosen.context};
    if (!run_method(&run)) {
        railplan_result_free(found);
        return FAIL_NO_MEMORY(error);
    }
    found->outcome = outcome_of(&run);
    found->seconds = clock_seconds() - started;
    *result = found;
    return RAILPLAN_OK;
}

static bool run_here(struct run *run) {
    return run->method == RAILPLAN_METHOD_ENUMERATE ? enumerate_run(run) : bound_run(run);
}

railplan_status railplan_solve(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error) {
    return solve_with(run_here, city, options, result, error);
}
