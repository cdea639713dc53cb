/* This file prepares a curve worker for a job, and cleans up afterwards. See worker.h. */
#include "bound/curve/worker.h"

#include "bound/curve/grid.h"

bool curve_worker_prepare(struct curve_worker *w, struct job *job) {
    const struct problem *problem = w->problem;
    bool iterates = !grid_is_enough(problem->area_count, job->last_k, problem->tuning);
    if (!w->root.block)
        root_init(&w->root, problem, iterates, &w->cancel, &w->arena);
    if (w->arena.failed)
        return false;
    /* A job never plans and iterates at the same moment, so the planner reuses the root's block. */
    arena_borrow(&w->tables, w->root.block, w->root.block_size);
    editor_init(&w->planner.editor, problem, &w->cancel, &w->tables);
    planner_aim(&w->planner, &job->minima, job->k, job->fewest, job->most, job->seed, &w->tables);
    w->planner.pools_per_line = problem->tuning->pools_per_line;
    return !w->tables.failed;
}

bool curve_worker_finish(struct curve_worker *w) {
    arena_free(&w->scratch);
    arena_free(&w->tables);
    return !w->arena.failed && !w->scratch.failed && !w->tables.failed;
}
