#include "analysis/accuracy/goals/mark_extremes.h"

#include "analysis/accuracy/estimate.h"
#include "base/memory.h"
#include "results/singular/means.h"

/* Cells at a singular point with the squared error E, integrated over them, put moments of size M
 * at a distance d off by about this times E / (M d^2). It is 1 / 4 pi for a crack in a membrane. */
static const double pollution = 0.2;

enum {
    RIVAL_TIMES_MAX = 4, /* after that, most parts of a cell are rivals no longer */
};

/* The cells at a point leave at least this times (h / t)^(exponent - 1) of error in its means. What
 * is more than that may come from the outer cells of the cuts, which grading leaves as they are. */
static const double inner_error = 0.2;

/* Times the largest moment over the plate's size: smaller shear forces are not refined for. */
static const double least_shear = 0.01;

/* The cells along the cuts of a mean need be no smaller than this share of the cuts' reach. */
static const double least_cut_cell = 1.0 / 32;
/* A step costs a whole solution, and at a high order these marks add few cells. So they then start
 * from this share of what is allowed, lest one more step be needed for a single extreme. */
static const double early_share = 0.35;

typedef struct {
    pb_marker *work;
    /* For each cell that could hold an extreme which is not sure enough: what an error in energy of
     * 1, a thickness away, would do to it, over what is allowed. */
    double *exposure;
    double worst; /* of those near one focus */
} extreme_marker;

static bool is_high_order(const pb_marker *work)
{
    return work->order > 2;
}

static double unsure_share(const pb_marker *work)
{
    return is_high_order(work) ? early_share : PB_NEARLY;
}

static double exposure_of(const pb_trial *trial, int state, double allowed)
{
    const pb_model *model = trial->results.solved->space.model;
    const pb_scales *scales = &trial->scales[state];
    return pollution * trial->gain * model->area / allowed *
           pow(scales->moment / scales->largest_moment / model->thickness, 2);
}

/* On the rim of the disc round a singular point, an error that is not the cell's own is most likely
 * that point's. */
static void mark_neighbour(const pb_marker *work, pb_point at, double excess)
{
    const double rim = 1.01; /* in thicknesses */
    const pb_singular_points *singular = &work->trial->results.solved->singular;
    const pb_singular_point *point =
        pb_singular_near(singular, at, rim * singular->model->thickness, -1);
    pb_focus *focus = point ? pb_focus_of(work->trial, point) : NULL;
    if (focus && excess > 1)
        pb_deepen(work, focus, excess, pb_energy_power(focus));
}

/* For an extreme whose estimate is `excess` times the `allowed` share of its scale, and whose two
 * solutions have this `difference`. */
static void mark_place(extreme_marker *own, pb_known_spreads *known, pb_quantity quantity,
                       pb_point at, double allowed, double excess, double difference)
{
    pb_marker *work = own->work;
    const pb_trial *trial = work->trial;
    at = pb_subtract(at, trial->results.solved->space.model->origin);
    double limit = allowed * pb_extreme_scale(&trial->scales[known->state], quantity);
    pb_spread spread = pb_known_spread(known, at);
    double width = (spread.high[quantity] - spread.low[quantity]) / 2 / limit;
    double offset = fmax(0, fmax(spread.low[quantity], -spread.high[quantity])) / limit;
    /* On the rim of a disc the samples may all lie in it, and only the extreme shows the error. */
    double unsampled = trial->gain * (PB_SAFETY * difference / limit - offset);
    double local = fmin(excess, fmax(PB_DOUBT_GAIN * width, unsampled));
    int times = pb_times_for(work, local / PB_LOCAL_AIM, work->order + (quantity == PB_W));
    /* One bisection may leave a cell as long as it was, and a step that fails for one extreme costs
     * far more than these cells. */
    if (excess > work->shortfall && work->effort == 1 && times < PB_HALVING)
        times = PB_HALVING;
    pb_mark_around(work, at, times);
    double foreign = fmin(trial->gain * offset, excess) / PB_AIM;
    work->reduction = fmax(work->reduction, foreign);
    mark_neighbour(work, at, foreign);
    pb_focus *focus = pb_focus_at(&trial->foci, pb_mesh_node_at(work->mesh, at));
    if (focus && quantity != PB_W) /* its moments settle only as its own power of r */
        pb_deepen(work, focus, excess / PB_AIM, pb_moment_power(work, focus));
    int cells[PB_MEETING_MAX];
    for (int i = quantity == PB_W ? -1 : pb_mesh_locate(work->mesh, at, cells) - 1; i >= 0; i--)
        own->exposure[cells[i]] =
            fmax(own->exposure[cells[i]], exposure_of(trial, known->state, allowed));
}

