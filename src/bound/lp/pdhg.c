#include "bound/lp/pdhg.h"

#include "bound/lp/limits.h"
#include "bound/lp/refinement.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

/* How many lines a row may list. The budget, of rows times ranks, keeps the table near the cache.
 */
enum { MIN_RANKS = 32, MAX_RANKS = 256, RANK_BUDGET = 1 << 19 };

enum { REACH_CLASSES = 128, BATCH = 1024 };

/* How many lines without a share join the core. */
enum { NEWCOMERS_PER_SLOT = 6, MIN_NEWCOMERS = 36 };
#define MIN_SHARE 0.002F /* a smaller one is the fading trace of an earlier step */

/* Larger steps converge faster, but from about 2 the iteration can diverge. */
#define SHARE_STEP 1.5F

void pdhg_init(struct pdhg *a, const struct problem *problem, struct arena *arena) {
    size_t rows = (size_t)problem->area_count + PACK;
    size_t cores = (size_t)problem->line_count + (size_t)(AXES + 2) * PACK;
    *a = (struct pdhg){0};
    a->rank_limit = max_int(MIN_RANKS, min_int(MAX_RANKS, RANK_BUDGET / (int)rows));
    size_t blocks = rows * (size_t)(a->rank_limit / PACK + 2 * AXES);
    ARENA_NEW(arena, a->source, rows);
    ARENA_NEW(arena, a->price, rows);
    ARENA_NEW(arena, a->mean_price, rows);
    ARENA_NEW(arena, a->ceiling, rows);
    ARENA_NEW(arena, a->weight, rows);
    ARENA_NEW(arena, a->scale, rows);
    ARENA_NEW(arena, a->price_step, rows);
    ARENA_NEW(arena, a->start_price, rows);
    ARENA_NEW(arena, a->floor, rows);
    for (int axis = 0; axis < AXES; axis++) {
        ARENA_NEW(arena, a->at[axis], rows);
        ARENA_NEW(arena, a->first_core[axis], rows);
        ARENA_NEW(arena, a->end_core[axis], rows);
    }
    ARENA_NEW(arena, a->rank_start, rows / PACK + 1);
    ARENA_NEW(arena, a->ranks, rows / PACK * (size_t)a->rank_limit);
    ARENA_NEW(arena, a->short_core, MAX_SHORT_RANKS);
    ARENA_NEW(arena, a->short_share, MAX_SHORT_RANKS);
    ARENA_NEW(arena, a->column, cores);
    ARENA_NEW(arena, a->position, cores);
    ARENA_NEW(arena, a->rival, cores);
    ARENA_NEW(arena, a->share, cores);
    ARENA_NEW(arena, a->mean_share, cores);
    ARENA_NEW(arena, a->share_step, cores);
    ARENA_NEW(arena, a->gain, cores);
    ARENA_NEW(arena, a->base_gain, cores);
    ARENA_NEW(arena, a->trial, cores);
    ARENA_NEW(arena, a->most_share, cores);
    ARENA_NEW(arena, a->bonus, cores);
    ARENA_NEW(arena, a->core_from, cores);
    ARENA_NEW(arena, a->block_start, cores / PACK + 3);
    ARENA_NEW(arena, a->block_row, blocks);
    ARENA_NEW(arena, a->block_cost, blocks);
}

/* The core is the lines with a share, and the best of each run of the others. */
static void mark_core(const struct relaxation *r, const struct node *node, int64_t *wanted) {
    int others = 0;

    for (int column = 0; column < r->columns; column++) {
        wanted[column] = node->steering.share[r->line[column]] > MIN_SHARE;
        others += !wanted[column];
    }
    int run = 1 + others / (NEWCOMERS_PER_SLOT * r->slots + MIN_NEWCOMERS), left = run, best = 0;
    float best_relative_gain = -1;
    for (int column = 0; column < r->columns; column++) {
        float relative_gain = node->steering.relative_gain[r->line[column]];
        if (wanted[column])
            continue;
        best = relative_gain > best_relative_gain ? column : best;
        best_relative_gain =
            relative_gain > best_relative_gain ? relative_gain : best_relative_gain;
        if (!--others || !--left) {
            wanted[best] = true;
            best_relative_gain = -1;
            left = run;
        }
    }
    wanted[r->columns] = false;
}

