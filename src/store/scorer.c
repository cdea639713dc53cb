/* The scorer lists the chain's railroads, or rails, in order along each axis, with the steps at
 * which each rail is built. Every area then looks up its nearest rails, and adds its cost to the
 * steps at which each is the nearest. Costs are kept as differences from step to step, so that a
 * run of steps takes two additions. */
#include "store/scorer.h"

#include "core/arena.h"
#include "system/pool.h"

#include <limits.h>
#include <stdlib.h>

enum { AREAS_PER_WORKER = 40000 }; /* With fewer areas, a thread costs more than it saves. */
enum { BATCH = 128 };              /* the number of areas whose rails are prefetched together */
enum { CACHED_RAILS = 50000 };     /* An axis with more rails does not fit in the cache. */
enum { FEW_RAILS = 10 };           /* Up to this many, trying each rail beats the index. */

/* A rail is built at the steps from `from` to before `until`, counted from the first step
 * scored. */
struct life {
    int from, until;
};

/* These are the rails of one axis in rising order. They include the existing railroad, and a
 * sentinel at each end that is too far away to be the nearest. An index divides the positions from
 * `origin` on into buckets of width 2^shift. */
struct axis {
    int count, shift;
    int32_t *at;
    struct life *life; /* each rail's life, or NULL if only one step is scored */
    int64_t origin, last_bucket;
    int *first_rail; /* for each bucket, the first rail at or past its start */
};

struct scoring {
    const railplan_city *city;
    int first_step, steps, workers;
    struct axis axes[AXES];
    int *line_changes;      /* for each step, the change in the number of lines */
    int64_t **cost_changes; /* for each worker and step, the change in the cost */
};

static void add_rail(struct axis *axis, int32_t at, struct life life) {
    if (axis->life)
        axis->life[axis->count] = life;
    axis->at[axis->count++] = at;
}

/* Adds the existing railroad at 0 if it belongs between the last rail and a rail at `at`. */
static void reach(struct axis *axis, int64_t at, struct life always) {
    if (axis->at[axis->count - 1] < 0 && at >= 0)
        add_rail(axis, 0, always);
}

/* Fills both axes with the rails that are built at some step to be scored. Returns false unless the
 * chain's lines are in rising order and within the limits on coordinates. */
static bool list_rails(struct scoring *s, const struct chain *chain) {
    const struct life always = {0, s->steps};
    for (int axis = 0; axis < AXES; axis++)
        add_rail(&s->axes[axis], INT32_MIN, always);
    struct bytes bytes = chain_bytes(chain);
    for (struct link link = {0, 0}, last = link; chain_next_link(&bytes, &link); last = link) {
        railplan_line line = line_of_key(link.line);
        if (link.line <= last.line || distance(line.at, 0) > RAILPLAN_MAX_COORDINATE)
            return false;
        int flip = min_int(max_int(abs(link.flip) - s->first_step, 0), s->steps);
        struct life life = link.flip < 0 ? (struct life){0, flip} : (struct life){flip, s->steps};
        if (life.from == life.until)
            continue;
        struct axis *axis = line.axis == RAILPLAN_VERTICAL ? &s->axes[0] : &s->axes[1];
        reach(axis, line.at, always);
        add_rail(axis, (int32_t)line.at, life);
        s->line_changes[life.from]++;
        s->line_changes[life.until]--;
    }
    for (int axis = 0; axis < AXES; axis++) {
        reach(&s->axes[axis], 0, always);
        add_rail(&s->axes[axis], INT32_MAX, always);
    }
    return true;
}

/* Builds the index, with up to 8 buckets for each rail, or only 1 if the axis outgrows the
 * cache. */
