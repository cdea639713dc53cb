/* The state of the iteration, laid out for vector lanes. */
#ifndef BOUND_LP_WORKSPACE_H
#define BOUND_LP_WORKSPACE_H

#include "bound/proof/relaxation.h"

#include <stdalign.h>

enum { PACK = 16 }; /* rows, or core lines, that the kernels take together */

/* Prices see shares in steps of one over this, which fit in 16 bits. */
#define SHARE_SCALE 32768.0F

/* Entries that are fetched ahead, and by which block_row and ranks are longer than they need be. */
enum { BLOCK_LOOKAHEAD = 48, RANK_LOOKAHEAD = 32 };

enum { MAX_SHORT_RANKS = 2048 }; /* in all packs, for a lookup in 16 bits */

/* What a line below a price adds to the divisor of its step. */
static const float PULL_OF_LINE = 0.125F;
static const float PULL_OF_SHARE = 0.28F; /* and what it adds besides if it has a share */

/* For a pack of rows, the next cheapest core line of each. */
struct rank_entry {
    alignas(CACHE_LINE) float cost[PACK];
    int32_t core[PACK];
};

/* A constraint over core lines. Like a row, it has a price. */
struct core_constraint {
    struct range window[AXES];
    int source; /* its place in the relaxation */
    float price, mean_price, price_step;
    int64_t floor;
};

struct pdhg {
    const struct tuning *tuning;
    struct cancellation *cancel;
    int slots;
    float fee;       /* the gain at which a share holds steady */
    float fee_floor; /* this, `floor` and `base_gain` are 0 unless refining */

    /* For each row, padded to whole packs. */
    int row_packs;
    float *price, *mean_price, *ceiling, *weight;
    float *scale; /* the size of a price that matters to this row */
    float *price_step, *start_price;
    int64_t *floor;
    int32_t *at[AXES];
    int32_t *home_core[AXES]; /* the first at or after its own line; -1 for a banned axis */
    int32_t *first_pack[AXES], *end_pack[AXES]; /* of the core lines that its ranks list */
    int *rank_start;                            /* for each pack */
    struct rank_entry *ranks;   /* free for other use between a store and the next load */
    size_t ranks_size;          /* in bytes */
    int rank_limit, most_ranks; /* For each row: in this round, and in any round. */
    uint16_t (*short_core)[PACK], (*short_share)[PACK]; /* for each rank, in kernel_lookup.h */
    uint16_t pages_of_burst[MAX_SHORT_RANKS / PACK];

    /* For each core line, with each axis padded to whole packs. In a band, one more pack holds
     * the dummies: lines that serve nobody, and stand for the slots that a lower K lacks. */
    int core_packs;
    struct range axis_core[AXES];
    int *column; /* or -1 */
    int32_t *position, *rival;
    float *share, *mean_share, *share_step, *gain, *base_gain, *trial;
    float *most_share; /* that its rival leaves it in this step */
    float *bonus;      /* from the constraints, or all that a dummy gains */
    bool *in_core;     /* for each column */
    int *core_from;    /* [column + axis]: the first core line at or after that column */

    /* For each pack of core lines, the rows that reach it and their costs. Costs that would not
     * stay in the cache are quicker to work out at each step, from the places. */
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
