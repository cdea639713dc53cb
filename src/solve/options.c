/* Implements the public setters of the options, and the checks and choices that start a solve. */
#include "solve/options.h"

#include "core/error.h"
#include "platform/platform.h"
#include "store/checkpoint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

railplan_options options_default(void) {
    return (railplan_options){
        .time_limit = INFINITY, .work_limit = INFINITY, .plans_required = true};
}

railplan_options *railplan_options_new(void) {
    railplan_options *options = malloc(sizeof *options);
    if (options)
        *options = options_default();
    return options;
}

void railplan_options_free(railplan_options *options) {
    if (!options)
        return;
    free(options->ranges);
    free(options->checkpoint);
    free(options);
}

void railplan_options_set_threads(railplan_options *options, int threads) {
    options->threads = threads;
}

void railplan_options_set_method(railplan_options *options, railplan_method method) {
    options->method = method;
}

void railplan_options_set_kernel(railplan_options *options, railplan_kernel kernel) {
    options->kernel = kernel;
}

void railplan_options_set_k_range(railplan_options *options, size_t first, size_t last) {
    options->range_count = 0;
    railplan_options_add_k_range(options, first, last);
}

void railplan_options_add_k_range(railplan_options *options, size_t first, size_t last) {
    struct k_range *ranges = realloc(options->ranges, (options->range_count + 1) * sizeof *ranges);
    options->out_of_memory |= !ranges;
    if (!ranges)
        return;
    options->ranges = ranges;
    ranges[options->range_count++] = (struct k_range){first, last};
}

void railplan_options_set_gap(railplan_options *options, double gap) {
    options->gap = gap;
}

void railplan_options_set_time_limit(railplan_options *options, double seconds) {
    options->time_limit = seconds;
}

void railplan_options_set_repeatable(railplan_options *options, bool repeatable) {
    options->repeatable = repeatable;
}

void railplan_options_set_work_limit(railplan_options *options, double work) {
    options->work_limit = work;
}

void railplan_options_set_plans_required(railplan_options *options, bool required) {
    options->plans_required = required;
}

void railplan_options_set_progress(railplan_options *options, railplan_progress_fn callback,
                                   void *context) {
    options->callback = callback;
    options->context = context;
}

void railplan_options_set_checkpoint(railplan_options *options, const char *path, double seconds) {
    free(options->checkpoint);
    options->checkpoint = path ? malloc(strlen(path) + 1) : NULL;
    options->save_interval = seconds;
    options->out_of_memory |= path && !options->checkpoint;
    if (options->checkpoint)
        memcpy(options->checkpoint, path, strlen(path) + 1);
}

void railplan_options_set_warning(railplan_options *options, railplan_warning_fn callback,
                                  void *context) {
    options->warn = callback;
    options->warn_context = context;
}

void railplan_options_set_proof(railplan_options *options, FILE *stream) {
    options->proof = stream;
}

void railplan_options_set_keep_results(railplan_options *options, bool keep) {
    options->keep_results = keep;
}

const char *railplan_method_name(railplan_method method) {
    static const char *const names[] = {"auto", "enumerate", "bound"};
    return (size_t)method < COUNT_OF(names) ? names[method] : NULL;
}

static railplan_status check_ranges(const railplan_options *options, int areas,
                                    railplan_error *error) {
    const railplan_status bad = RAILPLAN_BAD_ARGUMENT;
    for (size_t i = 0; i < options->range_count; i++) {
        struct k_range range = options->ranges[i];
        if (range.first > range.last)
            return FAIL(error, bad, "the range of K runs backwards, from %zu to %zu", range.first,
                        range.last);
        if (range.last > (size_t)areas)
            return FAIL(error, bad, "asked for K = %zu, expected at most %d, the number of areas",
                        range.last, areas);
    }
    return RAILPLAN_OK;
}