static void list_core(struct pdhg *a, const struct relaxation *r, const struct node *node) {
    int64_t *wanted = r->scratch;
    mark_core(r, node, wanted);
    limits_widen_core(r, node, wanted);
    int core = 0;
    for (int axis = 0; axis < AXES; axis++) {
        a->axis_core[axis].first = core;
        for (int column = r->axis_columns[axis].first; column < r->axis_columns[axis].end;
             column++) {
            a->core_from[column + axis] = core;
            a->column[core] = column;
            core += (int)wanted[column];
        }
        a->core_from[r->axis_columns[axis].end + axis] = a->axis_core[axis].end = core;
        for (; core % PACK; core++)
            a->column[core] = -1;
    }
    for (int dummy = 0; dummy < PACK && r->fewest_slots < r->slots; dummy++)
        a->column[core++] = -1;
    a->core_packs = core / PACK;
    for (int i = 0; i < core; i++) {
        int column = a->column[i], rival = column < 0 ? r->columns : r->rival[column];
        a->base_gain[i] = a->bonus[i] = 0;
        a->position[i] = column < 0 ? 0 : r->position[column];
        a->share[i] = column < 0 ? 0 : node->steering.share[r->line[column]];
        a->rival[i] = wanted[rival] ? a->core_from[rival + (rival > column)] : core;
    }
}

/* About four classes to each doubling of how far a price reaches, times the axes that it may use.
 */
static int reach_class(const struct relaxation *r, int row, float unit) {
    float reach = (float)r->price[row] * unit / (float)r->problem->areas[r->area[row]].weight;
    reach = 1 + (r->banned[row] ? reach : 2 * reach);
    uint32_t bits;
    memcpy(&bits, &reach, sizeof bits);
    return min_int((int)(bits >> 21) - (127 << 2), REACH_CLASSES - 1);
}

/* A pack lists as many lines as its longest row, so rows of like reach go together. Each batch
 * stays within the cache. */
static void order_rows(struct pdhg *a, const struct relaxation *r, float unit) {
    for (int first = 0; first < r->rows; first += BATCH) {
        int count = min_int(BATCH, r->rows - first), start[REACH_CLASSES + 1] = {0};
        uint8_t class[BATCH];
        for (int i = 0; i < count; i++)
            start[(class[i] = (uint8_t)reach_class(r, first + i, unit)) + 1]++;
        for (int i = 1; i < REACH_CLASSES; i++)
            start[i] += start[i - 1];
        for (int i = 0; i < count; i++)
            a->source[first + start[class[i]]++] = first + i;
    }
}

static void list_rows(struct pdhg *a, const struct relaxation *r, int64_t radius) {
    float unit = ldexpf(1, -r->shift), total = 0;
    order_rows(a, r, unit);
    for (int row = 0; row < r->rows; row++) {
        int source = a->source[row];
        const struct site *site = &r->problem->areas[r->area[source]];
        total += a->price[row] = (float)r->price[source] * unit;
        a->ceiling[row] = (float)r->ceiling[source] * unit;
        a->weight[row] = (float)site->weight;
        a->floor[row] = 0;
        for (int axis = 0; axis < AXES; axis++) {
            int core = a->core_from[r->column_from[site->home[axis] + axis] + axis];
            a->at[axis][row] = site->at[axis];
            a->end_core[axis][row] = r->banned[source] >> axis & 1 ? -1 : core;
        }
    }
    a->row_packs = (r->rows + PACK - 1) / PACK;
    for (int row = r->rows; row < a->row_packs * PACK; row++) {
        a->price[row] = a->ceiling[row] = 0;
        a->end_core[0][row] = a->end_core[1][row] = -1;
    }
    /* A price near 0 must still be able to rise. */
    float floor = 0.2F * total / (float)max_int(1, r->rows) + 0.01F * (a->fee + 1);
    for (int row = 0; row < a->row_packs * PACK; row++)
        a->scale[row] = radius ? (float)radius * unit : a->price[row] + floor;
}

static struct range packs_of_row(const struct pdhg *a, int row, int axis) {
    int first = a->first_core[axis][row], end = a->end_core[axis][row];
    return first < end ? (struct range){first / PACK, (end - 1) / PACK + 1} : (struct range){0, 0};
}

static void list_blocks(struct pdhg *a, int rows) {
    int *start = a->block_start;
    memset(start, 0, (size_t)(a->core_packs + 3) * sizeof *start);
    for (int axis = 0; axis < AXES; axis++)
        for (int row = 0; row < rows; row++) {
            struct range packs = packs_of_row(a, row, axis);
            start[packs.first + 2]++;
            start[packs.end + 2]--;
        }
    for (int pack = 0, reaching = 0; pack < a->core_packs; pack++) {
        reaching += start[pack + 2];
        start[pack + 2] = start[pack + 1] + reaching;
    }
    for (int axis = 0; axis < AXES; axis++)
        for (int row = 0; row < rows; row++)
            for (struct range packs = packs_of_row(a, row, axis); packs.first < packs.end;
                 packs.first++)
                a->block_row[start[packs.first + 1]++] = row;
}

