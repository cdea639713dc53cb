#include "bound/schedule/first_k.h"

#include <math.h>

/* About the work for each area, as measured, for each K. */
static const int64_t BOX_WORK[BOX_LINES + 1] = {0, 0, 400, 4000};
enum { BOX_PATIENCE = 20 }; /* times that, after which very many plans must tie */

void first_k_init(struct first_k *first, const struct progress *progress) {
    railplan_progress summary;
    minima_summarise(progress->run->minima, &summary);
    const struct tuning *tuning = progress->problem->tuning;
    bool is_large = progress->problem->area_count >= tuning->survey_areas;
    double part = tuning->first_part + tuning->first_shares / (double)summary.asked;
    *first = (struct first_k){.part = is_large ? fmin(tuning->most_first_part, part) : 0};
}

static bool is_open(const struct progress *progress, int k) {
    return minima_asks(progress->run->minima, k) && !minima_finished(progress->run->minima, k);
}

bool first_k_boxes(struct first_k *first, const struct progress *progress, int64_t all_work,
                   struct job *job) {
    int k = 2, areas = progress->problem->area_count;
    while (k <= BOX_LINES && (first->boxes_begun[k] || !is_open(progress, k)))
        k++;
    if (k > min_int(BOX_LINES, areas) ||
        (double)(BOX_WORK[k] * areas) > first->part * (double)all_work ||
        !use_rule(progress->problem->tuning, RULE_boxes))
        return false;
    first->boxes_begun[k] = true;
    *job = (struct job){JOB_BOXES, k, k, k, .budget = BOX_PATIENCE * BOX_WORK[k] * (areas + 1000)};
    return true;
}
