#include "bound/schedule/saved_survey.h"

enum { MOST_VISITS = 1 << 30 };

void saved_survey_put(const struct policy *policy, const struct bytes *dormant,
                      struct bytes *bytes) {
    const struct survey *survey = &policy->survey;
    bytes_put(bytes, (uint64_t)survey->work);
    bytes_put(bytes, (uint64_t)policy->tree_work);
    for (int i = 0; i < survey->count; i++) {
        const struct station *station = &survey->stations[i];
        if (!station_is_visited(station))
            continue;
        bytes_put(bytes, (uint64_t)station->k);
        for (int aim = 0; aim < AIMS; aim++)
            bytes_put(bytes, (uint64_t)station->visits[aim]);
        bytes_put(bytes, (uint64_t)station->planning_work);
        snapshot_put(bytes, price_store_find(&policy->store, station->k));
    }
    bytes_append(bytes, dormant->data, dormant->size);
    bytes_put(bytes, 0);
}

void saved_survey_get(struct policy *policy, struct bytes *dormant, struct bytes *bytes) {
    policy->survey.work = (int64_t)bytes_get(bytes, MOST_SAVED_WORK);
    policy->tree_work = (int64_t)bytes_get(bytes, MOST_SAVED_WORK);
    for (;;) {
        size_t start = bytes->read;
        struct station saved = {
            .k = (int)bytes_get(bytes, (uint64_t)policy->progress.run->city->count)};
        if (!saved.k)
            return;
        for (int aim = 0; aim < AIMS; aim++)
            saved.visits[aim] = (int)bytes_get(bytes, MOST_VISITS);
        saved.planning_work = (int64_t)bytes_get(bytes, MOST_SAVED_WORK);
        struct snapshot *prices;
        policy->out_of_memory |= !snapshot_get(bytes, saved.k, &prices);
        if (survey_resume_station(&policy->survey, &saved)) {
            price_store_keep(&policy->store, prices, true);
        } else {
            bytes_append(dormant, bytes->data + start, bytes->read - start);
            snapshot_release(prices);
        }
    }
}
