#include "bound/schedule/progress.h"

#include <math.h>
#include <string.h>

/* Past this many, a band takes its deepest subtree first. Tests take the lower limit. */
enum { MANY_JOBS = 2000, FEW_JOBS = 40 };

#define NARROW_GAP 0.1 /* in lines, each worth about 1 / K of the cost */

#define BAND_SAG 0.5 /* of the least gap in a band: the most that it may give away */

bool progress_gap_is_narrow(const struct progress *progress, int k) {
    double cost = (double)progress_cutoff(progress, k);
    return (cost - (double)progress->by_k[k].root_bound) * k < NARROW_GAP * cost;
}

void progress_add(struct progress *progress, struct job *job) {
    frontier_add(progress_frontier(progress, job->band.k), job);
    progress->waiting++;
    progress->job_memory += job_size(job);
}

struct job *progress_hand_out(struct progress *progress, struct job *job) {
    job->taken = true;
    progress_frontier(progress, job->band.k)->waiting--;
    progress->waiting--;
    return job;
}

static void remove_job(struct progress *progress, struct job *job) {
    progress->waiting -= !job->taken;
    progress->job_memory -= job_size(job);
    frontier_retire(&progress->by_k[job->band.k].frontier, job);
}

void progress_review(struct progress *progress, int k) {
    struct frontier *frontier = progress_frontier(progress, k), before = *frontier;
    int leader = progress_leader(progress, k), width = progress_width(progress, k);
    int64_t cutoff[MAX_BAND] = {0};
    for (int i = 0; i < width; i++)
        cutoff[i] = progress_cutoff(progress, leader + i);
    frontier_review(frontier, leader, width, cutoff, progress->problem->unit,
                    progress->run->minima);
    progress->waiting -= before.waiting - frontier->waiting;
    progress->job_memory -= before.memory - frontier->memory;
}

void progress_retire(struct progress *progress, struct job *job, const struct job_report *report) {
    const struct band *band = &job->band;
    int64_t cutoff[MAX_BAND] = {0};
    for (int i = 0; i < band->width; i++)
        cutoff[i] = progress_cutoff(progress, band->k + i);
    int live = band_live_count(band, cutoff);
    for (int i = 0; i < band->width; i++)
        if (!live || band_is_live(band, i, cutoff)) {
            progress->by_k[band->k + i].search_work += report->work / (live ? live : band->width);
            progress->by_k[band->k + i].nodes += report->nodes;
        }
    remove_job(progress, job);
}

struct job *progress_subtree_for(const struct progress *progress, int k) {
    const struct frontier *frontier = progress_frontier(progress, k);
    int64_t cutoff = progress_cutoff(progress, k);
    int i = progress->by_k[k].place;
    bool crowded = frontier->waiting > (progress->run->probes.tiny_jobs ? FEW_JOBS : MANY_JOBS);
    struct job *best = NULL;
    for (struct job *job = frontier->jobs; job; job = job->next) {
        bool better = crowded ? !best || job->depth > best->depth
                              : job->band.bound[i] < (best ? best->band.bound[i] : cutoff);
        best = better && !job->taken ? job : best;
    }
    return best;
}

void progress_join(struct progress *progress, int k, int width) {
    progress->by_k[k].followers = width - 1;
    for (int i = 0; i < width; i++)
        progress->by_k[k + i].place = i;
}

static bool may_join(const struct progress *progress, int k) {
    const struct minima *minima = progress->run->minima;
    if (k < minima->first_k || k > minima->last_k || minima_finished(minima, k) ||
        progress->by_k[k].placed)
        return false;
    const struct job *job = progress->by_k[k].frontier.jobs;
    return job && job->kind == JOB_SEARCH && !job->depth && !job->taken && job->band.width == 1;
}

/* One set of prices bounds a band along a straight line, and so gives away what the curve of bounds
 * sags. The K on either side count too, since only they show a bend between the last two. */
static bool is_straight(const struct minima *minima, int k, int width) {
    int before = max_int(k - 1, minima->first_k), after = min_int(k + width, minima->last_k);
    double top = (double)minima_at(minima, before)->lower_bound;
    double slope = ((double)minima_at(minima, after)->lower_bound - top) / (after - before);
    double sag = 0, gap = INFINITY;
    for (int i = k; i < k + width; i++) {
        double bound = (double)minima_at(minima, i)->lower_bound;
        sag = fmax(sag, top + slope * (i - before) - bound);
        gap = fmin(gap, (double)minima_at(minima, i)->cost - bound);
    }
    return sag < BAND_SAG * gap;
}

static int widest_band(const struct run *run, int k, int end) {
    int width = 1;
    while (width < min_int(MAX_BAND, end - k) &&
           (run->probes.wide_bands || is_straight(run->minima, k, width + 1)))
        width++;
    return width;
}

/* The band's root starts from the prices of its middle K. */
static void merge_roots(struct progress *progress, int k, int width) {
    struct progress_of_k *state = &progress->by_k[k];
    struct job *root = state->frontier.jobs, *middle = state[width / 2].frontier.jobs;
    if (middle->price_count == root->price_count)
        memmove(job_prices(root), job_prices(middle), (size_t)root->price_count * sizeof(float));
    root->band.width = width;
    for (int i = 1; i < width; i++) {
        root->band.bound[i] = state[i].frontier.jobs->band.bound[0];
        remove_job(progress, state[i].frontier.jobs);
    }
    progress_join(progress, k, width);
}

void progress_form_band(struct progress *progress, int k) {
    if (!may_join(progress, k))
        return;
    int first = k, end = k + 1;
    while (may_join(progress, first - 1))
        first--;
    while (may_join(progress, end))
        end++;
    for (int member = first; member < end; member++)
        progress->by_k[member].placed = true;
    for (int width; first < end; first += width) {
        int widest = widest_band(progress->run, first, end);
        int bands = (end - first + widest - 1) / widest;
        width = (end - first + bands - 1) / bands;
        merge_roots(progress, first, width);
    }
}
