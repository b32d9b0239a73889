#include "analysis/analyse.h"

#include <cblas.h>
#include <omp.h>

#include "analysis/cautions.h"
#include "analysis/plan.h"
#include "assembly/loads.h"
#include "assembly/mechanism.h"
#include "base/clock.h"
#include "base/memory.h"
#include "results/recover.h"

/* Adds the time since `*since` to a phase, and starts the next. */
static void lap(double *since, double *phase)
{
    double now = pb_clock();
    *phase += now - *since;
    *since = now;
}

static pb_status discretise(const pb_model *model, const pb_run *run, pb_mesh *mesh,
                            pb_space *space, pb_results *results, pb_error *error)
{
    double since = pb_clock();
    pb_plan plan;
    pb_status status = pb_plan_run(model, run, &plan, error);
    if (status == PB_OK)
        status = pb_mesh_build(model, &plan.mesh, mesh, &results->warnings, error);
    lap(&since, &results->seconds.mesh);
    if (status == PB_OK)
        status = pb_space_build(model, mesh, plan.element, space, error);
    if (status == PB_OK)
        status = pb_find_mechanism(space, error);
    if (status != PB_OK)
        return status;

    pb_caution_before(space, run->mesh.element_place, &results->warnings);
    results->element = plan.element->name;
    results->nodes = mesh->node_count;
    results->cells = mesh->cell_count;
    results->unknowns = space->free_count;
    results->size = sqrt((mesh->corners == 3 ? 2 : 1) * model->area / mesh->cell_count);
    lap(&since, &results->seconds.assemble);
    return PB_OK;
}

static pb_status factorise(const pb_system *system, pb_factor **factor, pb_seconds *seconds,
                           pb_error *error)
{
    double since = pb_clock();
    pb_matrix matrix = {0};
    pb_status status = pb_matrix_pattern(system->space, &matrix, error);
    if (status == PB_OK)
        status = pb_matrix_fill(system, &matrix, error);
    lap(&since, &seconds->assemble);
    if (status == PB_OK)
        status = pb_factor_plan(&matrix, factor, error);
    lap(&since, &seconds->order);
    if (status == PB_OK)
        status = pb_factor_compute(*factor, &matrix, error);
    pb_matrix_release(&matrix);
    lap(&since, &seconds->factor);
    return status;
}

static pb_status solve_load_cases(const pb_system *system, pb_solution *solution,
                                  pb_seconds *seconds, pb_error *error)
{
    double since = pb_clock();
    int cases = system->space->model->case_count;
    pb_vectors loads = {0};
    pb_factor *factor = NULL;
    bool allocated = pb_solution_allocate(system->space, cases, solution) &&
                     pb_vectors_allocate(cases, system->space->size, &loads);
    pb_status status = allocated ? pb_loads_assemble(system, &loads, solution->load_totals, error)
                                 : pb_out_of_memory(error);
    if (status == PB_OK)
        pb_system_condense(system, &loads);
    lap(&since, &seconds->assemble);
    if (status == PB_OK)
        status = factorise(system, &factor, seconds, error);

    since = pb_clock();
    if (status == PB_OK)
        status = pb_refine(system, factor, &loads, solution, error);
    pb_factor_free(factor);
    free(loads.values);
    lap(&since, &seconds->solve);
    return status;
}

static pb_status solve_on(const pb_space *space, const pb_run *run, pb_results *results,
                          pb_error *error)
{
    pb_system system = {0};
    pb_solution solution = {0};
    pb_field field = {0};

    double since = pb_clock();
    pb_status status = pb_system_build(space, &system, error);
    lap(&since, &results->seconds.assemble);
    if (status == PB_OK)
        status = solve_load_cases(&system, &solution, &results->seconds, error);
    since = pb_clock();
    if (status == PB_OK)
        status = pb_field_open(&system, &solution, &field, error);
    if (status == PB_OK)
        status = pb_recover(&field, !run->skip_extremes, results, error);
    if (status == PB_OK)
        pb_caution_after(space->model, solution.round_off, results);
    lap(&since, &results->seconds.recover);

    pb_field_close(&field);
    pb_solution_release(&solution);
    pb_system_release(&system);
    return status;
}

static pb_status run_model(const pb_model *model, const pb_run *run, bool solve,
                           pb_results *results, pb_error *error)
{
    double since = pb_clock();
    pb_mesh mesh = {0};
    pb_space space = {0};
    *results = (pb_results){0};

    pb_status status = discretise(model, run, &mesh, &space, results, error);
    if (status == PB_OK && solve)
        status = solve_on(&space, run, results, error);

    pb_space_release(&space);
    pb_mesh_release(&mesh);
    lap(&since, &results->seconds.total);
    return status;
}

pb_status pb_analyse(const pb_model *model, const pb_run *run, pb_results *results, pb_error *error)
{
    return run_model(model, run, true, results, error);
}

pb_status pb_check(const pb_model *model, const pb_run *run, pb_results *results, pb_error *error)
{
    return run_model(model, run, false, results, error);
}

void pb_use_threads(int count)
{
    openblas_set_num_threads(count);
    omp_set_num_threads(count);
}