static void mark_rivals(extreme_marker *own, int state, const bool unsure[2])
{
    pb_marker *work = own->work;
    const pb_trial *trial = work->trial;
    /* Not at a low order, where that would cost most of the mesh, nor where they are round-off. */
    bool shears = is_high_order(work) && trial->reference.states[state].averaged[PB_Q].max.value *
                                                 sqrt(trial->results.solved->space.model->area) >
                                             least_shear * trial->scales[state].largest_moment;
    double exposure = exposure_of(trial, state, pb_allowed(trial->bounds, PB_BOUND_FIELD));
    for (int cell = 0; cell < work->mesh->cell_count; cell++) {
        pb_cell_doubt doubt =
            trial->cell_doubts[(size_t)cell * (size_t)pb_trial_states(trial) + (size_t)state];
        double w = unsure[0] ? doubt.w : 0, moment = unsure[1] ? doubt.moment : 0;
        int times = (int)fmax(pb_times_for(work, w / unsure_share(work), work->order + 1),
                              pb_times_for(work, moment / unsure_share(work), work->order));
        if (shears)
            times = (int)fmax(times, pb_times_for(work, doubt.shear, work->order - 1));
        pb_mark(work, cell, times < RIVAL_TIMES_MAX ? times : RIVAL_TIMES_MAX);
        if (moment > unsure_share(work))
            own->exposure[cell] = fmax(own->exposure[cell], exposure);
    }
}

static void mark_state(extreme_marker *own, int state)
{
    pb_marker *work = own->work;
    const pb_trial *trial = work->trial;
    pb_result *results[] = {&trial->results.states[state], &trial->reference.states[state]};
    pb_known_spreads known = {.trial = trial, .excluded = true, .state = state};
    bool unsure[2] = {false, false}; /* of w, and of the moments */
    for (int i = 0; i < 2 * PB_QUANTITIES; i++) {
        pb_quantity quantity = (pb_quantity)(i / 2);
        if (!pb_is_bounded(quantity))
            continue;
        const pb_extreme *averaged = pb_end_of(&results[0]->averaged[quantity], i % 2);
        const pb_extreme *clear = pb_end_of(&results[0]->clear[quantity], i % 2);
        double allowed = pb_extreme_allowed(trial, averaged);
        double limit = allowed * pb_extreme_scale(&trial->scales[state], quantity);
        if (averaged->error > unsure_share(work) * limit)
            work->reduction =
                fmax(work->reduction, pb_far_error(trial, state, quantity, 0) / limit / PB_AIM);
        double excess = (clear->error - fabs(clear->value - averaged->value)) / limit;
        if (!(excess > unsure_share(work)))
            continue;
        unsure[quantity != PB_W] = true;
        const pb_extreme *better = pb_end_of(&results[1]->clear[quantity], i % 2);
        for (int k = 0; k < 2; k++)
            mark_place(own, &known, quantity, (k ? better : clear)->at, allowed, excess,
                       fabs(clear->value - better->value));
    }
    mark_rivals(own, state, unsure);
}

/* How far a point's means are from being sure enough, for the extremes that they might govern or
 * for a probe there. */
