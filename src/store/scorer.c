#include "store/scorer.h"

#include "core/arena.h"
#include "system/pool.h"

#include <limits.h>
#include <stdlib.h>

enum { AREAS_PER_WORKER = 40000 }; /* with fewer, the pass takes no longer than a start */
enum { BATCH = 128 };              /* areas whose rails are fetched from memory together */
enum { CACHED_RAILS = 50000 };     /* on an axis; with more, their memory matters most */
enum { FEW_RAILS = 10 };           /* on an axis, which are quicker tried than looked up */

/* The steps at which a railroad stands: from `from` to before `until`. */
struct life {
    int from, until;
};

/* Its railroads, rising: the existing one too, and one at each end that is too far to matter. */
struct axis {
    int count, shift;
    int32_t *at;
    struct life *life; /* or NULL, with only one step */
    int64_t origin, last_bucket;
    int *first_rail; /* at or past the start of each bucket of positions */
};

struct scoring {
    const railplan_city *city;
    int first_step, steps, workers;
    struct axis axes[AXES];
    int *line_changes;      /* at each step, from the last */
    int64_t **cost_changes; /* the same, for each worker */
};

static void add_rail(struct axis *axis, int32_t at, struct life life) {
    if (axis->life)
        axis->life[axis->count] = life;
    axis->at[axis->count++] = at;
}

/* Adds the existing railroad, if it is still to come and not after this position. */
static void reach(struct axis *axis, int64_t at, struct life always) {
    if (axis->at[axis->count - 1] < 0 && at >= 0)
        add_rail(axis, 0, always);
}

/* False unless the lines rise, and lie within the limits. */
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

/* The first rail at or past a position. */
static inline int rail_from(const struct axis *axis, int64_t at) {
    const int *bucket = bucket_of(axis, at);
    int low = bucket[0];
    for (int count = bucket[1] - low; count > 1; count -= count / 2)
        low += axis->at[low + count / 2] < at ? count / 2 : 0;
    return low + (axis->at[low] < at);
}

/* Takes the rails in order of distance. Each stands from the first step or up to the last, so the
 * steps at which the area has none yet are one run. */
static void charge_by_step(const struct scoring *s, const struct area *area, int64_t *changes) {
    int right = rail_from(&s->axes[0], area->at[0]), above = rail_from(&s->axes[1], area->at[1]);
    int next[2 * AXES] = {right - 1, right, above - 1, above};
    for (int from = 0, until = s->steps; from < until;) {
        int64_t nearest = INT64_MAX; /* the walk, and in the lowest bits the way */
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

/* Lowers each walk to that along one axis. */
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
    if ((size_t)(last_step - s.first_step) > most_links) /* each step changes a line */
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
