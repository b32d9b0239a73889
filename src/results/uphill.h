/* How high a cell's deflection can rise between its samples, judged by their slopes.
 *
 * Every cell along a support ties for the least deflection. Their ranges cannot tell which of them
 * hides a shallow rise beside it, but their slopes can. */
#ifndef PB_UPHILL_H
#define PB_UPHILL_H

#include "elements/basis.h"
#include "results/climb.h"
#include "results/results.h"

typedef struct {
    double bound;
    pb_summit start; /* of the highest samples, the one with the most room above it */
} pb_uphill;

/* The element's slopes are those of its deflection, and it has samples enough. */
bool pb_slopes_foretell(const pb_element *element);

/* Of `sign` times w, from samples that are 1 / gaps apart in the cell on which the basis is placed.
 */
pb_uphill pb_look_uphill(const pb_basis *basis, int gaps, int count, const pb_point *at,
                         const pb_values *values, double sign);

#endif
