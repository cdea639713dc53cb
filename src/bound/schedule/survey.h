/* The survey narrows the gap of every K of a large city at once, before and beside the trees.
 *
 * It works at stations, a hundred or so K that are spread along the curve. The prices of a station
 * bound every K, and its plans are spread to the span between its neighbours. */
#ifndef RAILPLAN_BOUND_SCHEDULE_SURVEY_H
#define RAILPLAN_BOUND_SCHEDULE_SURVEY_H

#include "bound/model/job.h"
#include "core/run.h"

enum track { TRACK_BOUNDS, TRACK_PLANS, TRACKS };

struct station {
    int k;
    struct job *prices; /* from its last visit, if any */
    struct visits {
        bool in_hand;
        int count;
        int64_t work;
        double gain;   /* how far the last visits narrowed the gap */
        double before; /* the mean gap of the span when the job in hand began */
    } visits[TRACKS];
};

struct survey {
    const struct run *run;
    const struct problem *problem;
    struct station *stations; /* none for a small city */
    int count, room;
    int costless_k; /* where the curve ends, or no less */
    int64_t work;
};

void survey_init(struct survey *survey, const struct run *run, const struct problem *problem,
                 struct arena *arena);
void survey_destroy(struct survey *survey);

struct survey_choice {
    int station; /* or -1 if there is nothing to do */
    enum track track;
    double claim; /* on the work, as a multiple of what the trees get */
    bool urgent;  /* it promises more than any tree could */
};

struct survey_choice survey_choose(const struct survey *survey);

/* NULL when memory runs out. */
struct job *survey_job(struct survey *survey, struct survey_choice choice);

/* Takes over the job and the report's remains. */
void survey_settle(struct survey *survey, struct job *job, const struct job_report *report);

/* The prices of the station nearest to k, if it has any. */
const struct job *survey_prices_near(const struct survey *survey, int k);

#endif
