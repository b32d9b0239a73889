#include "solve/solution.h"

#include <float.h>
#include <string.h>

#include "base/memory.h"

enum {
    STEPS_MAX = 60,
};

/* Shares of the solution, in the energy norm. */
static const double settled = 1e-13;
static const double no_digits = 1e-3;

bool pb_solution_allocate(const pb_space *space, int count, pb_solution *solution)
{
    int states = space->model->state_count;
    *solution = (pb_solution){.state_count = states,
                              .load_totals = PB_NEW(double, states),
                              .unsolved = PB_NEW(bool, states)};
    return solution->load_totals && solution->unsolved &&
           pb_vectors_allocate(count, space->size, &solution->deflections) &&
           pb_vectors_allocate(count, space->free_count + space->held_count, &solution->balance);
}

pb_solution pb_solution_part(const pb_solution *solution, int first, int count)
{
    return (pb_solution){
        .state_count = count,
        .deflections = {count, solution->deflections.size,
                        pb_vector(&solution->deflections, first)},
        .balance = {count, solution->balance.size, pb_vector(&solution->balance, first)},
        .load_totals = &solution->load_totals[first],
        .unsolved = &solution->unsolved[first],
    };
}

void pb_solution_release(pb_solution *solution)
{
    free(solution->unsolved);
    free(solution->deflections.values);
    free(solution->balance.values);
    free(solution->load_totals);
    *solution = (pb_solution){0};
}

static bool is_zero(const pb_vectors *vectors)
{
    for (size_t i = 0; i < (size_t)vectors->count * (size_t)vectors->size; i++)
        if (vectors->values[i] != 0)
            return false;
    return true;
}

static void form_balance(const pb_system *system, const pb_vectors *loads, pb_solution *solution)
{
    pb_vectors *balance = &solution->balance;
    for (int i = 0; i < loads->count; i++)
        memcpy(pb_vector(balance, i), pb_vector(loads, i), (size_t)balance->size * sizeof(double));
    if (!is_zero(&solution->deflections))
        pb_system_subtract_forces(system, &solution->deflections, balance);
}

/* One step. `largest` keeps each case's largest energy of a correction, and has as much room again;
 * `share` receives the largest correction of this step, relative to that. */
static pb_status correct(pb_factor *factor, pb_solution *solution, double *largest, double *share,
                         pb_error *error)
{
    int count = solution->balance.count;
    double *energies = &largest[count];
    pb_factor_view view = pb_factor_view_of(factor);
    if (!pb_substitute(&view, &solution->balance, &solution->deflections, energies))
        return pb_out_of_memory(error);
    *share = 0;
    for (int i = 0; i < count; i++) {
        double energy = fabs(energies[i]);
        if (!isfinite(energy))
            return pb_fail(error, PB_UNSOLVABLE,
                           "the deflections are too large to compute; check the units of the "
                           "loads, the thickness and the material");
        largest[i] = fmax(largest[i], energy);
        *share = fmax(*share, sqrt(energy / fmax(largest[i], DBL_TRUE_MIN)));
    }
    return PB_OK;
}

/* Each step shrinks the error by the same ratio, until it reaches the round-off in the balance. */
static pb_status iterate(const pb_system *system, pb_factor *factor, const pb_vectors *loads,
                         pb_solution *solution, double *largest, pb_error *error)
{
    double before = INFINITY;
    for (int step = 0; step < STEPS_MAX; step++) {
        double share = 0;
        pb_status status = correct(factor, solution, largest, &share, error);
        if (status != PB_OK)
            return status;
        form_balance(system, loads, solution);

        double ratio = step ? share / before : 0.5;
        solution->round_off = ratio < 0.9 ? share * ratio / (1 - ratio) : 10 * share;
        if (ratio >= 0.9 || solution->round_off <= settled)
            break;
        before = share;
    }
    if (solution->round_off > no_digits)
        return pb_fail(error, PB_UNSOLVABLE,
                       "round-off leaves no digits: refining the solution does not settle "
                       "it; " PB_ROUND_OFF_ADVICE);
    return PB_OK;
}

pb_status pb_solve_iteratively(const pb_system *system, pb_factor *factor, const pb_vectors *loads,
                               pb_solution *solution, pb_error *error)
{
    double *largest = PB_NEW(double, 2 * loads->count);
    if (!largest)
        return pb_out_of_memory(error);
    form_balance(system, loads, solution);
    pb_status status = system->space->free_count
                           ? iterate(system, factor, loads, solution, largest, error)
                           : PB_OK;
    if (status == PB_OK)
        pb_system_recover(system, loads, &solution->deflections);
    free(largest);
    return status;
}