railplan_status options_check(const railplan_options *options, const railplan_city *city,
                              railplan_error *error) {
    const railplan_status bad = RAILPLAN_BAD_ARGUMENT;
    if (options->threads < 0 || options->threads > RAILPLAN_MAX_THREADS)
        return FAIL(error, bad, "asked for %d threads, expected 0 to %d", options->threads,
                    RAILPLAN_MAX_THREADS);
    if (!railplan_method_name(options->method))
        return FAIL(error, bad, "unknown method %d", (int)options->method);
    if (!railplan_kernel_name(options->kernel))
        return FAIL(error, bad, "unknown kernel %d", (int)options->kernel);
    if (!railplan_kernel_supported(options->kernel))
        return FAIL(error, bad, "this CPU cannot run the %s kernel; the widest it can run is %s",
                    railplan_kernel_name(options->kernel),
                    railplan_kernel_name(platform_best_kernel()));
    if (isnan(options->time_limit) || options->time_limit < 0)
        return FAIL(error, bad, "the time limit must be 0 seconds or more");
    if (!(options->work_limit >= 0))
        return FAIL(error, bad, "the work limit must be 0 or more");
    if (options->checkpoint && !(options->save_interval >= 0))
        return FAIL(error, bad, "the time between saves must be 0 seconds or more");
    if (options->proof && options->method == RAILPLAN_METHOD_ENUMERATE)
        return FAIL(
            error, bad,
            "enumerate cannot write a proof, since its evidence is all 3^N assignments; use bound");
    if (options->proof && options->checkpoint && !access(options->checkpoint, F_OK))
        return FAIL(error, bad,
                    "a resumed run cannot write a proof, since a checkpoint does not keep the "
                    "evidence for its bounds");
    if (!(options->gap >= 0 && options->gap <= 1))
        return FAIL(error, bad, "the gap must be from 0 to 1");
    return options->out_of_memory ? FAIL_NO_MEMORY(error)
                                  : check_ranges(options, city->count, error);
}

static int by_first(const void *a, const void *b) {
    const struct k_range *left = a, *right = b;
    return (left->first > right->first) - (left->first < right->first);
}

/* Replaces the ranges with a sorted copy in the arena, in which overlapping ranges are joined. With
 * no ranges, the copy runs from 0 to `areas`. Returns false when memory runs out. */
static bool merge_ranges(railplan_options *options, size_t areas, struct arena *arena) {
    struct k_range *merged;
    if (!ARENA_NEW(arena, merged, options->range_count + 1))
        return false;
    merged[0] = (struct k_range){0, areas};
    for (size_t i = 0; i < options->range_count; i++)
        merged[i] = options->ranges[i];
    qsort(merged, options->range_count, sizeof *merged, by_first);
    size_t last = 0;
    for (size_t i = 1; i < options->range_count; i++)
        if (merged[i].first > merged[last].last)
            merged[++last] = merged[i];
        else if (merged[i].last > merged[last].last)
            merged[last].last = merged[i].last;
    options->ranges = merged;
    options->range_count = last + 1;
    return true;
}

uint64_t railplan_options_plan_lines(const railplan_options *options, const railplan_city *city) {
    railplan_options merged = options ? *options : options_default();
    struct arena arena = {0};
    uint64_t lines = 0;
    if (!check_ranges(&merged, city->count, NULL) &&
        merge_ranges(&merged, (size_t)city->count, &arena))
        for (const struct k_range *range = merged.ranges;
             range < merged.ranges + merged.range_count; range++)
            lines += (uint64_t)(range->first + range->last) * (range->last - range->first + 1) / 2;
    arena_free(&arena);
    return lines;
}

railplan_status options_resolve(railplan_options *options, const railplan_city *city,
                                struct arena *arena, railplan_error *error) {
    railplan_status status = options_check(options, city, error);
    if (status)
        return status;
    if (!merge_ranges(options, (size_t)city->count, arena))
        return FAIL_NO_MEMORY(error);
    if (options->kernel == RAILPLAN_KERNEL_AUTO)
        options->kernel = platform_best_kernel();
    if (options->method == RAILPLAN_METHOD_AUTO && options->checkpoint && !options->proof &&
        city->count <= RAILPLAN_MAX_ENUMERATE_AREAS)
        options->method = checkpoint_method(options->checkpoint);
    if (options->method == RAILPLAN_METHOD_AUTO)
        options->method = city->count <= CONTEST_MAX_AREAS && !options->proof
                              ? RAILPLAN_METHOD_ENUMERATE
                              : RAILPLAN_METHOD_BOUND;
    if (options->method == RAILPLAN_METHOD_ENUMERATE && city->count > RAILPLAN_MAX_ENUMERATE_AREAS)
        return FAIL(error, RAILPLAN_TOO_LARGE,
                    "found %d areas, expected at most %d for the method enumerate; use bound",
                    city->count, RAILPLAN_MAX_ENUMERATE_AREAS);
    return RAILPLAN_OK;
}
