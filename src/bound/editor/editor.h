/* An editor holds a plan under local search: a set of open lines with its exact cost, which the
 * heuristics change one line at a time.
 *
 * Each area is listed twice, as a member of its vertical line and of its horizontal line (see
 * model/problem.h). Each member records how far its area would walk without the open lines of the
 * member's axis. So an edit needs to read only the members between the two open lines on either
 * side. Costs are in the problem's units. The editor offers its plans to the minima, which keep the
 * best known plan of each K. */
#ifndef BOUND_EDITOR_EDITOR_H
#define BOUND_EDITOR_EDITOR_H

#include "bound/editor/kernel.h"
#include "bound/model/cancellation.h"
#include "bound/model/problem.h"

enum { NO_LINE = -1 };

struct editor {
    const struct problem *problem;
    struct cancellation *cancel;
    const struct planning_kernel *kernel;
    int64_t cost;
    int count;      /* the number of open lines */
    int *lines;     /* the open lines, in no order */
    int *place;     /* for each open line: its index in `lines` */
    uint64_t *open; /* one bit for each line */
    /* For each member, this is the distance from its area to the nearest existing railroad or open
     * line of the other axis. */
    int32_t *other;
    /* The links and the stages are scratch space for a chain of plans (see core/chain.h). */
    struct link *links;
    struct stage *stages;
    int64_t work, unpolled_from; /* the work done so far, and its value at the last poll */

    /* A caller may set this after a load, to promise that it will edit or price only the lines of
     * one axis until the next load. Edits then skip the update of `other`, which takes most of
     * their time. */
    bool is_one_way;
};

/* Allocates the editor's arrays from the arena. A plan must be loaded before any edit. */
void editor_init(struct editor *editor, const struct problem *problem, struct cancellation *cancel,
                 struct arena *arena);

/* Returns whether the line is open. */
static inline bool editor_has(const struct editor *editor, int line) {
    return editor->open[line / 64] >> line % 64 & 1;
}

/* Returns the plan's cost, in the city's units, and its number of lines. */
static inline struct stage editor_stage(const struct editor *editor) {
    return (struct stage){editor->cost * editor->problem->unit, editor->count};
}

/* Replaces the plan with these lines, and computes its cost in a pass over all the members. The
 * lines may repeat and be in any order, and `lines` may be editor->lines itself. */
void editor_load(struct editor *editor, const int *lines, int count);

/* Loads the plan that the minima hold for k. */
void editor_load_best(struct editor *editor, struct minima *minima, int k);

/* Returns whether the run has stopped. The call is cheap, since it polls the run only after enough
 * work since the last poll. */
static inline bool editor_should_stop(struct editor *editor) {
    if (editor->work - editor->unpolled_from < WORK_BETWEEN_POLLS && !cancel_is_set(editor->cancel))
        return false;
    editor->unpolled_from = editor->work;
    return cancel_poll(editor->cancel);
}

/* Prefetches what an edit at the line `soon` will read, and what this function will read when the
 * line `later` becomes `soon`. Unless it is inlined, gcc drops the call as having no effect. */
__attribute__((always_inline)) static inline void editor_prefetch(const struct editor *editor,
                                                                  int soon, int later) {
    const struct problem *problem = editor->problem;
    int member = problem->first_member[soon];
    __builtin_prefetch(&problem->first_member[later]);
    __builtin_prefetch(&problem->position[soon]);
    __builtin_prefetch(&editor->place[soon]);
    __builtin_prefetch(&problem->member_position[member]);
    __builtin_prefetch(&problem->member_weight[member]);
    __builtin_prefetch(&problem->member_twin[member]);
    __builtin_prefetch(&problem->member_fallback[member]);
    __builtin_prefetch(&editor->other[member]);
}

/* These functions return the nearest open line before or after `line` on its axis, or NO_LINE. */
int editor_before(const struct editor *editor, int line);
int editor_after(const struct editor *editor, int line);

/* Returns what an edit would add to the cost, and leaves the plan as it is. The edit closes the
 * line `closing` and opens the line `opening`, and either may be NO_LINE. If both are given, they
 * must be on one axis with no other open line between them. */
int64_t editor_edit_cost(struct editor *editor, int closing, int opening);

/* Makes such an edit. `cost_change` must be what editor_edit_cost returns for the edit. */
void editor_edit(struct editor *editor, int closing, int opening, int64_t cost_change);

/* These functions are editor_edit_cost and editor_edit for the edit that closes the line if it is
 * open, and opens the line otherwise. */
int64_t editor_toggle_cost(struct editor *editor, int line);
void editor_toggle(struct editor *editor, int line, int64_t cost_change);

/* Returns the least that closing one line would add to the cost, or the plan's cost if that is
 * less. */
int64_t editor_cheapest_closing(struct editor *editor);

/* Records the plan in the minima for every K that the plan improves. Overwrites `links`. */
void editor_offer(struct editor *editor, struct minima *minima);

#endif
