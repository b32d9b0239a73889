#include "analysis/accuracy/adapt.h"

#include "analysis/accuracy/refinement.h"

enum {
    STEPS_MAX = 30, /* runs that converge take fewer than ten */
};

/* An error that changes by less than this share in a step, on a mesh that is graded out, will not
 * fall in a further one. */
static const double unchanged = 0.05;

/* Whether most of the error in energy is at points where round-off allows no finer cells. */
static bool is_graded_out(const pb_trial *trial)
{
    double stuck = 0;
    for (int i = 0; i < trial->foci.count; i++)
        if (trial->foci.items[i].room == 0)
            stuck += pb_focus_error(trial, &trial->foci.items[i]);
    return stuck > 0 && stuck > pb_total_error(trial) / 2;
}

/* Once there are results, a later failure only ends the refinement. */
static void refine_until_done(const pb_refinement *way, pb_adaptation *work, pb_trial *best)
{
    pb_error ignored = {0};
    pb_status status = way->refine(work, best, &ignored);
    double last = best->results.reached;
    for (int step = 2, stalls = 0; status == PB_OK && !work->done; step++) {
        pb_trial trial = {0};
        status = way->solve(work, best, &trial, &ignored);
        if (status == PB_OK) {
            double reached = trial.results.reached;
            stalls = reached < way->progress * best->results.reached ? 0 : stalls + 1;
            if (fabs(reached / last - 1) < unchanged && is_graded_out(&trial))
                stalls = way->stalls_max;
            last = reached;
            status = way->refine(work, &trial, &ignored);
            if (reached <= fmax(best->results.reached, work->plan.tolerance)) {
                pb_trial worse = *best;
                *best = trial;
                trial = worse;
            }
        } else if (status == PB_UNSOLVABLE && ++work->setbacks <= way->setbacks_max) {
            status = way->refine(work, best, &ignored);
        }
        pb_trial_release(&trial);
        if (!work->done && (stalls == way->stalls_max || step == STEPS_MAX))
            pb_stop(work, way->stalled, true);
    }
    if (status == PB_FAILED)
        pb_stop(work, "memory ran out on a finer mesh", false);
    else if (status != PB_OK)
        pb_stop(work, "a finer mesh could not be solved", true);
}

static pb_status adapt(const pb_refinement *way, const pb_model *model, const pb_plan *plan,
                       pb_trial *best, const char **limit, pb_tracker *tracker,
                       pb_warnings *warnings, pb_error *error)
{
    pb_adaptation work = {.model = model, .plan = *plan, .tracker = tracker, .warnings = warnings};
    pb_status status = way->start(&work, best, error);
    if (status == PB_OK)
        refine_until_done(way, &work, best);
    *limit = work.limit;
    pb_mesh_release(&work.next);
    pb_singular_points_release(&work.singular);
    pb_trial_release(&work.known);
    return status == PB_OK && way->finish ? way->finish(&work, best, error) : status;
}

pb_status pb_adapt(const pb_model *model, const pb_plan *plan, pb_trial *best, const char **limit,
                   pb_tracker *tracker, pb_warnings *warnings, pb_error *error)
{
    if (!plan->hermite_first)
        return adapt(plan->local ? &pb_local_refinement : &pb_grid_refinement, model, plan, best,
                     limit, tracker, warnings, error);
    /* Whatever keeps the rectangles from the tolerance, the triangles mend or meet again. */
    int step = tracker->progress.step;
    pb_error ignored = {0};
    if (adapt(&pb_hermite_refinement, model, plan, best, limit, tracker, warnings, &ignored) ==
            PB_OK &&
        !*limit)
        return PB_OK;
    pb_trial_release(best);
    tracker->progress.step = step;
    pb_run run = *tracker->run;
    run.no_hermite = true;
    pb_plan triangles;
    pb_status status = pb_plan_run(model, &run, &triangles, error);
    return status == PB_OK ? pb_adapt(model, &triangles, best, limit, tracker, warnings, error)
                           : status;
}
