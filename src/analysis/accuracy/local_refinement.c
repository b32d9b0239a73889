/* Triangles are bisected where the goals need it, and each mesh has its own reference solution. */
#include "analysis/accuracy/first_mesh.h"
#include "analysis/accuracy/goals/goal.h"
#include "analysis/accuracy/marking.h"
#include "analysis/accuracy/refinement.h"
#include "base/memory.h"

enum {
    EFFORTS = 4,    /* a step that is too large is halved, until so many have been tried */
    MEAN_STEPS = 2, /* in which a mean is worked on beyond its floor, for an extreme near it */
    LOW_DEGREE_STEPS = 3, /* after which the degree rises, in case the marks miss the cause */
    RATE_MAX = 6,         /* of the elements that are reported; the one above is their reference */
};

/* If the error is still this many tolerances after two steps, a higher degree is quicker. */
static const double far_off = 30;

static pb_status solve(pb_adaptation *work, const pb_trial *last, pb_trial *trial, pb_error *error)
{
    pb_solved *solved = trial->results.solved = PB_NEW(pb_solved, 1);
    if (!solved)
        return pb_out_of_memory(error);
    const pb_scheme *scheme = trial->scheme = pb_scheme_of(work->plan.element);
    *(scheme->cut ? &trial->triangles : &solved->mesh) = work->next;
    work->next = (pb_mesh){0};
    work->tracker->progress.step++;
    trial->bounds =
        pb_bounds_of(work->plan.tolerance, scheme->field_floor, work->tracker->run->floor_share);
    trial->bounds.means_at_floor = work->tracker->progress.step > MEAN_STEPS;
    pb_status status =
        scheme->cut ? scheme->cut(work->model, &work->plan, &trial->triangles, &solved->mesh, error)
                    : PB_OK;
    if (status == PB_OK)
        status = pb_singular_points_copy(&work->singular, &solved->singular, error);
    if (status == PB_OK)
        status = pb_trial_run(work->model, &work->plan, last, trial, work->tracker, error);
    for (const pb_goal_kind *const *kind = work->plan.problem->goals; status == PB_OK && *kind;
         kind++)
        status = (*kind)->estimate(trial, error);
    if (status == PB_OK) {
        pb_judge(trial, trial->bounds, &trial->results);
        work->tracker->progress.unknowns = solved->space.free_count;
        work->tracker->progress.error = trial->results.reached;
    }
    return status;
}

/* A stiff plate on soft springs can lose every digit in the cells at its singular points, so it
 * gets a second try on the ungraded mesh. */
static pb_status start(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    pb_status status = pb_first_cells(work->model, &work->plan, &work->next, &work->singular,
                                      work->tracker, work->warnings, error);
    if (status != PB_OK)
        return status;
    pb_error first = {0};
    status = solve(work, NULL, trial, &first);
    if (status != PB_UNSOLVABLE) {
        if (status != PB_OK)
            pb_error_add(error, (pb_place){0}, "%s", first.message);
        return status;
    }
    pb_trial_release(trial);
    status = pb_coarse_mesh(work->model, &work->plan, &work->next, work->warnings, error);
    return status == PB_OK ? solve(work, NULL, trial, error) : status;
}

/* A thick plate sinks past a support at a point by as much again each time the cells there are
 * halved. */
static bool sinks(const pb_solved *solved)
{
    for (int i = 0; i < solved->singular.count; i++)
        if (solved->singular.points[i].load_case < 0 &&
            pb_is_singular(&solved->singular.points[i], PB_W))
            return true;
    return false;
}

static pb_status refine(pb_adaptation *work, pb_trial *trial, pb_error *error)
{
    double tolerance = work->plan.tolerance, reached = trial->results.reached;
    bool first = work->tracker->progress.step == 1;
    work->done = reached <= tolerance && pb_field_is_resolved(trial, tolerance);
    if (!work->done && !first && sinks(trial->results.solved))
        pb_stop(work, "a thick plate on a point support has no limit to converge to", false);
    if (work->done)
        return PB_OK;
    pb_tracker_enter(work->tracker, PB_PHASE_MESH);
    pb_status status = PB_OK;
    for (int i = 0; status == PB_OK && i < EFFORTS && (i == 0 || work->limit); i++) {
        pb_mesh_release(&work->next);
        status = pb_next_mesh(trial, ldexp(1, -i - work->setbacks), &work->next, error);
        work->limit = pb_mesh_limit(work->model, &work->plan, work->tracker->run, &work->next);
    }
    if (work->limit)
        pb_stop(work, work->limit, false);
    else if (work->next.cell_count == pb_trial_triangles(trial)->cell_count)
        pb_stop(work, pb_local_refinement.stalled, true);

    pb_plan higher = work->plan;
    double margin = work->tracker->progress.step >= LOW_DEGREE_STEPS ? 1 : far_off;
    if (status == PB_OK && !first && reached > margin * tolerance && higher.free_element &&
        higher.element->rate < RATE_MAX) {
        higher.element = pb_reference_element(higher.element);
        if (!pb_mesh_limit(work->model, &higher, work->tracker->run, &work->next))
            work->plan = higher;
    }
    return status;
}

/* An extreme may lie in the smallest cells of a plate that moves far more than it bends, where
 * round-off swamps the fifth digit of a moment. That does not fail a tolerance which the probes and
 * the forces meet. */
static void allow_for_round_off(pb_trial *best)
{
    pb_results *results = &best->results;
    double reached = results->reached;
    pb_bounds eased = best->bounds;
    eased.floors[PB_BOUND_FIELD] = eased.floors[PB_BOUND_ROUGH_SECTION];
    pb_judge(best, eased, results);
    if (results->reached > eased.tolerance)
        results->reached = reached;
    else if (reached > eased.tolerance)
        pb_warn(&results->warnings, PB_WARN_ROUND_OFF, (pb_place){0},
                "round-off keeps the averaged extremes and the sections' totals at a tolerance of "
                "%.2g; the probes and the forces meet %g, and each value has its own estimate",
                reached, eased.tolerance);
}

static pb_status finish(pb_adaptation *work, pb_trial *best, pb_error *error)
{
    if (work->by_round_off)
        allow_for_round_off(best);
    pb_tracker_enter(work->tracker, PB_PHASE_RECOVER);
    pb_status status = PB_OK;
    for (const pb_goal_kind *const *kind = best->problem->goals; status == PB_OK && *kind; kind++)
        status = (*kind)->complete ? (*kind)->complete(best, error) : PB_OK;
    return status;
}

const pb_refinement pb_local_refinement = {
    .start = start,
    .solve = solve,
    .refine = refine,
    .finish = finish,
    .progress = 0.7,
    .stalled =
        "round-off keeps the error from falling, or a singular point does (give a curved "
        "edge as arcs, not as many corners), or the rim of a very stiff column under a thick plate",
    .stalls_max = 3,
    .setbacks_max = EFFORTS - 1,
};
