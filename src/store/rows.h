/* What is known of some K, apart from any run: to store it, or to send it to another process.
 * docs/formats.md gives the bytes. */
#ifndef RAILPLAN_STORE_ROWS_H
#define RAILPLAN_STORE_ROWS_H

#include "core/minima.h"

/* In rising order of K. Each row holds its chain. After a failure to grow, `failed` is set. */
struct rows {
    struct row {
        int k;
        int64_t bound;
        struct chained_plan plan;
    } * row;
    int count, room;
    bool failed;
};

void rows_free(struct rows *rows);
void rows_add(struct rows *rows, struct row row);

/* Adds each K that the minima have, or that was asked for. */
void rows_from_minima(struct rows *rows, const struct minima *minima, bool asked_only);

/* Offers every plan and bound, whatever K the minima have. */
void rows_into_minima(const struct rows *rows, struct minima *minima);

void rows_put(const struct rows *rows, struct bytes *bytes);

/* Fails the bytes if they make no sense within these limits. */
void rows_get(struct rows *rows, struct bytes *bytes, int highest_k, int64_t highest_cost);

#endif
