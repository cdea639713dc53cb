/* The leader keeps the one board of jobs. Its own workers use it directly, and between steps of
 * their jobs they serve the workers of the other ranks. A thread that polled would cost more. */
#include "mpi/team.h"

#include "bound/bound.h"
#include "bound/schedule/board.h"
#include "mpi/job_parcels.h"
#include "mpi/stop.h"

#include <stdlib.h>

/* ---- The other ranks ---- */

/* A request names the worker, and carries the report on its last job, if any. */
struct request {
    int worker;
    struct job *ticket; /* the leader's own pointer to that job */
};

struct client {
    struct run *run;
    struct errand {
        struct job *ticket;
        struct parcel request;
    } * errands; /* for each worker */
};

static struct job *take_from_leader(void *context, int worker) {
    struct client *client = context;
    struct errand *errand = &client->errands[worker];
    if (!errand->request.size)
        parcel_put(&errand->request, &(struct request){worker, NULL}, sizeof(struct request));
    link_send(&errand->request, LEADER, TAG_REPORT);
    parcel_free(&errand->request);
    struct parcel reply = link_receive(LEADER, TAG_JOB + worker);
    struct request echo;
    parcel_get(&reply, &echo, sizeof echo);
    errand->ticket = echo.ticket;
    struct job *job = get_assignment(&reply, client->run->minima);
    parcel_free(&reply);
    return job;
}

static void settle_with_leader(void *context, int worker, struct job *job,
                               struct job_report *report) {
    struct client *client = context;
    struct errand *errand = &client->errands[worker];
    parcel_put(&errand->request, &(struct request){worker, errand->ticket}, sizeof(struct request));
    put_report(&errand->request, job, report, client->run->minima);
    free_assignment(job);
}

static void follow(struct run *run, const struct problem *problem) {
    struct client client = {run, calloc((size_t)run->threads, sizeof *client.errands)};
    link_require_memory(client.errands);
    bound_work(run, problem, &(struct job_source){take_from_leader, settle_with_leader, &client});
    link_send(&(struct parcel){0}, LEADER, TAG_REPORT); /* empty: this rank is done */
    free(client.errands);
}

/* ---- The leader ---- */

struct server {
    struct run *run;
    struct board *board;
    struct idler {
        int rank, worker;
    } * idlers;
    int idler_count, ranks_at_work;
    atomic_bool busy; /* one worker serves at a time */
};

static void settle_on_board(void *context, int worker, struct job *job, struct job_report *report) {
    const struct server *server = context;
    struct job_source source = board_source(server->board);
    source.settle(source.context, worker, job, report);
}

static void accept_request(struct server *server, struct parcel *parcel) {
    if (!parcel->size) {
        server->ranks_at_work--;
        return;
    }
    struct request request;
    parcel_get(parcel, &request, sizeof request);
    if (request.ticket) {
        struct job_report report = get_report(parcel, server->run->minima);
        settle_on_board(server, request.worker, request.ticket, &report);
    }
    server->idlers[server->idler_count++] = (struct idler){parcel->sender, request.worker};
}

static void employ_idlers(struct server *server) {
    while (server->idler_count) {
        struct job *job = board_try_take(server->board);
        if (!job && !board_finished(server->board))
            return;
        struct idler idler = server->idlers[--server->idler_count];
        struct parcel parcel = {0};
        parcel_put(&parcel, &(struct request){idler.worker, job}, sizeof(struct request));
        put_assignment(&parcel, job, server->run->minima);
        link_send(&parcel, idler.rank, TAG_JOB + idler.worker);
        parcel_free(&parcel);
    }
}

static void serve(void *context) {
    struct server *server = context;
    if (atomic_exchange(&server->busy, true))
        return;
    for (struct parcel parcel; link_try_receive(&parcel, ANY_RANK, TAG_REPORT);) {
        accept_request(server, &parcel);
        parcel_free(&parcel);
        employ_idlers(server);
    }
    if (board_finished(server->board))
        stop_send();
    employ_idlers(server);
    server->busy = false;
}

/* The board's own `take` would sleep through the other ranks' requests. */
static struct job *take_while_serving(void *context, int worker) {
    (void)worker;
    struct server *server = context;
    for (int looks = 0; !run_should_stop(server->run) && !board_finished(server->board); looks++) {
        struct job *job = board_try_take(server->board);
        if (job)
            return job;
        link_pause(looks);
    }
    return NULL;
}

static bool lead(struct run *run, const struct problem *problem, int workers_in_all) {
    link_require_memory(bound_start(run, problem, bound_workers(run)));
    struct server server = {.run = run,
                            .board = board_new(run, problem, workers_in_all),
                            .idlers = calloc((size_t)workers_in_all, sizeof *server.idlers),
                            .ranks_at_work = link_size() - 1};
    team_require(run, server.board && server.idlers);
    run->chore = serve;
    run->chore_context = &server;
    bound_work(run, problem, &(struct job_source){take_while_serving, settle_on_board, &server});
    run->chore = NULL;
    run->chore_context = NULL;
    for (int looks = 0; serve(&server), server.ranks_at_work; looks++)
        link_pause(looks);
    free(server.idlers);
    return board_close(server.board);
}

bool team_bound(struct run *run, int workers_in_all) {
    struct arena arena = {0};
    const struct problem *problem = problem_new(run->city, NULL, bound_workers(run), &arena);
    link_require_memory(problem);
    bool sound = true;
    if (link_rank() == LEADER)
        sound = lead(run, problem, workers_in_all);
    else
        follow(run, problem);
    arena_free(&arena);
    return sound;
}