/* A line's step is inverse to the prices that its share moves, which keeps the iteration stable.
 * Rivals take equal steps, as their projection assumes. Returns the step of a line that moves none.
 */
static float set_share_steps(struct pdhg *a, float pace) {
    int cores = a->core_packs * PACK;
    float *load = a->trial, total = 1e-2F;
    load[cores] = 0;
    for (int core = 0; core < cores; core++)
        total += a->column[core] < 0 ? 0 : load[core];
    float floor = 0.07F * total / (float)cores;
    for (int core = 0; core < cores; core++) {
        float own = load[core] > load[a->rival[core]] ? load[core] : load[a->rival[core]];
        a->share_step[core] = a->column[core] < 0 ? 0 : SHARE_STEP / (pace * (own + floor));
    }
    a->trial[cores] = -INFINITY;
    return SHARE_STEP / (pace * floor);
}

void pdhg_load(struct pdhg *a, const struct bound_kernel *kernel, struct relaxation *r,
               const struct node *node, int64_t radius) {
    a->slots = r->slots;
    a->fee_floor = 0;
    a->fee = node->steering.fee;
    list_core(a, r, node);
    list_rows(a, r, radius);
    struct pacing pacing = node->steering.pacing;
    kernel->list_ranks(a, pacing.pace * pacing.boldness);
    list_blocks(a, r->rows);
    kernel->price_blocks(a);
    limits_load_demands(a, r, pacing.pace * pacing.boldness, radius);
    float free_step = set_share_steps(a, pacing.pace / pacing.boldness);
    if (radius)
        refinement_begin(a, r, radius);
    limits_load_dummies(a, r, free_step);
    memcpy(a->start_price, a->price, (size_t)r->rows * sizeof *a->price);
    a->work_per_iteration =
        50 + 5 * a->rank_start[a->row_packs] + a->block_start[a->core_packs] + 20 * a->core_packs;
}

float pdhg_imbalance(const struct pdhg *a, const struct relaxation *r, const struct node *node) {
    float prices = 0, shares = 0;
    for (int row = 0; row < r->rows; row++) {
        float moved = a->mean_price[row] - a->start_price[row];
        prices += moved / a->price_step[row] * moved;
    }
    for (int core = 0; core < a->core_packs * PACK; core++)
        if (a->column[core] >= 0) {
            float moved = a->mean_share[core] - node->steering.share[r->line[a->column[core]]];
            shares += moved * moved / a->share_step[core];
        }
    return sqrtf((prices + 1e-9F) / (shares + 1e-9F));
}

/* Safe for any float. */
static int64_t whole_price(double excess, int64_t floor, int64_t ceiling) {
    double rounded = excess + 0.5;
    return rounded < (double)(ceiling - floor) ? floor + (int64_t)(rounded > 0 ? rounded : 0)
                                               : ceiling;
}

void pdhg_store(const struct pdhg *a, struct relaxation *r, struct node *node) {
    double scale = ldexp(1, r->shift);
    for (int row = 0; row < r->rows; row++)
        r->price[a->source[row]] =
            whole_price(a->mean_price[row] * scale, a->floor[row], r->ceiling[a->source[row]]);
    for (const struct core_demand *demand = a->demands; demand < a->demands + a->demand_count;
         demand++)
        r->demands[demand->source].price =
            whole_price(demand->mean_price * scale, demand->floor, r->highest_cutoff << r->shift);
    for (int column = 0; column < r->columns; column++)
        node->steering.share[r->line[column]] = 0;
    for (int core = 0; core < a->core_packs * PACK; core++)
        if (a->column[core] >= 0)
            node->steering.share[r->line[a->column[core]]] = a->mean_share[core];
    node->steering.fee = a->fee_floor + a->fee;
}

static float garbage(uint64_t *random, float usual) {
    const float kinds[] = {NAN, INFINITY, -INFINITY, -usual, 1e30F, 0, usual, 3 * usual};
    return kinds[random_between(random, 0, COUNT_OF(kinds) - 1)];
}

void pdhg_spoil(struct pdhg *a, uint64_t seed) {
    for (int row = 0; row < a->row_packs * PACK; row++)
        a->mean_price[row] = garbage(&seed, a->ceiling[row] / 4);
    for (int core = 0; core < a->core_packs * PACK; core++)
        a->mean_share[core] = garbage(&seed, 0.3F);
    for (int i = 0; i < a->demand_count; i++)
        a->demands[i].mean_price = garbage(&seed, a->fee);
    a->fee = garbage(&seed, a->fee);
}
