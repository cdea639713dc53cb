/* The plans are exchanged line by line along the axes, so the number of lines wavers as it rises.
 * Each K keeps its best step, which is where a line of one plan nearly meets one of the other. */
#include "bound/heuristics/splice.h"

void splice_to(struct network *network, const int *lines, int count, struct minima *minima) {
    const struct problem *problem = network->problem;
    struct chain_draft draft = {network->links, 0, network->stages, 0, 0};
    network->stages[0] = network_stage(network);
    for (int line = 0; line < problem->line_count; line++) {
        bool had = network_has(network, line), wanted = count && lines[count - 1] == line;
        count -= wanted;
        int flip = 0;
        if (had != wanted) {
            network_toggle(network, line, network_toggle_cost(network, line));
            network->stages[++draft.last] = network_stage(network);
            flip = had ? -draft.last : draft.last;
        }
        if (had || wanted)
            network->links[draft.link_count++] = (struct link){problem->key[line], flip};
    }
    minima_offer_draft(minima, draft);
}
