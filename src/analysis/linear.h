/* A system's response to its loads. */
#ifndef PB_LINEAR_H
#define PB_LINEAR_H

#include "analysis/tracker.h"
#include "solve/solution.h"

/* What several systems of one space share. Start it as {.tracker = ...}. */
typedef struct {
    pb_tracker *tracker;
    bool repeated; /* there will be another system, so the matrix is kept */
    pb_matrix matrix;
    pb_factor *factor;
} pb_linear_solver;

/* Solves for each vector of `loads`, which it condenses. `solution` has as many vectors, with the
 * settlements in place and zero elsewhere. */
pb_status pb_linear_solve(pb_linear_solver *solver, const pb_system *system, pb_vectors *loads,
                          pb_solution *solution, pb_error *error);
void pb_linear_solver_release(pb_linear_solver *solver);

#endif
