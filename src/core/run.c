/* This file decides when a run stops, reports progress and saves checkpoints. The workers do all
 * three as they poll, so no thread is set aside for them. run.h describes the functions. */
#include "core/run.h"

#include <math.h>
#include <time.h>

static const double REPORT_INTERVAL = 0.02; /* the fewest seconds between two progress reports */

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void run_stop(struct run *run, railplan_outcome reason) {
    int running = 0;
    atomic_compare_exchange_strong(&run->stop, &running, (int)reason);
}

void run_warn(const struct run *run, const railplan_error *warning) {
    if (run->warn)
        run->warn(warning, run->warn_context);
}

/* Calls the progress callback, and stops the run if the callback returns false. */
static void report(struct run *run, double now) {
    railplan_progress progress = {
        .method = run->method, .seconds = now - run->started, .proof_bytes = run->proof_bytes};
    minima_summarise(run->minima, &run->stats->gaps, &progress);
    progress.fraction_done = run->method == RAILPLAN_METHOD_ENUMERATE
                                 ? run->fraction_done
                                 : (double)progress.proved / (double)progress.asked;
    /* Millions of K take milliseconds to summarise. Waiting 40 times as long as the summary took
     * keeps its cost to 2.5% of one thread. */
    if (!run->probes.report_always)
        run->next_report = now + fmax(REPORT_INTERVAL, 40 * (clock_seconds() - now));
    if (!run->stop && !run->callback(&progress, run->context))
        run_stop(run, RAILPLAN_CANCELLED);
}

bool run_should_stop(struct run *run) {
    if (run->poll_hook)
        run->poll_hook(run->poll_hook_context);
    if (run->minima->out_of_memory)
        run_stop(run, RAILPLAN_CANCELLED);
    if (run->stop)
        return true;
    double now = clock_seconds();
    if (now >= run->deadline) {
        run_stop(run, RAILPLAN_TIMED_OUT);
    } else if (run->callback && now >= run->next_report &&
               !atomic_exchange(&run->reporting, true)) {
        report(run, now);
        run->reporting = false;
    }
    if (run->save && !run->stop && now >= run->next_save && !atomic_exchange(&run->saving, true)) {
        run->save(run->save_context);
        run->next_save = clock_seconds() + run->save_interval;
        run->saving = false;
    }
    return run->stop;
}
