#include "bound/schedule/first_k.h"

#include <math.h>

/* About the work for each area, as measured: of boxes for each K, and of a root. */
static const int64_t BOX_WORK[BOX_LINES + 1] = {0, 0, 400, 4000}, ROOT_WORK = 3000;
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
    first->work_on_boxes += BOX_WORK[k] * areas;
    *job = (struct job){JOB_BOXES, k, k, k, .budget = BOX_PATIENCE * BOX_WORK[k] * (areas + 1000)};
    return true;
}

/* Each further line makes a tree some times larger, so the lower K go first. */
int first_k_tree(const struct first_k *first, const struct progress *progress, int64_t all_work) {
    const struct tuning *tuning = progress->problem->tuning;
    int64_t root = ROOT_WORK * progress->problem->area_count, done = first->work_on_boxes + root;
    double least = INFINITY;
    int due = 0;
    for (int k = BOX_LINES + 1;
         k <= min_int(tuning->last_first_tree, progress->run->minima->last_k); k++) {
        const struct progress_of_k *band = progress_band(progress, k);
        double rank = (double)(progress->by_k[k].search_work + root) * pow(3, k);
        done += max64(progress->by_k[k].search_work, band->frontier.width ? root : 0);
        if (is_open(progress, k) && (band->waiting || !band->frontier.width) && rank < least) {
            least = rank;
            due = k;
        }
    }
    return due && (double)done <= first->part * (double)all_work &&
                   use_rule(tuning, RULE_first_trees)
               ? due
               : 0;
}
