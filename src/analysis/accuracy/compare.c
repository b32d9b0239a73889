#include "analysis/accuracy/compare.h"

#include <float.h>

#include "analysis/accuracy/verdict.h"
#include "assembly/terms/term.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "mesh/locate.h"
#include "platform/attributes.h"

/* A field below this share of what the other field would give it is round-off: the plate moves as
 * a body, or is held flat. */
static const double vanishing = 1e-9;
/* Very small cells raise that round-off. It then shows by differing between the two solutions, by
 * more than a share of its own energy. */
static const double vanishing_if_unsettled = 1e-5, unsettled_share = 0.5;
/* The same for the supports' forces beside the moments, as in pure bending. */
static const double vanishing_force = 1e-6;

/* The share of the error that the reference is assumed to have left: the saturation assumption. */
static const double saturation = 0.25;
/* A focus matters for the gain if it has more than this part of an even share of the error. */
static const double least_weight = 0.01;
/* A focus's cells count as no larger than this share of the plate, as on a first mesh. */
static const double largest_cell = 0.25;

/* No tolerance bounds the largest shear force, but a step that is taken anyway aims to bring its
 * error below this share of it. */
static const double wanted_shear = 0.05;

/* Integrals of the reference, in one state. */
typedef struct {
    double w, moment; /* of their squares */
    double energy;
} state_sums;

typedef struct {
    pb_trial *trial;
    int states;
    pb_field *coarse, *fine;
    int rule_count;
    pb_sample *rule;
    pb_point *points;    /* of the rule */
    pb_buckets children; /* the reference's cells in each coarse one */
    state_sums *sums;    /* for each part of the loop, for each state */
    double *energy;      /* of the reference, for each state */
    double *gap;         /* the energy of the difference: for each coarse cell, for each state */
    pb_doubts *doubts;   /* for each part of the loop, for each state; NULL without extremes */
} comparison;

/* What one thread works with. */
typedef struct {
    pb_reader coarse, fine;
    double weights[PB_RULE_MAX]; /* of the points, in the reference's cell */
    pb_error_norm norm;
    state_sums *sums; /* these two have one item for each state */
    pb_doubts *doubts;
} comparer;

/* Under a force at a point the energy of shear has no limit, so it is left out of the cells there.
 */
static bool counts_shear(const pb_trial *trial, int cell)
{
    const pb_solved *solved = trial->results.solved;
    if (!solved->space.element->thick || !trial->scheme->steady_shear)
        return false;
    pb_point corner = pb_space_cell_origin(&solved->space, cell);
    const pb_singular_point *point =
        pb_singular_near(&solved->singular, corner, 1.01 * pb_cell_span(&solved->mesh, cell), -1);
    return !pb_is_singular(point, PB_W);
}

static bool is_same_cell(const comparison *work, int cell, int parent)
{
    const pb_mesh *fine = work->fine->space->mesh, *coarse = work->coarse->space->mesh;
    for (int k = 0; k < fine->corners; k++)
        if (pb_mesh_cell_nodes(fine, cell)[k] != pb_mesh_cell_nodes(coarse, parent)[k])
            return false;
    return !pb_mesh_cell_is_curved(fine, cell);
}

/* Aims the coarse reader at the rule's points in one of the reference's cells. */
static void follow_cell(const comparison *work, comparer *own, int cell, int parent)
{
    pb_field_enter(&own->fine.field, cell);
    pb_field_enter(&own->coarse.field, parent);
    /* Taken between the cells' corners first, or a very small cell would lose it to round-off. */
    pb_point shift = pb_subtract(pb_space_cell_origin(work->fine->space, cell),
                                 pb_space_cell_origin(work->coarse->space, parent));
    bool same = is_same_cell(work, cell, parent);
    pb_point local[PB_RULE_MAX];
    for (int i = 0; i < work->rule_count; i++) {
        pb_mapped mapped = pb_cell_map_at(&own->fine.field.basis->map, work->points[i]);
        own->weights[i] = work->rule[i].weight * mapped.jacobian;
        local[i] = same ? work->points[i]
                        : pb_cell_map_invert(&own->coarse.field.basis->map,
                                             pb_add(shift, pb_mapped_point(&mapped)));
    }
    pb_reader_aim(&own->coarse, work->rule_count, local);
}

