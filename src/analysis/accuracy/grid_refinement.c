/* A grid cannot be refined in one place alone. So the plate is first solved more closely on
 * triangles, and the grid is then halved until it agrees with them. */
#include "analysis/accuracy/adapt.h"
#include "analysis/accuracy/first_mesh.h"
#include "analysis/accuracy/goals/goal.h"
#include "analysis/accuracy/refinement.h"
#include "analysis/one_mesh.h"
#include "base/memory.h"
#include "results/recover.h"

/* The share of the tolerance that the triangles work to. It leaves most of it to the grid. */
static const double closer = 0.2;

static pb_status solve(pb_adaptation *work, const pb_trial *last, pb_trial *trial, pb_error *error)
{
    (void)last;
    const pb_trial *known = &work->known;
    pb_results *results = &trial->results;
    results->solved = PB_NEW(pb_solved, 1);
    if (!results->solved)
        return pb_out_of_memory(error);
    results->solved->mesh = work->next;
    work->next = (pb_mesh){0};
    work->tracker->progress.step++;
    pb_status status =
        pb_solve_and_recover(work->model, &work->plan, (pb_past){.guide = known->reference.solved},
                             results, work->tracker, error);
    if (status == PB_OK && !work->tracker->run->skip_extremes)
        status = pb_recover_extremes(results->solved, results, error);
    if (status != PB_OK)
        return status;
    for (const pb_goal_kind *const *kind = known->problem->goals; *kind; kind++)
        for (int state = 0; state < pb_trial_states(known); state++)
            (*kind)->measure(&known->results.states[state], &results->states[state]);
    pb_bounds bounds = pb_bounds_of(work->plan.tolerance, known->scheme->field_floor, 0);
    bounds.means_at_floor = known->bounds.means_at_floor;
    pb_judge(known, bounds, results);
    work->tracker->progress.error = results->reached;
    return PB_OK;
}

static pb_status make_grid(pb_adaptation *work, pb_error *error)
{
    pb_tracker_enter(work->tracker, PB_PHASE_MESH);
    return pb_mesh_build(work->model, &work->plan.mesh, &work->next, work->warnings, error);
}

static pb_status start(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    const pb_run *asked = work->tracker->run;
    pb_run closely = *asked;
    closely.mesh = (pb_mesh_settings){.tolerance = closer * work->plan.tolerance};
    closely.floor_share = closer;
    closely.max_unknowns = 0;
    pb_plan triangles;
    pb_warnings warnings = {0};
    const char *ignored = NULL; /* the triangles' estimates say what they reached */

    work->tracker->run = &closely;
    pb_status status = pb_plan_run(work->model, &closely, &triangles, error);
    if (status == PB_OK)
        status = pb_adapt(work->model, &triangles, &work->known, &ignored, work->tracker, &warnings,
                          error);
    work->tracker->run = asked;
    if (status == PB_OK)
        status = make_grid(work, error);
    return status == PB_OK ? solve(work, NULL, trial, error) : status;
}

static pb_status refine(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    work->done = trial->results.reached <= work->plan.tolerance;
    if (work->done)
        return PB_OK;
    work->plan.mesh.settings.size /= 2;
    pb_status status = make_grid(work, error);
    if (status == PB_OK)
        work->limit = pb_mesh_limit(work->model, &work->plan, work->tracker->run, &work->next);
    work->done = work->limit != NULL;
    return status;
}

const pb_refinement pb_grid_refinement = {
    .start = start,
    .solve = solve,
    .refine = refine,
    .progress = 0.6, /* even an error of the first order is halved by each step */
    .stalled = "this element's error falls too slowly on a grid; name no element, or hhj4",
    .stalls_max = 2,
};