static double means_excess(const pb_trial *trial, const pb_singular_point *point, bool probed,
                           int state)
{
    const pb_values *means = pb_means_at(trial->results.solved, point, state);
    pb_result *result = &trial->results.states[state];
    double errors[PB_QUANTITIES], excess = 0;
    pb_estimate_means(trial, point, state, errors);
    for (int i = 0; i < 2 * PB_QUANTITIES; i++) {
        pb_quantity quantity = (pb_quantity)(i / 2);
        if (!pb_is_bounded(quantity))
            continue;
        const pb_extreme *extreme = pb_end_of(&result->averaged[quantity], i % 2);
        double gap = fabs(means->of[quantity] - extreme->value);
        double scale = trial->scales[state].largest_moment;
        double allowed =
            fmax(pb_extreme_allowed(trial, extreme),
                 trial->bounds.means_at_floor ? pb_allowed(trial->bounds, PB_BOUND_MEAN) : 0);
        if (extreme->mean || !pb_is_at_floor(result, quantity, i % 2))
            excess = fmax(excess, errors[quantity] / (gap + scale * allowed));
        if (probed)
            excess =
                fmax(excess, errors[quantity] / (scale * pb_allowed(trial->bounds, PB_BOUND_MEAN)));
    }
    return excess;
}

static void mark_means(pb_marker *work, int index, bool probed)
{
    const pb_trial *trial = work->trial;
    const pb_singular_points *singular = &trial->results.solved->singular;
    const pb_singular_point *point = &singular->points[index];
    double excess = 0;
    for (int state = 0; pb_has_means(point) && state < pb_trial_states(trial); state++)
        if (pb_trial_has(trial, state) && pb_singular_applies(singular, point, state))
            excess = fmax(excess, means_excess(trial, point, probed, state));
    if (excess <= unsure_share(work))
        return;
    pb_focus *focus = pb_focus_of(trial, point);
    pb_deepen(work, focus, excess / PB_AIM, focus->exponent - 1);
    double reach = singular->model->thickness;
    double inner = inner_error * pow(focus->size / reach, focus->exponent - 1);
    /* If the point's own cells cannot be made small enough, the others are not worth refining. */
    bool attainable = inner * pb_left_after(focus->room, focus->exponent - 1) <
                      pb_allowed(trial->bounds, PB_BOUND_MEAN);
    if (attainable && inner < excess * pb_allowed(trial->bounds, PB_BOUND_MEAN))
        pb_mark_near(work, point->at, reach, least_cut_cell * reach,
                     pb_times_for(work, excess, work->order));
}

static void expose(void *context, int cell)
{
    extreme_marker *own = context;
    own->worst = fmax(own->worst, own->exposure[cell]);
}

static void mark_pollution(extreme_marker *own, pb_focus *focus)
{
    const pb_mesh *mesh = own->work->mesh;
    const pb_trial *trial = own->work->trial;
    own->worst = 0;
    pb_mesh_visit_box(mesh,
                      pb_box_around(focus->at, PB_POLLUTION_REACH *
                                                   trial->results.solved->space.model->thickness),
                      expose, own);
    double energy = pb_focus_error(trial, focus);
    if (pb_has_unbounded_shears(focus) && own->worst * energy > PB_AIM)
        pb_deepen(own->work, focus, own->worst * energy / PB_AIM, pb_energy_power(focus));
}

pb_status pb_mark_for_extremes(pb_marker *work, pb_error *error)
{
    const pb_trial *trial = work->trial;
    const pb_singular_points *singular = &trial->results.solved->singular;
    if (!trial->doubts)
        return PB_OK;
    extreme_marker own = {work, PB_NEW(double, work->mesh->cell_count), 0};
    if (!own.exposure)
        return pb_out_of_memory(error);
    for (int state = 0; state < pb_trial_states(trial); state++)
        if (pb_trial_has(trial, state))
            mark_state(&own, state);
    for (int i = 0; i < trial->foci.count; i++)
        mark_pollution(&own, &trial->foci.items[i]);
    for (int i = 0; i < singular->count; i++)
        mark_means(work, i, false);
    for (int i = 0; i < singular->model->probe_count; i++) {
        const pb_singular_point *point =
            pb_singular_near(singular, singular->model->probes[i].at, work->mesh->tolerance, -1);
        if (point)
            mark_means(work, (int)(point - singular->points), true);
    }
    free(own.exposure);
    return PB_OK;
}
