#include "analysis/problems/statics.h"

#include "analysis/accuracy/compare.h"
#include "analysis/accuracy/goals/goal.h"
#include "analysis/linear.h"
#include "assembly/loads.h"
#include "assembly/settlement.h"
#include "base/memory.h"
#include "results/extremes/clear_extremes.h"
#include "results/recover.h"
#include "results/singular/pooled_reactions.h"
#include "results/smoothing.h"

pb_status pb_load_cases(pb_solved *solved, int count, pb_vectors *loads, pb_error *error)
{
    const pb_space *space = &solved->space;
    pb_solution *solution = &solved->solution;
    int states = space->model->state_count;
    if (!pb_solution_allocate(space, count, solution) ||
        !pb_vectors_allocate(count, space->size, loads))
        return pb_out_of_memory(error);
    pb_settle(space, &solution->deflections);
    pb_status status = pb_loads_assemble(&solved->system, loads, solution->load_totals, error);
    pb_states_combine(space->model, &(pb_vectors){states, 1, solution->load_totals});
    return status;
}

/* One factorisation serves every case, and the combinations are their sums. */
static pb_status solve(pb_solved *solved, pb_solved *guide, pb_tracker *tracker, pb_error *error)
{
    (void)guide;
    const pb_model *model = solved->space.model;
    pb_solution *solution = &solved->solution;
    pb_vectors loads = {0};
    pb_status status = pb_load_cases(solved, model->case_count, &loads, error);
    if (status == PB_OK) {
        pb_linear_solver solver = {.tracker = tracker};
        status = pb_linear_solve(&solver, &solved->system, &loads, solution, error);
        pb_linear_solver_release(&solver);
    }
    if (status == PB_OK)
        status = pb_pool_reactions(&solved->system, &solved->singular, &loads, solution, error);
    free(loads.values);
    return status;
}

pb_status pb_recover_states(pb_results *results, bool extremes, pb_error *error)
{
    pb_solved *solved = results->solved;
    pb_status status = pb_field_open(&solved->system, &solved->solution, &solved->field, error);
    if (status == PB_OK && solved->space.element->smooth_shear)
        status = pb_smooth_moments(&solved->field, error);
    if (status == PB_OK)
        status = pb_recover(solved, results, error);
    if (status == PB_OK && extremes)
        status = pb_find_clear_extremes(solved, results->states, error);
    return status;
}

/* A search can miss a hill, and two solutions that found different ones would differ by more than
 * their errors. So each looks again where the other, or the comparison, found more. */
static void share_hills(pb_trial *trial, int state)
{
    pb_result *own = &trial->results.states[state], *better = &trial->reference.states[state];
    pb_point origin = trial->results.solved->space.model->origin;
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        for (int end = 0; end < 2; end++) {
            const pb_rivalry *rivalry = &trial->doubts[state].of[quantity][end];
            if (rivalry->beyond > 0)
                pb_seek_clear_extreme(trial->reference.solved, state, quantity, end,
                                      pb_add(origin, rivalry->at), better);
            pb_extreme one = *pb_end_of(&own->clear[quantity], end),
                       other = *pb_end_of(&better->clear[quantity], end);
            double ahead = (end ? 1 : -1) * (other.value - one.value);
            if (ahead > 0)
                pb_seek_clear_extreme(trial->results.solved, state, quantity, end, other.at, own);
            else if (ahead < 0)
                pb_seek_clear_extreme(trial->reference.solved, state, quantity, end, one.at,
                                      better);
        }
}

pb_status pb_align_states(pb_trial *trial, bool extremes, pb_error *error)
{
    pb_status status = pb_compare_fields(trial, extremes, error);
    for (int state = 0; status == PB_OK && extremes && state < pb_trial_states(trial); state++)
        share_hills(trial, state);
    return status;
}

const pb_goal_kind *const pb_static_goals[] = {
    &pb_force_goals, &pb_probe_goals, &pb_section_goals, &pb_extreme_goals, NULL,
};

const pb_problem pb_statics = {
    .solve = solve,
    .recover = pb_recover_states,
    .align = pb_align_states,
    .goals = pb_static_goals,
};
