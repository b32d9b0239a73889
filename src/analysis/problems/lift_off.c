/* Plates on foundations that cannot pull. Nothing may be added up, so each state is solved in its
 * own right: on the contact area of the last solution, until that area stays as it is. */
#include <string.h>

#include "analysis/linear.h"
#include "analysis/problems/contact_line.h"
#include "analysis/problems/first_contact.h"
#include "analysis/problems/statics.h"
#include "assembly/mechanism.h"
#include "assembly/spring_forces.h"
#include "base/memory.h"
#include "results/singular/pooled_reactions.h"

enum {
    STEPS_MAX = 400,
    GUIDED_STEPS_MAX = 20,
};

/* The share of the springs' forces that may act with the wrong contact. */
static const double settled = 1e-10;

typedef struct {
    const pb_space *space;
    const pb_system *touching; /* with every spring in contact */
    pb_linear_solver solver;
    pb_vectors load;             /* a copy, to be condensed */
    bool *lifted, *first_lifted; /* now, and after the solution with every spring in contact */
    double wrong, carried;
} contact;

static void update_sample(void *context, const pb_term_part *spring, int sample, int vector,
                          double deflection)
{
    (void)vector;
    contact *work = context;
    double force = fabs(pb_spring_force(&work->space->parts, spring, sample, deflection));
    work->carried += pb_part_touches(spring, sample, work->lifted) ? force : 0;
    if (spring->contact < 0 || deflection == 0)
        return;
    bool *lifted = &work->lifted[spring->contact + sample];
    work->wrong += *lifted != (deflection < 0) ? force : 0;
    *lifted = deflection < 0;
}

/* Sets the contact area from a solution, and how much of its forces were wrong. */
static pb_status update_contact(contact *work, const pb_solution *solution, pb_error *error)
{
    work->wrong = work->carried = 0;
    return pb_visit_spring_forces(work->touching, &solution->deflections, 1, update_sample, work,
                                  error);
}

static bool is_settled(const contact *work)
{
    return work->wrong <= settled * work->carried;
}

/* One step of Newton's method, which here is a solution on the present contact area. */
static pb_status step(contact *work, const double *load, pb_solution *solution, pb_error *error)
{
    pb_tracker_enter(work->solver.tracker, PB_PHASE_ASSEMBLE);
    memcpy(work->load.values, load, (size_t)work->load.size * sizeof *load);
    memset(solution->deflections.values, 0, (size_t)work->space->free_count * sizeof *load);

    pb_system system = {0};
    pb_status status = pb_find_mechanism(work->space, work->lifted, error);
    if (status == PB_OK)
        status = pb_system_lift(work->touching, work->lifted, &system, error);
    if (status == PB_OK)
        status = pb_linear_solve(&work->solver, &system, &work->load, solution, error);
    pb_system_release(&system);
    return status == PB_OK ? update_contact(work, solution, error) : status;
}

static pb_place place_of(const pb_model *model, int state)
{
    if (model->states[state].kind == PB_COMBINATION)
        return model->states[state].place;
    int i = 0;
    while (!model->supports[i].lifts_off)
        i++;
    return model->supports[i].place;
}

static void leave_unsolved(pb_solution *solution)
{
    memset(solution->deflections.values, 0, (size_t)solution->deflections.size * sizeof(double));
    *solution->unsolved = true;
    solution->round_off = 0;
}

/* A load case need not stand alone if there are combinations. */
static pb_status give_up(const pb_model *model, int state, const char *reason,
                         pb_solution *solution, pb_error *error)
{
    if (model->states[state].kind == PB_LOAD_CASE && model->combination_count > 0) {
        leave_unsolved(solution);
        return PB_OK;
    }
    return pb_fail_at(error, PB_UNSOLVABLE, place_of(model, state),
                      "%s \"%s\" has no equilibrium on a foundation that cannot pull: %s",
                      model->states[state].kind == PB_LOAD_CASE ? "load case" : "combination",
                      model->states[state].name, reason);
}

static bool can_be_held_down(const pb_model *model)
{
    for (int i = 0; i < model->support_count; i++) {
        const pb_support *support = &model->supports[i];
        if (pb_holds_deflection(support->type) || (support->stiffness > 0 && !support->lifts_off))
            return true;
    }
    return false;
}

static const char lifts[] =
    "the net load does not press down, so the plate lifts off; add weight or hold it down";
static const char overturns[] = "the plate overturns, or stands on less than this mesh can "
                                "resolve; add weight or hold it down";

/* From the present contact area. Without equilibrium it shrinks until the plate is a mechanism. */
static pb_status iterate(contact *work, int state, bool pressed, const double *load,
                         pb_solution *solution, pb_error *error)
{
    const pb_model *model = work->space->model;
    for (int i = 0; i < STEPS_MAX; i++) {
        pb_error cause = {0};
        pb_status status = step(work, load, solution, &cause);
        if (status == PB_UNSOLVABLE)
            return give_up(model, state, pressed ? overturns : lifts, solution, error);
        if (status != PB_OK)
            return pb_fail(error, status, "%s", cause.message);
        if (is_settled(work))
            return PB_OK;
    }
    return give_up(model, state, "its contact area does not settle; try another mesh", solution,
                   error);
}

