#include "bound/lp/pacing.h"

#include <math.h>

/* The paces to start from are about those at which pacing_balance settles on random cities. */
#define USUAL_PACE 0.09F
#define ROUGH_PACE 0.25F
#define REFINING_PACE 0.3F

/* Past these limits one side of the iteration stands still, and the imbalance says nothing. */
#define MIN_PACE 1e-4F
#define MAX_PACE 100.0F
#define MIN_BOLDNESS 0.5F /* half steps are always stable */

static float clamp(float value, float least, float most) {
    return fmaxf(least, fminf(value, most));
}

struct pacing pacing_start(bool rough_prices) {
    return (struct pacing){.pace = rough_prices ? ROUGH_PACE : USUAL_PACE, .boldness = 1};
}

void pacing_inherit(struct pacing *pacing) {
    pacing->pace = USUAL_PACE * powf(pacing->pace / USUAL_PACE, 0.9F);
    pacing->boldness = fminf(1, pacing->boldness * 1.1F);
}

void pacing_refine(struct pacing *pacing, bool refining) {
    if (refining != pacing->refining)
        pacing->pace = refining ? REFINING_PACE : USUAL_PACE;
    pacing->refining = refining;
}

void pacing_balance(struct pacing *pacing, float imbalance) {
    float factor = clamp(powf(imbalance * 0.6F, 0.7F), 0.25F, 4);
    pacing->pace = clamp(pacing->pace * factor, MIN_PACE, MAX_PACE);
}

void pacing_calm(struct pacing *pacing) {
    pacing->boldness = fmaxf(MIN_BOLDNESS, pacing->boldness * 0.85F);
}

bool pacing_too_slow(const struct pacing *pacing, float imbalance) {
    return imbalance > 8 && pacing->pace < MAX_PACE / 3;
}
