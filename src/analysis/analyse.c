#include "analysis/analyse.h"

#include "analysis/accuracy/adapt.h"
#include "analysis/accuracy/first_mesh.h"
#include "analysis/cautions.h"
#include "analysis/drawing_warnings.h"
#include "analysis/one_mesh.h"
#include "analysis/plan.h"
#include "base/memory.h"
#include "results/envelope.h"
#include "results/recover.h"

static pb_status mesh_as_planned(const pb_model *model, const pb_plan *plan, pb_results *results,
                                 pb_tracker *tracker, pb_error *error)
{
    pb_solved *solved = results->solved = PB_NEW(pb_solved, 1);
    if (!solved)
        return pb_out_of_memory(error);
    if (plan->tolerance > 0 && plan->local)
        return pb_first_mesh(model, plan, solved, tracker, &results->warnings, error);
    return pb_mesh_build(model, &plan->mesh, &solved->mesh, &results->warnings, error);
}

static pb_status solve_once(const pb_model *model, const pb_plan *plan, pb_results *results,
                            pb_tracker *tracker, pb_error *error)
{
    pb_status status = mesh_as_planned(model, plan, results, tracker, error);
    if (status == PB_OK)
        status = pb_solve_and_recover(model, plan, (pb_past){0}, results, tracker, error);
    if (status == PB_OK && !tracker->run->skip_extremes)
        status = pb_recover_extremes(results->solved, results, error);
    return status;
}

static pb_status solve_to_tolerance(const pb_model *model, const pb_plan *plan, pb_results *results,
                                    pb_tracker *tracker, pb_error *error)
{
    const char *limit = NULL;
    pb_trial best = {0};
    pb_warnings warnings = {0};
    pb_status status = pb_adapt(model, plan, &best, &limit, tracker, &warnings, error);
    *results = best.results;
    best.results = (pb_results){0};
    pb_trial_release(&best);
    pb_warnings_add(&results->warnings, &warnings);
    results->tolerance = plan->tolerance;
    if (status == PB_OK && results->reached > plan->tolerance)
        pb_warn(&results->warnings, PB_WARN_TOLERANCE_MISSED, plan->mesh.settings.density_place,
                "the tolerance of %g was not reached: %s; the results meet %.2g, and each has its "
                "own estimate",
                plan->tolerance, limit, results->reached);
    return status;
}

static void describe(const pb_run *run, pb_results *results)
{
    const pb_space *space = &results->solved->space;
    const pb_mesh *mesh = space->mesh;
    results->element = space->element->name;
    results->nodes = mesh->node_count;
    results->cells = mesh->cell_count;
    results->unknowns = space->free_count;
    results->size = sqrt((mesh->corners == 3 ? 2 : 1) * space->model->area / mesh->cell_count);
    pb_warn_of_drawing(space->model, &results->warnings);
    pb_caution_before(space, run->mesh.element_place, &results->warnings);
}

static void finish(pb_tracker *tracker, pb_results *results)
{
    if (!tracker->run->keep) {
        pb_solved_free(results->solved);
        results->solved = NULL;
    }
    results->seconds = pb_tracker_finish(tracker);
}

pb_status pb_analyse(const pb_model *model, const pb_run *run, pb_results *results, pb_error *error)
{
    *results = (pb_results){0};
    pb_tracker tracker = pb_tracker_start(run);
    pb_plan plan;
    pb_status status = pb_plan_run(model, run, &plan, error);
    if (status == PB_OK)
        status = (plan.tolerance > 0 ? solve_to_tolerance : solve_once)(model, &plan, results,
                                                                        &tracker, error);
    if (status == PB_OK)
        status = pb_find_envelopes(model, results, error);
    if (status == PB_OK) {
        describe(run, results);
        status = pb_caution_after(results, error);
    }
    finish(&tracker, results);
    return status == PB_OK && results->reached > results->tolerance ? PB_INACCURATE : status;
}

pb_status pb_check(const pb_model *model, const pb_run *run, pb_results *results, pb_error *error)
{
    *results = (pb_results){0};
    pb_tracker tracker = pb_tracker_start(run);
    pb_plan plan;
    pb_status status = pb_plan_run(model, run, &plan, error);
    if (status == PB_OK)
        status = mesh_as_planned(model, &plan, results, &tracker, error);
    if (status == PB_OK)
        status = pb_discretise(model, plan.element, results->solved, &tracker, error);
    if (status == PB_OK) {
        describe(run, results);
        pb_caution_unsolved(model, &results->warnings);
        results->tolerance = plan.tolerance;
    }
    finish(&tracker, results);
    return status;
}
