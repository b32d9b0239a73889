#include "analysis/linear.h"

static pb_status factorise(pb_linear_solver *solver, const pb_system *system, pb_error *error)
{
    pb_status status =
        solver->matrix.start ? PB_OK : pb_matrix_pattern(system->space, &solver->matrix, error);
    if (status == PB_OK)
        status = pb_matrix_fill(system, &solver->matrix, error);
    pb_tracker_enter(solver->tracker, PB_PHASE_ORDER);
    if (status == PB_OK && !solver->factor)
        status = pb_factor_plan(&solver->matrix, false, &solver->factor, error);
    pb_tracker_enter(solver->tracker, PB_PHASE_FACTOR);
    if (status == PB_OK)
        status = pb_factor_compute(solver->factor, &solver->matrix, error);
    if (!solver->repeated)
        pb_matrix_release(&solver->matrix);
    return status;
}

pb_status pb_linear_solve(pb_linear_solver *solver, const pb_system *system, pb_vectors *loads,
                          pb_solution *solution, pb_error *error)
{
    pb_system_condense(system, loads);
    pb_status status = factorise(solver, system, error);
    pb_tracker_enter(solver->tracker, PB_PHASE_SOLVE);
    return status == PB_OK ? pb_refine(system, solver->factor, loads, solution, error) : status;
}

void pb_linear_solver_release(pb_linear_solver *solver)
{
    pb_matrix_release(&solver->matrix);
    pb_factor_free(solver->factor);
    solver->factor = NULL;
}
