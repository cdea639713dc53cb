/* Holds the state of the iteration that pdhg.h describes, laid out for vector lanes. pdhg.c fills
 * the workspace, and the kernels of kernel.h work on it.
 *
 * A row is an area that the node has not settled, and a column is a line that the node has left
 * free. Both are numbered as in proof/relaxation.h. A core line is a column that takes part in this
 * round. A pack is PACK consecutive rows, or PACK consecutive core lines.
 *
 * The costs of rows on core lines form a sparse matrix, which is stored twice. To move the prices,
 * each row lists its cheapest core lines in rising order of cost, and a rank is a place in that
 * list. To sum the gains, each pack of core lines has a block, which lists the rows that reach the
 * pack. */
#ifndef BOUND_LP_WORKSPACE_H
#define BOUND_LP_WORKSPACE_H

#include "bound/proof/relaxation.h"

#include <stdalign.h>

/* The kernels take this many rows, or core lines, together. */
enum { PACK = 16 };

/* The step of the prices rounds each share to a multiple of 1 / SHARE_SCALE, so that a share fits
 * in 16 bits. */
#define SHARE_SCALE 32768.0F

/* The kernels prefetch this many entries ahead, so `block_row` and `ranks` have as many spare
 * entries. */
enum { BLOCK_LOOKAHEAD = 48, RANK_LOOKAHEAD = 32 };

/* kernel_lookup.h handles at most this many entries of `ranks`, over all packs. */
enum { MAX_SHORT_RANKS = 2048 };

/* A price's step is step_size * scale / degree. The degree starts at 1. Each core line that costs
 * no more than the price adds PULL_OF_LINE, and also PULL_OF_SHARE if the line has a share. */
static const float PULL_OF_LINE = 0.125F;
static const float PULL_OF_SHARE = 0.28F;

/* A rank entry holds one rank for a pack of rows: each row's core line of that rank, and the row's
 * cost on that line. */
struct rank_entry {
    alignas(CACHE_LINE) float cost[PACK];
    int32_t core[PACK];
};

/* A constraint requires that the shares in its windows, which are ranges of core lines, sum to at
 * least 1. Like a row, a constraint has a price. */
struct core_constraint {
    struct range window[AXES];
    int source; /* its index among the relaxation's constraints */
    float price, mean_price, price_step;
    int64_t floor;
};

struct pdhg {
    const struct tuning *tuning;
    struct cancellation *cancel;
    int slots; /* the number of lines still to be placed, at the highest live K */
    float fee; /* the gain at which a share holds steady */
    /* Refinement subtracts this from the fee, and `floor` from each price (see refinement.h).
     * Without refinement, `fee_floor` and `floor` are 0. */
    float fee_floor;

    /* The arrays of this group have an entry for each row, and are padded to whole packs. A mean is
     * taken over the steps of the round. No price may exceed its ceiling. */
    int row_packs;
    float *price, *mean_price, *ceiling, *weight;
    float *scale; /* the size of a price that matters to this row, which sets its step */
    float *price_step, *start_price;
    int64_t *floor;
    int32_t *at[AXES];
    /* This is the first core line at or after the row's own line, or -1 if the node bans the row
     * from that axis. */
    int32_t *home_core[AXES];
    int32_t *first_pack[AXES], *end_pack[AXES]; /* the packs of core lines that the row lists */
    /* rank_start[p] is the index in `ranks` at which the ranks of pack p start, and those of the
     * pack before end. Other code may use the memory of `ranks` between pdhg_store and the next
     * pdhg_load. */
    int *rank_start;
    struct rank_entry *ranks;
    size_t ranks_size;          /* in bytes */
    int rank_limit, most_ranks; /* the most ranks of a row: in this round, and in any round */
    /* Only kernel_lookup.h uses these three arrays. The first two hold each rank's core lines and
     * their shares in 16 bits. */
    uint16_t (*short_core)[PACK], (*short_share)[PACK];
    uint16_t pages_of_burst[MAX_SHORT_RANKS / PACK];

    /* The arrays of this group have an entry for each core line, and each axis is padded to whole
     * packs. When several K are live, one more pack holds the dummy lines of limits.h. */
    int core_packs;
    struct range axis_core[AXES];
    int *column; /* the line's column, or -1 for padding and dummies */
    /* Two lines are rivals if the same area is the only possible owner of both (see model/node.h),
     * so their shares sum to at most 1. A line without a rival has the rival core_packs * PACK. */
    int32_t *position, *rival;
    /* `trial` holds the shares after a step and before their limits are applied. At other times
     * `trial` is scratch space. */
    float *share, *mean_share, *share_step, *gain, *trial;
    float *most_share; /* the most that the line's rival leaves to the line in this step */
    /* This is the part of a gain that does not come from the rows' prices: the prices of
     * constraints, the gain at the floors less fee_floor, or the whole gain of a dummy. */
    float *bonus;
    /* These two arrays are indexed by column. core_from[column + axis] is the first core line at or
     * after the column. */
    bool *in_core;
    int *core_from;

    /* The block of pack p lists its rows in `block_row`, from block_start[p] up to, but not
     * including, block_start[p + 1]. If `keeps_costs` is set, `block_cost` holds each such row's
     * costs on the pack's lines. Costs that would not stay in the cache are quicker to compute at
     * each step, from `block_place`. */
    int *block_start, *block_row;
    bool keeps_costs;
    float (*block_cost)[PACK];
    struct block_place {
        int32_t at;
        float weight;
    } * block_place;

    int constraint_count;
    struct core_constraint constraints[MAX_CONSTRAINTS];

    int64_t work_per_iteration;
};

#endif
