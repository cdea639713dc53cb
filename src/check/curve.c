/* The rules for a matching and for groups both charge an area no more than it would pay if all the
 * lines of other areas, or of other groups, were built. cost_elsewhere computes that amount. */
#include "check/curve.h"

enum { MAX_GROUP = 12, MAX_GROUPED_AREAS = 4096, MAX_ASSIGNMENTS = 10000000 };

void bound_by_prices(const struct region *region, int64_t *bound) {
    require(!region->changes && !region->constraint_count,
            "prices bound every K only where nothing is decided");
    wide left = region->price_total;
    for (int k = 0; k <= region->city->rows && left > 0; k++) {
        bound[k] = greatest(bound[k], whole_cost(region, left));
        left -= k < region->bid_count ? region->bids[region->bid_count - 1 - k] : 0;
    }
}

/* Returns what the area pays on the nearest line outside its own group, or on an existing railroad
 * if that is nearer. If `group_of_line` is NULL, every line counts except the area's own two. */
static int64_t cost_elsewhere(const struct city *city, const struct area *area,
                              const int *group_of_line) {
    int64_t walk = area->fallback;
    for (int axis = 0; axis < 2; axis++)
        for (int way = -1; way <= 1; way += 2) {
            int home = area->home[axis], first = city->first_line[axis],
                end = city->first_line[axis + 1], line = home + way;
            while (group_of_line && first <= line && line < end &&
                   group_of_line[line] == group_of_line[home])
                line += way;
            if (first <= line && line < end)
                walk = least(walk, llabs(city->position[line] - area->at[axis]));
        }
    return area->weight * walk;
}

void bound_by_matching(const struct city *city, struct stream *proof, int64_t *bound) {
    int count = (int)read_number(proof, city->areas);
    bool *used = allocate(NULL, (size_t)city->lines, sizeof *used);
    int64_t *miss = allocate(NULL, (size_t)count, sizeof *miss), total = 0;
    for (int i = 0; i < count; i++) {
        const struct area *area = &city->area[read_number(proof, city->areas - 1)];
        require(!used[area->home[0]] && !used[area->home[1]], "two matched areas share a line");
        used[area->home[0]] = used[area->home[1]] = true;
        miss[i] = cost_elsewhere(city, area, NULL);
    }
    qsort(miss, (size_t)count, sizeof *miss, rising);
    for (int missed = 1; missed <= count; missed++) {
        total += miss[missed - 1];
        bound[count - missed] = greatest(bound[count - missed], total);
    }
    release(used);
    release(miss);
}

struct group {
    int size;
    const struct area *area[MAX_GROUP];
    /* paid[i] is what area i pays if the group gets no line. best[j] is the least that the whole
     * group pays if it gets j lines. */
    int64_t paid[MAX_GROUP], best[MAX_GROUP + 1];
};

/* Tries each way to add lines through the areas from `next` on, at most one for each area, and
 * lowers group->best. `paid` is what each area pays with the `lines` lines that are already
 * built. */
static void try_owners(struct group *group, const int64_t *paid, int next, int lines) {
    int64_t total = 0, lowered[MAX_GROUP];
    for (int i = 0; i < group->size; i++)
        total += paid[i];
    group->best[lines] = least(group->best[lines], total);
    for (int owner = next; owner < group->size; owner++)
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < group->size; i++) {
                const struct area *area = group->area[i];
                lowered[i] =
                    least(paid[i], area->weight *
                                       least(area->fallback,
                                             llabs(area->at[axis] - group->area[owner]->at[axis])));
            }
            try_owners(group, lowered, owner + 1, lines + 1);
        }
}

/* Reads each area's group. group_of_line gets the group's number plus 1, since 0 means none yet. */
static void read_groups(const struct city *city, struct stream *proof, struct group *groups,
                        int *group_of_line) {
    int64_t assignments = 0;
    for (const struct area *area = city->area; area < city->area + city->areas; area++) {
        int number = (int)read_number(proof, city->areas - 1);
        require(groups[number].size < MAX_GROUP, "a group is too large");
        groups[number].area[groups[number].size++] = area;
        for (int axis = 0; axis < 2; axis++) {
            int *mark = &group_of_line[area->home[axis]];
            require(!*mark || *mark == number + 1, "two groups share a line");
            *mark = number + 1;
        }
    }
    for (int number = 0; number < city->areas; number++) {
        int64_t own = 1;
        for (int i = 0; i < groups[number].size; i++)
            own *= 3;
        require((assignments += own) <= MAX_ASSIGNMENTS, "the groups are too large");
    }
}

void bound_by_groups(const struct city *city, struct stream *proof, int64_t *bound) {
    require(read_number(proof, MAX_GROUPED_AREAS) == city->areas,
            "the groups are for another city");
    struct group *groups = allocate(NULL, (size_t)city->areas, sizeof *groups);
    int *group_of_line = allocate(NULL, (size_t)city->lines, sizeof(int));
    int64_t *total = allocate(NULL, (size_t)city->areas + 1, sizeof *total);
    read_groups(city, proof, groups, group_of_line);
    for (struct group *group = groups; group < groups + city->areas; group++) {
        for (int i = 0; i < group->size; i++) {
            group->paid[i] = cost_elsewhere(city, group->area[i], group_of_line);
            group->best[i] = COST_LIMIT;
        }
        try_owners(group, group->paid, 0, 0);
        /* total[k] is the least cost of the groups so far with k lines among them. */
        for (int k = city->areas; k >= 0; k--) {
            total[k] += group->best[0];
            for (int own = 1; own <= least(k, group->size); own++)
                total[k] = least(total[k], total[k - own] + group->best[own]);
        }
    }
    for (int k = 0; k <= city->areas; k++)
        bound[k] = greatest(bound[k], total[k]);
    release(groups);
    release(group_of_line);
    release(total);
}
