/* Keeps a plan's open lines and exact cost up to date from edit to edit. editor.h describes the
 * editor and its members, and kernel.h defines a segment. */
#include "bound/editor/editor.h"

#include "system/cpu.h"

#include <stdlib.h>
#include <string.h>

/* Pricing an edit takes this many units of work, besides the loop over the members. */
enum { EDIT_OVERHEAD = 60 };

static size_t word_count(const struct problem *problem) {
    return (size_t)problem->line_count / 64 + 1;
}

void editor_init(struct editor *editor, const struct problem *problem, struct cancellation *cancel,
                 struct arena *arena) {
    *editor = (struct editor){
        .problem = problem, .cancel = cancel, .kernel = KERNEL_FOR(cancel->run->kernel, planning)};
    ARENA_NEW(arena, editor->lines, problem->line_count);
    ARENA_NEW(arena, editor->place, problem->line_count);
    ARENA_NEW(arena, editor->links, problem->line_count);
    ARENA_NEW(arena, editor->stages, problem->line_count + 1);
    ARENA_NEW(arena, editor->open, word_count(problem));
    ARENA_NEW(arena, editor->other, (size_t)AXES * problem->area_count);
}

/* Returns the first open line from `line` to before `end`, or NO_LINE. */
static int first_open(const struct editor *editor, int line, int end) {
    for (; line < end; line = (line | 63) + 1)
        if (editor->open[line / 64] >> line % 64) {
            line += __builtin_ctzll(editor->open[line / 64] >> line % 64);
            break;
        }
    return line < end ? line : NO_LINE;
}

int editor_after(const struct editor *editor, int line) {
    const struct problem *problem = editor->problem;
    return first_open(editor, line + 1, problem->first_line[axis_of(problem, line) + 1]);
}

int editor_before(const struct editor *editor, int line) {
    int first = editor->problem->first_line[axis_of(editor->problem, line)];
    for (line--; line >= first; line = (line & ~63) - 1)
        if (editor->open[line / 64] << (63 - line % 64)) {
            line -= __builtin_clzll(editor->open[line / 64] << (63 - line % 64));
            break;
        }
    return line >= first ? line : NO_LINE;
}

/* Returns the line's position. For NO_LINE the existing railroad at 0 stands in, since that
 * railroad changes nobody's walk. */
static int32_t position_of(const struct problem *problem, int line) {
    return line == NO_LINE ? 0 : problem->position[line];
}

/* Returns the segment between two open lines, with no edit. NO_LINE stands for an end of the
 * axis. */
static struct segment segment_between(const struct problem *problem, int axis, int before,
                                      int after) {
    return (struct segment){
        .first_member =
            problem->first_member[before == NO_LINE ? problem->first_line[axis] : before],
        .end_member =
            problem->first_member[after == NO_LINE ? problem->first_line[axis + 1] : after],
        .before = position_of(problem, before),
        .after = position_of(problem, after)};
}

static struct segment segment_of_edit(const struct editor *editor, int closing, int opening) {
    const struct problem *problem = editor->problem;
    int line = closing == NO_LINE ? opening : closing;
    struct segment segment = segment_between(
        problem, axis_of(problem, line), editor_before(editor, line), editor_after(editor, line));
    segment.closing = position_of(problem, closing);
    segment.opening = position_of(problem, opening);
    return segment;
}

/* Works out how far each area of the segment walks along this axis after the segment's edit, or to
 * an existing railroad if that is nearer. Stores the distance in `other` for the area's member on
 * the other axis. Returns the cost of these areas, which is right only if their own entries of
 * `other` are up to date. */
static inline int64_t publish_walks(struct editor *editor, const struct segment *segment) {
    const struct problem *problem = editor->problem;
    int64_t cost = 0;
    for (int member = segment->first_member; member < segment->end_member; member++) {
        cancel_point_at(editor->cancel, member);
        int32_t at = problem->member_position[member];
        int32_t walk =
            min_int(min_int(abs(at - segment->before), abs(at - segment->after)),
                    min_int(abs(at - segment->opening), problem->member_fallback[member]));
        editor->other[problem->member_twin[member]] = walk;
        cost += problem->member_weight[member] * min_int(walk, editor->other[member]);
    }
    editor->work += INT64_C(3) * (segment->end_member - segment->first_member);
    return cost;
}

