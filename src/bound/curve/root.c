/* This file allocates a root and runs its rounds. See root.h. The "core" is the subset of lines
 * that takes part in a round, and lp/pdhg.h explains the settings of a round. */
#include "bound/curve/root.h"

#include <math.h>

/* A quick round is too short for its step size to adapt, and does best with long steps. */
static const float QUICK_STEP_SIZE = 0.35F;

/* The iteration has a table that lists each area's nearest core lines, and an area's price cannot
 * rise above its cost on the first line that is left out. An area may list FULL_RANKS lines, as in
 * the tree phase, unless the table would then exceed RANK_ENTRIES. With fewer than 16 lines, gaps
 * stay near 10%. Only a quick round, which aims lower, lists fewer. */
enum { RANK_ENTRIES = 16 << 20, FEWEST_RANKS = 16, QUICK_RANKS = 10 };

/* The certifier, the buffers for warm starts and the iteration never work at the same moment. So
 * the arrays of each start at the beginning of the root's block, and overlap those of the others.
 * With an arena that only counts, the arrays are just measured. Returns the bytes that the block
 * needs. */
static size_t lay_out(struct root *root, const struct problem *problem, struct arena *arena) {
    int ranks =
        max_int(FEWEST_RANKS, min_int(FULL_RANKS, RANK_ENTRIES / (problem->area_count + 1)));
    int64_t largest = 0;
    for (int user = 0; user < 3; user++) {
        int64_t before = arena->footprint.touched;
        arena_borrow(arena, root->block, root->block_size);
        if (user == 0)
            relaxation_init_evaluation(&root->lp.relaxation, problem, arena);
        else if (user == 1)
            start_buffers_init(root->buffers, problem, arena);
        else if (root->iterates)
            pdhg_init(&root->lp.pdhg, problem, ranks, arena);
        largest = max64(largest, arena->footprint.touched - before);
    }
    arena_borrow(arena, NULL, 0);
    return (size_t)largest;
}

void root_init(struct root *root, const struct problem *problem, bool iterates,
               struct cancellation *cancel, struct arena *arena) {
    root->iterates = iterates;
    node_init(&root->node, problem, arena);
    relaxation_init(&root->lp.relaxation, problem, cancel, arena);
    size_t size = lay_out(&(struct root){.iterates = iterates}, problem,
                          &(struct arena){.only_counts = true});
    if (size > root->block_size)
        root->block = arena_array(arena, root->block_size = size, 1);
    if (root->block)
        lay_out(root, problem, arena);
}

void root_begin(struct root *root, int k, int64_t cutoff) {
    struct relaxation *r = &root->lp.relaxation;
    node_reset(&root->node, r->problem, &(struct band){.k = k, .width = 1});
    root->node.lp_state.step_size = start_step_size(r->problem->tuning);
    root->cutoff = max64(1, cutoff);
    root->rounds = 0;
    relaxation_choose_shift(r, &root->cutoff, 1);
}

double root_gap(const struct root *root) {
    double bound = ldexp((double)root->node.fine_bound[0], -root->lp.relaxation.shift);
    return 1 - bound / (double)root->cutoff;
}

/* The starting prices are not certified, so no gains are known by which to choose lines for the
 * core. The core takes spaced lines instead. Between any two neighbouring core lines, the weight of
 * the areas times the distance between the two lines is at most fee / 8. */
void root_run_quick_round(struct root *root, double fee, struct report *report) {
    struct relaxation *r = &root->lp.relaxation;
    struct round round = {r->problem->tuning->quick_iterations, .widest_strip = 1.0F / 8,
                          .ranks = QUICK_RANKS};
    relaxation_load(r, &root->node, &root->cutoff);
    root->node.lp_state.fee = (float)fee;
    root->node.lp_state.step_size = QUICK_STEP_SIZE;
    lp_run_round(&root->lp, &root->node, round, report);
}

bool root_evaluate(struct root *root) {
    relaxation_load(&root->lp.relaxation, &root->node, &root->cutoff);
    lp_evaluate(&root->lp, &root->node);
    return root->node.band.bound[0] < root->cutoff && !relaxation_decided(&root->lp.relaxation);
}

/* A curve job has few rounds, so it takes fewer new lines into the core by their gains than a tree
 * does. The job adds spaced lines instead, as a quick round does but more closely. */
bool root_run_round(struct root *root, int iterations, double rise, struct report *report) {
    struct relaxation *r = &root->lp.relaxation;
    double before = root_gap(root);
    float step_before = root->node.lp_state.step_size;
    struct round round = {iterations, .newcomers = 3, .widest_strip = 1.0F / 16};
    lp_run_round(&root->lp, &root->node, round, report);
    double gap = root_gap(root);
    if (root->rounds++)
        lp_damp_overshoot(r->problem->tuning, &root->node, before, gap);
    /* A step size that is still changing fast also earns another round. Where populations differ a
     * millionfold, the bound hardly moves until the step size has found its scale. */
    float leap = root->node.lp_state.step_size / step_before;
    bool is_adapting = gap > POOR_GAP && (leap > 2 || leap < 0.5F);
    return root->node.band.bound[0] < root->cutoff &&
           (fabs(before - gap) >= rise * gap || is_adapting) &&
           root->rounds < r->problem->tuning->curve_rounds && !cancel_poll(r->cancel) &&
           report->work <= (int64_t)r->problem->tuning->longest_job;
}
