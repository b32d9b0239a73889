#include "analysis/one_mesh.h"

#include "assembly/mechanism.h"
#include "assembly/settlement.h"
#include "results/singular/singular_search.h"

pb_status pb_discretise(const pb_model *model, const pb_element *element, pb_solved *solved,
                        pb_tracker *tracker, pb_error *error)
{
    pb_tracker_enter(tracker, PB_PHASE_ASSEMBLE);
    pb_status status = pb_space_build(model, &solved->mesh, element, &solved->space, error);
    if (status == PB_OK)
        status = pb_check_settlements(&solved->space, error);
    if (status == PB_OK)
        status = pb_find_mechanism(&solved->space, NULL, error);
    if (status == PB_OK && !solved->singular.model)
        status = pb_singular_points_find(&solved->space, &solved->singular, error);
    return status;
}

pb_status pb_solve_and_recover(const pb_model *model, const pb_plan *plan, pb_past past,
                               pb_results *results, pb_tracker *tracker, pb_error *error)
{
    pb_solved *solved = results->solved;
    pb_status status =
        solved->space.model ? PB_OK : pb_discretise(model, plan->element, solved, tracker, error);
    tracker->progress.unknowns = solved->space.free_count;
    pb_tracker_enter(tracker, PB_PHASE_ASSEMBLE);
    if (status == PB_OK)
        status = pb_system_build(&solved->space, past.earlier ? &past.earlier->system : NULL,
                                 &solved->system, error);
    if (status == PB_OK)
        status = plan->problem->solve(solved, past.guide, tracker, error);
    pb_tracker_enter(tracker, PB_PHASE_RECOVER);
    if (status == PB_OK)
        status = plan->problem->recover(results, !tracker->run->skip_extremes, error);
    return status;
}
