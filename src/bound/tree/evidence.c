/* This file appends the records of a proof to the job's report as the search walks its subtree. See
 * evidence.h. */
#include "bound/tree/evidence.h"

#include "store/proof.h"

void evidence_of_node(struct worker *w, struct node *node) {
    bytes_append(&w->job->report.evidence, node->evidence.data, node->evidence.size);
    w->job->report.evidence.failed |= node->evidence.failed;
    node->evidence.size = node->last_prices = 0;
}

static void go_down(struct worker *w, struct decision choice) {
    bytes_put(&w->job->report.evidence, RECORD_DOWN);
    decision_put(&w->job->report.evidence, choice, w->problem);
}

void evidence_of_top(struct worker *w) {
    if (!w->job->keeps_evidence)
        return;
    const struct band *band = &w->top.band;
    bytes_put(&w->job->report.evidence, band->width > 1 ? RECORD_BAND : RECORD_ROOT);
    bytes_put(&w->job->report.evidence, (uint64_t)band->k);
    if (band->width > 1)
        bytes_put(&w->job->report.evidence, (uint64_t)band->width);
    for (int i = 0; i < w->job->subtree->depth; i++)
        go_down(w, w->job->subtree->path[i]);
    evidence_of_node(w, &w->top);
}

void evidence_down(struct worker *w, struct decision choice, struct node *child) {
    if (!w->job->keeps_evidence)
        return;
    go_down(w, choice);
    evidence_of_node(w, child);
}

void evidence_up(struct worker *w) {
    if (w->job->keeps_evidence)
        bytes_put(&w->job->report.evidence, RECORD_UP);
}

void evidence_free(struct worker *w) {
    bytes_free(&w->top.evidence);
    for (int side = 0; side < 2; side++) {
        bytes_free(&w->descent.trial_children[side].evidence);
        for (int level = 0; level < w->descent.levels_made; level++)
            bytes_free(&w->descent.children[level][side].evidence);
    }
}
