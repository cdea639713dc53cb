/* A editor is a plan under local search: a set of open lines, with its exact cost, that can be
 * edited one line at a time. An edit touches only the areas between the two open lines on either
 * side. */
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
    int count;
    int *lines;     /* the open ones, in no order */
    int *place;     /* of each open line in that list */
    uint64_t *open; /* one bit for each line */
    int32_t *other; /* for each member: the area's walk without this axis's new lines */
    int32_t longest_other[AXES]; /* no less than that of any member on the axis */
    struct link *links;          /* scratch for a chain, with the stages */
    struct stage *stages;
    int64_t work, unpolled_from;

    /* Set this after a load, to promise that only lines of one axis will be edited or priced until
     * the next load. Edits then skip telling the other axis, which is most of their time. */
    bool is_one_way;
};

void editor_init(struct editor *editor, const struct problem *problem, struct cancellation *cancel,
                 struct arena *arena);

static inline bool editor_has(const struct editor *editor, int line) {
    return editor->open[line / 64] >> line % 64 & 1;
}

static inline struct stage editor_stage(const struct editor *editor) {
    return (struct stage){editor->cost * editor->problem->unit, editor->count};
}

void editor_load(struct editor *editor, const int *lines, int count);

void editor_load_best(struct editor *editor, struct minima *minima, int k);

/* Polls the run, if enough work has been done since the last time. */
static inline bool editor_should_stop(struct editor *editor) {
    if (editor->work - editor->unpolled_from < WORK_BETWEEN_POLLS && !cancel_is_set(editor->cancel))
        return false;
    editor->unpolled_from = editor->work;
    return cancel_poll(editor->cancel);
}

/* The open lines, or NO_LINE, on either side of `line` along its axis. */
int editor_before(const struct editor *editor, int line);
int editor_after(const struct editor *editor, int line);

/* How many of these lines of one axis could be opened with no area within reach of two. */
int editor_independent_lines(const struct editor *editor, int first, int end);

/* An edit closes one line, opens one, or does both with no other open line between them. */
int64_t editor_edit_cost(struct editor *editor, int closing, int opening);
void editor_edit(struct editor *editor, int closing, int opening, int64_t cost_change);

/* The edit that closes the line if it is open, and else opens it. */
int64_t editor_toggle_cost(struct editor *editor, int line);
void editor_toggle(struct editor *editor, int line, int64_t cost_change);

/* The least that closing a line would add, or the cost itself if that is less. */
int64_t editor_cheapest_closing(struct editor *editor);

/* Records the plan for every K that it improves. */
void editor_offer(struct editor *editor, struct minima *minima);

#endif
