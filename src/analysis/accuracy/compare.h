/* How a trial's two fields differ, over the plate and around a point. */
#ifndef PB_COMPARE_H
#define PB_COMPARE_H

#include "analysis/accuracy/trial.h"

/* Sets the trial's scales, cell errors and gain. */
pb_status pb_compare_fields(pb_trial *trial, pb_error *error);

/* The range of the difference in each quantity over a cell. Its middle is error that came from
 * elsewhere, and its width is the cell's own. */
typedef struct {
    double low[PB_QUANTITIES], high[PB_QUANTITIES];
} pb_spread;

/* Over the cells that hold a point of the mesh, for `count` states from `first`. */
void pb_spread_at(const pb_trial *trial, pb_point at, int first, int count, pb_spread *spreads);

static inline double pb_spread_reach(const pb_spread *spread, int quantity)
{
    return fmax(-spread->low[quantity], spread->high[quantity]);
}

#endif