static void index_rails(struct axis *axis, struct arena *arena) {
    axis->origin = axis->at[1];
    int64_t extent = axis->at[axis->count - 2] - axis->origin;
    while (extent >> axis->shift > (axis->count > CACHED_RAILS ? 1 : 8) * (int64_t)axis->count)
        axis->shift++;
    axis->last_bucket = (extent >> axis->shift) + 1;
    if (!ARENA_NEW(arena, axis->first_rail, axis->last_bucket + 2))
        return;
    axis->first_rail[0] = 1;
    for (int i = 1; i < axis->count - 1; i++)
        axis->first_rail[((axis->at[i] - axis->origin) >> axis->shift) + 1]++;
    for (int64_t bucket = 0; bucket <= axis->last_bucket; bucket++)
        axis->first_rail[bucket + 1] += axis->first_rail[bucket];
}

static inline const int *bucket_of(const struct axis *axis, int64_t at) {
    return &axis->first_rail[min64(max64(at - axis->origin, 0) >> axis->shift, axis->last_bucket)];
}

/* Returns the first rail at or past the position `at`. */
static inline int rail_from(const struct axis *axis, int64_t at) {
    const int *bucket = bucket_of(axis, at);
    int low = bucket[0];
    for (int count = bucket[1] - low; count > 1; count -= count / 2)
        low += axis->at[low + count / 2] < at ? count / 2 : 0;
    return low + (axis->at[low] < at);
}

/* Adds the area's cost at every step to `changes`, taking the rails in order of distance. Each
 * rail's life starts at the first step or ends at the last, so the steps at which the area has no
 * rail yet always form one run, from `from` to before `until`. */
static void charge_by_step(const struct scoring *s, const struct area *area, int64_t *changes) {
    int right = rail_from(&s->axes[0], area->at[0]), above = rail_from(&s->axes[1], area->at[1]);
    int next[2 * AXES] = {right - 1, right, above - 1, above};
    for (int from = 0, until = s->steps; from < until;) {
        int64_t nearest = INT64_MAX; /* the distance times 4, plus the direction */
        for (int way = 0; way < 2 * AXES; way++)
            nearest = min64(nearest,
                            distance(s->axes[way / 2].at[next[way]], area->at[way / 2]) << 2 | way);
        int way = (int)(nearest & 3);
        struct life life = s->axes[way / 2].life[next[way]];
        next[way] += way % 2 ? 1 : -1;
        int first = max_int(from, life.from), end = min_int(until, life.until);
        if (first >= end)
            continue;
        changes[first] += area->population * (nearest >> 2);
        changes[end] -= area->population * (nearest >> 2);
        if (first == from)
            from = end;
        else
            until = first;
    }
}

/* Lowers walk[i] to the distance from at[i] to the nearest rail of the axis, for a whole batch. */
static void shorten_walks(const struct axis *axis, const int32_t *at, int32_t *walk) {
    if (axis->count <= FEW_RAILS) {
        for (int rail = 1; rail < axis->count - 1; rail++)
            for (int i = 0; i < BATCH; i++)
                walk[i] = min_int(walk[i], abs(at[i] - axis->at[rail]));
        return;
    }
    for (int i = 0; i < BATCH && axis->count > CACHED_RAILS; i++)
        __builtin_prefetch(axis->at + *bucket_of(axis, walk[i] ? at[i] : 0));
    for (int i = 0; i < BATCH; i++) {
        if (!walk[i])
            continue;
        const int32_t *after = axis->at + rail_from(axis, at[i]);
        walk[i] =
            (int32_t)min64(walk[i], min64((int64_t)*after - at[i], (int64_t)at[i] - after[-1]));
    }
}

/* Returns the cost of up to BATCH areas when only one step is scored. A short batch is padded with
 * its last area, so that the loops have a fixed length and vectorise. */
