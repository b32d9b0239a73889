#include "analysis/accuracy/trial.h"

#include <omp.h>

#include "analysis/one_mesh.h"
#include "base/memory.h"
#include "base/parallel.h"

enum {
    SIDE_BY_SIDE_MAX = 250000, /* unknowns */
};

/* Refinement hands each cell's source on to its parts. So the sources are set to the cells' own
 * numbers at first, which gives each part its parent, and are restored afterwards. */
static pb_status mesh_reference(pb_trial *trial, pb_error *error)
{
    const pb_mesh *coarse = &trial->results.solved->mesh;
    pb_mesh *fine = &trial->reference.solved->mesh;
    pb_status status = pb_mesh_copy(coarse, fine, error);
    if (status != PB_OK)
        return status;
    free(fine->cell_source);
    fine->cell_source = PB_NEW(int, fine->cell_count);
    if (!fine->cell_source)
        return pb_out_of_memory(error);
    for (int cell = 0; cell < fine->cell_count; cell++)
        fine->cell_source[cell] = cell;

    for (int i = 0; i < trial->foci.count; i++)
        trial->foci.items[i].layers = trial->foci.items[i].reference_layers;
    status = trial->scheme->refine_for_reference(trial->problem, trial->results.solved,
                                                 &trial->foci, fine, error);
    trial->parent = fine->cell_source;
    fine->cell_source = NULL;
    if (status != PB_OK || !coarse->cell_source)
        return status;

    fine->cell_source = PB_NEW(int, fine->cell_count);
    for (int cell = 0; fine->cell_source && cell < fine->cell_count; cell++)
        fine->cell_source[cell] = coarse->cell_source[trial->parent[cell]];
    return fine->cell_source ? PB_OK : pb_out_of_memory(error);
}

/* One of a trial's two solutions, while it is being found. */
typedef struct {
    pb_past past;
    pb_tracker *tracker;
    pb_status status;
    pb_error error;
} attempt;

typedef struct {
    const pb_model *model;
    const pb_plan *plan;
    pb_trial *trial;
    attempt own, reference;
} solution_pair;

static void solve_own(void *context)
{
    solution_pair *pair = context;
    attempt *own = &pair->own;
    own->status = pb_solve_and_recover(pair->model, pair->plan, own->past, &pair->trial->results,
                                       own->tracker, &own->error);
}

static void solve_reference(void *context)
{
    solution_pair *pair = context;
    pb_trial *trial = pair->trial;
    attempt *reference = &pair->reference;
    pb_error *error = &reference->error;
    pb_plan higher = *pair->plan;
    higher.element = pb_reference_element(higher.element);

    pb_tracker_enter(reference->tracker, PB_PHASE_MESH);
    pb_status status = pb_foci_find(trial->results.solved, &trial->foci, error);
    if (status == PB_OK)
        status = mesh_reference(trial, error);
    if (status == PB_OK)
        status = pb_singular_points_copy(&trial->results.solved->singular,
                                         &trial->reference.solved->singular, error);
    if (status == PB_OK)
        status = pb_solve_and_recover(pair->model, &higher, reference->past, &trial->reference,
                                      reference->tracker, error);
    reference->status = status;
}

/* Much of a small solution cannot be shared among threads, so the two go side by side. The phases
 * that are timed and shown are then the reference's, which takes longer. But a front must be known
 * before the reference is meshed, and two large factors are not held at once. */
static pb_status solve_both(const pb_model *model, const pb_plan *plan, const pb_trial *last,
                            pb_trial *trial, pb_tracker *tracker, pb_error *error)
{
    pb_solved *own = trial->results.solved;
    pb_solved *earlier[] = {last ? last->results.solved : NULL,
                            last ? last->reference.solved : NULL};
    /* After a rise in degree, the last reference has the element that is now reported. */
    bool risen = last && earlier[1]->space.element == plan->element;
    solution_pair pair = {model,
                          plan,
                          trial,
                          {.past = {earlier[1], earlier[risen]}, .tracker = tracker},
                          {.past = {own, earlier[1]}, .tracker = tracker}};
    if (plan->problem->mark_front || own->space.free_count > SIDE_BY_SIDE_MAX ||
        omp_get_max_threads() == 1) {
        solve_own(&pair);
        if (pair.own.status == PB_OK)
            solve_reference(&pair);
    } else {
        pb_run unwatched = *tracker->run;
        unwatched.progress = NULL;
        pb_tracker aside = *tracker;
        aside.run = &unwatched;
        pair.own.tracker = &aside;
        pair.reference.past.guide = earlier[1];
        pb_run_both(solve_reference, solve_own, &pair);
    }
    const attempt *worse = pair.own.status == PB_OK ? &pair.reference : &pair.own;
    if (worse->status != PB_OK)
        pb_error_add(error, (pb_place){0}, "%s", worse->error.message);
    return worse->status;
}

pb_status pb_trial_run(const pb_model *model, const pb_plan *plan, const pb_trial *last,
                       pb_trial *trial, pb_tracker *tracker, pb_error *error)
{
    const pb_problem *problem = trial->problem = plan->problem;
    pb_solved *better = trial->reference.solved = PB_NEW(pb_solved, 1);
    trial->front_errors = PB_NEW(double, model->state_count);
    if (!better || !trial->front_errors)
        return pb_out_of_memory(error);
    pb_status status = pb_discretise(model, plan->element, trial->results.solved, tracker, error);
    if (status == PB_OK)
        status = solve_both(model, plan, last, trial, tracker, error);
    if (status == PB_OK && problem->front_errors)
        status = problem->front_errors(better, trial->front_errors, error);
    return status == PB_OK ? problem->align(trial, !tracker->run->skip_extremes, error) : status;
}

void pb_trial_release(pb_trial *trial)
{
    pb_results_release(&trial->results);
    pb_results_release(&trial->reference);
    pb_mesh_release(&trial->triangles);
    pb_foci_release(&trial->foci);
    free(trial->doubts);
    free(trial->cell_doubts);
    free(trial->parent);
    free(trial->scales);
    free(trial->front_errors);
    free(trial->cell_error);
    *trial = (pb_trial){0};
}

double pb_focus_error(const pb_trial *trial, const pb_focus *focus)
{
    int cells[PB_MEETING_MAX];
    double sum = 0;
    for (int k = pb_focus_cells(&trial->results.solved->mesh, focus, cells) - 1; k >= 0; k--)
        sum += trial->cell_error[cells[k]];
    return sum;
}

double pb_total_error(const pb_trial *trial)
{
    double sum = 0;
    for (int cell = 0; cell < trial->results.solved->mesh.cell_count; cell++)
        sum += trial->cell_error[cell];
    return sum;
}
