#include "bound/proof/certify.h"

#include "bound/model/sort.h"
#include "core/random.h"
#include "store/proof.h"

#include <string.h>

enum { CACHED_ROWS = 10000, LOOKAHEAD = 16 };

/* An area adds a tent to the gains along each axis: a rising piece, then a falling one. Each piece
 * is recorded as a step in height and slope where it starts and ends, and one sweep sums them all.
 * The steps may wrap around, but each gain fits in 62 bits and so comes out exact. */
static inline void add_tent(struct relaxation *r, int row, int axis) {
    const struct problem *problem = r->problem;
    const struct site *site = &problem->areas[r->area[row]];
    uint64_t price = (uint64_t)r->price[row], slope = (uint64_t)site->weight << r->shift;
    r->window[row][axis] = (struct window){0, 0};
    if (!price || r->banned[row] >> axis & 1)
        return;
    int64_t reach = r->scratch[row];
    const int *column_from = r->column_from + axis;
    int first = column_from[first_line_from(problem, axis, site->at[axis] - reach)];
    int peak = column_from[site->home[axis]];
    int end = column_from[first_line_from(problem, axis, site->at[axis] + reach + 1)];
    uint64_t offset = slope * (uint64_t)site->at[axis], (*steps)[2] = r->steps;
    steps[first][0] += price - offset;
    steps[first][1] += slope;
    steps[peak][0] += 2 * offset;
    steps[peak][1] -= 2 * slope;
    steps[end][0] -= price + offset;
    steps[end][1] += slope;
    r->window[row][axis] = (struct window){first, end};
}

static void find_gains(struct relaxation *r) {
    uint64_t(*steps)[2] = r->steps;
    memset(steps, 0, (size_t)(r->columns + 1) * sizeof *steps);
    for (int row = 0; row < r->rows; row++) /* how far each price reaches */
        r->scratch[row] =
            (max64(r->price[row] - 1, 0) >> r->shift) / r->problem->areas[r->area[row]].weight;
    for (int row = 0; row < r->rows; row++)
        add_tent(r, row, 0);
    for (int i = 0; i < r->rows; i++) {
        if (r->rows > CACHED_ROWS && i + LOOKAHEAD < r->rows) {
            int row = r->rows_by_y[i + LOOKAHEAD];
            __builtin_prefetch(&r->problem->areas[r->area[row]]);
            __builtin_prefetch(&r->price[row]);
            __builtin_prefetch(&r->scratch[row]);
            __builtin_prefetch(r->window[row], 1);
        }
        add_tent(r, r->rows_by_y[i], 1);
    }
    uint64_t height = 0, slope = 0;
    for (int column = 0; column < r->columns; column++) {
        height += steps[column][0];
        slope += steps[column][1];
        r->gain[column] = (int64_t)(height + slope * (uint64_t)r->position[column]);
    }
    r->gain[r->columns] = -1;
}

/* The value at `rank`, counting from the largest at 0. Overwrites both arrays. */
static int64_t select_ranked(int64_t *values, int64_t *spare, int count, int rank) {
    /* Gains rise and fall smoothly, which would defeat samples at fixed places. */
    for (uint64_t state = 0;;) {
        uint64_t draw = random_next(&state), size = (uint64_t)count;
        int64_t a = values[(draw & 0x1fffff) * size >> 21],
                b = values[(draw >> 21 & 0x1fffff) * size >> 21],
                c = values[(draw >> 43) * size >> 21];
        int64_t pivot = max64(min64(a, b), min64(max64(a, b), c));
        int above = 0, below = 0;
        for (int i = 0; i < count; i++) {
            int64_t value = values[i];
            values[above] = spare[below] = value;
            above += value > pivot;
            below += value < pivot;
        }
        if (rank < above) {
            count = above;
        } else if (rank < count - below) {
            return pivot;
        } else {
            rank -= count - below;
            count = below;
            memcpy(values, spare, (size_t)count * sizeof *values);
        }
    }
}

