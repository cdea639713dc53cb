#include "bound/start.h"

#include "bound/heuristics/cover.h"
#include "bound/heuristics/greedy.h"
#include "bound/heuristics/grouping.h"
#include "bound/proof/sweep.h"
#include "store/checkpoint.h"
#include "system/pool.h"

struct start {
    struct run *run;
    const struct problem *problem;
    bool has_plans; /* from a checkpoint */
    bool sweeps;    /* for K = 1 */
    atomic_bool out_of_memory;
};

/* Starts from many lines, all one way, and closes them one by one. */
static void plan_by_closing(const struct start *start, struct network *network,
                            struct greedy *greedy) {
    const struct problem *problem = start->problem;
    int axis = 2 * problem->first_line[1] > problem->line_count, count = 0;
    int first = problem->first_line[axis], end = problem->first_line[axis + 1];
    int stride =
        1 + (end - first) / (start->run->minima->last_k + 4) / problem->tuning->candidates_per_line;
    for (int line = first; line < end; line += stride)
        network->lines[count++] = line;
    network_load(network, network->lines, count);
    greedy->must_finish = !start->has_plans;
    greedy_spread(greedy, network, 0, 0, start->run->minima);
}

/* Whether the curve may come near 0 by the last K. A cover takes a line for each busiest line's
 * worth of areas. */
static bool cover_is_near(const struct problem *problem, int last_k) {
    int64_t busiest = 0;
    for (int line = 0; line < problem->line_count; line++)
        busiest = max64(busiest, problem->first_member[line + 1] - problem->first_member[line]);
    return 8 * busiest * last_k >= problem->area_count;
}

/* Relative gaps are widest where the cost nears 0, and the cover's plans are good only there. */
static bool plan_from_cover(const struct start *start, struct network *network,
                            struct greedy *greedy, struct arena *arena) {
    struct minima *minima = start->run->minima;
    struct cover cover;
    cover_init(&cover, start->problem, arena);
    if (!arena->failed && cover_is_near(start->problem, minima->last_k) &&
        use_rule(start->problem->tuning, RULE_cover) && cover_find(&cover, start->run)) {
        int fewest = max_int(minima->first_k, cover.count - cover.count / 4);
        if (fewest <= minima->last_k) {
            network_load(network, cover.lines, cover.count);
            greedy_spread(greedy, network, fewest, 0, minima);
        }
    }
    return !arena->failed && grouping_try(network, start->run);
}

enum task { TASK_SWEEP, TASK_CLOSING, TASK_COVER, TASKS };

static bool find_plans(const struct start *start, enum task task) {
    struct arena arena = {0};
    struct network network;
    struct greedy greedy;
    network_init(&network, start->problem, start->run->kernel, &arena);
    greedy_init(&greedy, start->problem, start->run, &arena);
    bool sound = !arena.failed;
    if (sound && task == TASK_CLOSING)
        plan_by_closing(start, &network, &greedy);
    else if (sound)
        sound = plan_from_cover(start, &network, &greedy, &arena);
    arena_free(&arena);
    return sound;
}

static bool run_task(void *context, int worker, uint64_t task) {
    (void)worker;
    struct start *start = context;
    bool sound = true;
    if (task == TASK_SWEEP)
        sound = !start->sweeps || certify_one_line(start->problem, start->run);
    else if (start->run->minima->last_k > (int)start->sweeps)
        sound = find_plans(start, (enum task)task);
    if (!sound)
        start->out_of_memory = true;
    return true;
}

bool bound_start(struct run *run, const struct problem *problem, int workers) {
    struct minima *minima = run->minima;
    if (!problem->area_count || (run->checkpoint && run->checkpoint->has_started))
        return true;
    struct start start = {
        .run = run,
        .problem = problem,
        .has_plans = minima_at(minima, minima->last_k)->cost < run->city->base_cost,
        .sweeps = minima_asks(minima, 1) && use_rule(problem->tuning, RULE_sweep)};
    bool is_large = problem->area_count >= problem->tuning->survey_areas;
    pool_run_tasks(is_large ? workers : 1, TASKS, run_task, &start);
    if (run->checkpoint)
        run->checkpoint->has_started = !start.out_of_memory && !run->stop;
    return !start.out_of_memory;
}
