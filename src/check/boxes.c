/* The trees of boxes are replayed by recursion. As a box shrinks, the cost of most areas becomes
 * linear in the positions of the lines. Those areas are summed into one linear function, so that a
 * leaf has few areas left to evaluate at its corners. */
#include "check/boxes.h"

#include <string.h>

enum { MAX_LINES = 3 };

struct box {
    /* Line i lies on axis[i], and its window is the city's lines from first[i] to last[i]. */
    int lines, axis[MAX_LINES], first[MAX_LINES], last[MAX_LINES];
    /* These are the positions of each window's ends. Unused lines lie on x = 0, where they change
     * no cost. */
    int64_t end[MAX_LINES][2];
    /* The first `listed` areas of the list are evaluated one by one. The others together cost
     * `constant` plus the sum of slope[i] times the position of line i. */
    int listed;
    wide constant, slope[MAX_LINES];
};

struct boxes {
    const struct city *city;
    struct stream *proof;
    struct area *list;
};

static int64_t middle_of(const struct box *box, int line) {
    return box->end[line][0] + (box->end[line][1] - box->end[line][0]) / 2;
}

/* These are an area's signed distances to both ends of each window. The sign is 1 if the area lies
 * at or below the window's middle, and otherwise -1. A signed distance is linear in the line's
 * position, and never exceeds the true distance. */
struct walks {
    int sign[MAX_LINES];
    int64_t to[MAX_LINES][2];
};

static inline struct walks walks_of(const struct box *box, const struct area *area) {
    struct walks walks;
    for (int line = 0; line < MAX_LINES; line++) {
        int64_t at = area->at[box->axis[line]];
        int sign = walks.sign[line] = at <= middle_of(box, line) ? 1 : -1;
        walks.to[line][0] = sign * (box->end[line][0] - at);
        walks.to[line][1] = sign * (box->end[line][1] - at);
    }
    return walks;
}

static wide cheapest_corner(const struct boxes *b, const struct box *box) {
    wide cost[1 << MAX_LINES] = {0}, cheapest = COST_LIMIT;
    for (const struct area *area = b->list; area < b->list + box->listed; area++) {
        struct walks walks = walks_of(box, area);
        for (int corner = 0; corner < 1 << MAX_LINES; corner++) {
            int64_t walk = area->fallback;
            for (int line = 0; line < MAX_LINES; line++)
                walk = least(walk, walks.to[line][corner >> line & 1]);
            cost[corner] += (wide)area->weight * walk;
        }
    }
    for (int corner = 0; corner < 1 << MAX_LINES; corner++) {
        cost[corner] += box->constant;
        for (int line = 0; line < MAX_LINES; line++)
            cost[corner] += box->slope[line] * box->end[line][corner >> line & 1];
        cheapest = cost[corner] < cheapest ? cost[corner] : cheapest;
    }
    return cheapest;
}

/* Adds the area's cost to the box's linear function and returns true, provided that the same
 * railroad is nearest to the area throughout the box and stays on one side of the area. */
static bool add_if_linear(struct box *box, const struct area *area) {
    struct walks walks = walks_of(box, area);
    int nearest = -1;
    int64_t furthest = area->fallback;
    for (int line = 0; line < MAX_LINES; line++)
        if (greatest(walks.to[line][0], walks.to[line][1]) < furthest) {
            furthest = greatest(walks.to[line][0], walks.to[line][1]);
            nearest = line;
        }
    for (int line = 0; line < MAX_LINES; line++)
        if (least(walks.to[line][0], walks.to[line][1]) < (line == nearest ? 0 : furthest))
            return false;
    if (nearest < 0) {
        box->constant += (wide)area->weight * area->fallback;
    } else {
        box->slope[nearest] += (wide)area->weight * walks.sign[nearest];
        box->constant -= (wide)area->weight * walks.sign[nearest] * area->at[box->axis[nearest]];
    }
    return true;
}

/* Narrows the windows, using the fact that the lines of one axis are in rising order. */
static void put_in_order(struct box *box) {
    for (int line = 0; line < box->lines; line++)
        for (int later = line + 1; later < box->lines; later++)
            if (box->axis[line] == box->axis[later]) {
                box->first[later] = (int)greatest(box->first[later], box->first[line]);
                box->last[line] = (int)least(box->last[line], box->last[later]);
            }
}

/* Reads the tree of `box`, and returns the least bound of its leaves. */
static int64_t replay_box(struct boxes *b, struct box box) {
    put_in_order(&box);
    for (int line = 0; line < box.lines; line++) {
        box.end[line][0] = b->city->position[box.first[line]];
        box.end[line][1] = b->city->position[box.last[line]];
    }
    int line = (int)read_number(b->proof, box.lines) - 1;
    if (line < 0) {
        wide cheapest = cheapest_corner(b, &box);
        return cheapest < 0 ? 0 : (int64_t)cheapest;
    }
    require(box.first[line] < box.last[line], "a window of one line is halved");
    for (int i = box.listed - 1; i >= 0; i--)
        if (add_if_linear(&box, &b->list[i])) {
            struct area held = b->list[i];
            b->list[i] = b->list[--box.listed];
            b->list[box.listed] = held;
        }
    struct box upper = box;
    upper.first[line] = line_from(b->city, box.axis[line], middle_of(&box, line) + 1);
    box.last[line] = upper.first[line] - 1;
    int64_t lower_bound = replay_box(b, box);
    return least(lower_bound, replay_box(b, upper));
}

void bound_by_boxes(const struct city *city, struct stream *proof, int64_t *bound) {
    int k = (int)read_number(proof, least(MAX_LINES, city->areas));
    struct boxes b = {city, proof, allocate(NULL, (size_t)city->areas, sizeof *b.list)};
    memcpy(b.list, city->area, (size_t)city->areas * sizeof *b.list);
    int64_t found = COST_LIMIT;
    for (int vertical = 0; vertical <= k; vertical++) {
        struct box box = {.lines = k, .listed = city->areas};
        for (int line = 0; line < k; line++) {
            int axis = box.axis[line] = line >= vertical;
            box.first[line] = city->first_line[axis];
            box.last[line] = city->first_line[axis + 1] - 1;
        }
        found = least(found, replay_box(&b, box));
    }
    bound[k] = greatest(bound[k], found);
    release(b.list);
}
