/* This file prints the progress line, the hint, the warnings and the closing message. See
 * monitor.h. The gap of a K is (cost - lower bound) / cost, which is 0 once the K is proved. */
#include "cli/monitor.h"

#include "cli/message.h"
#include "cli/outputs.h"
#include "cli/signals.h"
#include "cli/status.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

/* These times are in seconds. A terminal shows progress from FIRST_PROGRESS on, and a log gets a
 * line every LOG_INTERVAL. The hint comes from FIRST_HINT on if a proof is clearly out of reach,
 * and otherwise at LAST_HINT. */
static const double FIRST_PROGRESS = 0.5, PROGRESS_INTERVAL = 0.1, LOG_INTERVAL = 2;
static const double FIRST_HINT = 3, LAST_HINT = 8, DAY = 86400;
/* One line is worth about 1 / K of the cost. No tree closes a gap that is worth more lines than
 * this. */
static const double PROVABLE_LINES = 5;
static const char CLEAR_LINE[] = "\r\033[K";
enum { MAX_RANGES_LISTED = 20 };
/* The hint allows ten seconds for this many areas. Two cores then leave a gap of a few percent. */
enum { AREAS_IN_TEN_SECONDS = 250000 };

/* Converts a gap to percent, rounded up to 0.01%, so that an open gap never reads as 0. */
static double gap_percent(double gap) {
    return ceil(gap * 1e4) / 100;
}

struct gaps_text {
    char text[100];
};

/* Every message gives the gaps in this form. The median and the 95% gap are rounded up already, so
 * an error in their last bit must not round them up again. */
static struct gaps_text format_gaps(double median, double gap_95, double worst, size_t worst_k) {
    struct gaps_text gaps;
    snprintf(gaps.text, sizeof gaps.text,
             "median gap %.2f%%, 95%% within %.2f%%, worst %.2f%% at K = %zu",
             gap_percent(median * (1 - 1e-12)), gap_percent(gap_95 * (1 - 1e-12)),
             gap_percent(worst), worst_k);
    return gaps;
}

/* Writes the progress line of the method `bound`. `gap` is the accepted gap in percent, or 0. The
 * count leaves out the K that cost nothing: they are proved at once, and would make a long run look
 * nearly done. */
static void describe_gaps(const railplan_progress *progress, double gap, char *text, size_t size) {
    int used = gap ? snprintf(text, size, "bound: %zu of %zu K above %g%%", progress->unfinished,
                              progress->costly, gap)
                   : snprintf(text, size, "bound: %zu of %zu K proved",
                              progress->costly - progress->unfinished, progress->costly);
    struct gaps_text gaps =
        format_gaps(progress->median_gap, progress->gap_95, progress->worst_gap, progress->worst_k);
    used +=
        snprintf(text + used, size - (size_t)used, ", %s, %.0f s", gaps.text, progress->seconds);
    if (progress->proof_bytes)
        snprintf(text + used, size - (size_t)used, ", proof %.0f MB",
                 ceil((double)progress->proof_bytes / 1e6));
}

/* Returns the seconds that an enumeration still needs. The rate leaves out `first_fraction`, which
 * an earlier run may have done. */
static double enumeration_left(const railplan_progress *progress, double first_fraction) {
    double done = progress->fraction_done;
    return progress->seconds * (1 - done) / fmax(done - first_fraction, 1e-15);
}

/* Writes the progress line of the method `enumerate`, in the largest unit of which at least 2 are
 * left. */
static void describe_time_left(const railplan_progress *progress, double first_fraction, char *text,
                               size_t size) {
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{31557600, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}};
    double left = enumeration_left(progress, first_fraction);
    int unit = 0;
    while (units[unit].seconds > 1 && left < 2 * units[unit].seconds)
        unit++;
    snprintf(text, size, "enumerate: %.1f%%, %.0f %s left", 100 * progress->fraction_done,
             ceil(left / units[unit].seconds), units[unit].name);
}

/* Prints the user's command with a time limit added, quoted so that a shell reads the same words.
 */
