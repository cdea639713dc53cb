#include "bound/network/network.h"

#include "system/cpu.h"

#include <stdlib.h>
#include <string.h>

enum { EDIT_OVERHEAD = 60 }; /* in units of work */

static size_t word_count(const struct problem *problem) {
    return (size_t)problem->line_count / 64 + 1;
}

void network_init(struct network *network, const struct problem *problem, railplan_kernel kernel,
                  const struct brake *brake, struct arena *arena) {
    *network = (struct network){
        .problem = problem, .brake = brake, .kernel = KERNEL_FOR(kernel, planning)};
    ARENA_NEW(arena, network->lines, problem->line_count);
    ARENA_NEW(arena, network->place, problem->line_count);
    ARENA_NEW(arena, network->links, problem->line_count);
    ARENA_NEW(arena, network->stages, problem->line_count + 1);
    ARENA_NEW(arena, network->open, word_count(problem));
    ARENA_NEW(arena, network->other, (size_t)AXES * problem->area_count);
}

/* The first open line from `line` up to `end`, or NO_LINE. */
static int first_open(const struct network *network, int line, int end) {
    for (; line < end; line = (line | 63) + 1)
        if (network->open[line / 64] >> line % 64) {
            line += __builtin_ctzll(network->open[line / 64] >> line % 64);
            break;
        }
    return line < end ? line : NO_LINE;
}

int network_after(const struct network *network, int line) {
    const struct problem *problem = network->problem;
    return first_open(network, line + 1, problem->first_line[axis_of(problem, line) + 1]);
}

int network_before(const struct network *network, int line) {
    int first = network->problem->first_line[axis_of(network->problem, line)];
    for (line--; line >= first; line = (line & ~63) - 1)
        if (network->open[line / 64] << (63 - line % 64)) {
            line -= __builtin_clzll(network->open[line / 64] << (63 - line % 64));
            break;
        }
    return line >= first ? line : NO_LINE;
}

/* The existing railroad stands in for a missing line, since it changes nobody's walk. */
static int32_t position_of(const struct problem *problem, int line) {
    return line == NO_LINE ? 0 : problem->position[line];
}

static struct segment segment_between(const struct problem *problem, int axis, int before,
                                      int after) {
    return (struct segment){
        .first_member =
            problem->first_member[before == NO_LINE ? problem->first_line[axis] : before],
        .end_member =
            problem->first_member[after == NO_LINE ? problem->first_line[axis + 1] : after],
        .before = position_of(problem, before),
        .after = position_of(problem, after)};
}

static struct segment segment_of_edit(const struct network *network, int closing, int opening) {
    const struct problem *problem = network->problem;
    int line = closing == NO_LINE ? opening : closing;
    struct segment segment =
        segment_between(problem, axis_of(problem, line), network_before(network, line),
                        network_after(network, line));
    segment.closing = position_of(problem, closing);
    segment.opening = position_of(problem, opening);
    return segment;
}

/* Tells the other axis how far this segment's areas now are from a railroad. Returns their cost. */
static inline int64_t publish_walks(struct network *network, const struct segment *segment) {
    const struct problem *problem = network->problem;
    int32_t *longest = &network->longest_other[segment->first_member < problem->area_count],
            most = *longest;
    int64_t cost = 0;
    for (int member = segment->first_member; member < segment->end_member; member++) {
        brake_point_at(network->brake, member);
        int32_t at = problem->member_position[member];
        int32_t walk =
            min_int(min_int(abs(at - segment->before), abs(at - segment->after)),
                    min_int(abs(at - segment->opening), problem->member_fallback[member]));
        network->other[problem->member_twin[member]] = walk;
        most = max_int(most, walk);
        cost += problem->member_weight[member] * min_int(walk, network->other[member]);
    }
    *longest = most;
    network->work += INT64_C(3) * (segment->end_member - segment->first_member);
    return cost;
}

