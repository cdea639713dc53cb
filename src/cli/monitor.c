#include "cli/monitor.h"

#include "cli/message.h"
#include "cli/status.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static const double FIRST_PROGRESS = 0.5, PROGRESS_INTERVAL = 0.1, HINT_AFTER = 3;
static const char CLEAR_LINE[] = "\r\033[K";
enum { MAX_RANGES_LISTED = 20 };

static atomic_int caught_signal;

static void catch_signal(int number) {
    caught_signal = number;
}

/* Rounded up, so that an open gap never reads as 0. */
static double gap_percent(double gap) {
    return ceil(gap * 1e4) / 100;
}

static void show_time_left(const railplan_progress *progress) {
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{31557600, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}};
    double done = fmax(progress->fraction_done, 1e-15);
    double left = progress->seconds * (1 - done) / done;
    int unit = 0;
    while (units[unit].seconds > 1 && left < 2 * units[unit].seconds)
        unit++;
    fprintf(stderr, "%senumerate: %.1f%%, %.0f %s left", CLEAR_LINE, 100 * done,
            ceil(left / units[unit].seconds), units[unit].name);
}

static bool on_progress(const railplan_progress *progress, void *context) {
    struct monitor *monitor = context;
    if (monitor->show_progress && progress->seconds >= FIRST_PROGRESS &&
        progress->seconds >= monitor->shown_at + PROGRESS_INTERVAL) {
        if (monitor->hint_due && progress->seconds >= HINT_AFTER) {
            monitor->hint_due = false;
            monitor_clear(monitor);
            say("this may take long: Ctrl-C prints the best plans so far, and -t SECONDS or --gap "
                "PERCENT ends a run sooner");
        }
        monitor->shown = true;
        monitor->shown_at = progress->seconds;
        if (progress->method == RAILPLAN_METHOD_ENUMERATE)
            show_time_left(progress);
        else
            fprintf(stderr, "%sbound: %zu of %zu K proved, worst gap %.2f%%, %.0f s", CLEAR_LINE,
                    progress->proved, progress->asked, gap_percent(progress->worst_gap),
                    progress->seconds);
    }
    return !caught_signal;
}

void monitor_start(struct monitor *monitor, railplan_options *options,
                   const struct arguments *arguments) {
    *monitor = (struct monitor){.show_progress = !arguments->quiet && isatty(STDERR_FILENO),
                                .hint_due = isinf(arguments->time_limit) && !arguments->gap};
    railplan_options_set_progress(options, on_progress, monitor);
    /* The handler stays, because launchers such as timeout deliver one signal twice. */
    struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void monitor_clear(const struct monitor *monitor) {
    if (monitor->shown)
        fputs(CLEAR_LINE, stderr);
}

static bool is_unproved(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) && !railplan_result_optimal(result, k);
}

static void list_unproved(const railplan_result *result, char *text, size_t size) {
    size_t last = railplan_result_last_k(result), used = 0, ranges = 0;
    for (size_t k = railplan_result_first_k(result); k <= last; k++) {
        if (!is_unproved(result, k))
            continue;
        if (ranges++ == MAX_RANGES_LISTED) {
            snprintf(text + used, size - used, ", ...");
            return;
        }
        size_t start = k;
        while (is_unproved(result, k + 1))
            k++;
        used += (size_t)snprintf(text + used, size - used, "%s%zu", used ? ", " : "", start);
        if (k > start)
            used += (size_t)snprintf(text + used, size - used, "-%zu", k);
    }
}

int report_outcome(const railplan_result *result) {
    railplan_outcome outcome = railplan_result_outcome(result);
    if (outcome == RAILPLAN_PROVED || outcome == RAILPLAN_WITHIN_GAP)
        return EXIT_PROVED;
    size_t worst = railplan_result_first_k(result);
    for (size_t k = worst; k <= railplan_result_last_k(result); k++)
        if (railplan_result_gap(result, k) > railplan_result_gap(result, worst))
            worst = k;
    char unproved[(MAX_RANGES_LISTED + 1) * sizeof ", 100000-100000"] = "";
    list_unproved(result, unproved, sizeof unproved);
    say("%s; unproved K: %s; worst gap %.2f%% at K = %zu",
        outcome == RAILPLAN_TIMED_OUT ? "time limit reached" : "interrupted", unproved,
        gap_percent(railplan_result_gap(result, worst)), worst);
    return outcome == RAILPLAN_TIMED_OUT ? EXIT_TIMED_OUT : EXIT_SIGNAL_BASE + caught_signal;
}

static void print_count(const railplan_result *result, const char *name, railplan_count which) {
    fprintf(stderr, "%s: %" PRIu64 "\n", name, railplan_result_count(result, which));
}

static void print_searched(const railplan_result *result) {
    size_t asked = 0, unproved = 0;
    for (size_t k = railplan_result_first_k(result); k <= railplan_result_last_k(result); k++) {
        asked += railplan_result_asked(result, k);
        unproved += is_unproved(result, k);
    }
    fprintf(stderr, "searched K: %" PRIu64 " of %zu%s\n",
            railplan_result_count(result, RAILPLAN_COUNT_SEARCHED_K), asked,
            unproved ? " (the hardest K is only the one worked on most so far)" : "");
    double locked = 1e-9 * (double)railplan_result_count(result, RAILPLAN_COUNT_LOCK_NANOSECONDS);
    fprintf(stderr, "seconds under the lock: %.6f\n", locked);
}

void print_stats(const railplan_result *result) {
    double seconds = railplan_result_seconds(result);
    fprintf(stderr, "method: %s\nkernel: %s\nseconds: %.6f\n",
            railplan_method_name(railplan_result_method(result)),
            railplan_kernel_name(railplan_result_kernel(result)), seconds);
    print_count(result, "threads", RAILPLAN_COUNT_THREADS);
    if (railplan_result_method(result) == RAILPLAN_METHOD_ENUMERATE) {
        print_count(result, "leaves", RAILPLAN_COUNT_LEAVES);
        fprintf(stderr, "leaves a second: %.3g\n",
                (double)railplan_result_count(result, RAILPLAN_COUNT_LEAVES) / seconds);
    } else {
        print_count(result, "nodes", RAILPLAN_COUNT_NODES);
        print_count(result, "iterations", RAILPLAN_COUNT_ITERATIONS);
        print_count(result, "hardest K", RAILPLAN_COUNT_HARDEST_K);
        print_count(result, "nodes of the hardest K", RAILPLAN_COUNT_HARDEST_K_NODES);
        print_searched(result);
    }
    fputs("tasks per worker:", stderr);
    for (size_t i = 0; i < railplan_result_count(result, RAILPLAN_COUNT_THREADS); i++)
        fprintf(stderr, " %" PRIu64, railplan_result_worker_tasks(result, i));
    fputc('\n', stderr);
}