PB_LANEWISE pb_lanes tensor_squared(pb_lanes xx, pb_lanes yy, pb_lanes xy)
{
    return xx * xx + yy * yy + 2 * xy * xy;
}

/* Adds a cell's integrals, in the first `count` lanes. */
PB_WIDE static void integrate(const comparer *own, int count, state_sums *sums, double *gaps)
{
    pb_lanes w = {0}, moment = {0}, shear = {0}, moment_gap = {0}, shear_gap = {0};
    for (int i = 0; i < own->fine.count; i++) {
        const pb_lanes *a = own->fine.values[i].of, *b = own->coarse.values[i].of;
        double weight = own->weights[i];
        w += weight * a[PB_W] * a[PB_W];
        moment += weight * tensor_squared(a[PB_MX], a[PB_MY], a[PB_MXY]);
        moment_gap += weight * tensor_squared(a[PB_MX] - b[PB_MX], a[PB_MY] - b[PB_MY],
                                              a[PB_MXY] - b[PB_MXY]);
        if (own->norm.shear == 0)
            continue;
        pb_lanes x = a[PB_QX] - b[PB_QX], y = a[PB_QY] - b[PB_QY];
        shear += weight * a[PB_Q] * a[PB_Q];
        shear_gap += weight * (x * x + y * y);
    }
    for (int lane = 0; lane < count; lane++) {
        sums[lane].w += w[lane];
        sums[lane].moment += moment[lane];
        sums[lane].energy += own->norm.moment * moment[lane] + own->norm.shear * shear[lane];
        gaps[lane] += own->norm.moment * moment_gap[lane] + own->norm.shear * shear_gap[lane];
    }
}

static void add_doubts(const comparison *work, comparer *own, const pb_lane_pairs *pairs, int count,
                       pb_cell_doubt *doubts)
{
    pb_results *reference = &work->trial->reference;
    pb_cell_survey survey;
    pb_reader_exclude(&own->fine, pairs, &reference->solved->discs);
    pb_survey_cell(&own->coarse, &own->fine, &survey);
    for (int lane = 0; lane < count; lane++) {
        int state = pairs->state[lane];
        pb_cell_doubt found =
            pb_doubt_cell(&survey, lane, &reference->states[state], &own->doubts[state]);
        if (found.w + found.moment + found.shear > 0)
            doubts[lane] = (pb_cell_doubt){fmax(doubts[lane].w, found.w),
                                           fmax(doubts[lane].moment, found.moment),
                                           fmax(doubts[lane].shear, found.shear)};
    }
}

static void compare_cell(const comparison *work, comparer *own, int cell, int parent)
{
    follow_cell(work, own, cell, parent);
    for (int group = 0; group < pb_lane_groups(work->states); group++) {
        pb_lane_pairs pairs = pb_state_group(work->coarse, parent, group);
        pb_read(&own->coarse, &pairs);
        pairs = pb_state_group(work->fine, cell, group);
        pb_read(&own->fine, &pairs);
        int first = pairs.state[0], count = pairs.state[PB_LANES - 1] + 1 - first;
        size_t at = (size_t)parent * (size_t)work->states + (size_t)first;
        integrate(own, count, &own->sums[first], &work->gap[at]);
        if (own->doubts)
            add_doubts(work, own, &pairs, count, &work->trial->cell_doubts[at]);
    }
}

static bool compare_cells(void *context, pb_part part)
{
    const comparison *work = context;
    comparer own = {.sums = &work->sums[part.index * work->states],
                    .doubts = work->doubts ? &work->doubts[part.index * work->states] : NULL};
    bool opened = pb_reader_open(work->coarse, work->rule_count, &own.coarse) &&
                  pb_reader_open(work->fine, work->rule_count, &own.fine);
    if (opened)
        pb_reader_aim(&own.fine, work->rule_count, work->points);
    for (int i = part.first; opened && i < part.end; i++) {
        int parent = work->coarse->space->cells[i];
        own.norm = pb_error_norm_of(pb_system_rigidity(work->coarse->system, parent));
        if (!counts_shear(work->trial, parent))
            own.norm.shear = 0;
        for (int k = work->children.start[parent]; k < work->children.start[parent + 1]; k++)
            compare_cell(work, &own, work->children.items[k], parent);
    }
    pb_reader_close(&own.coarse);
    pb_reader_close(&own.fine);
    return opened;
}

