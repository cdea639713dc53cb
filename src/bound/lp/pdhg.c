/* Fills the workspace before a round of the iteration, and copies the results back afterwards.
 * pdhg.h gives the method, and workspace.h defines row, core line, pack, rank and block. A column
 * is a line that the node has left free, as the relaxation numbers it. */
#include "bound/lp/pdhg.h"

#include "bound/lp/limits.h"
#include "bound/lp/refinement.h"
#include "core/power.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

/* These constants limit how many lines a row may list. RANK_BUDGET limits rows times ranks, which
 * keeps the table of ranks near the size of the cache. */
enum { MAX_RANKS = 256, RANK_BUDGET = 1 << 19 };

void pdhg_init(struct pdhg *a, const struct problem *problem, int least_ranks,
               struct arena *arena) {
    size_t rows = (size_t)problem->area_count + PACK;
    size_t cores = (size_t)problem->line_count + (size_t)(AXES + 2) * PACK;
    *a = (struct pdhg){.tuning = problem->tuning};
    a->most_ranks = max_int(least_ranks, min_int(MAX_RANKS, RANK_BUDGET / (int)rows));
    int64_t blocks_per_row = a->most_ranks / PACK + 2 * AXES,
            blocks = (int64_t)rows * blocks_per_row;
    int64_t kept = max64(a->tuning->cached_blocks, a->tuning->most_refined_rows * blocks_per_row);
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
        ARENA_NEW(arena, a->home_core[axis], rows);
        ARENA_NEW(arena, a->first_pack[axis], rows);
        ARENA_NEW(arena, a->end_pack[axis], rows);
    }
    ARENA_NEW(arena, a->rank_start, rows / PACK + 1);
    ARENA_NEW(arena, a->short_core, MAX_SHORT_RANKS);
    ARENA_NEW(arena, a->short_share, MAX_SHORT_RANKS);
    ARENA_NEW(arena, a->column, cores);
    ARENA_NEW(arena, a->position, cores);
    ARENA_NEW(arena, a->rival, cores);
    ARENA_NEW(arena, a->share, cores);
    ARENA_NEW(arena, a->mean_share, cores);
    ARENA_NEW(arena, a->share_step, cores);
    ARENA_NEW(arena, a->gain, cores);
    ARENA_NEW(arena, a->trial, cores);
    ARENA_NEW(arena, a->most_share, cores);
    ARENA_NEW(arena, a->bonus, cores);
    ARENA_NEW(arena, a->in_core, cores);
    ARENA_NEW(arena, a->core_from, cores);
    ARENA_NEW(arena, a->block_start, cores / PACK + 3);
    ARENA_NEW(arena, a->block_row, (size_t)blocks + BLOCK_LOOKAHEAD);
    ARENA_NEW(arena, a->block_place, (size_t)blocks);
    /* These two come last because a round seldom fills them. The curve phase lays other arrays
     * over the start of the same memory, and so leaves their ends untouched. */
    a->ranks_size = (rows / PACK * (size_t)a->most_ranks + RANK_LOOKAHEAD) * sizeof *a->ranks;
    a->ranks = arena_array(arena, a->ranks_size, 1);
    ARENA_NEW(arena, a->block_cost, (size_t)min64(blocks, kept));
}

/* After gathering, the shares in a row's full list sum to about this much. A row needs only 1. */
static const float GATHERED_SHARES = 4.8F;

/* Moves the shares of each run of lines onto the run's largest share. A run ends once its sum
 * reaches `lump`. Nothing changes unless the mean positive share, k / count, is below `lump`.
 * Shares that have spread over very many lines make every step slow, and crowd the rows' lists. */
static void gather_shares(float *share, int lines, int k, float lump) {
    int count = 0;
    for (int line = 0; line < lines; line++)
        count += share[line] > 0;
    float gathered = 0, largest = 0;
    for (int line = 0, keeper = 0; line < lines && (float)count * lump > (float)k; line++) {
        gathered += share[line];
        keeper = share[line] > largest ? line : keeper;
        largest = fmaxf(largest, share[line]);
        share[line] = 0;
        if (gathered >= lump) {
            share[keeper] = gathered;
            gathered = largest = 0;
        }
    }
}

/* A newcomer is a core line without a share. These extra newcomers give a choice even to a node
 * with few slots. */
enum { LEAST_NEWCOMERS = 24 };

/* A smaller share is only the fading trace of an earlier step, and counts as no share. */
static const float LEAST_SHARE = 0.002F;

/* Sets wanted[column] for the columns of the core. Every column with a share is wanted. The other
 * columns are cut into equal runs, about `newcomers` runs for each slot, and the column with the
 * best relative gain in each run is wanted too. */
