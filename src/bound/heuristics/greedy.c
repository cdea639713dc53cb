/* Opens or closes lines greedily, as greedy.h describes. To toggle a line is to open it if it is
 * closed, and to close it otherwise.
 *
 * Closing lines only makes the other lines dearer to close, and opening lines only makes the other
 * lines save less. So the change in cost that was last computed for a candidate is optimistic, and
 * only the candidates that look best need to be computed again. A pass goes over the candidates in
 * the order of their list, and toggles each line that is nearly as good as the best. A heap would
 * jump about in memory, which is slow in a large city.
 *
 * Each plan contains the next smaller plan, so all of them are offered as one chain (see
 * core/chain.h) whose steps are the plans' sizes. */
#include "bound/heuristics/greedy.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* This is added to an axis's count of open lines, so that an empty axis has candidates too. */
enum { EXTRA_LINES = 4 };

/* A pass toggles each line whose change in cost is within this fraction of the best change. The
 * coarse value applies while the plan has more than twice the lines that it should have. */
static const double COARSE_PASS = 0.3, FINE_PASS = 0.1;

/* A pass prefetches for the candidate that is this far ahead. */
enum { AHEAD = 8 };

/* This value of `change` marks a candidate that a pass has toggled. */
static const int64_t TOGGLED = INT64_MAX;

void greedy_init(struct greedy *greedy, const struct problem *problem, struct arena *arena) {
    ARENA_NEW(arena, greedy->list, problem->line_count);
    ARENA_NEW(arena, greedy->due, problem->line_count);
    ARENA_NEW(arena, greedy->start, problem->line_count);
    ARENA_NEW(arena, greedy->least_size, problem->line_count);
}

/* Toggles the line, and records the new plan for the chain. */
static void toggle(struct greedy *greedy, struct editor *editor, int line, int64_t change) {
    greedy->least_size[line] = editor->count + !editor_has(editor, line);
    editor_toggle(editor, line, change);
    editor->stages[editor->count] = editor_stage(editor);
}

/* Removes the candidates that are marked as TOGGLED, and lists in `due` the places of those whose
 * change is at most `limit`. Returns the least change among the others. */
static int64_t list_due(struct greedy *greedy, int64_t limit) {
    int kept = 0, due = 0;
    int64_t least = TOGGLED;
    for (int i = 0, count = greedy->count; i < count; i++) {
        struct candidate next = greedy->list[kept] = greedy->list[i];
        greedy->due[due] = kept;
        due += next.change <= limit;
        kept += next.change != TOGGLED;
        least = min64(least, next.change <= limit ? TOGGLED : next.change);
    }
    greedy->count = kept;
    greedy->due_count = due;
    return least;
}

/* Returns the line of due candidate i, or of the last if there are fewer. */
static int due_line(const struct greedy *greedy, int i) {
    return greedy->list[greedy->due[min_int(i, greedy->due_count - 1)]].line;
}

/* Returns how much worse than the best candidate, as a fraction, a line may be and still be toggled
 * in this pass. The fraction falls with the steps that are left, so the last steps are nearly
 * exact. */
static double tolerance_of(const struct editor *editor, int size) {
    return fmin(editor->count > 2 * size ? COARSE_PASS : FINE_PASS,
                abs(editor->count - size) * (double)editor->problem->tuning->pass_tolerance);
}

/* Toggles the candidates until the plan has `size` lines, no candidate helps or the run stops. */
static void toggle_until(struct greedy *greedy, struct editor *editor, int size) {
    for (struct candidate *next = greedy->list; next < greedy->list + greedy->count; next++) {
        if (editor_should_stop(editor))
            return;
        next->change = editor_toggle_cost(editor, next->line);
    }
    int64_t least = list_due(greedy, INT64_MIN), useless = editor->count < size ? 0 : TOGGLED;
    while (least < useless && editor->count != size && !editor_should_stop(editor)) {
        int64_t limit = least + (int64_t)(tolerance_of(editor, size) * fabs((double)least));
        least = list_due(greedy, limit);
        editor->work += INT64_C(3) * greedy->count;
        for (int i = 0;
             i < greedy->due_count && editor->count != size && !editor_should_stop(editor); i++) {
            struct candidate *next = &greedy->list[greedy->due[i]];
            editor_prefetch(editor, due_line(greedy, i + AHEAD), due_line(greedy, i + 2 * AHEAD));
            if ((next->change = editor_toggle_cost(editor, next->line)) <= limit) {
                toggle(greedy, editor, next->line, next->change);
                next->change = TOGGLED;
            }
            least = min64(least, next->change);
        }
    }
}

/* Adds evenly spaced lines of the axis to the candidates, about candidates_per_line for each open
 * line. An axis with few open lines gets few candidates, since each candidate there takes many
 * areas to price. */
static void list_openings(struct greedy *greedy, const struct editor *editor, int axis) {
    const struct problem *problem = editor->problem;
    int first = problem->first_line[axis], end = problem->first_line[axis + 1], open = 0;
    for (int i = 0; i < editor->count; i++)
        open += axis_of(problem, editor->lines[i]) == axis;
    int stride = 1 + (end - first) / (problem->tuning->candidates_per_line * (open + EXTRA_LINES));
    for (int line = first; line < end; line += stride)
        if (!editor_has(editor, line))
            greedy->list[greedy->count++].line = line;
}

void greedy_spread(struct greedy *greedy, struct editor *editor, int fewest, int most,
                   struct minima *minima) {
    const struct problem *problem = editor->problem;
    if (!use_rule(problem->tuning, RULE_greedy))
        return;
    int size = editor->count;
    memcpy(greedy->start, editor->lines, (size_t)size * sizeof *greedy->start);
    editor->stages[size] = editor_stage(editor);

    greedy->count = 0;
    for (int line = 0; line < problem->line_count; line++)
        greedy->least_size[line] = editor_has(editor, line) ? 0 : INT_MAX;
    for (int axis = 0; axis < AXES && size < most; axis++)
        list_openings(greedy, editor, axis);
    toggle_until(greedy, editor, most);
    struct chain_draft draft = {editor->links, 0, editor->stages, size, editor->count};

    if (fewest < size) {
        if (editor->count > size)
            editor_load(editor, greedy->start, size);
        for (greedy->count = 0; greedy->count < size; greedy->count++)
            greedy->list[greedy->count].line = greedy->start[greedy->count];
        toggle_until(greedy, editor, fewest);
        draft.first = editor->count;
    }

    cancel_point(editor->cancel);
    /* Leave out the largest plans if their extra lines save nothing. */
    while (draft.last > draft.first &&
           draft.stages[draft.last - 1].cost == draft.stages[draft.last].cost)
        draft.last--;
    for (int line = 0; line < problem->line_count; line++)
        if (greedy->least_size[line] <= draft.last)
            editor->links[draft.link_count++] =
                (struct link){problem->key[line], greedy->least_size[line]};
    minima_offer_draft(minima, draft);
}