/* Whether a few steps from the guide's contact area were enough. If not, that proves nothing. */
static pb_status follow_guide(contact *work, pb_solved *guide, int state, const double *load,
                              pb_solution *solution, bool *done, pb_error *error)
{
    if (guide->solution.unsolved[state]) {
        /* Both meshes of the first step have tried, and statics does not change with the mesh. */
        *done = work->solver.tracker->progress.step > 1;
        if (*done)
            leave_unsolved(solution);
        return PB_OK;
    }
    pb_error cause = {0};
    pb_status status = pb_guess_contact(work->space, guide, state, work->lifted, &cause);
    for (int i = 0; status == PB_OK && !*done && i < GUIDED_STEPS_MAX; i++) {
        status = step(work, load, solution, &cause);
        *done = status == PB_OK && is_settled(work);
    }
    if (status == PB_OK || status == PB_UNSOLVABLE)
        return PB_OK;
    return pb_fail(error, status, "%s", cause.message);
}

/* Given the state's solution with every spring in contact. Under no net load, as from a temperature
 * alone, the contact area would wander: the plate floats at any height. */
static pb_status solve_state(contact *work, pb_solved *guide, int state, const double *load,
                             pb_solution *solution, pb_error *error)
{
    const pb_model *model = work->space->model;
    size_t bytes = (size_t)work->space->parts.contact_count * sizeof *work->lifted;
    memset(work->lifted, 0, bytes);
    pb_status status = update_contact(work, solution, error);
    if (status != PB_OK || is_settled(work))
        return status;
    bool pressed = *solution->load_totals > settled * work->carried, done = false;
    if (!pressed && !can_be_held_down(model))
        return give_up(model, state, lifts, solution, error);
    memcpy(work->first_lifted, work->lifted, bytes);
    if (guide)
        status = follow_guide(work, guide, state, load, solution, &done, error);
    if (status != PB_OK || done)
        return status;
    memcpy(work->lifted, work->first_lifted, bytes);
    return iterate(work, state, pressed, load, solution, error);
}

/* With every spring in contact the plate is linear, and for most states that is the answer. */
static pb_status solve_touching(contact *work, const pb_vectors *loads, pb_solution *solution,
                                pb_error *error)
{
    const pb_model *model = work->space->model;
    pb_vectors condensed = {0};
    if (!pb_vectors_allocate(model->case_count, loads->size, &condensed))
        return pb_out_of_memory(error);
    memcpy(condensed.values, loads->values,
           (size_t)condensed.count * (size_t)loads->size * sizeof(double));
    pb_solution cases = pb_solution_part(solution, 0, condensed.count);
    pb_status status = pb_linear_solve(&work->solver, work->touching, &condensed, &cases, error);
    solution->round_off = cases.round_off;
    pb_states_combine(model, &solution->deflections);
    pb_states_combine(model, &solution->balance);
    free(condensed.values);
    return status;
}

static pb_status solve_states(const pb_system *system, const pb_vectors *loads, pb_solved *guide,
                              pb_solution *solution, pb_tracker *tracker, pb_error *error)
{
    const pb_space *space = system->space;
    contact work = {.space = space,
                    .touching = system,
                    .solver = {.tracker = tracker, .repeated = true},
                    .lifted = PB_NEW(bool, space->parts.contact_count),
                    .first_lifted = PB_NEW(bool, space->parts.contact_count)};
    pb_status status =
        work.lifted && work.first_lifted && pb_vectors_allocate(1, space->size, &work.load)
            ? solve_touching(&work, loads, solution, error)
            : pb_out_of_memory(error);
    for (int state = 0; status == PB_OK && state < loads->count; state++) {
        pb_solution own = pb_solution_part(solution, state, 1);
        status = solve_state(&work, guide, state, pb_vector(loads, state), &own, error);
        solution->round_off = fmax(solution->round_off, own.round_off);
    }
    pb_linear_solver_release(&work.solver);
    free(work.load.values);
    free(work.lifted);
    free(work.first_lifted);
    return status;
}

static pb_status solve(pb_solved *solved, pb_solved *guide, pb_tracker *tracker, pb_error *error)
{
    const pb_model *model = solved->space.model;
    pb_solution *solution = &solved->solution;
    pb_vectors loads = {0};
    pb_status status = pb_load_cases(solved, model->state_count, &loads, error);
    if (status == PB_OK) {
        pb_states_combine(model, &loads);
        status = solve_states(&solved->system, &loads, guide, solution, tracker, error);
    }
    if (status == PB_OK)
        status = pb_pool_reactions(&solved->system, &solved->singular, &loads, solution, error);
    free(loads.values);
    return status;
}

const pb_problem pb_lift_off = {
    .solve = solve,
    .recover = pb_recover_states,
    .align = pb_align_states,
    .goals = pb_static_goals,
    .mark_front = pb_mark_contact_line,
    .front_errors = pb_contact_errors,
};
