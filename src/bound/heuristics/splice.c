/* Splices two plans, as splice.h describes. The plans are exchanged line by line along the axes, so
 * the number of lines wavers as it rises. All the steps are offered as one chain (see
 * core/chain.h), and each K keeps its cheapest step. That step is where a line of one plan nearly
 * meets a line of the other. */
#include "bound/heuristics/splice.h"

void splice_to(struct editor *editor, const int *lines, int count, struct minima *minima) {
    const struct problem *problem = editor->problem;
    struct chain_draft draft = {editor->links, 0, editor->stages, 0, 0};
    editor->stages[0] = editor_stage(editor);
    for (int line = 0; line < problem->line_count; line++) {
        bool had = editor_has(editor, line), wanted = count && lines[count - 1] == line;
        count -= wanted;
        int flip = 0;
        if (had != wanted) {
            editor_toggle(editor, line, editor_toggle_cost(editor, line));
            editor->stages[++draft.last] = editor_stage(editor);
            flip = had ? -draft.last : draft.last;
        }
        if (had || wanted)
            editor->links[draft.link_count++] = (struct link){problem->key[line], flip};
    }
    minima_offer_draft(minima, draft);
}