static void mark_open(struct network *network, int line) {
    network->open[line / 64] |= UINT64_C(1) << line % 64;
    network->place[line] = network->count;
    network->lines[network->count++] = line;
}

void network_load(struct network *network, const int *lines, int count) {
    const struct problem *problem = network->problem;
    memset(network->open, 0, word_count(problem) * sizeof *network->open);
    network->count = network->longest_other[0] = network->longest_other[1] = 0;
    for (int i = 0; i < count; i++)
        if (!network_has(network, lines[i]))
            mark_open(network, lines[i]);
    for (int axis = 0; axis < AXES; axis++) {
        int before = NO_LINE;
        network->cost = 0; /* only the second axis knows of both */
        do {
            int from = before == NO_LINE ? problem->first_line[axis] : before + 1;
            int after = first_open(network, from, problem->first_line[axis + 1]);
            struct segment segment = segment_between(problem, axis, before, after);
            network->cost += publish_walks(network, &segment);
            before = after;
        } while (before != NO_LINE);
    }
}

void network_load_best(struct network *network, struct minima *minima, int k) {
    const struct problem *problem = network->problem;
    struct chained_plan plan = minima_plan(minima, k);
    int count = 0;
    for (struct plan_reader reader = plan_reader_of(&plan);
         count < problem->line_count && plan_reader_next(&reader);)
        network->lines[count++] = line_with_key(problem, reader.line);
    network_load(network, network->lines, count);
}

int network_independent_lines(const struct network *network, int first, int end) {
    const struct problem *problem = network->problem;
    int64_t extent = (int64_t)problem->position[end - 1] - problem->position[first];
    return (int)min64(end - first,
                      extent / (1 + INT64_C(2) * network->longest_other[axis_of(problem, first)]));
}

int64_t network_edit_cost(struct network *network, int closing, int opening) {
    struct segment segment = segment_of_edit(network, closing, opening);
    network->work += EDIT_OVERHEAD + (segment.end_member - segment.first_member) / 2;
    return network->kernel->edit_cost(network->problem, network->other, &segment);
}

void network_edit(struct network *network, int closing, int opening, int64_t cost_change) {
    struct segment segment = segment_of_edit(network, closing, opening);
    publish_walks(network, &segment);
    network->cost += cost_change;
    if (closing != NO_LINE) {
        int last = network->lines[--network->count];
        network->lines[network->place[last] = network->place[closing]] = last;
        network->open[closing / 64] &= ~(UINT64_C(1) << closing % 64);
    }
    if (opening != NO_LINE)
        mark_open(network, opening);
}

int64_t network_toggle_cost(struct network *network, int line) {
    bool open = network_has(network, line);
    return network_edit_cost(network, open ? line : NO_LINE, open ? NO_LINE : line);
}

void network_toggle(struct network *network, int line, int64_t cost_change) {
    bool open = network_has(network, line);
    network_edit(network, open ? line : NO_LINE, open ? NO_LINE : line, cost_change);
}

int64_t network_cheapest_closing(struct network *network) {
    int64_t least = network->cost;
    for (int i = 0; i < network->count; i++)
        least = min64(least, network_edit_cost(network, network->lines[i], NO_LINE));
    return least;
}

void network_offer(struct network *network, struct minima *minima) {
    const struct problem *problem = network->problem;
    struct stage stage = network_stage(network);
    if (!minima_would_gain(minima, stage.count, stage.cost))
        return;
    struct link *link = network->links;
    for (size_t word = 0; word < word_count(problem); word++)
        for (uint64_t rest = network->open[word]; rest; rest &= rest - 1)
            *link++ = (struct link){problem->key[word * 64 + (size_t)__builtin_ctzll(rest)], 0};
    network->work += INT64_C(2) * stage.count;
    minima_offer_draft(minima, (struct chain_draft){network->links, stage.count, &stage, 0, 0});
}
