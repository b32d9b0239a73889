/* The deflections that settling supports impose. */
#ifndef PB_SETTLEMENT_H
#define PB_SETTLEMENT_H

#include "assembly/system.h"

/* PB_BAD_INPUT if two supports that meet settle differently: the plate would have to tear. */
pb_status pb_check_settlements(const pb_space *space, pb_error *error);

/* Sets the held deflections in each load case's vector. */
void pb_settle(const pb_space *space, pb_vectors *deflections);

#endif
