/* Builds the two sparse tables of costs that workspace.h describes: each row's core lines in rising
 * order of cost (its ranks), and the rows that reach each pack of core lines (its block). This file
 * is part of kernel_body.h, and kernel.h describes list_ranks and price_blocks. Throughout, `v` is
 * the index of a vector in an array of rows. */
#include <math.h>

/* The ways are, in this order, down and up the x axis, then down and up the y axis. So way / 2 is
 * the axis, and an odd way goes up. */
enum { WAYS = 2 * AXES };

/* A row lists the lines that cost up to this multiple of its price, so that the price can rise. */
static const float LISTING_MARGIN = 1.04F;

/* The walkers list the lines for one vector of rows. Each row moves outwards from its area in all
 * four ways, and always takes the cheapest of the four next lines. */
struct walkers {
    ints next[WAYS];  /* the next core line in each way */
    lanes cost[WAYS]; /* the row's cost on that line */
    lanes degree;     /* the divisor of the row's step; see PULL_OF_LINE */
};

/* Returns each row's cost on its line in `core`, or INFINITY if that index is outside the axis.
 * `horizontal` is -1 in the lanes that look at horizontal lines, and 0 in the others. */
static inline lanes cost_of_core(const struct pdhg *a, int v, ints core, ints horizontal) {
    ints first = horizontal & a->axis_core[1].first;
    ints end = either(horizontal, a->axis_core[1].end + (ints){0}, a->axis_core[0].end + (ints){0});
    ints exists = (core >= first) & (core < end);
    core &= exists;
    ints position = (ints)lanes_gather((const float *)a->position, &core);
    ints at = either(horizontal, INTS_OF(a->at[1])[v], INTS_OF(a->at[0])[v]);
    lanes cost = LANES_OF(a->weight)[v] * distance_between(position, at);
    return (lanes)either(exists, (ints)cost, (ints)all(INFINITY));
}

static inline lanes cheapest(const struct walkers *w) {
    return lanes_min(lanes_min(w->cost[0], w->cost[1]), lanes_min(w->cost[2], w->cost[3]));
}

/* Writes each row's cheapest remaining line to `cost` and `core`, and moves past that line. A row
 * whose next line costs its ceiling or more stays where it is and gets core line 0. That entry is
 * harmless, since the price cannot exceed the entry's cost. */
static inline void take_rank(const struct pdhg *a, int v, struct walkers *w, lanes *cost,
                             ints *core) {
    *cost = cheapest(w);
    ints waiting = *cost < LANES_OF(a->ceiling)[v], taken[WAYS], following = {0};
    *core = (ints){0};
    for (int way = 0; way < WAYS; way++) {
        taken[way] = waiting & (w->cost[way] == *cost);
        waiting &= ~taken[way];
        *core |= taken[way] & w->next[way];
        w->next[way] += way % 2 ? -taken[way] : taken[way];
        following |= taken[way] & w->next[way];
    }
    lanes further = cost_of_core(a, v, following, taken[2] | taken[3]);
    for (int way = 0; way < WAYS; way++)
        w->cost[way] = (lanes)either(taken[way], (ints)further, (ints)w->cost[way]);
    lanes pull = PULL_OF_LINE + only_if(lanes_gather(a->share, core) > 0, all(PULL_OF_SHARE));
    w->degree += only_if(*cost <= LANES_OF(a->price)[v], pull);
}

/* Returns whether any row of the pack has a further line below its ceiling and within the
 * margin. */
static inline bool wants_more_ranks(const struct pdhg *a, int pack, const struct walkers *w) {
    lanes wanting[PARTS];
    for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
        lanes cost = cheapest(&w[part]);
        wanting[part] = only_if((cost < LANES_OF(a->ceiling)[v]) &
                                    (cost <= LANES_OF(a->price)[v] * LISTING_MARGIN),
                                all(1));
    }
    return pack_total(wanting) > 0;
}

/* All rows of a pack get the same number of ranks. Each ceiling drops to the cost of the first line
 * that is left out, so that no unlisted core line can undercut the price. */
static void list_ranks(struct pdhg *a, float step_size) {
    for (int pack = 0; pack < a->row_packs; pack++) {
        cancel_point_at(a->cancel, pack * PACK);
        struct walkers walkers[PARTS];
        for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
            walkers[part].degree = all(1);
            for (int way = 0; way < WAYS; way++) {
                ints next = walkers[part].next[way] =
                    INTS_OF(a->home_core[way / 2])[v] - !(way % 2);
                walkers[part].cost[way] = cost_of_core(a, v, next, (ints){0} - way / 2);
            }
        }
        int rank = a->rank_start[pack];
        for (int end = rank + a->rank_limit; rank < end && wants_more_ranks(a, pack, walkers);
             rank++)
            for (int part = 0; part < PARTS; part++)
                take_rank(a, pack * PARTS + part, &walkers[part],
                          &LANES_OF(a->ranks[rank].cost)[part],
                          &INTS_OF(a->ranks[rank].core)[part]);
        a->rank_start[pack + 1] = rank;
        for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
            const struct walkers *w = &walkers[part];
            LANES_OF(a->ceiling)[v] = lanes_min(LANES_OF(a->ceiling)[v], cheapest(w));
            LANES_OF(a->price_step)[v] = step_size * LANES_OF(a->scale)[v] / w->degree;
            for (size_t axis = 0; axis < AXES; axis++) {
                ints first = w->next[2 * axis] + 1, end = w->next[2 * axis + 1];
                INTS_OF(a->first_pack[axis])[v] = (first < end) & first / PACK;
                INTS_OF(a->end_pack[axis])[v] = (first < end) & (end + PACK - 1) / PACK;
            }
        }
    }
}

/* Returns one row's costs on a vector of lines. */
static inline lanes cost_of_place(struct block_place place, ints position) {
    return place.weight * distance_between(position, place.at + (ints){0});
}

/* Stores either the costs of each block or the places from which the kernel computes them, and
 * leaves each line's load in `trial`. */
static void price_blocks(struct pdhg *a) {
    float margin = LISTING_MARGIN;
    for (int pack = 0; pack < a->core_packs; pack++) {
        const int32_t *at = a->at[pack * PACK >= a->axis_core[1].first];
        lanes load[PARTS] = {0};
        for (int entry = a->block_start[pack], end = a->block_start[pack + 1]; entry < end;
             entry++) {
            cancel_point_at(a->cancel, entry);
            /* Rows are in order of x, so those near a horizontal line are all over memory. */
            int row = a->block_row[entry], ahead = a->block_row[entry + BLOCK_LOOKAHEAD];
            __builtin_prefetch(&at[ahead]);
            __builtin_prefetch(&a->weight[ahead]);
            __builtin_prefetch(&a->price[ahead]);
            __builtin_prefetch(&a->scale[ahead]);
            struct block_place place = {at[row], a->weight[row]};
            if (!a->keeps_costs)
                a->block_place[entry] = place;
            for (int part = 0; part < PARTS; part++) {
                lanes cost = cost_of_place(place, INTS_OF(a->position)[pack * PARTS + part]);
                if (a->keeps_costs)
                    LANES_OF(a->block_cost[entry])[part] = cost;
                load[part] += only_if(cost <= a->price[row] * margin, all(a->scale[row]));
            }
        }
        memcpy(&LANES_OF(a->trial)[(size_t)pack * PARTS], load, sizeof load);
    }
}
