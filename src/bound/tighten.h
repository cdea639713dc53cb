#ifndef BOUND_TIGHTEN_H
#define BOUND_TIGHTEN_H

#include "bound/worker.h"

enum visit {
    VISIT_ROOT,    /* from rough prices, for as long as the bound keeps rising */
    VISIT_REFINED, /* a root again, for long, whether or not the bound rises */
    VISIT_RESUMED, /* from good prices but no shares */
    VISIT_CHILD,   /* from the parent's prices and shares */
};

/* Raises the node's bound, fixes lines, and offers the plans that turn up. Returns false, with the
 * bound at INT64_MAX, if the node holds no better plan. */
bool tighten(struct worker *w, struct node *node, enum visit visit);

#endif