/* The largest magnitude among the averaged extremes of a kind's components. */
static double largest_of(const pb_result *result, pb_quantity_kind kind)
{
    double largest = 0;
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        const pb_range *range = &result->averaged[quantity];
        if (pb_is_kind(quantity, kind) && pb_is_linear(quantity))
            largest = fmax(largest, fmax(-range->min.value, range->max.value));
    }
    return largest;
}

static void open_rivalries(const pb_trial *trial, pb_result *better, pb_doubts *doubts)
{
    pb_doubts_start(better, doubts);
    for (int i = 0; i < 2 * PB_QUANTITIES; i++) {
        pb_quantity quantity = (pb_quantity)(i / 2);
        if (!pb_is_bounded(quantity))
            continue;
        doubts->of[quantity][i % 2].allowed =
            pb_extreme_allowed(trial, pb_end_of(&better->averaged[quantity], i % 2)) *
            largest_of(better, pb_quantities[quantity].kind);
    }
    doubts->of[PB_Q][1].allowed = wanted_shear * better->averaged[PB_Q].max.value;
}

static bool open_doubts(comparison *work)
{
    pb_trial *trial = work->trial;
    work->doubts = trial->doubts = PB_NEW(pb_doubts, PB_PARTS_MAX * work->states);
    trial->cell_doubts =
        PB_NEW(pb_cell_doubt, (size_t)work->coarse->space->mesh->cell_count * (size_t)work->states);
    for (int state = 0; work->doubts && state < work->states; state++)
        open_rivalries(trial, &trial->reference.states[state], &work->doubts[state]);
    for (int i = work->states; work->doubts && i < PB_PARTS_MAX * work->states; i++)
        work->doubts[i] = work->doubts[i % work->states];
    return work->doubts && trial->cell_doubts;
}

/* Into those of the first part. */
static void gather_doubts(const comparison *work)
{
    pb_trial *trial = work->trial;
    for (int i = work->states; i < PB_PARTS_MAX * work->states; i++)
        pb_doubts_merge(&work->doubts[i], &trial->reference.states[i % work->states],
                        &work->doubts[i % work->states]);
}

static void add_up(comparison *work)
{
    for (int i = 0; i < PB_PARTS_MAX * work->states; i++) {
        int state = i % work->states;
        work->trial->scales[state].w += work->sums[i].w;
        work->trial->scales[state].moment += work->sums[i].moment;
        work->energy[state] += work->sums[i].energy;
    }
}

static bool is_unsettled(const comparison *work, int state)
{
    double gap = 0;
    for (int cell = 0; cell < work->trial->results.solved->mesh.cell_count; cell++)
        gap += work->gap[(size_t)cell * (size_t)work->states + (size_t)state];
    return gap > unsettled_share * work->energy[state];
}

static void finish_scales(comparison *work, int state)
{
    const pb_model *model = work->fine->space->model;
    pb_scales *scales = &work->trial->scales[state];
    scales->w = sqrt(scales->w / model->area);
    scales->moment = sqrt(scales->moment / model->area);
    double stiffness = work->fine->system->rigidities[0].mean;
    double moment_per_w = stiffness / model->area;
    const pb_result *result = &work->trial->reference.states[state];
    for (int i = 0; i < result->support_count; i++)
        scales->force += fabs(result->supports[i].force);
    for (int i = 0; i < result->corner_count; i++)
        scales->force += fabs(result->corners[i].force);

    double least = is_unsettled(work, state) ? vanishing_if_unsettled : vanishing;
    if (fmax(scales->moment, moment_per_w * scales->w) < vanishing * scales->force)
        scales->w = scales->force / moment_per_w; /* the load stands on the supports */
    scales->bends = scales->moment >= least * moment_per_w * scales->w;
    if (!scales->bends) {
        scales->moment = moment_per_w * scales->w;
        work->energy[state] = model->area * scales->moment * scales->moment / stiffness;
    } else if (moment_per_w * scales->w < vanishing * scales->moment) {
        scales->w = scales->moment / moment_per_w;
    }

    if (scales->force < vanishing_force * scales->moment) /* a moment for each length is a force */
        scales->force = scales->moment;
}

