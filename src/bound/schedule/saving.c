#include "bound/schedule/saving.h"

#include "bound/model/node.h"

#include <math.h>
#include <string.h>

enum { NEW_ROOT, SUBTREE, PRICES_ALONE }; /* the last is read, and not used */

#define MOST_WORK (UINT64_C(1) << 60)

static void write_subtree(const struct subtree *subtree, const struct problem *problem,
                          struct bytes *bytes) {
    bytes_put(bytes, subtree->is_new ? NEW_ROOT : SUBTREE);
    for (int i = 0; i < subtree->band.width; i++)
        bytes_put(bytes, (uint64_t)min64(subtree->band.bound[i], problem->base_cost));
    bytes_put(bytes, (uint64_t)subtree->depth);
    bytes_put(bytes, subtree->start != NULL);
    for (int i = 0; i < subtree->depth; i++)
        decision_put(bytes, subtree->path[i], problem);
    for (int i = 0; subtree->start && i < subtree->start->price_count; i++) {
        uint32_t bits;
        memcpy(&bits, &subtree->start->prices[i], sizeof bits);
        bytes_put(bytes, bits);
    }
}

void saving_write(const struct progress *progress, struct bytes *bytes) {
    const struct minima *minima = progress->run->minima;
    for (int k = minima->first_k; k <= minima->last_k; k++) {
        const struct progress_of_k *state = &progress->by_k[k];
        const struct frontier *frontier = &state->frontier;
        if (!frontier->count || (frontier->width == 1 && minima_proved(minima, k)))
            continue;
        bytes_put(bytes, (uint64_t)k);
        bytes_put(bytes, (uint64_t)frontier->width - 1);
        for (int i = 0; i < frontier->width; i++) {
            bytes_put(bytes, (uint64_t)minima_at(minima, k + i)->cost);
            bytes_put(bytes, (uint64_t)state[i].search_work);
            bytes_put(bytes, (uint64_t)state[i].annealing_work);
            bytes_put(bytes, 0);
        }
        bytes_put(bytes, (uint64_t)frontier->count);
        for (const struct subtree *subtree = frontier->first; subtree; subtree = subtree->next)
            write_subtree(subtree, progress->problem, bytes);
    }
    bytes_put(bytes, 0);
}

/* False when memory runs out. */
static bool read_path_and_prices(struct subtree *subtree, const struct problem *problem,
                                 struct bytes *bytes) {
    bool has_prices = bytes_get(bytes, 1);
    int demands = 0;
    for (int i = 0; i < subtree->depth; i++) {
        subtree->path[i] = decision_get(bytes, problem);
        demands += subtree->path[i].split.kind == SPLIT_WINDOW && !subtree->path[i].side;
    }
    bytes->failed |= demands > MAX_DEMANDS;
    if (has_prices)
        subtree->start = snapshot_new(subtree->band.k, problem->area_count + demands, 0);
    for (int i = 0; subtree->start && i < subtree->start->price_count; i++) {
        uint32_t bits = (uint32_t)bytes_get(bytes, UINT32_MAX);
        memcpy(&subtree->start->prices[i], &bits, sizeof bits);
        bytes->failed |= !isfinite(subtree->start->prices[i]);
    }
    return !has_prices || subtree->start;
}

/* False when memory runs out. K whose frontier is not whole start again. */
static bool read_band(struct progress *progress, struct band band, struct bytes *bytes,
                      struct subtree **subtrees) {
    const struct problem *problem = progress->problem;
    bool whole = true, sound = true;
    for (int k = band.k; k < band.k + band.width; k++) {
        whole &=
            frontier_is_still_whole(progress->run->minima, k, (int64_t)bytes_get(bytes, INT64_MAX));
        progress->by_k[k].search_work = (int64_t)bytes_get(bytes, MOST_WORK);
        progress->by_k[k].annealing_work = (int64_t)bytes_get(bytes, MOST_WORK);
        bytes_get(bytes, MOST_WORK);
    }
    int deepest = problem->area_count + problem->line_count + MAX_DEMANDS + MAX_BAND;
    for (size_t count = bytes_get_count(bytes, SIZE_MAX); count-- && sound && !bytes->failed;) {
        uint64_t kind = bytes_get(bytes, PRICES_ALONE);
        bytes->failed |= kind == NEW_ROOT && band.width > 1;
        for (int i = 0; i < (kind == SUBTREE ? band.width : 1); i++)
            band.bound[i] = (int64_t)bytes_get(bytes, (uint64_t)problem->base_cost);
        int depth = (int)bytes_get_count(bytes, kind == SUBTREE ? (uint64_t)deepest : 0);
        struct subtree *subtree = subtree_new(&band, depth, 0);
        sound = subtree && read_path_and_prices(subtree, problem, bytes);
        if (!sound || !whole || kind == PRICES_ALONE) {
            subtree_free_list(subtree);
            continue;
        }
        subtree->is_new = kind == NEW_ROOT;
        subtree->next = *subtrees;
        *subtrees = subtree;
    }
    return sound;
}

bool saving_read(struct progress *progress, int version, struct bytes *bytes,
                 struct subtree **subtrees) {
    const struct minima *minima = progress->run->minima;
    for (int k, least = minima->first_k;
         bytes->size && (k = (int)bytes_get(bytes, (uint64_t)minima->last_k));) {
        int most_followers = min_int(MAX_BAND - 1, minima->last_k - k);
        int width = 1 + (version > 1 ? (int)bytes_get(bytes, (uint64_t)most_followers) : 0);
        bytes->failed |= k < least || !progress->problem->area_count;
        if (!bytes->failed &&
            !read_band(progress, (struct band){.k = k, .width = width}, bytes, subtrees))
            return false;
        least = k + width;
    }
    bytes->failed |= bytes->read != bytes->size;
    return !bytes->failed;
}
