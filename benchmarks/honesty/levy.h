/* Levy's series for the rectangle from (0, 0) to (1, b), simply supported at x = 0 and 1: it may be
 * orthotropic, on a bed, and over a wall along x, or else thick.
 *
 * A thick plate's deflection is b - (D / S) laplacian b, and its rotations are grad b + curl psi.
 * Here b obeys the thin plate's equation, and psi is a boundary layer. */
#ifndef HONESTY_LEVY_H
#define HONESTY_LEVY_H

#include "problem.h"

/* Fills `modes`. */
void levy_solve(problem *plate);
deflection levy_deflect(const problem *plate, pb_point at, int terms);
/* The supports are: left, right, bottom, top, and then any wall, bed and prop. */
reactions levy_react(const problem *plate, int terms);

#endif