/* Never below what the root mean squares imply. Moments that are only round-off have no bound. */
static void find_largest(const pb_result *result, pb_scales *scales)
{
    scales->largest_w = fmax(scales->w, largest_of(result, PB_KIND_DEFLECTION));
    scales->largest_moment =
        scales->bends ? fmax(scales->moment / 2, largest_of(result, PB_KIND_MOMENT)) : INFINITY;
}

static void find_cell_errors(comparison *work)
{
    pb_trial *trial = work->trial;
    const double *gap = work->gap;
    for (int cell = 0; cell < work->coarse->space->mesh->cell_count; cell++)
        for (int state = 0; state < work->states; state++, gap++) {
            double share =
                pb_trial_has(trial, state) ? *gap / fmax(work->energy[state], DBL_MIN) : 0;
            trial->scales[state].energy += share;
            trial->cell_error[cell] = fmax(trial->cell_error[cell], share);
        }
}

/* The error falls as x = (h / L)^power only once that is small. Before, as at a corner that is
 * nearly straight, it is nearer to x / (1 + x) or flatter still, and a layer removes less of it. */
static double left_at(const pb_focus *focus, double length)
{
    double power = pb_energy_power(focus);
    double x = pow(fmin(focus->size / length, largest_cell), power);
    return 1 - (1 - pb_left_after(focus->reference_layers, power)) * (1 - x);
}

/* If the reference has a share r of the error left, their difference is 1 - r of it. That share is
 * the saturation, or what the grading leaves at a focus that matters. */
static void find_gain(pb_trial *trial)
{
    double total = pb_total_error(trial), left = saturation;
    for (int i = 0; i < trial->foci.count; i++) {
        const pb_focus *focus = &trial->foci.items[i];
        if (pb_focus_error(trial, focus) > least_weight * total / trial->foci.count)
            left = fmax(left, left_at(focus, sqrt(trial->results.solved->space.model->area)));
    }
    trial->gain = 1 / (1 - left);
}

pb_status pb_compare_fields(pb_trial *trial, bool extremes, pb_error *error)
{
    pb_solved *coarse = trial->results.solved;
    pb_solved *fine = trial->reference.solved;
    int states = pb_trial_states(trial);
    comparison work = {.trial = trial,
                       .states = states,
                       .coarse = &coarse->field,
                       .fine = &fine->field,
                       .sums = PB_NEW(state_sums, PB_PARTS_MAX * states),
                       .points = PB_NEW(pb_point, PB_RULE_MAX),
                       .rule = PB_NEW(pb_sample, PB_RULE_MAX),
                       .energy = PB_NEW(double, states),
                       .gap = PB_NEW(double, (size_t)coarse->mesh.cell_count *(size_t)states)};
    trial->scales = PB_NEW(pb_scales, states);
    trial->cell_error = PB_NEW(double, coarse->mesh.cell_count);
    bool allocated = work.rule && work.energy && work.gap && trial->scales && trial->cell_error &&
                     work.sums && work.points &&
                     pb_buckets_of(coarse->mesh.cell_count, fine->mesh.cell_count, trial->parent,
                                   &work.children) &&
                     (!extremes || open_doubts(&work));
    if (allocated) {
        work.rule_count =
            pb_cell_rule(fine->space.element, 2 * fine->space.element->curvature_degree, work.rule);
        for (int i = 0; i < work.rule_count; i++)
            work.points[i] = work.rule[i].at;
        allocated = pb_share(coarse->mesh.cell_count, work.rule_count * (1000 + 600.0 * states),
                             compare_cells, &work);
    }
    if (allocated) {
        add_up(&work);
        for (int state = 0; state < states; state++) {
            finish_scales(&work, state);
            find_largest(&trial->reference.states[state], &trial->scales[state]);
        }
        if (extremes)
            gather_doubts(&work);
        find_cell_errors(&work);
        find_gain(trial);
    }
    pb_buckets_release(&work.children);
    free(work.points);
    free(work.rule);
    free(work.sums);
    free(work.energy);
    free(work.gap);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
