#include "bound/tree/worker.h"

void worker_init(struct worker *w, const struct problem *problem, struct run *run,
                 struct arena *arena) {
    w->problem = problem;
    w->tuning = problem->tuning;
    w->kernel = run->kernel;
    w->garbage_floats = run->probes.garbage_floats;
    w->cancel = (struct cancellation){run, NULL};
    w->arena = arena;
}

static void equip_for_prices(struct worker *w) {
    node_init(&w->top, w->problem, w->arena);
    relaxation_init(&w->relaxation, w->problem, &w->cancel, w->arena);
    for (int side = 0; side < 2; side++) {
        ARENA_NEW(w->arena, w->lent[side].prices, w->problem->area_count + MAX_CONSTRAINTS);
        ARENA_NEW(w->arena, w->lent[side].shares, w->problem->line_count);
    }
}

static void equip_for_trees(struct worker *w) {
    w->descent.levels =
        max_int(1, min_int(MAX_LEVELS, w->tuning->path_areas / w->problem->area_count));
    for (int side = 0; side < 2; side++)
        node_init(&w->descent.trial_children[side], w->problem, w->arena);
    branching_init(&w->branching, w->problem, w->arena);
}

bool worker_equip(struct worker *w, unsigned equipment) {
    unsigned missing = equipment & ~w->equipment;
    if (missing & FOR_PLANS)
        planner_init(&w->planner, w->problem, w->kernel, &w->cancel, w->arena);
    if (missing & FOR_PRICES)
        equip_for_prices(w);
    if (missing & FOR_ITERATION)
        pdhg_init(&w->pdhg, w->problem, w->arena);
    if (missing & FOR_TREES)
        equip_for_trees(w);
    w->equipment |= equipment;
    return !w->arena->failed;
}

bool worker_take(struct worker *w, struct job *job, unsigned equipment) {
    w->job = job;
    w->planner.editor.work = 0;
    if (!worker_equip(w, equipment))
        return false;
    arena_borrow(&w->tables, w->pdhg.ranks, w->pdhg.ranks_size);
    if (equipment & FOR_PLANS)
        planner_aim(&w->planner, job, &w->tables);
    return !w->tables.failed;
}

bool worker_put_down(struct worker *w) {
    arena_free(&w->scratch);
    arena_free(&w->tables);
    return !w->arena->failed && !w->scratch.failed && !w->tables.failed;
}
