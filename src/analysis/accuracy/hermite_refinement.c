/* A plain rectangle is smooth enough for a uniform grid of Hermite cells, which are all equal and
 * so cost one stiffness. The reference halves the grid, and has the next degree if there is one.
 * There is only one step: a finer grid takes longer than triangles that are refined locally. */
#include "analysis/accuracy/first_mesh.h"
#include "analysis/accuracy/marking.h"
#include "analysis/accuracy/refinement.h"
#include "mesh/locate.h"
#include "mesh/refine/halve.h"

static pb_status refine_for_reference(const pb_problem *problem, const pb_solved *solved,
                                      const pb_foci *foci, pb_mesh *mesh, pb_error *error)
{
    (void)problem;
    (void)solved;
    for (int i = 0; i < foci->count; i++)
        foci->items[i].reference_layers = 1;
    pb_status status = pb_mesh_halve(mesh, error);
    return status == PB_OK ? pb_mesh_index(mesh, error) : status;
}

const pb_scheme pb_rectangle_scheme = {
    .refine_for_reference = refine_for_reference,
    .cells_held = 5,
    .field_floor = PB_FIELD_FLOOR,
};

/* PB_UNSOLVABLE if the plate has a singular point after all. */
static pb_status start(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    pb_status status = pb_first_cells(work->model, &work->plan, &work->next, &work->singular,
                                      work->tracker, work->warnings, error);
    if (status != PB_OK)
        return status;
    return work->singular.count > 0 ? PB_UNSOLVABLE
                                    : pb_local_refinement.solve(work, NULL, trial, error);
}

static pb_status refine(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    (void)error;
    double tolerance = work->plan.tolerance;
    bool met = trial->results.reached <= tolerance && pb_field_is_resolved(trial, tolerance);
    pb_stop(work, met ? NULL : "this grid is too coarse", false);
    return PB_OK;
}

static pb_status finish(pb_adaptation *work, pb_trial *best, pb_error *error)
{
    return work->limit ? PB_OK : pb_local_refinement.finish(work, best, error);
}

const pb_refinement pb_hermite_refinement = {.start = start, .refine = refine, .finish = finish};
