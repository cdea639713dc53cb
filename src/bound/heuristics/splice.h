/* Makes plans for the K between the sizes of two plans. Each spliced plan has the larger plan's
 * lines up to some line number, and the smaller plan's lines from there on. planning.c uses
 * splicing so that it need fit lines for only a few K. */
#ifndef BOUND_HEURISTICS_SPLICE_H
#define BOUND_HEURISTICS_SPLICE_H

#include "bound/editor/editor.h"

/* Turns the editor's plan into a larger plan of `count` lines, which `lines` lists in falling
 * order. Offers the minima every plan on the way, and so at least one plan of each size between the
 * two. */
void splice_to(struct editor *editor, const int *lines, int count, struct minima *minima);

#endif
