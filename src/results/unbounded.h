/* Extremes that theory says have no bound, whether or not the mesh is fine enough to show it. */
#ifndef PB_UNBOUNDED_H
#define PB_UNBOUNDED_H

#include "results/singular.h"

/* Whether the moments grow without bound toward a point. */
bool pb_is_unbounded(const pb_singular_point *point);

/* Marks such extremes as singular, and moves them to the point. Needs the supports' forces. */
void pb_mark_unbounded(const pb_singular_points *singular, int state, pb_result *result);

#endif
