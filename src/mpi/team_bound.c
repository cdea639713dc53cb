/* The leader keeps the one queue of jobs. Its own workers use it directly, and between steps of
 * their jobs they serve the workers of the other ranks. A thread that polled would cost more. */
#include "mpi/team.h"

#include "bound/bound.h"
#include "bound/schedule/job_queue.h"
#include "mpi/job_messages.h"
#include "mpi/stop.h"

#include <stdlib.h>

/* ---- The other ranks ---- */

/* A request names the worker, and carries the report on its last job, if any. */
struct request {
    int worker;
    struct job *ticket; /* the leader's own pointer to that job */
};

static struct job *take_from_leader(void *requests, int worker) {
    struct bytes *request = (struct bytes *)requests + worker;
    struct request header = {worker, NULL};
    if (!request->size)
        bytes_append(request, &header, sizeof header);
    link_send(request, LEADER, TAG_REPORT);
    bytes_free(request);
    struct bytes reply = link_receive(LEADER, TAG_JOB + worker);
    message_get(&reply, &header, sizeof header);
    struct job *job = get_job(&reply);
    bytes_free(&reply);
    if (job)
        bytes_append(request, &header, sizeof header);
    return job;
}

static void hand_in_to_leader(void *requests, int worker, struct job *job) {
    put_report((struct bytes *)requests + worker, job);
    subtree_free_list(job->subtree);
    job_free(job);
}

static void follow(struct run *run, const struct problem *problem) {
    struct bytes *requests = calloc((size_t)run->threads, sizeof *requests);
    link_require_memory(requests);
    if (problem)
        bound_work(run, problem,
                   &(struct job_source){take_from_leader, hand_in_to_leader, requests});
    link_send(&(struct bytes){0}, LEADER, TAG_REPORT); /* empty: this rank is done */
    free(requests);
}

/* ---- The leader ---- */

struct server {
    struct run *run;
    struct job_queue *queue; /* NULL if a stop came before the problem was built */
    struct idler {
        int rank, worker;
    } * idlers;
    int idler_count, ranks_at_work;
    atomic_bool busy; /* one worker serves at a time */
};

static bool is_over(const struct server *server) {
    return !server->queue || job_queue_finished(server->queue);
}

static void hand_in_here(void *context, int worker, struct job *job) {
    (void)worker;
    const struct server *server = context;
    job_queue_hand_in(server->queue, job);
}

static void accept_request(struct server *server, struct bytes *message, int sender) {
    if (!message->size) {
        server->ranks_at_work--;
        return;
    }
    struct request request;
    message_get(message, &request, sizeof request);
    if (request.ticket) {
        get_report(message, request.ticket);
        job_queue_hand_in(server->queue, request.ticket);
    }
    server->idlers[server->idler_count++] = (struct idler){sender, request.worker};
}

static void employ_idlers(struct server *server) {
    while (server->idler_count) {
        struct job *job = server->queue ? job_queue_try_take(server->queue) : NULL;
        if (!job && !is_over(server))
            return;
        struct idler idler = server->idlers[--server->idler_count];
        struct bytes message = {0};
        bytes_append(&message, &(struct request){idler.worker, job}, sizeof(struct request));
        put_job(&message, job);
        link_send(&message, idler.rank, TAG_JOB + idler.worker);
        bytes_free(&message);
    }
}

static void serve(void *context) {
    struct server *server = context;
    if (atomic_exchange(&server->busy, true))
        return;
    struct bytes message;
    for (int rank = ANY_RANK; link_try_receive(&message, &rank, TAG_REPORT); rank = ANY_RANK) {
        accept_request(server, &message, rank);
        bytes_free(&message);
        employ_idlers(server);
    }
    if (is_over(server))
        stop_send();
    employ_idlers(server);
    server->busy = false;
}

/* The queue's own `take` would sleep through the other ranks' requests. */
static struct job *take_while_serving(void *context, int worker) {
    (void)worker;
    struct server *server = context;
    for (int looks = 0; !job_queue_finished(server->queue); looks++) {
        run_should_stop(server->run);
        struct job *job = job_queue_try_take(server->queue);
        if (job)
            return job;
        link_pause(looks);
    }
    return NULL;
}

static bool lead(struct run *run, const struct problem *problem, int workers_in_all) {
    struct server server = {.run = run,
                            .queue = problem ? job_queue_new(run, problem, workers_in_all) : NULL,
                            .idlers = calloc((size_t)workers_in_all, sizeof *server.idlers),
                            .ranks_at_work = link_size() - 1};
    team_require(run, (server.queue || !problem) && server.idlers);
    run->poll_hook = serve;
    run->poll_hook_context = &server;
    if (problem)
        bound_work(run, problem, &(struct job_source){take_while_serving, hand_in_here, &server});
    run->poll_hook = NULL;
    run->poll_hook_context = NULL;
    for (int looks = 0; serve(&server), server.ranks_at_work; looks++)
        link_pause(looks);
    free(server.idlers);
    return !problem || job_queue_close(server.queue);
}

bool team_bound(struct run *run, int workers_in_all) {
    struct arena arena = {0};
    const struct problem *problem;
    team_require(run, bound_prepare(run, &problem, &arena));
    bool sound = true;
    if (link_rank() == LEADER)
        sound = lead(run, problem, workers_in_all);
    else
        follow(run, problem);
    arena_free(&arena);
    return sound;
}
