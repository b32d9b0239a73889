/* An order of elimination that keeps the factor sparse: nested dissection (George, 1973), found
 * from the cells' positions. */
#ifndef PB_DISSECTION_H
#define PB_DISSECTION_H

#include "assembly/space.h"

/* Every site once, in that order; the caller frees them. NULL when memory has run out. */
int *pb_dissect(const pb_space *space);

#endif
