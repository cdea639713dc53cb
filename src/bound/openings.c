/* An opened K gives plans and bounds to those near it, so a stopped run is served best by K that
 * are far apart. Openings go from coarse to fine, and now and then to wherever the gap is widest.
 */
#include "bound/openings.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROOT_MEMORY = 16 << 20, /* past this, roots are not kept */
    WIDEST_GAP_PERIOD = 3,
};

/* On a logarithmic scale, because costs fall about as 1 / K. */
static void order_coarse_to_fine(struct openings *openings) {
    int first = max_int(1, openings->minima->first_k), last = openings->minima->last_k;
    bool *listed = openings->opened;
    for (int pass = 0; openings->count <= last - first; pass++)
        for (int k = first; k <= last; k += max_int(1, k >> pass))
            if (!listed[k]) {
                listed[k] = true;
                openings->order[openings->count++] = k;
            }
    memset(listed, 0, (size_t)last + 1);
}

void openings_init(struct openings *openings, const struct minima *minima, struct arena *arena) {
    size_t size = (size_t)minima->last_k + 1;
    *openings = (struct openings){.minima = minima};
    ARENA_NEW(arena, openings->order, size);
    ARENA_NEW(arena, openings->opened, size);
    openings->root = arena_array(arena, size, sizeof(struct job *));
    if (!arena->failed)
        order_coarse_to_fine(openings);
}

void openings_destroy(struct openings *openings) {
    for (int k = 0; k <= openings->minima->last_k; k++)
        free(openings->root[k]);
}

/* Where several K share the widest gap, as all with no bound yet do, the middle one. */
static int widest_gap(const struct openings *openings) {
    int first = 0, last = 0;
    double widest = 0;
    for (int k = openings->minima->first_k; k <= openings->minima->last_k; k++) {
        double gap = openings->opened[k] ? 0 : minima_gap(openings->minima, k);
        if (gap > widest) {
            widest = gap;
            first = last = k;
        } else if (first && gap == widest && last == k - 1) {
            last = k;
        }
    }
    return (first + last) / 2;
}

int openings_next(struct openings *openings) {
    for (; !openings_done(openings); openings->next++) {
        int k = openings->order[openings->next];
        if (openings->opened[k] || minima_proved(openings->minima, k))
            continue;
        int widest = ++openings->turn % WIDEST_GAP_PERIOD ? 0 : widest_gap(openings);
        k = widest ? widest : k;
        openings->opened[k] = true;
        return k;
    }
    return 0;
}

/* Prices mislead where the costs differ much. */
static bool can_lend_prices(const struct openings *openings, int from, int to) {
    if (from < 1 || from > openings->minima->last_k || !openings->root[from])
        return false;
    int64_t theirs = minima_at(openings->minima, from)->cost,
            ours = minima_at(openings->minima, to)->cost;
    return theirs / 2 <= ours && ours / 2 <= theirs;
}

static const struct job *nearest_root(const struct openings *openings, int k) {
    for (int step = 0; step <= 1 + k / 4; step++)
        for (int near = k - step; near <= k + step; near += max_int(1, 2 * step))
            if (can_lend_prices(openings, near, k))
                return openings->root[near];
    return NULL;
}

struct job *openings_job(const struct openings *openings, enum job_kind kind, int k) {
    const struct job *root = nearest_root(openings, k);
    struct job *job = job_new(kind, k, 0, root ? root->price_count : 0);
    for (int i = 0; job && root && i < root->price_count; i++)
        job_prices(job)[i] = job_prices(root)[i] * (float)root->k / (float)k;
    return job;
}

void openings_keep_root(struct openings *openings, struct job *root) {
    struct job **kept = &openings->root[root->k];
    if (!*kept && openings->root_memory >= ROOT_MEMORY) {
        free(root);
        return;
    }
    openings->root_memory += *kept ? 0 : job_size(root);
    free(*kept);
    *kept = root;
}