/* Returns the sum of the chosen bids, or PRICE_SUM_LIMIT, which makes the bound negative. */
static int64_t choose_lines(struct relaxation *r) {
    int columns = r->columns, left = r->slots;
    for (int column = 0; column < columns; column++) {
        bool wins = r->gain[column] + (column < r->rival[column]) > r->gain[r->rival[column]];
        r->scratch[column] = r->bid[column] = r->gain[column] * wins;
    }
    int64_t threshold = !left ? PRICE_SUM_LIMIT
                        : left > columns
                            ? 0
                            : select_ranked(r->scratch, r->scratch + columns, columns, left - 1);
    int64_t total = 0;
    for (int column = 0; column < columns; column++) {
        r->chosen[column] = r->bid[column] > threshold;
        left -= r->chosen[column];
        total = min64(total + r->bid[column] * r->chosen[column], PRICE_SUM_LIMIT);
    }
    for (int column = 0; left && threshold; column++)
        if (r->bid[column] == threshold) {
            r->chosen[column] = true;
            left--;
            total = min64(total + threshold, PRICE_SUM_LIMIT);
        }
    r->chosen[columns] = false;
    r->threshold = threshold;
    return total;
}

static int64_t total_price(const struct relaxation *r) {
    int64_t total = r->settled;
    for (int row = 0; row < r->rows; row++)
        total += r->price[row];
    return total;
}

int64_t certify_bound(struct relaxation *r) {
    for (int row = 0; row < r->rows; row++)
        r->price[row] = max64(0, min64(r->price[row], r->ceiling[row]));
    find_gains(r);
    return total_price(r) - choose_lines(r);
}

/* 0 stands for an area that is no row, and pays its ceiling. */
static void note_prices(const struct relaxation *r, struct bytes *evidence) {
    bytes_put(evidence, RECORD_PRICES);
    bytes_put(evidence, (uint64_t)r->shift);
    bytes_put(evidence, (uint64_t)r->cutoff);
    for (int area = 0, row = 0; area < r->problem->area_count; area++)
        bytes_put(evidence,
                  row < r->rows && r->area[row] == area ? (uint64_t)r->price[row++] + 1 : 0);
}

int64_t certify_node(struct relaxation *r, struct node *node) {
    int64_t bound = certify_bound(r);
    if (node->keeps_evidence)
        note_prices(r, &node->evidence);
    node->fine_bound = max64(node->fine_bound, bound);
    node->bound = max64(node->bound, whole_cost(r, bound));
    for (int row = 0; row < r->rows; row++)
        node->price[r->area[row]] = r->price[row];
    return bound;
}

void certify_lines(const struct relaxation *r, int64_t bound, int64_t cutoff, struct node *node) {
    if (bound < 0) /* the sum of the gains may have been capped */
        return;
    if (node->keeps_evidence) {
        bytes_put(&node->evidence, RECORD_FIX);
        bytes_put(&node->evidence, (uint64_t)cutoff);
    }
    int64_t slack = ((cutoff - 1) << r->shift) - bound, runner_up = 0;
    for (int column = 0; column < r->columns; column++)
        runner_up = max64(runner_up, r->bid[column] * !r->chosen[column]);
    for (int column = 0; column < r->columns; column++) {
        int64_t gain = r->gain[column], rival_gain = r->gain[r->rival[column]];
        int64_t displaced = r->chosen[r->rival[column]] ? rival_gain : r->threshold;
        if (r->chosen[column] && gain - max64(runner_up, rival_gain) > slack)
            node->line_state[r->line[column]] = LINE_OPEN;
        else if (!r->chosen[column] && displaced - gain > slack)
            node->line_state[r->line[column]] = LINE_CLOSED;
    }
}

void certify_every_k(struct relaxation *r, struct node *node, struct minima *minima) {
    if (r->columns < r->problem->line_count || r->restricted)
        return;
    if (node->keeps_evidence)
        bytes_put(&node->evidence, RECORD_EVERY_K);
    int count = 0;
    for (int column = 0; column < r->columns; column++) {
        r->scratch[count] = r->bid[column];
        count += r->bid[column] > 0;
    }
    const int64_t *bids = sort_rising(r->scratch, r->scratch + count, count);
    int64_t bound = total_price(r);
    for (int k = 1; k <= min_int(minima->last_k, r->columns) && bound > 0; k++) {
        bound -= k <= count ? bids[count - k] : 0;
        minima_raise_bound(minima, k, whole_cost(r, bound) * r->problem->unit);
    }
}

void certify_root(const struct problem *problem, const struct node *root, int k,
                  struct minima *minima) {
    int64_t cutoff = minima_at(minima, k)->cost / problem->unit;
    minima_raise_bound(minima, k, min64(root->bound, cutoff) * problem->unit);
}
