/* A row is what is known of one K: a lower bound, and the best plan with its cost. Lists of rows
 * carry results into checkpoints, proofs and MPI messages. Plans are steps of chains (see
 * core/chain.h), and a chain that many rows share is stored once. docs/formats.md gives the
 * bytes. */
#ifndef RAILPLAN_STORE_ROWS_H
#define RAILPLAN_STORE_ROWS_H

#include "core/minima.h"

/* The rows are in rising order of K, and each holds a reference to its chain. A zeroed struct is an
 * empty list. `failed` is set once memory has run out. */
struct rows {
    struct row {
        int k;
        int64_t bound;
        struct chained_plan plan;
    } * row;
    int count, room;
    bool failed;
};

/* Releases the chains and the memory, and leaves an empty list. */
void rows_free(struct rows *rows);

/* Appends `row` and takes a reference to its chain, or sets `rows->failed`. */
void rows_add(struct rows *rows, struct row row);

/* Appends a row for each K in the range of `minima`, or with `asked_only` for each K asked for. */
void rows_from_minima(struct rows *rows, const struct minima *minima, bool asked_only);

/* Offers every plan and bound to `minima`. A row outside their range of K can still improve
 * them. */
void rows_into_minima(const struct rows *rows, struct minima *minima);

/* Appends the list to `bytes`. Sets `bytes->failed` if memory runs out, or if the list has
 * failed. */
void rows_put(const struct rows *rows, struct bytes *bytes);

/* Reads a list from `bytes` into `rows`. Sets `bytes->failed` if the list is malformed or passes
 * either limit, and `rows->failed` if memory runs out. The plans are not scored. */
void rows_get(struct rows *rows, struct bytes *bytes, int highest_k, int64_t highest_cost);

#endif
