/* Rows are first read into a list, and reach the run's minima only after a sample of their plans
 * has been scored again. */
#include "store/saved_minima.h"

#include "store/scorer.h"

#include <stdlib.h>

/* Loading scores at most about this many plans times areas, which keeps it quick at any size. That
 * is enough for every plan of a city of 2,000 areas. */
enum { MOST_SCORING = 1 << 22 };

static void reverse(struct rows *rows) {
    for (int low = 0, high = rows->count - 1; low < high; low++, high--) {
        struct row held = rows->row[low];
        rows->row[low] = rows->row[high];
        rows->row[high] = held;
    }
}

/* Reads the row of `k` in version 1 or 2, with `plan` as scratch space. A plan is stored as its
 * count of lines, and then each key's difference from the key before. A cost that has no plan goes
 * to the bare costs, and its row gets the empty plan. */
static void get_old_row(struct saved_minima *saved, int k, int64_t base_cost, struct plan *plan,
                        struct bytes *bytes) {
    struct row row = {.k = k, .plan.cost = (int64_t)bytes_get(bytes, (uint64_t)base_cost)};
    row.bound = (int64_t)bytes_get(bytes, (uint64_t)row.plan.cost);
    if (bytes_get(bytes, 1)) {
        row.plan.count = plan->count = (int)bytes_get_count(bytes, (uint64_t)k);
        line_key last = 0;
        for (int i = 0; i < plan->count; i++)
            plan->lines[i] = last += (line_key)bytes_get(bytes, UINT32_MAX - last);
        saved->rows.failed |= !(row.plan.chain = chain_of_plan(plan));
    } else {
        rows_add(&saved->bare_costs, row);
        row.plan.cost = base_cost;
    }
    rows_add(&saved->rows, row);
    chain_release(row.plan.chain);
}

void saved_minima_get_old(struct saved_minima *saved, const struct run *run, bool every_k,
                          struct bytes *bytes) {
    int first = every_k ? 0 : run->minima->first_k,
        last = every_k ? run->city->count : run->minima->last_k;
    struct plan plan = {.lines = calloc((unsigned)last + 1, sizeof(line_key))};
    saved->rows.failed = !plan.lines;
    for (int k = last; k >= first && plan.lines && !bytes->failed; k--)
        if (every_k || minima_at(run->minima, k)->asked)
            get_old_row(saved, k, run->city->base_cost, &plan, bytes);
    free(plan.lines);
    reverse(&saved->rows);
    reverse(&saved->bare_costs);
}

/* Scores evenly spaced plans until the run is stopped, and sets `bytes->failed` if a plan is wrong.
 * Only the checksum protects the other plans. Returns false if memory runs out. */
static bool score_plans(const struct rows *rows, struct run *run, struct bytes *bytes) {
    int stride = 1 + (int)((int64_t)rows->count * run->city->count / MOST_SCORING);
    enum verdict verdict = VERDICT_RIGHT;
    int64_t unpolled = 0;
    for (int i = stride / 2; i < rows->count && !verdict && !bytes->failed; i += stride) {
        verdict = scorer_check(run->city, &rows->row[i].plan, 1, run->threads);
        if ((unpolled += run->city->count) < WORK_BETWEEN_POLLS / 10)
            continue;
        if (run_should_stop(run))
            break;
        unpolled = 0;
    }
    bytes->failed |= verdict == VERDICT_WRONG;
    return verdict != VERDICT_NO_MEMORY;
}

static bool is_within(const struct minima *minima, int k) {
    return minima->first_k <= k && k <= minima->last_k;
}

bool saved_minima_restore(struct saved_minima *saved, struct run *run, struct bytes *bytes) {
    struct minima *minima = run->minima;
    if (saved->rows.failed || saved->bare_costs.failed || !score_plans(&saved->rows, run, bytes))
        return false;
    if (bytes->failed)
        return true;
    rows_into_minima(&saved->rows, minima);
    for (int k = minima->first_k; k <= minima->last_k; k++)
        bytes->failed |= minima_at(minima, k)->lower_bound > minima_at(minima, k)->cost;
    struct rows others = {0};
    for (int i = 0; i < saved->rows.count; i++)
        if (!is_within(minima, saved->rows.row[i].k))
            rows_add(&others, saved->rows.row[i]);
    rows_free(&saved->rows);
    saved->rows = others;
    return !others.failed;
}

static bool beats_plan(const struct row *bare, const struct minima *minima) {
    return bare->plan.cost < minima_at(minima, bare->k)->cost;
}

void saved_minima_put(const struct saved_minima *saved, struct minima *minima,
                      struct bytes *bytes) {
    struct rows rows = {0};
    int next = 0;
    for (; next < saved->rows.count && saved->rows.row[next].k < minima->first_k; next++)
        rows_add(&rows, saved->rows.row[next]);
    rows_from_minima(&rows, minima, false);
    for (; next < saved->rows.count; next++)
        rows_add(&rows, saved->rows.row[next]);
    rows_put(&rows, bytes);
    rows_free(&rows);

    for (int i = 0; i < saved->bare_costs.count; i++) {
        const struct row *bare = &saved->bare_costs.row[i];
        if (!is_within(minima, bare->k) || beats_plan(bare, minima))
            rows_add(&rows, *bare);
    }
    rows_put(&rows, bytes);
    rows_free(&rows);
}

void saved_minima_use_bare_costs(const struct saved_minima *saved, struct minima *minima) {
    for (int i = 0; i < saved->bare_costs.count; i++) {
        const struct row *bare = &saved->bare_costs.row[i];
        if (is_within(minima, bare->k) && beats_plan(bare, minima)) {
            minima_at(minima, bare->k)->cost = bare->plan.cost;
            minima_at(minima, bare->k)->lacks_plan = true;
        }
    }
}
