/* A network is a plan under local search: a set of open lines, with its exact cost, that can be
 * edited one line at a time. An edit touches only the areas between the two open lines on either
 * side. */
#ifndef BOUND_NETWORK_NETWORK_H
#define BOUND_NETWORK_NETWORK_H

#include "bound/model/brake.h"
#include "bound/model/problem.h"
#include "bound/network/kernel.h"

enum { NO_LINE = -1 };

struct network {
    const struct problem *problem;
    const struct brake *brake;
    const struct planning_kernel *kernel;
    int64_t cost;
    int count;
    int *lines;     /* the open ones, in no order */
    int *place;     /* of each open line in that list */
    uint64_t *open; /* one bit for each line */
    int32_t *other; /* for each member: the area's walk without this axis's new lines */
    int32_t longest_other[AXES]; /* no less than that of any member on the axis */
    struct link *links;          /* scratch for a chain, with the stages */
    struct stage *stages;
    int64_t work, unpolled_from;
};

void network_init(struct network *network, const struct problem *problem, railplan_kernel kernel,
                  const struct brake *brake, struct arena *arena);

static inline bool network_has(const struct network *network, int line) {
    return network->open[line / 64] >> line % 64 & 1;
}

static inline struct stage network_stage(const struct network *network) {
    return (struct stage){network->cost * network->problem->unit, network->count};
}

void network_load(struct network *network, const int *lines, int count);

void network_load_best(struct network *network, struct minima *minima, int k);

/* Polls the run, if enough work has been done since the last time. */
static inline bool network_should_stop(struct network *network) {
    if (network->work - network->unpolled_from < WORK_BETWEEN_POLLS && !brake_is_on(network->brake))
        return false;
    network->unpolled_from = network->work;
    return brake_poll(network->brake);
}

/* The open lines, or NO_LINE, on either side of `line` along its axis. */
int network_before(const struct network *network, int line);
int network_after(const struct network *network, int line);

/* How many of these lines of one axis could be opened with no area within reach of two. */
int network_independent_lines(const struct network *network, int first, int end);

/* An edit closes one line, opens one, or does both with no other open line between them. */
int64_t network_edit_cost(struct network *network, int closing, int opening);
void network_edit(struct network *network, int closing, int opening, int64_t cost_change);

/* The edit that closes the line if it is open, and else opens it. */
int64_t network_toggle_cost(struct network *network, int line);
void network_toggle(struct network *network, int line, int64_t cost_change);

/* The least that closing a line would add, or the cost itself if that is less. */
int64_t network_cheapest_closing(struct network *network);

/* Records the plan for every K that it improves. */
void network_offer(struct network *network, struct minima *minima);

#endif