static void print_command(const struct monitor *monitor) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./=,:+";
    for (char **word = monitor->words; *word; word++) {
        const char *quote = **word && !(*word)[strspn(*word, PLAIN)] ? "" : "'";
        fprintf(stderr, " %s", quote);
        for (const char *c = *word; *c; c++)
            fprintf(stderr, *c == '\'' ? "'\\%c'" : "%c", iscntrl((unsigned char)*c) ? '?' : *c);
        fprintf(stderr, word == monitor->words ? "%s -t %zu" : "%s", quote, monitor->fair_seconds);
    }
    fputc('\n', stderr);
}

/* Tells the user how to end the run sooner, unless it is too early to say that a proof may be out
 * of reach. */
static void give_hint(struct monitor *monitor, const railplan_progress *progress) {
    bool enumerates = progress->method == RAILPLAN_METHOD_ENUMERATE;
    bool is_out_of_reach =
        enumerates ? enumeration_left(progress, monitor->first_fraction) > DAY
                   : progress->median_gap * (double)progress->last_unfinished > PROVABLE_LINES;
    if (!is_out_of_reach && progress->seconds < LAST_HINT)
        return;
    monitor->hint_due = false;
    monitor_clear(monitor);
    say("a proof %s out of reach; Ctrl-C prints the best plans so far. %s To end sooner, run:",
        is_out_of_reach ? "is" : "may be",
        enumerates ? "-m bound is much quicker." : "Fewer K, such as -k 1-20, are much quicker.");
    print_command(monitor);
}

static void show_progress(struct monitor *monitor, const railplan_progress *progress) {
    monitor->shown = !monitor->plain;
    monitor->shown_at = progress->seconds;
    char text[200];
    if (progress->method == RAILPLAN_METHOD_ENUMERATE)
        describe_time_left(progress, monitor->first_fraction, text, sizeof text);
    else
        describe_gaps(progress, monitor->gap, text, sizeof text);
    if (monitor->plain)
        say("%s", text);
    else
        fprintf(stderr, "%s%.*s", CLEAR_LINE, (int)terminal_width(stderr) - 1, text);
}

/* The library's progress callback. It returns false, which cancels the solve, once a signal has
 * been caught. */
static bool on_progress(const railplan_progress *progress, void *context) {
    struct monitor *monitor = context;
    monitor->first_fraction = fmin(monitor->first_fraction, progress->fraction_done);
    double due = monitor->plain ? monitor->shown_at + LOG_INTERVAL
                                : fmax(FIRST_PROGRESS, monitor->shown_at + PROGRESS_INTERVAL);
    if (monitor->hint_due && progress->seconds >= FIRST_HINT)
        give_hint(monitor, progress);
    if (monitor->show_progress && progress->seconds >= due)
        show_progress(monitor, progress);
    return !signal_caught();
}

static void on_warning(const railplan_error *warning, void *context) {
    const struct monitor *monitor = context;
    if (monitor->show_progress && !monitor->plain)
        fputs(CLEAR_LINE, stderr);
    if (warning->status == RAILPLAN_NOT_LOCKED)
        say("warning: %s; make sure that no other run uses it", warning->message);
    else if (warning->status == RAILPLAN_PROOF_LOST)
        say("warning: %s; going on without it", warning->message);
    else if (warning->status == RAILPLAN_NOT_SAVED)
        say("warning: %s", warning->message);
    else
        say("warning: the checkpoint was not saved: %s", warning->message);
}

void monitor_start(struct monitor *monitor, railplan_options *options,
                   const struct arguments *arguments, size_t areas) {
    bool watched = !arguments->quiet && isatty(STDERR_FILENO);
    *monitor =
        (struct monitor){.show_progress = watched || arguments->progress,
                         .plain = arguments->progress,
                         .gap = arguments->gap,
                         .hint_due = !arguments->quiet && isinf(arguments->time_limit) &&
                                     isinf(arguments->work_limit) && !arguments->gap,
                         .first_fraction = 1,
                         .words = arguments->words,
                         .fair_seconds = 10 * (1 + (areas - !!areas) / AREAS_IN_TEN_SECONDS)};
    railplan_options_set_progress(options, on_progress, monitor);
    railplan_options_set_warning(options, on_warning, monitor);
    signals_catch();
}

