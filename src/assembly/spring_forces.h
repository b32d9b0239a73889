/* What the springs carry in a deflected plate. */
#ifndef PB_SPRING_FORCES_H
#define PB_SPRING_FORCES_H

#include "assembly/system.h"

/* Receives the deflection at one sample of a spring, in one state. */
typedef void pb_spring_force_visit(void *context, const pb_term_part *spring, int sample, int state,
                                   double deflection);

/* Visits every sample that resists a deflection, in the first so many states. Those that have no
 * vector are combinations. */
pb_status pb_visit_spring_forces(const pb_system *system, const pb_vectors *deflections, int states,
                                 pb_spring_force_visit *visit, void *context, pb_error *error);

/* The upward force at a sample, as if it touched. */
static inline double pb_spring_force(const pb_term_parts *springs, const pb_term_part *spring,
                                     int sample, double deflection)
{
    return spring->stiffness * pb_part_sample(springs, spring, sample).weight * deflection;
}

#endif
