/* Proposes prices, in floating point, by a primal-dual method on the node's linear programme.
 *
 * Each line has a share between 0 and 1, and the shares sum to the slots. Shares move towards the
 * lines with the best gains. An area's price rises while the shares that undercut it sum to less
 * than one line, and falls while they sum to more. Only a core of promising lines takes part. */
#ifndef BOUND_ASCENT_H
#define BOUND_ASCENT_H

#include "bound/relaxation.h"

#include <stdalign.h>

enum { GROUP = 16 }; /* rows, or core lines, that the kernels take together */

/* For a group of rows, the next cheapest core line of each. */
struct rank_entry {
    alignas(CACHE_LINE) float cost[GROUP];
    int32_t core[GROUP];
};

struct ascent {
    int slots;
    float fee;       /* the gain at which a share holds steady */
    float fee_floor; /* this, `floor` and `base_gain` are 0 unless zoomed in */

    /* For each row, padded to whole groups. */
    int row_groups;
    float *price, *mean_price, *ceiling, *weight;
    float *scale; /* the size of a price that matters to this row */
    float *price_step, *start_price;
    int64_t *floor;
    int32_t *at[AXES];
    int32_t *first_core[AXES], *end_core[AXES]; /* listed in its ranks; -1 for a banned axis */
    int *rank_start;                            /* for each group */
    struct rank_entry *ranks;
    int rank_limit;

    /* For each core line, with each axis padded to whole groups. */
    int core_groups;
    struct window axis_core[AXES];
    int *column; /* or -1 */
    int32_t *position, *rival;
    float *share, *mean_share, *share_step, *gain, *base_gain, *trial;
    int *core_from; /* [column + axis]: the first core line at or after that column */

    /* For each group of core lines, the rows that reach it and their costs. */
    int *block_start, *block_row;
    float (*block_cost)[GROUP];

    int64_t work_per_iteration;
};

struct bound_kernel;

void ascent_init(struct ascent *a, const struct problem *problem, struct arena *arena);

/* Starts from the relaxation's prices and the node's shares and step sizes. With a `zoom` other
 * than 0, in fixed point, prices stay about that close to where they start. */
void ascent_load(struct ascent *a, const struct bound_kernel *kernel, struct relaxation *r,
                 const struct node *node, int64_t zoom);

/* How much further the prices have moved since the load than the shares, each in its own steps. */
float ascent_imbalance(const struct ascent *a, const struct relaxation *r, const struct node *node);

/* Copies the mean prices to the relaxation, and the mean shares to the node. */
void ascent_store(const struct ascent *a, struct relaxation *r, struct node *node);

#endif
