/* This file formats the counts of a result for --stats. See stats.h. Work is printed in units of
 * 10^9, each of which is very roughly a second on one core. */
#include "cli/stats.h"

#include <inttypes.h>
#include <time.h>

static void print_count(const railplan_result *result, const char *name, railplan_count which) {
    fprintf(stderr, "%s: %" PRIu64 "\n", name, railplan_result_count(result, which));
}

/* Prints how many K needed a tree, and the time spent under the job queue's lock. */
static void print_searched(const railplan_result *result) {
    size_t asked = 0, unproved = 0;
    for (size_t k = railplan_result_first_k(result); k <= railplan_result_last_k(result); k++) {
        asked += railplan_result_asked(result, k);
        unproved += railplan_result_gap(result, k) > 0;
    }
    fprintf(stderr, "searched K: %" PRIu64 " of %zu%s\n",
            railplan_result_count(result, RAILPLAN_COUNT_SEARCHED_K), asked,
            unproved ? " (the hardest K is only the one worked on most so far)" : "");
    double locked = 1e-9 * (double)railplan_result_count(result, RAILPLAN_COUNT_LOCK_NANOSECONDS);
    fprintf(stderr, "seconds under the lock: %.6f (%.2f%% of the CPU time)\n", locked,
            100 * locked * CLOCKS_PER_SEC / (double)clock());
}

static void print_phase(const railplan_result *result, const char *name, railplan_count jobs,
                        railplan_count work, railplan_count nanoseconds) {
    fprintf(stderr, "%s phase: %" PRIu64 " jobs, %.3f work, %.3f s\n", name,
            railplan_result_count(result, jobs), 1e-9 * (double)railplan_result_count(result, work),
            1e-9 * (double)railplan_result_count(result, nanoseconds));
}

static const char *why_fewer_threads(const railplan_result *result, uint64_t ran) {
    if (ran < railplan_result_count(result, RAILPLAN_COUNT_THREADS_TRIED))
        return "the system would start no more";
    if (ran == railplan_result_count(result, RAILPLAN_COUNT_THREADS_THAT_FIT))
        return "no more fit in memory";
    if (!ran)
        return "the run ended before any search";
    if (ran == railplan_result_count(result, RAILPLAN_COUNT_TASKS))
        return "one ran for each task";
    return "more would not pay at this size; -m enumerate with -j starts them all";
}

/* Says why fewer threads ran than were allowed, if they did. */
static void explain_threads(const railplan_result *result, const struct arguments *arguments) {
    uint64_t ran = railplan_result_count(result, RAILPLAN_COUNT_THREADS);
    int allowed = arguments->threads ? arguments->threads : railplan_available_cpus();
    if (ran < (uint64_t)allowed)
        fprintf(stderr, "threads allowed: %d (%s)\n", allowed, why_fewer_threads(result, ran));
}

void print_stats(const railplan_result *result, const struct arguments *arguments) {
    double seconds = railplan_result_seconds(result);
    fprintf(stderr, "method: %s\nkernel: %s\nseconds: %.6f\n",
            railplan_method_name(railplan_result_method(result)),
            railplan_kernel_name(railplan_result_kernel(result)), seconds);
    fprintf(stderr, "work: %.6f\n",
            1e-9 * (double)railplan_result_count(result, RAILPLAN_COUNT_WORK));
    if (arguments->repeatable && !arguments->threads)
        fprintf(stderr, "repeats with: -j %d\n", railplan_available_cpus());
    print_count(result, "threads", RAILPLAN_COUNT_THREADS);
    explain_threads(result, arguments);
    if (arguments->method == RAILPLAN_METHOD_AUTO)
        fputs("method chosen by: auto (enumerate up to 15 areas, bound above)\n", stderr);
    if (arguments->method == RAILPLAN_METHOD_AUTO && arguments->checkpoint)
        fputs("method on resuming: the checkpoint's\n", stderr);
    if (railplan_result_method(result) == RAILPLAN_METHOD_ENUMERATE) {
        print_count(result, "tasks", RAILPLAN_COUNT_TASKS);
        print_count(result, "leaves", RAILPLAN_COUNT_LEAVES);
        fprintf(stderr, "leaves a second: %.3g\n",
                (double)railplan_result_count(result, RAILPLAN_COUNT_LEAVES) / seconds);
    } else {
        print_phase(result, "curve", RAILPLAN_COUNT_CURVE_JOBS, RAILPLAN_COUNT_CURVE_WORK,
                    RAILPLAN_COUNT_CURVE_NANOSECONDS);
        print_phase(result, "tree", RAILPLAN_COUNT_TREE_JOBS, RAILPLAN_COUNT_TREE_WORK,
                    RAILPLAN_COUNT_TREE_NANOSECONDS);
        print_count(result, "nodes", RAILPLAN_COUNT_NODES);
        print_count(result, "iterations", RAILPLAN_COUNT_ITERATIONS);
        print_count(result, "hardest K", RAILPLAN_COUNT_HARDEST_K);
        print_count(result, "nodes of the hardest K", RAILPLAN_COUNT_HARDEST_K_NODES);
        print_searched(result);
        fprintf(stderr, "memory budget: %" PRIu64 " MB\n",
                railplan_result_count(result, RAILPLAN_COUNT_MEMORY_BUDGET) / 1000000 + 1);
    }
    if (arguments->checkpoint)
        fprintf(stderr, "saves: %" PRIu64 " (%.3f s)\nseconds to load: %.6f\n",
                railplan_result_count(result, RAILPLAN_COUNT_SAVES),
                1e-9 * (double)railplan_result_count(result, RAILPLAN_COUNT_SAVE_NANOSECONDS),
                1e-9 * (double)railplan_result_count(result, RAILPLAN_COUNT_LOAD_NANOSECONDS));
    fputs("tasks per worker:", stderr);
    for (size_t i = 0; i < railplan_result_count(result, RAILPLAN_COUNT_THREADS); i++)
        fprintf(stderr, " %" PRIu64, railplan_result_worker_tasks(result, i));
    fputc('\n', stderr);
}
