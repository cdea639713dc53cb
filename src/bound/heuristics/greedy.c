/* Opens or closes lines greedily, as greedy.h describes. To toggle a line is to open it if it is
 * closed, and to close it otherwise.
 *
 * Closing lines only makes the other lines dearer to close, and opening lines only makes the other
 * lines save less. So a stale entry in the heap of candidates is optimistic, and only the top entry
 * needs to be priced again. Each plan contains the next smaller plan, so all of them are offered as
 * one chain (see core/chain.h) whose steps are the plans' sizes. */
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
    ARENA_NEW(arena, greedy->heap, problem->line_count);
    ARENA_NEW(arena, greedy->due, problem->line_count);
    ARENA_NEW(arena, greedy->start, problem->line_count);
    ARENA_NEW(arena, greedy->least_size, problem->line_count);
}

static void sift_down(struct greedy *greedy, int place) {
    struct candidate *heap = greedy->heap, moving = heap[place];
    for (int child; (child = 2 * place + 1) < greedy->heap_size; place = child) {
        child += child + 1 < greedy->heap_size && heap[child + 1].change < heap[child].change;
        if (heap[child].change >= moving.change)
            break;
        heap[place] = heap[child];
    }
    heap[place] = moving;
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
    for (int i = 0, count = greedy->heap_size; i < count; i++) {
        struct candidate next = greedy->heap[kept] = greedy->heap[i];
        greedy->due[due] = kept;
        due += next.change <= limit;
        kept += next.change != TOGGLED;
        least = min64(least, next.change <= limit ? TOGGLED : next.change);
    }
    greedy->heap_size = kept;
    greedy->due_count = due;
    return least;
}

/* Returns the line of due candidate i, or of the last if there are fewer. */
static int due_line(const struct greedy *greedy, int i) {
    return greedy->heap[greedy->due[min_int(i, greedy->due_count - 1)]].line;
}

/* Brings the plan to within exact_steps lines of `size`. A heap of millions of lines does not fit
 * in the cache, and it yields lines whose areas are all over memory. So this function passes over
 * the candidates in the order of their list, and toggles each line that is nearly as good as the
 * best. The candidates must not yet have been made into a heap. */
static void toggle_in_passes(struct greedy *greedy, struct editor *editor, int size) {
    const struct tuning *tuning = editor->problem->tuning;
    int64_t least = list_due(greedy, INT64_MIN), end = editor->count < size ? 0 : TOGGLED;
    while (least < end && abs(editor->count - size) > tuning->exact_steps &&
           !editor_should_stop(editor) && use_rule(tuning, RULE_passes)) {
        double tolerance = editor->count > 2 * size ? COARSE_PASS : FINE_PASS;
        int64_t limit = least + (int64_t)(tolerance * fabs((double)least));
        least = list_due(greedy, limit);
        for (int i = 0;
             i < greedy->due_count && editor->count != size && !editor_should_stop(editor); i++) {
            struct candidate *next = &greedy->heap[greedy->due[i]];
            editor_prefetch(editor, due_line(greedy, i + AHEAD), due_line(greedy, i + 2 * AHEAD));
            if ((next->change = editor_toggle_cost(editor, next->line)) <= limit) {
                toggle(greedy, editor, next->line, next->change);
                next->change = TOGGLED;
            }
            least = min64(least, next->change);
        }
    }
    list_due(greedy, INT64_MIN);
}

/* Toggles the candidates, best first, until the plan has `size` lines, no candidate helps or the
 * run stops. */
static void toggle_until(struct greedy *greedy, struct editor *editor, int size) {
    struct candidate *top = greedy->heap;
    for (int i = 0; i < greedy->heap_size; i++) {
        if (editor_should_stop(editor))
            return;
        top[i].change = editor_toggle_cost(editor, top[i].line);
    }
    toggle_in_passes(greedy, editor, size);
    for (int i = greedy->heap_size / 2 - 1; i >= 0; i--)
        sift_down(greedy, i);
    while (editor->count != size && greedy->heap_size && !editor_should_stop(editor)) {
        int64_t change = editor_toggle_cost(editor, top->line);
        if (change > top->change) {
            top->change = change;
        } else {
            if (!editor_has(editor, top->line) && !change)
                return;
            toggle(greedy, editor, top->line, change);
            *top = top[--greedy->heap_size];
        }
        sift_down(greedy, 0);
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
            greedy->heap[greedy->heap_size++].line = line;
}

void greedy_spread(struct greedy *greedy, struct editor *editor, int fewest, int most,
                   struct minima *minima) {
    const struct problem *problem = editor->problem;
    if (!use_rule(problem->tuning, RULE_greedy))
        return;
    int size = editor->count;
    memcpy(greedy->start, editor->lines, (size_t)size * sizeof *greedy->start);
    editor->stages[size] = editor_stage(editor);

    greedy->heap_size = 0;
    for (int line = 0; line < problem->line_count; line++)
        greedy->least_size[line] = editor_has(editor, line) ? 0 : INT_MAX;
    for (int axis = 0; axis < AXES && size < most; axis++)
        list_openings(greedy, editor, axis);
    toggle_until(greedy, editor, most);
    struct chain_draft draft = {editor->links, 0, editor->stages, size, editor->count};

    if (fewest < size) {
        if (editor->count > size)
            editor_load(editor, greedy->start, size);
        for (greedy->heap_size = 0; greedy->heap_size < size; greedy->heap_size++)
            greedy->heap[greedy->heap_size].line = greedy->start[greedy->heap_size];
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
