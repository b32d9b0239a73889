/* Plates on foundations that cannot pull. Nothing may be added up, so each state is solved in its
 * own right: on the contact area of the last solution, until that area stays as it is. */
#ifndef PB_LIFT_OFF_H
#define PB_LIFT_OFF_H

#include "analysis/linear.h"
#include "results/solved.h"

/* `system` has every spring in contact. `loads` and `solution` have a vector for each state, as for
 * pb_linear_solve. A load case without equilibrium is marked so if there are combinations;
 * otherwise, and for a combination, the status is PB_UNSOLVABLE. The first contact area is that of
 * `guide`, unless it is NULL. */
pb_status pb_solve_lift_off(const pb_system *system, const pb_vectors *loads, pb_solved *guide,
                            pb_solution *solution, pb_tracker *tracker, pb_error *error);

#endif