static int64_t cost_at_one_step(const struct scoring *s, const struct area *areas, int count) {
    int32_t at[AXES][BATCH], walk[BATCH];
    for (int i = 0; i < BATCH; i++) {
        at[0][i] = areas[min_int(i, count - 1)].at[0];
        at[1][i] = areas[min_int(i, count - 1)].at[1];
        walk[i] = INT32_MAX;
    }
    for (int axis = 0; axis < AXES; axis++)
        shorten_walks(&s->axes[axis], at[axis], walk);
    int64_t cost = 0;
    for (int i = 0; i < count; i++)
        cost += (int64_t)areas[i].population * walk[i];
    return cost;
}

/* This task of the pool adds the costs of one slice of the city to the worker's cost_changes. */
static bool charge_slice(void *context, int worker, uint64_t slice) {
    const struct scoring *s = context;
    int64_t count = s->city->count, end = count * (int64_t)(slice + 1) / s->workers;
    for (int64_t first = count * (int64_t)slice / s->workers; first < end; first += BATCH) {
        const struct area *areas = &s->city->areas[first];
        int size = (int)min64(BATCH, end - first);
        for (int axis = 0; axis < AXES && s->steps > 1; axis++)
            for (int i = 0; i < size && s->axes[axis].count > CACHED_RAILS; i++)
                __builtin_prefetch(s->axes[axis].at +
                                   *bucket_of(&s->axes[axis], areas[i].at[axis]));
        for (int i = 0; i < size && s->steps > 1; i++)
            charge_by_step(s, &areas[i], s->cost_changes[worker]);
        if (s->steps == 1)
            *s->cost_changes[worker] += cost_at_one_step(s, areas, size);
    }
    return true;
}

static bool have_their_costs(struct scoring *s, const struct chained_plan *plans, int count) {
    pool_run_tasks(s->workers, (uint64_t)s->workers, charge_slice, s);
    int64_t *cost = s->cost_changes[0];
    int *lines = s->line_changes;
    for (int step = 0; step < s->steps; step++) {
        for (int worker = 1; worker < s->workers; worker++)
            cost[step] += s->cost_changes[worker][step];
        cost[step] += step ? cost[step - 1] : 0;
        lines[step] += step ? lines[step - 1] : 0;
    }
    for (const struct chained_plan *plan = plans; plan < plans + count; plan++)
        if (cost[plan->step - s->first_step] != plan->cost ||
            lines[plan->step - s->first_step] != plan->count)
            return false;
    return true;
}

enum verdict scorer_check(const railplan_city *city, const struct chained_plan *plans, int count,
                          int workers) {
    struct scoring s = {.city = city,
                        .first_step = INT_MAX,
                        .workers = max_int(1, min_int(workers, city->count / AREAS_PER_WORKER))};
    int last_step = 0;
    for (int i = 0; i < count; i++) {
        s.first_step = min_int(s.first_step, plans[i].step);
        last_step = max_int(last_step, plans[i].step);
    }
    size_t most_links = chain_bytes(plans->chain).size;
    if ((size_t)(last_step - s.first_step) > most_links) /* Each step must change a line. */
        return VERDICT_WRONG;
    s.steps = last_step - s.first_step + 1;
    struct arena arena = {0};
    ARENA_NEW(&arena, s.line_changes, s.steps + 1);
    ARENA_NEW(&arena, s.cost_changes, s.workers);
    for (int worker = 0; worker < s.workers && s.cost_changes; worker++)
        ARENA_NEW(&arena, s.cost_changes[worker], s.steps + 1);
    for (int axis = 0; axis < AXES; axis++) {
        ARENA_NEW(&arena, s.axes[axis].at, most_links + 3);
        if (s.steps > 1)
            ARENA_NEW(&arena, s.axes[axis].life, most_links + 3);
    }
    bool right = !arena.failed && list_rails(&s, plans->chain);
    for (int axis = 0; axis < AXES && right; axis++)
        index_rails(&s.axes[axis], &arena);
    right = right && !arena.failed && have_their_costs(&s, plans, count);
    arena_free(&arena);
    return arena.failed ? VERDICT_NO_MEMORY : right ? VERDICT_RIGHT : VERDICT_WRONG;
}
