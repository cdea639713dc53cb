/* This file solves K = 1 as sweep.h describes. It finds all the gains with the tents of
 * certify.h. */
#include "bound/proof/sweep.h"

#include "bound/proof/certify.h"
#include "store/proof.h"

/* Appends the evidence: a root at K = 1, with a shift of 0 and no limit from a cutoff. Every price
 * is its area's ceiling, which is written as 0. */
static void note_sweep(const struct problem *problem, struct bytes *evidence) {
    const uint64_t head[] = {RECORD_ROOT, 1, RECORD_PRICES, 0, RAILPLAN_MAX_COST};
    for (size_t i = 0; i < COUNT_OF(head) + (size_t)problem->area_count; i++)
        bytes_put(evidence, i < COUNT_OF(head) ? head[i] : 0);
}

void certify_one_line(const struct problem *problem, struct job *job, struct cancellation *cancel,
                      struct arena *arena) {
    uint64_t(*steps)[2];
    if (!ARENA_NEW(arena, steps, problem->line_count + 1))
        return;
    for (int member = 0; member < AXES * problem->area_count; member++) {
        cancel_point_at(cancel, member);
        int line = problem->member_line[member], axis = axis_of(problem, line);
        int64_t at = problem->position[line], fallback = problem->member_fallback[member],
                weight = problem->member_weight[member];
        tent_add(steps, first_line_from(problem, axis, at - fallback), line,
                 first_line_from(problem, axis, at + fallback), at, (uint64_t)(weight * fallback),
                 (uint64_t)weight);
    }
    struct tent_sum sum = {0, 0};
    int64_t most = 0;
    line_key best = 0;
    for (int line = 0; line < problem->line_count; line++) {
        int64_t gain = tent_sum_at(&sum, steps[line], problem->position[line]);
        best = gain > most ? problem->key[line] : best;
        most = max64(most, gain);
    }
    struct plan plan = {(problem->base_cost - most) * problem->unit, 1, &best};
    minima_offer(&job->minima, &plan);
    minima_raise_bound(&job->minima, 1, plan.cost);
    if (job->keeps_evidence)
        note_sweep(problem, &job->report.evidence);
}
