/* Each goal marks the cells whose own errors spoil it, and says by how much the error in energy
 * must fall for what comes from afar. That is lowered by spreading it evenly over the cells. */
#include "analysis/accuracy/marking.h"

#include "analysis/accuracy/goals/goal.h"
#include "base/memory.h"
#include "mesh/quadrilaterals.h"

enum {
    TIMES_MAX = 4,       /* bisections of a cell in one step, for the energy */
    SEARCH_STEPS = 30,   /* of the bisection for the level that the errors are brought down to */
    RESERVED_LAYERS = 3, /* at a focus with no more room than this, only layers may use it */
};

/* The error in energy that is allowed away from the singular points, over the tolerance. The two
 * solutions are then close enough for their difference to stand for the error. */
static const double field_share = 0.03;
/* A step that asks for more than this reduction would rest on rates that do not hold so far. */
static const double reduction_max = 1e5;
/* A cell whose error is below this share of the total is never refined. */
static const double least_level = 1e-12;
/* The last fifth of the error that refinement can remove would take most of the cells. */
static const double out_of_reach = 1.2;
/* The field is refined to this much better than it must be, so that one step is enough. */
static const double overshoot = 2;

/* The error in energy, parted by what lowers it. */
typedef struct {
    double *smooth;      /* each cell's, but none at a singular point */
    double *focus_error; /* that of the cells at each singular focus */
} energy_errors;

static double smooth_error(const pb_trial *trial)
{
    double sum = pb_total_error(trial);
    for (int i = 0; i < trial->foci.count; i++)
        if (pb_has_unbounded_moments(&trial->foci.items[i]))
            sum -= pb_focus_error(trial, &trial->foci.items[i]);
    return sum;
}

/* The cells' errors are each the worst of any state, so their sum can exceed every state's. */
static double field_excess(const pb_trial *trial, double tolerance)
{
    double worst = 0;
    for (int state = 0; state < pb_trial_states(trial); state++)
        worst = fmax(worst, trial->scales[state].energy);
    /* An element of the second order would need millions of cells for that share. */
    bool low_order = trial->results.solved->space.element->rate < 3;
    return fmin(worst, smooth_error(trial)) / ((low_order ? 1 : field_share) * tolerance);
}

bool pb_field_is_resolved(const pb_trial *trial, double tolerance)
{
    return field_excess(trial, tolerance) <= 1;
}

/* Refines until each new cell's error is below `level`, and returns the error that should be left.
 * Only if `apply` are the cells marked. */
static double level_errors(pb_marker *work, const energy_errors *errors, double level, bool apply)
{
    double left = 0;
    for (int cell = 0; cell < work->mesh->cell_count; cell++) {
        double error = errors->smooth[cell];
        int times = 0;
        for (; times < TIMES_MAX && ldexp(error, -times) > level; times++)
            error = ldexp(error, -work->order);
        left += error;
        if (apply)
            pb_mark(work, cell, times);
    }
    for (int i = 0; i < work->trial->foci.count; i++) {
        pb_focus *focus = &work->trial->foci.items[i];
        double power = fmin(pb_energy_power(focus), 2 * work->order);
        /* A layer costs a few cells and gains little where the power is low. */
        double layers =
            fmin(ceil(log2(fmax(errors->focus_error[i] * fmin(power, 1) / level, 1)) / power),
                 focus->room);
        left += errors->focus_error[i] * pb_left_after((int)layers, power);
        if (apply)
            focus->layers = (int)fmax(focus->layers, layers);
    }
    return left;
}

static void split_errors(const pb_marker *work, const energy_errors *errors)
{
    for (int cell = 0; cell < work->mesh->cell_count; cell++)
        errors->smooth[cell] = work->trial->cell_error[cell];
    for (int i = 0; i < work->trial->foci.count; i++) {
        const pb_focus *focus = &work->trial->foci.items[i];
        int cells[PB_MEETING_MAX];
        /* A mild corner holds back an element of a higher degree as a singular one does. */
        bool slow = pb_has_unbounded_shears(focus) || focus->exponent < work->order;
        for (int k = slow ? pb_focus_cells(work->mesh, focus, cells) - 1 : -1; k >= 0; k--) {
            errors->focus_error[i] += work->trial->cell_error[cells[k]];
            errors->smooth[cells[k]] = 0;
        }
    }
}

/* What is left at the singular points once round-off allows no more layers spoils every value. */
static double shortfall_of(const pb_marker *work, const energy_errors *errors)
{
    const double least_effect = 0.1; /* of an error in energy on any value, over its scale */
    double left = 0;
    for (int i = 0; i < work->trial->foci.count; i++) {
        const pb_focus *focus = &work->trial->foci.items[i];
        if (pb_has_unbounded_moments(focus))
            left += errors->focus_error[i] * pb_left_after(focus->room, pb_energy_power(focus));
    }
    return fmax(1, least_effect * left / work->tolerance);
}

