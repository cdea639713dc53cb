/* Simulated annealing that shifts, opens and closes lines. A swap of two distant lines is rarely
 * accepted as one move, so the number of lines floats instead: each is charged a fee, which rises
 * while there are more than k and falls while there are fewer. */
#include "bound/heuristics/anneal.h"

#include "core/random.h"

#include <math.h>

enum {
    MOVES_PER_STAGE = 64, /* which makes the cost of cooling negligible */
    LONG_PLAN = 200,      /* lines that take longer to copy than a few moves */
};

struct annealing {
    struct network *network;
    struct minima *minima;
    int k;
    uint64_t random;
    double fee, temperature;
    double stiffness; /* the fee's rise for each line over k, as a fraction */
};

/* The most that a move may add to the cost: exponentially distributed, to within 9%. */
static double tolerance(struct annealing *a) {
    uint64_t draw = random_next(&a->random);
    return a->temperature * 0.693 *
           (__builtin_ctzll(draw | UINT64_C(1) << 40) + (double)(draw >> 48) / 65536);
}

static double fee_at(const struct annealing *a, double count) {
    return a->fee * (1 + a->stiffness * (count - a->k));
}

static void attempt(struct annealing *a, int closing, int opening, double fee_change) {
    int64_t change = network_edit_cost(a->network, closing, opening);
    if ((double)change + fee_change > tolerance(a) || (!change && closing == NO_LINE))
        return;
    network_edit(a->network, closing, opening, change);
    /* A long plan is slow to copy, and while it is hot the next move improves on it. */
    if (a->k < LONG_PLAN || a->temperature < 0.03 * a->fee)
        network_offer(a->network, a->minima);
}

static int any_open_line(struct annealing *a) {
    return a->network->lines[random_between(&a->random, 0, a->network->count - 1)];
}

static void attempt_shift(struct annealing *a) {
    const struct problem *problem = a->network->problem;
    int line = any_open_line(a), axis = axis_of(problem, line);
    int before = network_before(a->network, line), after = network_after(a->network, line);
    int first = before == NO_LINE ? problem->first_line[axis] : before + 1;
    int last = (after == NO_LINE ? problem->first_line[axis + 1] : after) - 1;
    int reach = 1 + ((last - first) >> random_between(&a->random, 1, 4));
    int target =
        random_between(&a->random, max_int(first, line - reach), min_int(last, line + reach));
    if (target != line)
        attempt(a, line, target, 0);
}

static void attempt_move(struct annealing *a) {
    struct network *network = a->network;
    int kind = random_between(&a->random, 0, 7);
    if (kind < 4 || !network->count) {
        int line = random_between(&a->random, 0, network->problem->line_count - 1);
        if (!network_has(network, line))
            attempt(a, NO_LINE, line, fee_at(a, network->count + 0.5));
    } else if (kind == 4) {
        attempt(a, any_open_line(a), NO_LINE, -fee_at(a, network->count - 0.5));
    } else {
        attempt_shift(a);
    }
    network->work += 20;
}

void anneal(struct network *network, int k, int64_t work, double heat, uint64_t seed,
            struct run *run) {
    double mean_cost = (double)network->cost / network->problem->area_count;
    struct annealing a = {.network = network,
                          .minima = run->minima,
                          .k = k,
                          .random = seed,
                          .fee = fmax((double)network_cheapest_closing(network), mean_cost / 2),
                          .stiffness = 0.5 / sqrt(k)};
    double drift = 1 / (k + 50.0);
    int64_t started = network->work, next_poll = started;
    while (network->work - started < work && network->cost) {
        if (network->work >= next_poll) {
            if (run_should_stop(run) || minima_proved(run->minima, k))
                break;
            next_poll = network->work + WORK_BETWEEN_POLLS;
        }
        double left = 1 - (double)(network->work - started) / (double)work;
        a.temperature = a.fee * heat * left;
        for (int move = 0; move < MOVES_PER_STAGE; move++)
            attempt_move(&a);
        a.fee *= 1 + drift * ((network->count > k) - (network->count < k));
    }
}
