/* The rectangles whose shape functions can be shown, and how each family is built. */
#ifndef PB_EXACT_FAMILIES_H
#define PB_EXACT_FAMILIES_H

#include "elements/exact/functions.h"

int pb_exact_family_count(void);
const pb_exact_family *pb_exact_family_at(int index);
/* In any letter case; NULL if there is none. A plate element's family has the element's name. */
const pb_exact_family *pb_exact_family_find(const char *name);

/* Whether each function is a beam's polynomial in s times one in t. */
bool pb_exact_is_hermite(const pb_exact_family *family);
/* The beam's polynomial for the deflection (order 0) or the slope (1) on one line of the grid. */
void pb_exact_beam(const pb_exact_set *set, pb_axis axis, int line, int order, pb_polynomial *beam);
/* Augarde's number for that line: 1 and 2 are the ends, and the others follow from -1 to 1. */
int pb_exact_beam_node(const pb_exact_set *set, int line);

#endif
