#include "bound/tree/worker.h"

#include "system/cpu.h"

/* Levels times areas. A job that would go deeper hands its subtrees back to the board. */
enum { PATH_BUDGET = 100000 };

struct worker *worker_new(struct run *run, const struct problem *problem,
                          struct pseudo_costs *pseudo_costs, struct arena *arena) {
    struct worker *w;
    if (!ARENA_NEW(arena, w, 1))
        return NULL;
    w->run = run;
    w->arena = arena;
    w->problem = problem;
    w->tuning = problem->tuning;
    w->kernel = KERNEL_FOR(run->kernel, bound);
    w->descent.levels = max_int(1, min_int(MAX_LEVELS, PATH_BUDGET / problem->area_count));
    node_init(&w->top, problem, arena);
    for (int side = 0; side < 2; side++) {
        node_init(&w->descent.trial_children[side], problem, arena);
        ARENA_NEW(arena, w->lent[side].prices, problem->area_count + MAX_DEMANDS);
        ARENA_NEW(arena, w->lent[side].shares, problem->line_count);
    }
    relaxation_init(&w->relaxation, problem, arena);
    branching_init(&w->branching, problem, pseudo_costs, arena);
    network_init(&w->planner.network, problem, run->kernel, arena);
    greedy_init(&w->planner.greedy, problem, run, arena);
    medians_init(&w->planner.medians, problem, arena);
    return arena->failed ? NULL : w;
}

bool worker_prepare_iteration(struct worker *w) {
    if (!w->pdhg.tuning)
        pdhg_init(&w->pdhg, w->problem, w->arena);
    return !w->arena->failed;
}