static void mark_open(struct editor *editor, int line) {
    editor->open[line / 64] |= UINT64_C(1) << line % 64;
    editor->place[line] = editor->count;
    editor->lines[editor->count++] = line;
}

void editor_load(struct editor *editor, const int *lines, int count) {
    const struct problem *problem = editor->problem;
    memset(editor->open, 0, word_count(problem) * sizeof *editor->open);
    editor->is_one_way = false;
    editor->count = 0;
    for (int i = 0; i < count; i++)
        if (!editor_has(editor, lines[i]))
            mark_open(editor, lines[i]);
    for (int axis = 0; axis < AXES; axis++) {
        int before = NO_LINE;
        editor->cost = 0; /* Only the second axis's pass knows both walks of an area. */
        do {
            int from = before == NO_LINE ? problem->first_line[axis] : before + 1;
            int after = first_open(editor, from, problem->first_line[axis + 1]);
            struct segment segment = segment_between(problem, axis, before, after);
            editor->cost += publish_walks(editor, &segment);
            before = after;
        } while (before != NO_LINE);
    }
}

void editor_load_best(struct editor *editor, struct minima *minima, int k) {
    const struct problem *problem = editor->problem;
    struct chained_plan plan = minima_plan(minima, k);
    int count = 0;
    for (struct plan_reader reader = plan_reader_of(&plan);
         count < problem->line_count && plan_reader_next(&reader);)
        editor->lines[count++] = line_with_key(problem, reader.line);
    editor_load(editor, editor->lines, count);
}

int64_t editor_edit_cost(struct editor *editor, int closing, int opening) {
    struct segment segment = segment_of_edit(editor, closing, opening);
    editor->work += EDIT_OVERHEAD + (segment.end_member - segment.first_member) / 2;
    return editor->kernel->edit_cost(editor->problem, editor->other, &segment);
}

void editor_edit(struct editor *editor, int closing, int opening, int64_t cost_change) {
    struct segment segment = segment_of_edit(editor, closing, opening);
    if (!editor->is_one_way)
        publish_walks(editor, &segment);
    editor->cost += cost_change;
    if (closing != NO_LINE) {
        int last = editor->lines[--editor->count];
        editor->lines[editor->place[last] = editor->place[closing]] = last;
        editor->open[closing / 64] &= ~(UINT64_C(1) << closing % 64);
    }
    if (opening != NO_LINE)
        mark_open(editor, opening);
}

int64_t editor_toggle_cost(struct editor *editor, int line) {
    bool open = editor_has(editor, line);
    return editor_edit_cost(editor, open ? line : NO_LINE, open ? NO_LINE : line);
}

void editor_toggle(struct editor *editor, int line, int64_t cost_change) {
    bool open = editor_has(editor, line);
    editor_edit(editor, open ? line : NO_LINE, open ? NO_LINE : line, cost_change);
}

int64_t editor_cheapest_closing(struct editor *editor) {
    int64_t least = editor->cost;
    for (int i = 0; i < editor->count; i++)
        least = min64(least, editor_edit_cost(editor, editor->lines[i], NO_LINE));
    return least;
}

void editor_offer(struct editor *editor, struct minima *minima) {
    const struct problem *problem = editor->problem;
    struct stage stage = editor_stage(editor);
    if (!minima_would_gain(minima, stage.count, stage.cost))
        return;
    struct link *link = editor->links;
    for (size_t word = 0; word < word_count(problem); word++)
        for (uint64_t rest = editor->open[word]; rest; rest &= rest - 1)
            *link++ = (struct link){problem->key[word * 64 + (size_t)__builtin_ctzll(rest)], 0};
    editor->work += INT64_C(2) * stage.count;
    minima_offer_draft(minima, (struct chain_draft){editor->links, stage.count, &stage, 0, 0});
}