static void mark_core(const struct relaxation *r, const struct node *node, float newcomers,
                      bool *wanted) {
    int others = 0;
    for (int column = 0; column < r->columns; column++) {
        wanted[column] = node->lp_state.share[r->line[column]] > LEAST_SHARE;
        others += !wanted[column];
    }
    wanted[r->columns] = false;
    if (!newcomers)
        return;
    int run = 1 + others / ((int)(newcomers * (float)r->slots) + LEAST_NEWCOMERS), left = run,
        best = 0;
    float best_relative_gain = -1;
    for (int column = 0; column < r->columns; column++) {
        float relative_gain = node->lp_state.relative_gain[r->line[column]];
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
}

/* Adds columns to the core until weight * width <= `widest` for the strip between any two
 * neighbouring core lines. Prices stray inside a strip, where a line outside the core can then gain
 * up to weight * width / 4 too much, which lowers the bound. A later round would add that line, but
 * a job of the curve phase may have only one round. */
static void fill_core(const struct relaxation *r, double widest, bool *wanted) {
    const int64_t *weight_to = r->problem->weight_before + 1;
    for (const struct range *axis = r->axis_columns; axis < r->axis_columns + AXES; axis++)
        for (int last = axis->first, column = last; column + 1 < axis->end; column++) {
            double weight = (double)(weight_to[r->line[column]] - weight_to[r->line[last]]);
            double width = (double)r->position[column + 1] - r->position[last];
            wanted[column] |= weight * width > widest;
            last = wanted[column] ? column : last;
        }
}

/* Chooses the core, numbers its lines in packs, and fills in their positions, shares and rivals. */
static void list_core(struct pdhg *a, const struct relaxation *r, const struct node *node,
                      struct round round) {
    bool *wanted = a->in_core;
    mark_core(r, node, round.newcomers, wanted);
    if (round.widest_strip)
        fill_core(r, round.widest_strip * node->lp_state.fee, wanted);
    int core = 0;
    for (int axis = 0; axis < AXES; axis++) {
        a->axis_core[axis].first = core;
        for (int column = r->axis_columns[axis].first; column < r->axis_columns[axis].end;
             column++) {
            a->core_from[column + axis] = core;
            a->column[core] = column;
            core += wanted[column];
        }
        a->core_from[r->axis_columns[axis].end + axis] = a->axis_core[axis].end = core;
        for (; core % PACK; core++)
            a->column[core] = -1;
    }
    for (int dummy = 0; dummy < PACK && r->fewest_slots < r->slots; dummy++)
        a->column[core++] = -1;
    a->core_packs = core / PACK;
    for (int i = 0; i < core; i++) {
        int column = a->column[i];
        a->gain[i] = a->bonus[i] = 0;
        a->position[i] = column < 0 ? 0 : r->position[column];
        a->share[i] = column < 0 ? 0 : node->lp_state.share[r->line[column]];
        a->rival[i] = core;
    }
    for (int i = 0; i < a->axis_core[0].end; i++) {
        int rival = r->rival[a->column[i]];
        if (wanted[rival])
            a->rival[a->rival[i] = a->core_from[rival + 1]] = i;
    }
}

/* A row's scale is its price plus these fractions of the mean price and of the fee. A step is
 * proportional to the scale, so without the addition a price near 0 could not rise. */
static const float PRICE_FLOOR = 0.2F;
static const float PRICE_FLOOR_OF_FEE = 0.01F;

/* Fills in the arrays of the rows from the relaxation. The rows that pad the last pack have the
 * ceiling 0, and can use no line. */
static void list_rows(struct pdhg *a, const struct relaxation *r) {
    float unit = ldexpf(1, -r->shift), total = 0;
    for (int row = 0; row < r->rows; row++) {
        cancel_point_at(a->cancel, row);
        const struct site *site = &r->problem->areas[r->area[row]];
        total += a->price[row] = (float)r->price[row] * unit;
        a->ceiling[row] = (float)r->ceiling[row] * unit;
        a->weight[row] = (float)site->weight;
        a->floor[row] = 0;
        for (int axis = 0; axis < AXES; axis++) {
            a->at[axis][row] = site->at[axis];
            a->home_core[axis][row] = site->home[axis];
        }
    }
    /* Along y these reads are all over memory. Short loops let the CPU wait for many at once. */
    for (int axis = 0; axis < AXES; axis++) {
        cancel_point(a->cancel);
        int *home = a->home_core[axis], rows = r->rows;
        for (int row = 0; row < rows; row++)
            home[row] = r->column_from[home[row] + axis];
        for (int row = 0; row < rows; row++)
            home[row] = a->core_from[home[row] + axis] | -(r->banned[row] >> axis & 1);
    }
    a->row_packs = (r->rows + PACK - 1) / PACK;
    for (int row = r->rows; row < a->row_packs * PACK; row++) {
        a->price[row] = a->ceiling[row] = 0;
        a->home_core[0][row] = a->home_core[1][row] = -1;
    }
    float floor = PRICE_FLOOR * total / (float)max_int(1, r->rows) +
                  fminf(PRICE_FLOOR_OF_FEE * a->fee, total / (float)max_int(1, r->rows)) +
                  PRICE_FLOOR_OF_FEE;
    for (int row = 0; row < a->row_packs * PACK; row++)
        a->scale[row] = a->price[row] + floor;
}

/* Where shares spread, refinement keeps a row's scale below this fraction of its usual scale. Many
 * areas then share each line, so each area has only a small part of the gap to close. */
static const float REFINED_PART = 0.003F;

/* Replaces the rows' scales with the much smaller scales of refinement. */
static void refine_scales(struct pdhg *a, float radius, bool spread) {
    for (int row = 0; row < a->row_packs * PACK; row++)
        a->scale[row] = spread ? fminf(radius, REFINED_PART * a->scale[row]) : radius;
}

/* Lists, for each pack of core lines, the rows whose ranks include a line of that pack. This is a
 * counting sort. The counts come from a running sum, since each row reaches one range of packs on
 * each axis. */
static void list_blocks(struct pdhg *a, int rows) {
    int *start = a->block_start;
    memset(start, 0, (size_t)(a->core_packs + 3) * sizeof *start);
    for (int axis = 0; axis < AXES; axis++)
        for (int row = 0; row < rows; row++) {
            start[a->first_pack[axis][row] + 2]++;
            start[a->end_pack[axis][row] + 2]--;
        }
    for (int pack = 0, reaching = 0; pack < a->core_packs; pack++) {
        reaching += start[pack + 2];
        start[pack + 2] = start[pack + 1] + reaching;
    }
    for (int axis = 0; axis < AXES; axis++)
        for (int row = 0; row < rows; row++) {
            cancel_point_at(a->cancel, row);
            for (int pack = a->first_pack[axis][row], end = a->end_pack[axis][row]; pack < end;)
                a->block_row[start[++pack]++] = row;
        }
}

/* This is the factor of every share's step. Larger steps converge faster, but from about 2 they
 * diverge. */
static const float SHARE_STEP = 1.5F;

/* This fraction of the mean load is added to each load, so that a line that serves few areas has a
 * finite step. */
static const float LOAD_FLOOR = 0.07F;

/* Sets share_step = SHARE_STEP / (step_size * (load + floor)) for each core line, and returns the
 * step for a load of 0. A line's load, which `trial` holds on entry, is the total scale of the
 * prices that its share moves. Dividing by the load keeps the iteration stable. Two rivals both use
 * the larger of their loads, because the kernel's limit_rivals assumes equal steps. */
static float set_share_steps(struct pdhg *a, float step_size) {
    int cores = a->core_packs * PACK;
    float *load = a->trial, total = 1e-2F;
    load[cores] = 0;
    for (int core = 0; core < cores; core++)
        total += a->column[core] < 0 ? 0 : load[core];
    float floor = LOAD_FLOOR * total / (float)cores;
    for (int core = 0; core < cores; core++) {
        float own = load[core] > load[a->rival[core]] ? load[core] : load[a->rival[core]];
        a->share_step[core] = a->column[core] < 0 ? 0 : SHARE_STEP / (step_size * (own + floor));
    }
    /* A line without a rival points at this entry, which never limits its share. */
    a->trial[cores] = -INFINITY;
    return SHARE_STEP / (step_size * floor);
}

void pdhg_load(struct pdhg *a, const struct bound_kernel *kernel, struct relaxation *r,
               struct node *node, struct round round) {
    int64_t radius = round.radius;
    struct lp_state *lp_state = &node->lp_state;
    if (lp_state->is_refining != (radius != 0)) /* The old step size suited other scales. */
        lp_state->step_size = a->tuning->step_size;
    lp_state->is_refining = radius;
    a->cancel = r->cancel;
    a->slots = r->slots;
    a->rank_limit = round.ranks ? round.ranks : a->most_ranks;
    a->rank_start[0] = 0;
    a->fee_floor = 0;
    a->fee = node->lp_state.fee;
    if (lp_state->is_crowded && !radius && use_rule(a->tuning, RULE_gathering))
        gather_shares(lp_state->share, r->problem->line_count, node->band.k + node->band.width,
                      GATHERED_SHARES / (float)min_int(FULL_RANKS, a->rank_limit));
    cancel_point(a->cancel);
    list_core(a, r, node, round);
    cancel_point(a->cancel);
    list_rows(a, r);
    if (radius)
        refine_scales(a, ldexpf((float)radius, -r->shift), shares_spread(r->problem, node->band.k));
    float kept = 1 - lp_state->damping;
    kernel->list_ranks(a, lp_state->step_size * kept);
    lp_state->is_crowded = (float)a->rank_start[a->row_packs] >
                           a->tuning->crowded_rows * (float)(a->rank_limit * a->row_packs);
    list_blocks(a, r->rows);
    a->keeps_costs = radius || a->block_start[a->core_packs] <= a->tuning->cached_blocks;
    kernel->price_blocks(a);
    limits_load_constraints(a, r, lp_state->step_size * kept, radius);
    float free_step = set_share_steps(a, lp_state->step_size / kept);
    if (radius)
        refinement_begin(a, r, radius);
    limits_load_dummies(a, r, free_step);
    memcpy(a->start_price, a->price, (size_t)r->rows * sizeof *a->price);
    a->work_per_iteration =
        50 + 5 * a->rank_start[a->row_packs] + a->block_start[a->core_packs] + 20 * a->core_packs;
}

/* Balancing comes near this limit when each line serves thousands of areas. */
static const float LEAST_STEP_SIZE = 1e-6F;

/* The iteration converges fastest when shares move about this many times as far as prices. */
static const float TRAVEL = 0.6F;

/* Moves the node's step size towards the value at which shares move TRAVEL times as far as
 * prices. Each side's distance is sqrt(sum of moved^2 / step) over the round. The step size changes
 * at most fourfold, and stays within fixed limits. Beyond those limits one side stands still, and
 * the ratio of the distances says nothing. */
static void balance(const struct pdhg *a, const struct relaxation *r, struct node *node) {
    float prices = 0, shares = 0;
    for (int row = 0; row < r->rows; row++) {
        float moved = a->mean_price[row] - a->start_price[row];
        prices += moved / a->price_step[row] * moved;
    }
    for (int core = 0; core < a->core_packs * PACK; core++)
        if (a->column[core] >= 0) {
            float moved = a->mean_share[core] - node->lp_state.share[r->line[a->column[core]]];
            shares += moved * moved / a->share_step[core];
        }
    float imbalance = TRAVEL * sqrtf((prices + 1e-9F) / (shares + 1e-9F));
    float factor = fmaxf(0.25F, fminf((float)steady_pow(imbalance, 0.7F), 4));
    node->lp_state.step_size =
        fmaxf(LEAST_STEP_SIZE, fminf(node->lp_state.step_size * factor, 100));
}

/* Returns floor + excess, rounded and kept between `floor` and `ceiling`. Any excess is safe, even
 * NaN. */
static int64_t whole_price(double excess, int64_t floor, int64_t ceiling) {
    double rounded = excess + 0.5;
    return rounded < (double)(ceiling - floor) ? floor + (int64_t)(rounded > 0 ? rounded : 0)
                                               : ceiling;
}

void pdhg_store(const struct pdhg *a, struct relaxation *r, struct node *node) {
    if (node->lp_state.has_shares && use_rule(a->tuning, RULE_balancing))
        balance(a, r, node);
    node->lp_state.has_shares = true;
    cancel_point(a->cancel);
    double scale = ldexp(1, r->shift);
    for (int row = 0; row < r->rows; row++)
        r->price[row] = whole_price(a->mean_price[row] * scale, a->floor[row], r->ceiling[row]);
    for (const struct core_constraint *constraint = a->constraints;
         constraint < a->constraints + a->constraint_count; constraint++)
        r->constraints[constraint->source].price = whole_price(
            constraint->mean_price * scale, constraint->floor, r->highest_cutoff << r->shift);
    for (int column = 0; column < r->columns; column++)
        node->lp_state.share[r->line[column]] = 0;
    for (int core = 0; core < a->core_packs * PACK; core++)
        if (a->column[core] >= 0)
            node->lp_state.share[r->line[a->column[core]]] = a->mean_share[core];
    node->lp_state.fee = a->fee_floor + a->fee;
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
    for (int i = 0; i < a->constraint_count; i++)
        a->constraints[i].mean_price = garbage(&seed, a->fee);
    a->fee = garbage(&seed, a->fee);
}
