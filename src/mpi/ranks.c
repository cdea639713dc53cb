/* Every rank calls solve_with, as railplan_solve does, but with a function from team.h in place of
 * the method. */
#include "mpi/ranks.h"

#include "cli/cli.h"
#include "cli/message.h"
#include "cli/signals.h"
#include "core/error.h"
#include "mpi/link.h"
#include "mpi/stop.h"
#include "mpi/team.h"
#include "platform/platform.h"
#include "solve/solve.h"

#include <math.h>
#include <stdlib.h>

enum { CPUS_OF_A_CORE = 2 }; /* with hyperthreads */

static const railplan_options *leader_options; /* the user's options; set on the leader only */
static struct run_probes own_probes;

/* A follower's progress callback, which cancels its solve once the leader says to stop. */
static bool until_leader_stops(const railplan_progress *progress, void *context) {
    (void)progress, (void)context;
    return !stop_announced();
}

/* On the leader, returns the total threads of all ranks, and warns once if a rank is bound to too
 * few CPUs. A follower sends its numbers to the leader, and returns its own threads. */
static int count_threads(const struct run *run) {
    struct {
        int threads, cpus, machine_cpus;
    } rank = {run->threads, railplan_available_cpus(), (int)platform_online_cpus()};
    int total = run->threads;
    if (link_rank() != LEADER) {
        link_send_value(&rank, sizeof rank, LEADER, TAG_THREADS);
        return total;
    }
    bool warned = false;
    for (int number = 0; number < link_size(); number++) {
        if (number != LEADER) {
            link_receive_value(&rank, sizeof rank, number, TAG_THREADS);
            total += rank.threads;
        }
        if (warned || rank.cpus >= rank.machine_cpus)
            continue;
        warned = true;
        if (rank.threads > rank.cpus)
            say("warning: rank %d has %d threads but is bound to %d CPU%s; start mpirun with "
                "--bind-to none or --map-by slot:PE=%d",
                number, rank.threads, rank.cpus, rank.cpus == 1 ? "" : "s", rank.threads);
        else if (!leader_options->threads && rank.cpus <= CPUS_OF_A_CORE)
            say("warning: rank %d is bound to %d of %d CPUs; start mpirun with --bind-to none, or "
                "give -j if that is meant",
                number, rank.cpus, rank.machine_cpus);
        else
            warned = false;
    }
    return total;
}

/* Appends the task counts of the followers' workers to the leader's statistics. */
static void gather_stats(struct run_stats *stats, int workers_in_all) {
    uint64_t *count = &stats->count[RAILPLAN_COUNT_THREADS];
    if (link_rank() != LEADER) {
        link_send_value(stats->worker_tasks, *count * sizeof *count, LEADER, TAG_STATS);
        return;
    }
    uint64_t *tasks = realloc(stats->worker_tasks, (size_t)workers_in_all * sizeof *tasks);
    link_require_memory(tasks);
    stats->worker_tasks = tasks;
    for (int rank = LEADER + 1; rank < link_size(); rank++) {
        struct bytes theirs = link_receive(rank, TAG_STATS);
        message_get(&theirs, tasks + *count, theirs.size);
        *count += theirs.size / sizeof *tasks;
        bytes_free(&theirs);
    }
}

static bool run_on_all_ranks(struct run *run) {
    int workers_in_all = count_threads(run);
    bool sound = true;
    if (run->method == RAILPLAN_METHOD_ENUMERATE)
        team_enumerate(run, workers_in_all);
    else
        sound = team_bound(run, workers_in_all);
    if (link_rank() == LEADER)
        stop_send();
    for (int polls = 0; !stop_announced(); polls++)
        link_pause(polls);
    gather_stats(run->stats, workers_in_all);
    return sound;
}

/* Sends the options and the city to the followers, and then solves with them. solve_with calls this
 * only after it has accepted the options and the checkpoint, so that an error is reported once and
 * not by every rank. */
static bool send_and_run(struct run *run) {
    railplan_options options = *leader_options;
    /* The checkpoint may have chosen the method, and only the leader reads the checkpoint. */
    options.method = run->method;
    link_send_to_others(&options, sizeof options, TAG_SOLVE);
    link_send_to_others(options.ranges, options.range_count * sizeof *options.ranges, TAG_SOLVE);
    link_send_to_others(
        run->city, sizeof *run->city + (size_t)run->city->count * sizeof(struct area), TAG_SOLVE);
    return run_on_all_ranks(run);
}

static railplan_status solve_as_leader(const railplan_city *city, const railplan_options *options,
                                       railplan_result **result, railplan_error *error) {
    *result = NULL;
    if (options->proof)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                    "railplan-mpi cannot write a proof, since the evidence stays with each rank; "
                    "use railplan");
    railplan_options probed = *options;
    probed.probes = own_probes;
    leader_options = options;
    return solve_with(send_and_run, city, &probed, result, error);
}

/* Solves what send_and_run sends, of which `message` is the first part. The options that refer to
 * the leader's memory, files or clock are replaced first. */
static void solve_as_follower(struct bytes *message) {
    railplan_options options;
    message_get(message, &options, sizeof options);
    struct bytes ranges = link_receive(LEADER, TAG_SOLVE);
    struct bytes city = link_receive(LEADER, TAG_SOLVE);
    options.ranges = (struct k_range *)ranges.data;
    options.range_count = ranges.size / sizeof *options.ranges;
    options.checkpoint = NULL;
    options.probes = own_probes;
    railplan_options_set_progress(&options, until_leader_stops, NULL);
    railplan_options_set_time_limit(&options, INFINITY);
    railplan_result *result;
    railplan_error error;
    if (solve_with(run_on_all_ranks, (const railplan_city *)city.data, &options, &result, &error))
        link_abort(error.message);
    railplan_result_free(result);
    bytes_free(&ranges);
    bytes_free(&city);
}

static void follow_leader(void) {
    /* The launcher passes a signal to every rank. The followers must survive it, because the leader
     * needs their results before it can print. */
    signals_ignore();
    for (bool more = true; more;) {
        struct bytes message = link_receive(LEADER, TAG_SOLVE);
        if ((more = message.size > 0))
            solve_as_follower(&message);
        bytes_free(&message);
    }
}

int ranks_main(int argc, char **argv, struct run_probes probes) {
    own_probes = probes;
    link_open(&argc, &argv);
    int status = EXIT_PROVED;
    if (link_rank() == LEADER) {
        status = cli_main(argc, argv, solve_as_leader, true);
        link_send_to_others(NULL, 0, TAG_SOLVE);
    } else {
        follow_leader();
    }
    link_close();
    return status;
}
