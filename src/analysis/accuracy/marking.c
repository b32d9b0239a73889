/* An error at a point is partly its own cell's, which refining there removes, and partly from afar,
 * which falls with the error in energy. That is lowered by spreading it evenly over the cells. */
#include "analysis/accuracy/marking.h"

#include "analysis/accuracy/contact_line.h"
#include "analysis/accuracy/estimate.h"
#include "analysis/accuracy/spread.h"
#include "analysis/accuracy/thick_mesh.h"
#include "base/memory.h"
#include "mesh/bisect.h"
#include "mesh/locate.h"

enum {
    TIMES_MAX = 4,       /* bisections of a cell in one step, for the energy */
    LOCAL_TIMES_MAX = 6, /* and at a probe */
    SEARCH_STEPS = 30,
};

/* The error in energy that is allowed away from the singular points, over the tolerance. */
static const double field_share = 0.03;
/* The share of the tolerance that each part of an error aims for. */
static const double aim = 0.3;
static const double reduction_max = 1e5;

typedef struct {
    pb_trial *trial;
    const pb_mesh *mesh;
    double tolerance, effort;
    int order; /* of the moments' error, in the cells' size */
    unsigned char *times;
    double *smooth;      /* each cell's error, but none at a singular point */
    double *focus_error; /* that of the cells at each singular focus */
    double reduction;    /* that the error in energy needs */
} marker;

static bool is_singular(const pb_focus *focus)
{
    return focus->exponent < 3;
}

static double smooth_error(const pb_trial *trial)
{
    const pb_mesh *mesh = &trial->results.solved->mesh;
    double sum = 0;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        sum += trial->cell_error[cell];
    for (int i = 0; i < trial->foci.count; i++) {
        int cells[PB_MEETING_MAX];
        const pb_focus *focus = &trial->foci.items[i];
        for (int k = focus->exponent <= 2 ? pb_focus_cells(mesh, focus, cells) - 1 : -1; k >= 0;
             k--)
            sum -= trial->cell_error[cells[k]];
    }
    return sum;
}

/* The cells' errors are each the worst of any state, so their sum can exceed every state's. */
static double field_excess(const pb_trial *trial, double tolerance)
{
    double worst = 0;
    for (int state = 0; state < pb_trial_states(trial); state++)
        worst = fmax(worst, trial->scales[state].energy);
    bool low_order = trial->results.solved->space.element->rate < 3;
    return fmin(worst, smooth_error(trial)) / ((low_order ? 1 : field_share) * tolerance);
}

bool pb_field_is_resolved(const pb_trial *trial, double tolerance)
{
    return field_excess(trial, tolerance) <= 1;
}

static void mark(marker *work, int cell, int times)
{
    if (times > work->times[cell])
        work->times[cell] = (unsigned char)times;
}

static void mark_around(marker *work, pb_point at, int times)
{
    const pb_mesh *mesh = work->mesh;
    int cells[PB_MEETING_MAX];
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--) {
        mark(work, cells[i], times);
        for (int k = 0; k < mesh->corners; k++) {
            int node = pb_mesh_cell_nodes(mesh, cells[i])[k];
            for (int j = mesh->node_cell_start[node]; j < mesh->node_cell_start[node + 1]; j++)
                mark(work, mesh->node_cells[j], times - 2);
        }
    }
}

static pb_focus *focus_at(const marker *work, pb_point at)
{
    int node = pb_mesh_node_at(work->mesh, at);
    for (int i = 0; node >= 0 && i < work->trial->foci.count; i++)
        if (work->trial->foci.items[i].node == node)
            return &work->trial->foci.items[i];
    return NULL;
}

static void deepen(const marker *work, pb_focus *focus, double excess, double power)
{
    double layers = fmin(ceil(work->effort * log2(excess) / power), focus->room);
    focus->layers = (int)fmax(focus->layers, layers);
}

