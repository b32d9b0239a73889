/* An order of elimination that keeps the factor sparse: nested dissection (George, 1973), found
 * from the cells' positions. */
#ifndef PB_DISSECTION_H
#define PB_DISSECTION_H

#include "assembly/space.h"

/* Every site once, in that order; the caller frees them. NULL when memory has run out. `cells`
 * receives every cell once, piece after piece, and `half_end` where the sites of the first two
 * pieces end. */
int *pb_dissect(const pb_space *space, int *cells, int half_end[2]);

#endif
