#include "analysis/analyse.h"

#include <cblas.h>
#include <omp.h>

#include "analysis/cautions.h"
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
    pb_status status = pb_mesh_build(model, &plan->mesh, &solved->mesh, &results->warnings, error);
    if (status == PB_OK)
        status = pb_discretise(model, plan->element, solved, tracker, error);
    tracker->progress.unknowns = solved->space.free_count;
    return status;
}

static pb_status solve_as_planned(const pb_model *model, const pb_plan *plan, pb_results *results,
                                  pb_tracker *tracker, pb_error *error)
{
    pb_status status = mesh_as_planned(model, plan, results, tracker, error);
    if (status == PB_OK)
        status = pb_solve_states(results->solved, tracker, error);
    if (status == PB_OK)
        status = pb_recover(results->solved, results, error);
    if (status == PB_OK && !tracker->run->skip_extremes)
        status = pb_recover_extremes(results->solved, results, error);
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
        status = solve_as_planned(model, &plan, results, &tracker, error);
    if (status == PB_OK)
        status = pb_find_envelope(results, error);
    if (status == PB_OK) {
        describe(run, results);
        pb_caution_after(results);
    }
    finish(&tracker, results);
    return status;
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
        describe(run, results);
    finish(&tracker, results);
    return status;
}

void pb_use_threads(int count)
{
    openblas_set_num_threads(count);
    omp_set_num_threads(count);
}
