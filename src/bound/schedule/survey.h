/* The survey narrows the gap of every K of a large city at once, before and beside the trees.
 *
 * It works at stations, a hundred or so K that are spread along the curve. The prices of a station
 * bound every K, and its plans are spread to the span between its neighbours. */
#ifndef RAILPLAN_BOUND_SCHEDULE_SURVEY_H
#define RAILPLAN_BOUND_SCHEDULE_SURVEY_H

#include "bound/model/job.h"
#include "bound/schedule/turns.h"
#include "core/minima.h"

enum aim { AIM_BOUNDS, AIM_PLANS, AIMS };

struct station {
    int k;
    struct station *neighbours[2]; /* below and above, or itself at an end */
    int visits[AIMS];
    int plan_gains;      /* visits that lowered its cost much */
    int64_t cost_before; /* its last visit for plans */
    int64_t planning_work;
};

static inline bool station_is_visited(const struct station *station) {
    return station->visits[AIM_BOUNDS] || station->visits[AIM_PLANS];
}

struct survey {
    const struct minima *minima;
    const struct problem *problem;
    struct station *stations; /* in the order that they were added; none for a small city */
    int count;
    int room;           /* for more that keep prices */
    int costless_k;     /* where the curve ends, or no less */
    struct turns turns; /* of the visits not in hand, keyed by station and aim */
    int64_t work;
    bool keeps_to_grids; /* the city is too large for any tree */
};

void survey_init(struct survey *survey, const struct minima *minima, const struct problem *problem,
                 struct arena *arena);

/* Takes a station of an earlier run, unless this one has no use or no room for it. */
bool survey_resume_station(struct survey *survey, const struct station *saved);

/* Adds stations wherever there are none yet. */
void survey_lay_out(struct survey *survey);

/* Whether its next job should come before one on the trees, which have had this much work. */
bool survey_is_due(struct survey *survey, int64_t tree_work);

/* False if there is nothing to do. */
bool survey_next(struct survey *survey, struct job *job);

void survey_settle(struct survey *survey, const struct job *job, int64_t work);

#endif
