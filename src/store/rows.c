/* A chain is written with the first row that uses it, and later rows refer to it by number. The
 * writer finds those numbers in a list of the chains that is sorted by address. */
#include "store/rows.h"

#include <stdlib.h>

void rows_free(struct rows *rows) {
    for (int i = 0; i < rows->count; i++)
        chain_release(rows->row[i].plan.chain);
    free(rows->row);
    *rows = (struct rows){0};
}

void rows_add(struct rows *rows, struct row row) {
    if (rows->count == rows->room) {
        struct row *grown = realloc(rows->row, (2 * (size_t)rows->room + 16) * sizeof *grown);
        if (!grown) {
            rows->failed = true;
            return;
        }
        rows->row = grown;
        rows->room = 2 * rows->room + 16;
    }
    chain_hold(row.plan.chain);
    rows->row[rows->count++] = row;
}

void rows_from_minima(struct rows *rows, const struct minima *minima, bool asked_only) {
    for (int k = minima->first_k; k <= minima->last_k; k++)
        if (!asked_only || minima_at(minima, k)->asked)
            rows_add(rows,
                     (struct row){k, minima_at(minima, k)->lower_bound, minima_plan(minima, k)});
}

/* A plan also serves every larger K, and a bound every smaller K. Offering plans from the top and
 * bounds from the bottom lets each offer stop at its neighbour, so the time is linear. */
void rows_into_minima(const struct rows *rows, struct minima *minima) {
    for (int i = rows->count - 1; i >= 0; i--)
        minima_offer_chained(minima, &rows->row[i].plan);
    for (int i = 0; i < rows->count; i++)
        minima_raise_bound(minima, rows->row[i].k, rows->row[i].bound);
}

struct listed_chain {
    const struct chain *chain;
    size_t number; /* the chain's number from 1, or 0 until it is written */
};

static int by_address(const void *a, const void *b) {
    uintptr_t left = (uintptr_t)((const struct listed_chain *)a)->chain,
              right = (uintptr_t)((const struct listed_chain *)b)->chain;
    return (left > right) - (left < right);
}

/* Fills `list` with the distinct chains of the rows, sorted by address, and returns their count. */
static size_t list_chains(const struct rows *rows, struct listed_chain *list) {
    size_t listed = 0, count = 0;
    for (int i = 0; i < rows->count; i++)
        if (!listed || rows->row[i].plan.chain != list[listed - 1].chain)
            list[listed++] = (struct listed_chain){rows->row[i].plan.chain, 0};
    qsort(list, listed, sizeof *list, by_address);
    for (size_t i = 0; i < listed; i++)
        if (!count || list[i].chain != list[count - 1].chain)
            list[count++] = list[i];
    return count;
}

void rows_put(const struct rows *rows, struct bytes *bytes) {
    struct listed_chain *list = malloc(((size_t)rows->count + 1) * sizeof *list);
    bytes->failed |= rows->failed || !list;
    size_t chains = list ? list_chains(rows, list) : 0, written = 0;
    bytes_put(bytes, (uint64_t)rows->count);
    for (int i = 0; list && i < rows->count; i++) {
        const struct row *row = &rows->row[i];
        const struct chain *chain = row->plan.chain;
        struct listed_chain *listed =
            bsearch(&(struct listed_chain){chain, 0}, list, chains, sizeof *list, by_address);
        bytes_put(bytes, (uint64_t)row->k);
        bytes_put(bytes, (uint64_t)row->plan.cost);
        bytes_put(bytes, (uint64_t)row->bound);
        bytes_put(bytes, (uint64_t)row->plan.count);
        bytes_put(bytes, listed->number);
        if (!listed->number) {
            listed->number = ++written;
            bytes_put_block(bytes, chain ? chain->data : NULL, chain ? chain->size : 0);
        }
        bytes_put(bytes, (uint64_t)row->plan.step);
    }
    free(list);
}

void rows_get(struct rows *rows, struct bytes *bytes, int highest_k, int64_t highest_cost) {
    struct rows firsts = {0}; /* the first row of each chain, in the order of their numbers */
    size_t count = bytes_get_count(bytes, (uint64_t)highest_k + 1);
    for (int least = 0; count-- && !bytes->failed && !rows->failed;) {
        struct row row = {.k = (int)bytes_get(bytes, (uint64_t)highest_k)};
        bytes->failed |= row.k < least;
        least = row.k + 1;
        row.plan.cost = (int64_t)bytes_get(bytes, (uint64_t)highest_cost);
        row.bound = (int64_t)bytes_get(bytes, (uint64_t)row.plan.cost);
        row.plan.count = (int)bytes_get(bytes, (uint64_t)row.k);
        size_t number = bytes_get(bytes, (uint64_t)firsts.count);
        if (!number || !firsts.row) {
            struct bytes block = bytes_get_block(bytes);
            row.plan.chain = chain_of_bytes(block.data, block.size);
            rows_add(&firsts, row);
            chain_release(row.plan.chain);
            if ((rows->failed = firsts.failed || !row.plan.chain))
                break;
        } else {
            row.plan.chain = firsts.row[number - 1].plan.chain;
        }
        /* Each step changes a line, and each line takes a byte or more, so the size limits the
         * step. */
        row.plan.step = (int)bytes_get(bytes, row.plan.chain->size);
        rows_add(rows, row);
    }
    rows_free(&firsts);
}
