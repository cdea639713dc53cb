/* Runs the method `bound` on all ranks. The leader keeps the only job queue, and its own workers
 * take jobs from it directly. A worker on a follower sends the leader a request, which carries the
 * report on its last job, and waits for its next job.
 *
 * The leader's workers answer those requests between steps of their own jobs, whenever they poll
 * for a stop. A separate thread that polled for requests would take more CPU time. */
#include "mpi/team.h"

#include "bound/bound.h"
#include "bound/schedule/job_queue.h"
#include "mpi/job_messages.h"
#include "mpi/stop.h"

#include <stdlib.h>

/* ---- The followers ---- */

/* The start of each request and each reply. A request repeats the header of the last reply, so the
 * leader can tell which job the report belongs to. */
struct header {
    int worker;
    struct job *leader_job; /* the job's address on the leader, or NULL if there is no job */
};

/* Sends this worker's request, and waits for a job. `requests` holds the next request of each
 * worker: this function writes its header, and hand_in_to_leader appends the report. */
static struct job *take_from_leader(void *requests, int worker) {
    struct bytes *request = (struct bytes *)requests + worker;
    struct header header = {worker, NULL};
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
    /* An empty request tells the leader that this rank is done. */
    link_send(&(struct bytes){0}, LEADER, TAG_REPORT);
    free(requests);
}

/* ---- The leader ---- */

struct server {
    struct run *run;
    struct job_queue *queue; /* NULL if a stop came before the problem was built */
    struct idle_worker {
        int rank, worker;
    } * idle_workers;
    int idle_count, ranks_at_work;
    atomic_bool busy; /* true while a worker is inside serve */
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
    struct header header;
    message_get(message, &header, sizeof header);
    if (header.leader_job) {
        get_report(message, header.leader_job);
        job_queue_hand_in(server->queue, header.leader_job);
    }
    server->idle_workers[server->idle_count++] = (struct idle_worker){sender, header.worker};
}

/* Sends a job to each waiting worker while the queue has jobs ready. Once the queue is finished,
 * the reply has no job, and the worker leaves. */
static void send_jobs(struct server *server) {
    while (server->idle_count) {
        struct job *job = server->queue ? job_queue_try_take(server->queue) : NULL;
        if (!job && !is_over(server))
            return;
        struct idle_worker idle = server->idle_workers[--server->idle_count];
        struct bytes message = {0};
        bytes_append(&message, &(struct header){idle.worker, job}, sizeof(struct header));
        put_job(&message, job);
        link_send(&message, idle.rank, TAG_JOB + idle.worker);
        bytes_free(&message);
    }
}

/* Answers all the requests that have arrived, unless another worker is already doing so. */
static void serve(void *context) {
    struct server *server = context;
    if (atomic_exchange(&server->busy, true))
        return;
    struct bytes message;
    for (int rank = ANY_RANK; link_try_receive(&message, &rank, TAG_REPORT); rank = ANY_RANK) {
        accept_request(server, &message, rank);
        bytes_free(&message);
        send_jobs(server);
    }
    if (is_over(server))
        stop_send();
    send_jobs(server);
    server->busy = false;
}

/* Waits for a job for one of the leader's workers. The queue's own `take` would sleep, and leave
 * the followers' requests unanswered. This loop answers them through run_should_stop, which calls
 * serve. */
static struct job *take_while_serving(void *context, int worker) {
    (void)worker;
    struct server *server = context;
    for (int polls = 0; !job_queue_finished(server->queue); polls++) {
        run_should_stop(server->run);
        struct job *job = job_queue_try_take(server->queue);
        if (job)
            return job;
        link_pause(polls);
    }
    return NULL;
}

static bool lead(struct run *run, const struct problem *problem, int workers_in_all) {
    struct server server = {.run = run,
                            .queue = problem ? job_queue_new(run, problem, workers_in_all) : NULL,
                            .idle_workers =
                                calloc((size_t)workers_in_all, sizeof *server.idle_workers),
                            .ranks_at_work = link_size() - 1};
    team_require(run, (server.queue || !problem) && server.idle_workers);
    run->poll_hook = serve;
    run->poll_hook_context = &server;
    if (problem)
        bound_work(run, problem, &(struct job_source){take_while_serving, hand_in_here, &server});
    run->poll_hook = NULL;
    run->poll_hook_context = NULL;
    for (int polls = 0; serve(&server), server.ranks_at_work; polls++)
        link_pause(polls);
    free(server.idle_workers);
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
