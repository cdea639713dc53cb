/* Runs simulated annealing with moves that shift, open or close one line. A swap of two distant
 * lines is rarely accepted as one move, so the number of lines floats instead. Each line costs a
 * fee, which rises while the plan has more than k lines and falls while it has fewer.
 *
 * The moves sweep along each axis, which keeps a large city in the cache. They take one interval at
 * a time: the lines after one open line, up to and including the next open line. The temperature
 * falls linearly to 0 as the work is spent, and is updated after each stage of a few intervals. */
#include "bound/heuristics/anneal.h"

#include "core/random.h"

#include <math.h>

enum {
    INTERVALS_PER_STAGE = 8, /* This many make the cost of cooling negligible. */
    SHIFTS = 3,              /* the shifts that are tried for each open line */
    OPENINGS = 4,            /* the openings that are tried for each closing */
    LONG_PLAN = 200, /* A plan of this many lines takes longer to copy than a few moves take. */
};

struct annealing {
    struct editor *editor;
    struct minima *minima;
    int k;
    uint64_t random;
    int64_t next_offer; /* the editor's work at which a long plan may next be offered */
    double fee, temperature;
    double stiffness; /* the fraction by which the fee rises for each line over k */
};

/* Draws the most that the next move may add to the cost. For the Metropolis rule this is
 * exponentially distributed, with the temperature for its mean. A count of trailing zero bits plus
 * a uniform fraction, times ln 2, gives that distribution to within 9% and needs no logarithm. */
static double tolerance(struct annealing *a) {
    uint64_t draw = random_next(&a->random);
    return a->temperature * 0.693 *
           (__builtin_ctzll(draw | UINT64_C(1) << 40) + (double)(draw >> 48) / 65536);
}

/* Returns the fee for one line in a plan of `count` lines. */
static double fee_at(const struct annealing *a, double count) {
    return a->fee * (1 + a->stiffness * (count - a->k));
}

/* Makes the edit if its change in cost plus `fee_change` is within the tolerance, and returns
 * whether the edit was made. A line that saves nothing is never opened. */
static bool attempt(struct annealing *a, int closing, int opening, double fee_change) {
    int64_t change = editor_edit_cost(a->editor, closing, opening);
    if ((double)change + fee_change > tolerance(a) || (!change && closing == NO_LINE))
        return false;
    editor_edit(a->editor, closing, opening, change);
    /* A long plan is slow to copy, and at a high temperature a later move soon improves on it. So a
     * long plan is offered only near the end, and only now and then. */
    if (a->k < LONG_PLAN || (a->temperature < 0.03 * a->fee && a->editor->work >= a->next_offer)) {
        editor_offer(a->editor, a->minima);
        a->next_offer = a->editor->work + (int64_t)a->k * a->k / 64;
    }
    return true;
}

/* Tries to open a random line from `first` to before `end`. */
static void attempt_opening(struct annealing *a, int first, int end) {
    int line = random_between(&a->random, first, end - 1);
    if (first < end && !editor_has(a->editor, line))
        attempt(a, NO_LINE, line, fee_at(a, a->editor->count + 0.5));
}

/* Tries to shift and then to close the open line that ends the interval from `first`. Then tries to
 * open lines in the interval. Returns the first line of the next interval. */
static int anneal_interval(struct annealing *a, int first) {
    struct editor *editor = a->editor;
    const struct problem *problem = editor->problem;
    int axis_end = problem->first_line[axis_of(problem, first) + 1];
    int line = editor_has(editor, first) ? first : editor_after(editor, first);
    editor->work += 100;
    if (line != NO_LINE) {
        int before = editor_before(editor, line), after = editor_after(editor, line);
        int low = before == NO_LINE ? problem->first_line[axis_of(problem, line)] : before + 1;
        int high = (after == NO_LINE ? axis_end : after) - 1;
        for (int i = 0; i < SHIFTS; i++) {
            int reach = 1 + ((high - low) >> random_between(&a->random, 1, 4));
            int target =
                random_between(&a->random, max_int(low, line - reach), min_int(high, line + reach));
            if (target != line && attempt(a, line, target, 0))
                line = target;
        }
        attempt(a, line, NO_LINE, -fee_at(a, editor->count - 0.5));
    }
    int end = line == NO_LINE ? axis_end : line + 1;
    first = min_int(first, end - 1);
    for (int i = 0; i < OPENINGS; i++)
        attempt_opening(a, first, end);
    return max_int(end, first + 1) % problem->line_count;
}

void anneal(struct editor *editor, int k, int64_t work, uint64_t seed, struct minima *minima) {
    double mean_cost = (double)editor->cost / editor->problem->area_count;
    struct annealing a = {.editor = editor,
                          .minima = minima,
                          .k = k,
                          .random = seed,
                          .fee = fmax((double)editor_cheapest_closing(editor), mean_cost / 2),
                          .stiffness = 0.5 / sqrt(k)};
    int cursor = random_between(&a.random, 0, editor->problem->line_count - 1);
    double drift = 1 / (k + 50.0);
    int64_t started = editor->work;
    while (editor->work - started < work && editor->cost && !editor_should_stop(editor) &&
           !minima_finished(minima, k)) {
        double left = 1 - (double)(editor->work - started) / (double)work;
        a.temperature = a.fee * editor->problem->tuning->heat * left;
        for (int interval = 0; interval < INTERVALS_PER_STAGE; interval++)
            cursor = anneal_interval(&a, cursor);
        a.fee *= 1 + drift * ((editor->count > k) - (editor->count < k));
    }
    editor_offer(editor, minima);
}
