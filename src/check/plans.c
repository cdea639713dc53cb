/* Scoring keeps, for each line, the walk from that line to the nearest railroad of its axis. An
 * area pays for the shorter walk of its two lines. A gap is the run of lines between two
 * neighbouring built lines, and a change of one line alters only the walks in the gaps beside
 * it. */
#include "check/plans.h"

#include <string.h>

enum { NONE = -1 };
#define AXIS_BIT (INT64_C(1) << 31)

void plans_init(struct plans *plans, const struct city *city) {
    size_t lines = (size_t)city->lines;
    *plans = (struct plans){.city = city,
                            .first_area = allocate(NULL, lines, sizeof(int)),
                            .next_area = allocate(NULL, (size_t)city->areas, 2 * sizeof(int)),
                            .built = allocate(NULL, lines, sizeof(bool)),
                            .walk = allocate(NULL, lines, sizeof(int64_t)),
                            .flips = allocate(NULL, lines, sizeof(int))};
    memset(plans->first_area, NONE, lines * sizeof(int));
    for (int area = 0; area < city->areas; area++)
        for (int axis = 0; axis < 2; axis++) {
            int *first = &plans->first_area[city->area[area].home[axis]];
            plans->next_area[area][axis] = *first;
            *first = area;
        }
}

static int64_t paid_by(const struct plans *plans, int index) {
    const struct area *area = &plans->city->area[index];
    return area->weight * least(plans->walk[area->home[0]], plans->walk[area->home[1]]);
}

/* Sets the walks of the lines from `first` to before `end`, of which only `first` may be built. On
 * a side with no new railroad, the existing railroad stands in. With `keep_score`, the plan's cost
 * is updated too. */
static void set_walks(struct plans *plans, int axis, int first, int end, bool keep_score) {
    const struct city *city = plans->city;
    int64_t below = plans->built[first] ? city->position[first] : 0,
            above = end < city->first_line[axis + 1] ? city->position[end] : 0;
    for (int line = first; line < end; line++) {
        int64_t at = city->position[line],
                walk = least(llabs(at), least(llabs(at - below), llabs(at - above)));
        int head = keep_score && walk != plans->walk[line] ? plans->first_area[line] : NONE;
        for (int area = head; area != NONE; area = plans->next_area[area][axis])
            plans->score.cost -= paid_by(plans, area);
        plans->walk[line] = walk;
        for (int area = head; area != NONE; area = plans->next_area[area][axis])
            plans->score.cost += paid_by(plans, area);
    }
}

/* Sets the walks of each gap, from the gap that starts at `first` to the gap that holds `last`. */
static void set_gaps(struct plans *plans, int axis, int first, int last, bool keep_score) {
    for (int end = first; first <= last; first = end) {
        do
            end++;
        while (end < plans->city->first_line[axis + 1] && !plans->built[end]);
        set_walks(plans, axis, first, end, keep_score);
    }
}

static struct score score_afresh(struct plans *plans) {
    const struct city *city = plans->city;
    plans->score = (struct score){0, 0};
    for (int axis = 0; axis < 2; axis++)
        set_gaps(plans, axis, city->first_line[axis], city->first_line[axis + 1] - 1, false);
    for (int area = 0; area < city->areas; area++)
        plans->score.cost += paid_by(plans, area);
    for (int line = 0; line < city->lines; line++)
        plans->score.lines += plans->built[line];
    return plans->score;
}

/* Builds or removes `line`, and returns the new score. */
static struct score score_flip(struct plans *plans, int line) {
    int axis = line >= plans->city->first_line[1], first = line;
    plans->built[line] = !plans->built[line];
    plans->score.lines += plans->built[line] ? 1 : -1;
    while (first > plans->city->first_line[axis] && (first == line || !plans->built[first]))
        first--;
    set_gaps(plans, axis, first, line, true);
    return plans->score;
}

/* Returns the number by which a proof names the line. docs/formats.md defines these keys. */
static int64_t key_of(const struct city *city, int line) {
    return (line >= city->first_line[1]) * AXIS_BIT + AXIS_BIT / 2 +
           city->position[line] * city->step;
}

/* Returns the line whose key is `rise` above the key of line `last`, or above 0 if `last` is
 * NONE. */
static int next_line(const struct city *city, int last, int64_t rise) {
    int64_t key = (last == NONE ? 0 : key_of(city, last)) + rise;
    int line = last + 1;
    while (line < city->lines && key_of(city, line) < key)
        line++;
    require(line < city->lines && key_of(city, line) == key,
            "a line passes through no area, or is listed twice");
    return line;
}

struct score read_plan(struct plans *plans, struct stream *proof) {
    const struct city *city = plans->city;
    memset(plans->built, 0, (size_t)city->lines);
    for (int count = (int)read_number(proof, city->lines), line = NONE; count--;)
        plans->built[line = next_line(city, line, read_number(proof, 2 * AXIS_BIT))] = true;
    return score_afresh(plans);
}

void read_chain(struct plans *plans, struct stream *proof) {
    const struct city *city = plans->city;
    memset(plans->built, 0, (size_t)city->lines);
    memset(plans->flips, NONE, (size_t)city->lines * sizeof(int));
    int64_t size = read_number(proof, INT32_MAX), end = proof->bytes_read + size;
    int steps = 0;
    for (int line = NONE; proof->bytes_read < end;) {
        int64_t rise = read_number(proof, 4 * AXIS_BIT);
        plans->built[line = next_line(city, line, rise / 2)] = true;
        if (rise % 2) {
            int64_t flip = read_number(proof, 2 * (int64_t)city->lines - 1);
            plans->built[line] = !(flip % 2);
            plans->flips[flip / 2] = line;
            steps++;
        }
    }
    require(proof->bytes_read == end, "a chain overruns its size");
    plans->scores =
        allocate(plans->scores, (size_t)(plans->score_count + steps + 1), sizeof *plans->scores);
    plans->scores[plans->score_count++] = score_afresh(plans);
    for (int step = 0; step < steps; step++) {
        require(plans->flips[step] != NONE, "a step of a chain does not change just one line");
        plans->scores[plans->score_count++] = score_flip(plans, plans->flips[step]);
    }
}
