/* This file searches the boxes of boxes.h depth first. An area that is served in the same way
 * throughout a box is decided: its cost is a constant or a linear function of one line's position.
 * A decided area joins a running sum and leaves the list of areas, so small boxes take little
 * time. */
#include "bound/proof/boxes.h"

#include "bound/proof/cutoffs.h"
#include "store/proof.h"

/* The list of areas is stored by columns. The order matters: the first two columns are the
 * coordinates, indexed by axis. */
enum { FALLBACK = AXES, WEIGHT, COLUMNS };

struct box {
    int axis[BOX_LINES];
    int first[BOX_LINES], last[BOX_LINES]; /* each window's first and last line in the problem */
    int undecided; /* how many areas are undecided; they come first in the list */
    /* The decided areas cost constant + the sum over lines j of slope[j] * position of line j. */
    int64_t constant, slope[BOX_LINES];
};

struct search {
    const struct problem *problem;
    struct job *job;
    struct cancellation *cancel;
    const struct corner_kernel *kernel;
    int k;
    int32_t *column[COLUMNS], *service; /* the list of areas; the output of classify for each */
    /* `least` is the lowest bound of any finished box, and so in the end the optimum. */
    int64_t least, work, polled_at;
    bool gave_up;
};

/* Describes the box for the kernel, which always takes BOX_LINES lines. The lines past k are put on
 * an existing railroad, where they change nothing. */
static struct corner_sums sums_of(const struct search *s, const struct box *box) {
    struct corner_sums sums = {box->undecided, .fallback = s->column[FALLBACK],
                               .weight = s->column[WEIGHT]};
    for (int line = 0; line < BOX_LINES; line++) {
        sums.at[line] = s->column[box->axis[line]];
        sums.low[line] = line < s->k ? s->problem->position[box->first[line]] : 0;
        sums.high[line] = line < s->k ? s->problem->position[box->last[line]] : 0;
    }
    return sums;
}

/* Returns the cost of the box's cheapest corner, which is a lower bound on every plan in the
 * box. */
static int64_t bound_of(const struct search *s, const struct box *box) {
    struct corner_sums sums = sums_of(s, box);
    int64_t cost[CORNERS] = {0}, least = INT64_MAX;
    s->kernel->add_costs(&sums, cost);
    for (int corner = 0; corner < CORNERS; corner++) {
        cost[corner] += box->constant;
        for (int line = 0; line < BOX_LINES; line++)
            cost[corner] += box->slope[line] * (corner >> line & 1 ? sums.high : sums.low)[line];
        least = min64(least, cost[corner]);
    }
    return least;
}

/* Moves the newly decided areas into the box's running sum. Each is swapped with the last undecided
 * area, so the list of every enclosing box keeps the same areas. */
static void drop_decided(struct search *s, struct box *box) {
    struct corner_sums sums = sums_of(s, box);
    s->kernel->classify(&sums, s->service);
    for (int area = box->undecided - 1; area >= 0; area--) {
        int service = s->service[area], line = service / 2;
        if (service == UNDECIDED)
            continue;
        int64_t weight = (int64_t)sums.weight[area] * (service % 2 ? -1 : 1);
        box->constant += weight * (line < BOX_LINES ? -sums.at[line][area] : sums.fallback[area]);
        if (line < BOX_LINES)
            box->slope[line] += weight;
        box->undecided--;
        for (int column = 0; column < COLUMNS; column++) {
            int32_t held = s->column[column][area];
            s->column[column][area] = s->column[column][box->undecided];
            s->column[column][box->undecided] = held;
        }
    }
}

/* Narrows the windows on the assumption that the lines of one axis are in rising order. That spares
 * the search most permutations of a plan. */
static void put_in_order(struct box *box, int k) {
    for (int line = 1; line < k; line++)
        if (box->axis[line] == box->axis[line - 1])
            box->first[line] = max_int(box->first[line], box->first[line - 1]);
    for (int line = k - 1; line > 0; line--)
        if (box->axis[line] == box->axis[line - 1])
            box->last[line - 1] = min_int(box->last[line - 1], box->last[line]);
}

/* Returns the line whose window has the largest weight * width, or -1 if every window is a single
 * line. That product estimates what the bound loses, and its mean over the lines is added to
 * *mean. */
static int loosest_line(const struct search *s, const struct box *box, int64_t *mean) {
    int loosest = -1;
    int64_t most = 0;
    for (int line = 0; line < s->k; line++) {
        int first = box->first[line], last = box->last[line];
        int64_t loss = (s->problem->weight_before[last + 1] - s->problem->weight_before[first]) *
                       (s->problem->position[last] - s->problem->position[first]);
        loosest = loss > most ? line : loosest;
        most = max64(most, loss);
        *mean += loss / s->k;
    }
    return loosest;
}

