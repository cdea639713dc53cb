/* Fills the K between two plans, each with the start of one plan and the end of the other. */
#ifndef BOUND_HEURISTICS_SPLICE_H
#define BOUND_HEURISTICS_SPLICE_H

#include "bound/editor/editor.h"

/* Turns the editor's plan into one with more lines, which are given in falling order, and offers a
 * plan of each size on the way. */
void splice_to(struct editor *editor, const int *lines, int count, struct minima *minima);

#endif
