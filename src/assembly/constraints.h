/* Which unknowns the rigid supports hold, decided from what each unknown means. */
#ifndef PB_CONSTRAINTS_H
#define PB_CONSTRAINTS_H

#include "assembly/space.h"

enum {
    PB_HELD = -1,
};

/* Marks the held unknowns in space->number. Where a node's slope is held in one direction that is
 * not x or y, it turns that node's axes. */
pb_status pb_constrain(pb_space *space, pb_error *error);

#endif