/* Offers the plan of a box whose windows are all single lines. */
static void offer_point(const struct search *s, const struct box *box, int64_t cost) {
    line_key lines[BOX_LINES];
    struct plan plan = {cost * s->problem->unit, 0, lines};
    for (int line = 0; line < s->k; line++)
        plan_add(&plan, s->problem->key[box->first[line]]);
    minima_offer(&s->job->minima, &plan);
}

/* Returns whether the budget is spent, the run has stopped, or this K needs no more work. */
static bool should_give_up(struct search *s) {
    if (s->work - s->polled_at > WORK_BETWEEN_POLLS) {
        s->polled_at = s->work;
        s->gave_up |= cancel_poll(s->cancel) || minima_finished(&s->job->minima, s->k);
    }
    return s->gave_up |= s->work > s->job->budget;
}

/* Appends a number to the evidence for the proof file, if the job keeps any. */
static void note(struct search *s, int number) {
    if (s->job->keeps_evidence)
        bytes_put(&s->job->report.evidence, (uint64_t)number);
}

/* Cuts the box, or halves its loosest window and searches both halves. The evidence is 0 for a box
 * that is finished, and 1 + line for a box that is halved. */
static void explore(struct search *s, struct box box) {
    if (should_give_up(s))
        return;
    put_in_order(&box, s->k);
    int64_t looseness = 0;
    int line = loosest_line(s, &box, &looseness);
    int64_t cutoff = cutoff_of(s->problem, &s->job->minima, s->k);
    /* A looser box is hardly ever cut, so its bound is not worth computing. */
    if (line < 0 || looseness < cutoff / s->k) {
        s->work += 100 + INT64_C(3) * box.undecided;
        int64_t bound = bound_of(s, &box);
        if (bound < cutoff && line < 0)
            offer_point(s, &box, bound);
        if (bound >= cutoff || line < 0) {
            s->least = min64(s->least, bound);
            note(s, 0);
            return;
        }
        drop_decided(s, &box);
    }
    s->work += 100;
    note(s, 1 + line);
    int64_t low = s->problem->position[box.first[line]],
            high = s->problem->position[box.last[line]];
    int middle = first_line_from(s->problem, box.axis[line], low + (high - low) / 2 + 1);
    struct box lower = box;
    lower.last[line] = middle - 1;
    explore(s, lower);
    box.first[line] = middle;
    explore(s, box);
}

/* Fills the list of areas. Returns false if a weight does not fit in 32 bits, or if a sum of signed
 * distances could need more than 62. */
static bool list_areas(struct search *s) {
    const struct problem *problem = s->problem;
    int64_t furthest = 1;
    for (int area = 0; area < problem->area_count; area++) {
        const struct site *site = &problem->areas[area];
        if (site->weight > INT32_MAX)
            return false;
        s->column[FALLBACK][area] = site->fallback;
        s->column[WEIGHT][area] = (int32_t)site->weight;
        for (int axis = 0; axis < AXES; axis++)
            furthest = max64(furthest, distance(s->column[axis][area] = site->at[axis], 0));
    }
    return problem->weight_before[problem->first_line[1]] < RAILPLAN_MAX_COST / 2 / furthest;
}

/* Searches one outermost box for each number of vertical lines. Raises the bound only if the whole
 * search ends, and otherwise discards the evidence. */
static void explore_all(struct search *s) {
    const struct problem *problem = s->problem;
    note(s, RECORD_BOXES);
    note(s, s->k);
    for (int vertical = 0; vertical <= s->k; vertical++) {
        struct box box = {.undecided = problem->area_count};
        for (int line = 0; line < s->k; line++) {
            int axis = box.axis[line] = line >= vertical;
            box.first[line] = problem->first_line[axis];
            box.last[line] = problem->first_line[axis + 1] - 1;
        }
        explore(s, box);
    }
    if (s->gave_up)
        s->job->report.evidence.size = 0;
    else
        minima_raise_bound(&s->job->minima, s->k, s->least * problem->unit);
}

void certify_by_boxes(const struct problem *problem, struct job *job,
                      const struct corner_kernel *kernel, struct cancellation *cancel,
                      struct arena *arena) {
    struct search s = {problem, job, cancel, kernel, job->k, .least = problem->base_cost};
    for (int column = 0; column < COLUMNS; column++)
        ARENA_NEW(arena, s.column[column], problem->area_count);
    ARENA_NEW(arena, s.service, problem->area_count);
    if (!arena->failed && list_areas(&s))
        explore_all(&s);
    job->report.work += s.work;
}