static void mark_for_probe(marker *work, int index, pb_spread *spreads)
{
    const pb_trial *trial = work->trial;
    pb_point at = trial->results.solved->space.model->probes[index].at;
    double local[2] = {0, 0}; /* the excess of w, and of the moments */
    bool looked = false;
    for (int state = 0; state < pb_trial_states(trial); state++)
        for (int k = 0; k < PB_TESTED; k++) {
            pb_quantity quantity = pb_tested[k];
            double allowed = work->tolerance * pb_tested_scale(&trial->scales[state], quantity);
            double estimate = trial->results.cases[state].probes[index].error[quantity];
            if (!(estimate > 0.8 * allowed))
                continue;
            if (!looked)
                pb_spread_at(trial, at, spreads);
            looked = true;
            double low = spreads[state].low[quantity];
            double high = spreads[state].high[quantity];
            double far = trial->gain * fmax(0, fmax(low, -high)) / allowed +
                         pb_far_share(trial, state) / work->tolerance;
            work->reduction = fmax(work->reduction, far / aim);
            double own = fmax((high - low) / 2, estimate - 2 * far * allowed) / allowed;
            local[quantity != PB_W] = fmax(local[quantity != PB_W], own / aim);
        }
    if (fmax(local[0], local[1]) <= 1)
        return;
    pb_focus *focus = focus_at(work, at);
    if (focus) {
        deepen(work, focus, local[0], fmin(focus->exponent, work->order + 1));
        deepen(work, focus, local[1], fmin(fmax(focus->exponent - 2, 0.1), work->order));
    }
    double halvings = fmax(log2(local[0]) / (work->order + 1), log2(local[1]) / work->order);
    mark_around(work, at,
                (int)fmin(ceil(2 * work->effort * halvings), focus ? 2 : LOCAL_TIMES_MAX));
}

/* Whether a focus is a corner with a force of its own, or one that two supports share. */
static bool shares_force(const pb_space *space, const pb_focus *focus)
{
    int supports[PB_MEETING_MAX];
    int count = pb_focus_supports(space, focus, supports);
    bool shared = count > 0 && !is_singular(focus);
    for (int i = 1; i < count; i++)
        shared |= supports[i] != supports[0];
    return shared && focus->exponent >= PB_SEPARABLE_EXPONENT;
}

/* A support's force has the errors of the corner forces beside it, and of how a corner's node is
 * shared. Both fall with the cells at the corners. */
static void mark_for_forces(marker *work, double excess)
{
    const pb_trial *trial = work->trial;
    if (excess <= 0.8)
        return;
    double far = 0;
    for (int state = 0; state < pb_trial_states(trial); state++)
        far = fmax(far, pb_far_share(trial, state) / work->tolerance);
    bool graded = false;
    for (int i = 0; i < trial->foci.count; i++) {
        pb_focus *focus = &trial->foci.items[i];
        if (shares_force(&trial->results.solved->space, focus)) {
            deepen(work, focus, excess / aim, fmin(fmax(focus->exponent - 2, 0.5), work->order));
            graded |= focus->layers > 0;
        }
    }
    work->reduction =
        fmax(work->reduction, graded ? fmax(far / aim, fmin(excess, 2)) : excess / aim);
}

/* Refines until each new cell's error is below `level`, and returns the error that should be left.
 * Only if `apply` are the cells marked. */
static double level_errors(marker *work, double level, bool apply)
{
    double left = 0;
    for (int cell = 0; cell < work->mesh->cell_count; cell++) {
        double error = work->smooth[cell];
        int times = 0;
        for (; times < TIMES_MAX && ldexp(error, -times) > level; times++)
            error = ldexp(error, -work->order);
        left += error;
        if (apply)
            mark(work, cell, times);
    }
    for (int i = 0; i < work->trial->foci.count; i++) {
        pb_focus *focus = &work->trial->foci.items[i];
        double power = fmin(pb_energy_power(focus), 2 * work->order);
        /* A layer costs a few cells and gains little where the power is low. */
        double layers =
            fmin(ceil(log2(fmax(work->focus_error[i] * fmin(power, 1) / level, 1)) / power),
                 focus->room);
        left += work->focus_error[i] * pb_left_after((int)layers, power);
        if (apply)
            focus->layers = (int)fmax(focus->layers, layers);
    }
    return left;
}

static void split_errors(marker *work)
{
    for (int cell = 0; cell < work->mesh->cell_count; cell++)
        work->smooth[cell] = work->trial->cell_error[cell];
    for (int i = 0; i < work->trial->foci.count; i++) {
        const pb_focus *focus = &work->trial->foci.items[i];
        int cells[PB_MEETING_MAX];
        /* A mild corner holds back an element of a higher degree as a singular one does. */
        bool slow = is_singular(focus) || focus->exponent < work->order;
        for (int k = slow ? pb_focus_cells(work->mesh, focus, cells) - 1 : -1; k >= 0; k--) {
            work->focus_error[i] += work->trial->cell_error[cells[k]];
            work->smooth[cells[k]] = 0;
        }
    }
}

