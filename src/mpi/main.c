/* railplan-mpi. Rank 0 runs the ordinary command, with a solver that first sends the city and the
 * options to the other ranks. They do nothing but wait for such orders. */
#include "cli/cli.h"
#include "cli/message.h"
#include "mpi/link.h"
#include "mpi/stop.h"
#include "mpi/team.h"
#include "solve/solve.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static bool until_leader_stops(const railplan_progress *progress, void *context) {
    (void)progress, (void)context;
    return !stop_passed();
}

/* Warns once if a rank has too few CPUs. On the leader, returns the threads of all ranks. */
static int take_census(const struct run *run) {
    struct {
        int threads, cpus, machine_cpus;
    } rank = {run->threads, railplan_available_cpus(), (int)sysconf(_SC_NPROCESSORS_ONLN)};
    int total = run->threads;
    if (link_rank() != LEADER) {
        link_send_value(&rank, sizeof rank, LEADER, TAG_CENSUS);
        return total;
    }
    bool warned = false;
    for (int number = 0; number < link_size(); number++) {
        if (number != LEADER) {
            link_receive_value(&rank, sizeof rank, number, TAG_CENSUS);
            total += rank.threads;
        }
        if (warned || rank.threads <= rank.cpus || rank.cpus >= rank.machine_cpus)
            continue;
        say("warning: rank %d has %d threads but is bound to %d CPU%s; start mpirun with "
            "--bind-to none or --map-by slot:PE=%d",
            number, rank.threads, rank.cpus, rank.cpus == 1 ? "" : "s", rank.threads);
        warned = true;
    }
    return total;
}

/* Appends the other ranks' workers to the leader's statistics. */
static void gather_stats(struct run_stats *stats, int workers_in_all) {
    uint64_t *count = &stats->count[RAILPLAN_COUNT_THREADS];
    if (link_rank() != LEADER) {
        link_send_value(count, sizeof *count, LEADER, TAG_STATS);
        link_send_value(stats->worker_tasks, *count * sizeof *count, LEADER, TAG_STATS);
        return;
    }
    uint64_t *tasks = realloc(stats->worker_tasks, (size_t)workers_in_all * sizeof *tasks);
    link_require_memory(tasks);
    stats->worker_tasks = tasks;
    for (int rank = LEADER + 1; rank < link_size(); rank++) {
        uint64_t theirs = 0;
        link_receive_value(&theirs, sizeof theirs, rank, TAG_STATS);
        link_receive_value(tasks + *count, theirs * sizeof theirs, rank, TAG_STATS);
        *count += theirs;
    }
}

static bool run_on_all_ranks(struct run *run) {
    int workers_in_all = take_census(run);
    if (run->method == RAILPLAN_METHOD_ENUMERATE)
        team_enumerate(run, workers_in_all);
    else
        team_bound(run, workers_in_all);
    if (link_rank() == LEADER)
        stop_send();
    for (int looks = 0; !stop_passed(); looks++)
        link_pause(looks);
    gather_stats(run->stats, workers_in_all);
    return true;
}

static railplan_status solve_as_leader(const railplan_city *city, const railplan_options *options,
                                       railplan_result **result, railplan_error *error) {
    /* Refuse bad options here, before the other ranks start and would each say so too. */
    railplan_options checked = *options;
    *result = NULL;
    struct arena arena = {0};
    railplan_status status = options_resolve(&checked, city, &arena, error);
    arena_free(&arena);
    if (status)
        return status;
    struct parcel order = {0};
    parcel_put(&order, options, sizeof *options);
    for (size_t i = 0; i < options->range_count; i++)
        parcel_put(&order, &options->ranges[i], sizeof *options->ranges);
    parcel_put(&order, city, sizeof *city + (size_t)city->count * sizeof *city->areas);
    link_send_to_others(&order, TAG_ORDER);
    parcel_free(&order);
    link_require_memory(!solve_with(run_on_all_ranks, city, options, result, error));
    return RAILPLAN_OK;
}

static void obey(struct parcel *order) {
    railplan_options options;
    parcel_get(order, &options, sizeof options);
    options.ranges = calloc(options.range_count + 1, sizeof *options.ranges);
    link_require_memory(options.ranges);
    parcel_get(order, options.ranges, options.range_count * sizeof *options.ranges);
    railplan_options_set_progress(&options, until_leader_stops, NULL);
    railplan_options_set_time_limit(&options, INFINITY);
    railplan_city *city = malloc(order->size - order->read);
    link_require_memory(city);
    parcel_get(order, city, order->size - order->read);
    railplan_result *result;
    railplan_error error;
    if (solve_with(run_on_all_ranks, city, &options, &result, &error))
        link_abort(error.message);
    railplan_result_free(result);
    free(options.ranges);
    free(city);
}

static void await_orders(void) {
    /* A launcher signals every rank, but the leader needs the others in order to print. */
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    for (bool more = true; more;) {
        struct parcel order = link_receive(LEADER, TAG_ORDER);
        if ((more = order.size > 0))
            obey(&order);
        parcel_free(&order);
    }
}

int main(int argc, char **argv) {
    link_open(&argc, &argv);
    int status = EXIT_PROVED;
    if (link_rank() == LEADER) {
        status = cli_main(argc, argv, solve_as_leader);
        link_send_to_others(&(struct parcel){0}, TAG_ORDER);
    } else {
        await_orders();
    }
    link_close();
    return status;
}