void monitor_clear(struct monitor *monitor) {
    if (monitor->shown)
        fputs(CLEAR_LINE, stderr);
    monitor->shown = false;
}

/* A summary of the unproved K. It is gathered in one pass, since there may be millions of K. */
struct unproved {
    size_t worst_k, count, ranges;
    double worst_gap;
    char list[(MAX_RANGES_LISTED + 1) * sizeof ", 10000000-10000000"];
};

/* Counts the K from `first` to `last`, and adds them to the list. After MAX_RANGES_LISTED ranges,
 * the list ends in "...". */
static void list_range(struct unproved *unproved, size_t first, size_t last) {
    char *end = strchr(unproved->list, '\0');
    size_t room = sizeof unproved->list - (size_t)(end - unproved->list);
    const char *comma = unproved->ranges ? ", " : "";
    if (unproved->ranges == MAX_RANGES_LISTED)
        snprintf(end, room, ", ...");
    else if (unproved->ranges < MAX_RANGES_LISTED)
        snprintf(end, room, first < last ? "%s%zu-%zu" : "%s%zu", comma, first, last);
    unproved->ranges++;
    unproved->count += last - first + 1;
}

/* Lists the K whose gap is above `accepted`, a fraction, and finds the worst gap of all. The loop
 * goes one past the last K to end the last range. */
static struct unproved find_unproved(const railplan_result *result, double accepted) {
    struct unproved unproved = {0};
    size_t first = railplan_result_first_k(result), last = railplan_result_last_k(result);
    for (size_t k = first; k <= last + 1; k++) {
        double gap = railplan_result_gap(result, k);
        if (gap > unproved.worst_gap) {
            unproved.worst_gap = gap;
            unproved.worst_k = k;
        }
        if (gap > accepted)
            continue;
        if (first < k)
            list_range(&unproved, first, k - 1);
        first = k + 1;
    }
    return unproved;
}

static const char *reason_for(railplan_outcome outcome) {
    if (outcome == RAILPLAN_STALLED)
        return "no further gain: the finest grid is spent, and the city is too large for a tree";
    if (outcome == RAILPLAN_CANCELLED)
        return signal_caught() ? "interrupted" : "stopped";
    return outcome == RAILPLAN_TIMED_OUT ? "time limit reached" : "work limit reached";
}

int report_outcome(const railplan_result *result, const struct arguments *arguments) {
    railplan_outcome outcome = railplan_result_outcome(result);
    /* A run that met --gap needs a remark only in the text format, since the other formats show
     * each gap. */
    if (outcome == RAILPLAN_PROVED ||
        (outcome == RAILPLAN_WITHIN_GAP && arguments->format != RAILPLAN_FORMAT_TEXT))
        return EXIT_PROVED;
    struct unproved unproved = find_unproved(result, arguments->gap / 100);
    struct gaps_text gaps =
        format_gaps(railplan_result_median_gap(result), railplan_result_gap_95(result),
                    unproved.worst_gap, unproved.worst_k);
    if (outcome == RAILPLAN_WITHIN_GAP) {
        say("these costs are within --gap of the best, but not proved optimal; %s", gaps.text);
        return EXIT_PROVED;
    }
    bool is_limited = outcome != RAILPLAN_CANCELLED;
    if (arguments->repeatable && (outcome == RAILPLAN_TIMED_OUT || !is_limited))
        say("warning: a run that %s ends is not repeatable; --work-limit ends one that is",
            is_limited ? "the time limit" : "a signal");
    char heading[64] = "unproved K";
    if (arguments->gap)
        snprintf(heading, sizeof heading, "%zu K above %g%%", unproved.count, arguments->gap);
    say("%s; %s; %s: %s", reason_for(outcome), gaps.text, heading, unproved.list);
    return is_limited ? EXIT_TIMED_OUT : EXIT_SIGNAL_BASE + signal_caught();
}
