#ifndef BOUND_TREE_TIGHTEN_H
#define BOUND_TREE_TIGHTEN_H

#include "bound/tree/worker.h"

enum visit {
    VISIT_ROOT,       /* from rough prices, for as long as the bound keeps rising */
    VISIT_CONVERGING, /* a root again, for long, whether or not the bound rises */
    VISIT_SURVEY,  /* a root, briefly, and with no line fixed, so that its prices bound every K */
    VISIT_RESUMED, /* from good prices but no shares */
    VISIT_CHILD,   /* from the parent's prices and shares */
};

/* Raises the node's bound, fixes lines, and offers the plans that turn up. Returns false if the
 * bound shows that the node holds no better plan. */
bool tighten(struct worker *w, struct node *node, enum visit visit);

#endif
