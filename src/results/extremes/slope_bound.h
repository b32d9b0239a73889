/* How high a cell's deflection can rise between its samples, judged by their slopes.
 *
 * Every cell along a support ties for the least deflection. Their ranges cannot tell which of them
 * hides a shallow rise beside it, but their slopes can. */
#ifndef PB_SLOPE_BOUND_H
#define PB_SLOPE_BOUND_H

#include "results/extremes/maximise.h"
#include "results/reader.h"

typedef struct {
    double bound;
    pb_maximum start; /* of the highest samples, the one with the most room above it */
} pb_slope_bound;

/* The element's slopes are those of its deflection, and it has samples enough. */
bool pb_slopes_can_bound(const pb_element *element);

/* Of `sign` times w, from the reader's samples in a lane, which are 1 / gaps apart. */
pb_slope_bound pb_bound_by_slopes(const pb_reader *reader, int gaps, int lane, double sign);

#endif