static void mark_for_energy(marker *work, double field_reduction)
{
    double total = level_errors(work, INFINITY, false);
    double smooth = smooth_error(work->trial);
    double wanted = total / pow(fmin(work->reduction, reduction_max), work->effort);
    if (field_reduction > 1)
        wanted = fmin(wanted, total - smooth +
                                  smooth / pow(fmin(field_reduction, reduction_max), work->effort));
    /* What no refinement can remove is not worth chasing with the other cells. */
    wanted = fmax(wanted, 1.2 * level_errors(work, 1e-12 * total, false));
    if (!(wanted < total))
        return;
    double low = log(1e-12 * total);
    double high = log(total);
    for (int step = 0; step < SEARCH_STEPS; step++) {
        double middle = (low + high) / 2;
        *(level_errors(work, exp(middle), false) <= wanted ? &low : &high) = middle;
    }
    level_errors(work, exp(low), true);
}

static void mark_all(marker *work, pb_verdict verdict, pb_spread *spreads)
{
    pb_trial *trial = work->trial;
    for (int i = 0; i < trial->foci.count; i++)
        trial->foci.items[i].layers = 0;
    for (int i = 0; i < trial->results.cases[0].probe_count; i++)
        mark_for_probe(work, i, spreads);
    mark_for_forces(work, verdict.forces / work->tolerance);
    if (work->reduction > 1)
        pb_mark_contact_line(trial->results.solved, work->times);
    split_errors(work);
    double excess = field_excess(trial, work->tolerance);
    mark_for_energy(work, excess > 1 ? 2 * excess : 1);

    /* Bisection deepens a focus too, so it must not take the room that the layers need. */
    for (int i = 0; i < trial->foci.count; i++) {
        const pb_focus *focus = &trial->foci.items[i];
        int cells[PB_MEETING_MAX];
        for (int k = focus->room - focus->layers < 3 ? pb_focus_cells(work->mesh, focus, cells) - 1
                                                     : -1;
             k >= 0; k--)
            work->times[cells[k]] = 0;
    }
}

static pb_status bisect_marked(const marker *work, pb_mesh *next, pb_error *error)
{
    pb_trial *trial = work->trial;
    if (trial->skeleton.cell_count == 0)
        return pb_mesh_bisect(next, work->times, error);
    for (int i = 0; i < trial->foci.count; i++)
        if (trial->foci.items[i].node >= trial->skeleton.node_count)
            trial->foci.items[i].node = -1;
    unsigned char *times = PB_NEW(unsigned char, next->cell_count);
    if (!times)
        return pb_out_of_memory(error);
    pb_mark_skeleton(work->mesh, work->times, &trial->skeleton, times);
    pb_status status = pb_mesh_bisect(next, times, error);
    free(times);
    return status;
}

pb_status pb_refine_toward(pb_trial *trial, pb_verdict verdict, double tolerance, double effort,
                           pb_mesh *next, pb_error *error)
{
    const pb_mesh *mesh = &trial->results.solved->mesh;
    marker work = {
        .trial = trial,
        .mesh = mesh,
        .tolerance = tolerance,
        .effort = effort,
        .order = trial->results.solved->space.element->rate - 1,
        .times = PB_NEW(unsigned char, mesh->cell_count),
        .smooth = PB_NEW(double, mesh->cell_count),
        .focus_error = PB_NEW(double, trial->foci.count),
        .reduction = 1,
    };
    pb_spread *spreads = PB_NEW(pb_spread, pb_trial_states(trial));
    pb_status status = work.times && work.smooth && work.focus_error && spreads
                           ? pb_mesh_copy(pb_trial_triangles(trial), next, error)
                           : pb_out_of_memory(error);
    if (status == PB_OK) {
        mark_all(&work, verdict, spreads);
        status = bisect_marked(&work, next, error);
    }
    if (status == PB_OK)
        status = pb_grade_foci(&trial->foci, next, error);
    free(work.times);
    free(work.smooth);
    free(work.focus_error);
    free(spreads);
    return status;
}
