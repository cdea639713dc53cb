/* This file allocates a tree worker, prepares it for a job, and cleans up afterwards. See
 * worker.h. */
#include "bound/tree/worker.h"

#include "bound/lp/start.h"

void worker_allocate(struct worker *w) {
    const struct problem *problem = w->problem;
    struct arena *arena = &w->arena;
    editor_init(&w->planner.editor, problem, &w->cancel, arena);
    relaxation_init(&w->lp.relaxation, problem, &w->cancel, arena);
    relaxation_init_evaluation(&w->lp.relaxation, problem, arena);
    pdhg_init(&w->lp.pdhg, problem, FULL_RANKS, arena);
    start_buffers_init(w->buffers, problem, arena);
    node_init(&w->top, problem, arena);
    for (int side = 0; side < 2; side++)
        node_init(&w->descent.trial_children[side], problem, arena);
    branching_init(&w->branching, problem, arena);
    w->descent.levels =
        max_int(1, min_int(MAX_LEVELS, problem->tuning->path_areas / problem->area_count));
}

bool worker_prepare(struct worker *w, struct job *job) {
    w->job = job;
    if (!w->descent.levels)
        worker_allocate(w);
    w->top.keeps_evidence = job->keeps_evidence;
    arena_borrow(&w->tables, w->lp.pdhg.ranks, w->lp.pdhg.ranks ? w->lp.pdhg.ranks_size : 0);
    planner_aim(&w->planner, &job->minima, job->k, job->fewest, job->most, job->seed, &w->tables);
    return !w->arena.failed && !w->tables.failed;
}

bool worker_finish(struct worker *w) {
    arena_free(&w->tables);
    return !w->arena.failed && !w->tables.failed;
}