static void mark_for_energy(pb_marker *work, const energy_errors *errors, double field_reduction)
{
    double total = level_errors(work, errors, INFINITY, false);
    double smooth = smooth_error(work->trial);
    double wanted = total / pow(fmin(work->reduction, reduction_max), work->effort);
    if (field_reduction > 1)
        wanted = fmin(wanted, total - smooth +
                                  smooth / pow(fmin(field_reduction, reduction_max), work->effort));
    /* What no refinement can remove is not worth chasing with the other cells. */
    wanted = fmax(wanted, out_of_reach * level_errors(work, errors, least_level * total, false));
    if (!(wanted < total))
        return;
    double low = log(least_level * total);
    double high = log(total);
    for (int step = 0; step < SEARCH_STEPS; step++) {
        double middle = (low + high) / 2;
        *(level_errors(work, errors, exp(middle), false) <= wanted ? &low : &high) = middle;
    }
    level_errors(work, errors, exp(low), true);
}

static pb_status mark_for_goals(pb_marker *work, pb_error *error)
{
    for (int i = 0; i < work->trial->foci.count; i++)
        work->trial->foci.items[i].layers = 0;
    pb_status status = PB_OK;
    for (const pb_goal_kind *const *kind = work->trial->problem->goals; status == PB_OK && *kind;
         kind++)
        status = (*kind)->mark(work, error);
    return status;
}

static void mark_for_field(pb_marker *work, const energy_errors *errors)
{
    pb_trial *trial = work->trial;
    if (work->reduction > 1 && trial->problem->mark_front)
        trial->problem->mark_front(trial->results.solved, work->times);
    double excess = field_excess(trial, work->tolerance * work->shortfall);
    mark_for_energy(work, errors, excess > 1 ? overshoot * excess : 1);
    /* Round-off limits how small the cells at a focus may be, and bisection makes them smaller too.
     * Near that limit they are left to the layers, which count their steps. */
    for (int i = 0; i < trial->foci.count; i++) {
        const pb_focus *focus = &trial->foci.items[i];
        int cells[PB_MEETING_MAX];
        for (int k = focus->room - focus->layers < RESERVED_LAYERS
                         ? pb_focus_cells(work->mesh, focus, cells) - 1
                         : -1;
             k >= 0; k--)
            work->times[cells[k]] = 0;
    }
}

/* A triangle is bisected as often as any cell that was cut from it is marked. */
static pb_status bisect_marked(const pb_marker *work, pb_mesh *next, pb_error *error)
{
    pb_trial *trial = work->trial;
    if (trial->triangles.cell_count == 0)
        return pb_mesh_bisect(next, work->times, error);
    for (int i = 0; i < trial->foci.count; i++)
        if (trial->foci.items[i].node >= trial->triangles.node_count)
            trial->foci.items[i].node = -1;
    unsigned char *times = PB_NEW(unsigned char, next->cell_count);
    if (!times)
        return pb_out_of_memory(error);
    for (int cell = 0; cell < work->mesh->cell_count; cell++) {
        int cells[PB_MEETING_MAX];
        pb_point centre = pb_quadrilateral_at(work->mesh, cell, (pb_point){0.5, 0.5});
        if (work->times[cell] > 0 && pb_mesh_locate(&trial->triangles, centre, cells) > 0 &&
            times[cells[0]] < work->times[cell])
            times[cells[0]] = work->times[cell];
    }
    pb_status status = pb_mesh_bisect(next, times, error);
    free(times);
    return status;
}

pb_status pb_next_mesh(pb_trial *trial, double effort, pb_mesh *next, pb_error *error)
{
    const pb_mesh *mesh = &trial->results.solved->mesh;
    pb_marker work = {
        .trial = trial,
        .mesh = mesh,
        .tolerance = trial->bounds.tolerance,
        .effort = effort,
        .order = trial->results.solved->space.element->rate - 1,
        .times = PB_NEW(unsigned char, mesh->cell_count),
        .reduction = 1,
    };
    energy_errors errors = {PB_NEW(double, mesh->cell_count), PB_NEW(double, trial->foci.count)};
    pb_status status = work.times && errors.smooth && errors.focus_error
                           ? pb_mesh_copy(pb_trial_triangles(trial), next, error)
                           : pb_out_of_memory(error);
    if (status == PB_OK) {
        split_errors(&work, &errors);
        work.shortfall = shortfall_of(&work, &errors);
        status = mark_for_goals(&work, error);
    }
    if (status == PB_OK) {
        mark_for_field(&work, &errors);
        status = bisect_marked(&work, next, error);
    }
    if (status == PB_OK)
        status = pb_grade_foci(&trial->foci, next, error);
    free(work.times);
    free(errors.smooth);
    free(errors.focus_error);
    return status;
}
