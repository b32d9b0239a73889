#include "results/sections.h"

#include "base/memory.h"
#include "base/order.h"
#include "mesh/cover.h"
#include "mesh/locate.h"

typedef struct {
    pb_field *field;
    const pb_section *section;
    int index;
    pb_result *results;
    int states;
    pb_point along;
    pb_bending *bendings; /* one for each state */
    int count, capacity;
    double *breaks; /* shares of the way along, at which the cut may enter or leave the plate */
    pb_status status;
    pb_error *error;
} cutter;

static void add_break(cutter *work, pb_point at)
{
    pb_point whole = pb_subtract(work->section->to, work->section->from);
    double share = pb_dot(pb_subtract(at, work->section->from), whole) / pb_dot(whole, whole);
    if (!PB_RESERVE(work->breaks, work->capacity, work->count + 1))
        work->status = PB_FAILED;
    else
        work->breaks[work->count++] = fmin(fmax(share, 0), 1);
}

static bool break_at_side(void *context, int side)
{
    cutter *work = context;
    const pb_model *model = work->field->space->model;
    const pb_curve *curve = &model->sides[side].curve;
    double t[2];
    for (int i = pb_curve_crossings(curve, work->section->from, work->along, t) - 1; i >= 0; i--)
        add_break(work, pb_curve_at(curve, t[i]));
    if (fabs(pb_cross(work->along, pb_subtract(curve->start, work->section->from))) <=
        model->tolerance)
        add_break(work, curve->start);
    return true;
}

pb_point pb_section_reading(const pb_mesh *mesh, const pb_model *model, const pb_section *section,
                            pb_point at)
{
    pb_point right = pb_unit(pb_right_of(pb_subtract(section->to, section->from)));
    int cells[PB_MEETING_MAX];
    bool on_wall = false;
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--)
        for (int k = 0; k < mesh->corners; k++) {
            const pb_edge *edge = &mesh->edges[pb_mesh_cell_edges(mesh, cells[i])[k]];
            on_wall |= edge->wall &&
                       fabs(pb_dot(right, pb_subtract(mesh->nodes[edge->nodes[0]], at))) <=
                           mesh->tolerance &&
                       fabs(pb_dot(right, pb_subtract(mesh->nodes[edge->nodes[1]], at))) <=
                           mesh->tolerance;
        }
    pb_point beside = pb_subtract(at, pb_scale(2 * PB_MESH_REACH * mesh->tolerance, right));
    return on_wall && pb_model_contains(model, beside) ? beside : at;
}

static void add_samples(void *context, int cell, const pb_sample *samples, int count)
{
    (void)cell; /* along an edge, the mean of both cells is better */
    cutter *work = context;
    pb_point normal = pb_right_of(work->along);
    for (int i = 0; work->status == PB_OK && i < count; i++) {
        int nearest = 0;
        work->status =
            pb_field_mean(work->field,
                          pb_section_reading(work->field->space->mesh, work->field->space->model,
                                             work->section, samples[i].at),
                          work->bendings, &nearest, work->error);
        for (int state = 0; work->status == PB_OK && state < work->states; state++) {
            pb_section_result *result = &work->results[state].sections[work->index];
            result->moment +=
                samples[i].weight * pb_tensor_between(work->bendings[state].moment, normal, normal);
            result->shear +=
                samples[i].weight * pb_dot(pb_shear_of(&work->bendings[state]), normal);
        }
    }
}

/* A free edge's twisting moment is a force that runs along it, and so crosses the cut. It belongs
 * to the edge of the piece on the cut's left: the one that leaves the cut's far end (sign 1), or
 * that arrives at its near end (sign -1). In a thick plate it is part of the shear force. */
static void add_edge_twist(cutter *work, pb_point at, double sign)
{
    const pb_model *model = work->field->space->model;
    int side = pb_boundary_nearest(&model->boundary, at, PB_MESH_REACH * model->tolerance);
    if (side < 0 || model->thick || work->status != PB_OK)
        return;
    const pb_side *own = &model->sides[side];
    double t = pb_curve_nearest(&own->curve, at);
    if (pb_distance(at, sign > 0 ? own->curve.end : own->curve.start) <= model->tolerance) {
        side = sign > 0 ? own->next : own->previous;
        t = sign > 0 ? 0 : 1;
    }
    if (pb_side_type(model, side) != PB_SUPPORT_FREE)
        return;
    pb_point tangent = pb_unit(pb_curve_tangent(&model->sides[side].curve, t));
    int nearest = 0;
    work->status = pb_field_mean(work->field, at, work->bendings, &nearest, work->error);
    for (int state = 0; work->status == PB_OK && state < work->states; state++)
        work->results[state].sections[work->index].shear +=
            sign * pb_tensor_between(work->bendings[state].moment, pb_right_of(tangent), tangent);
}

static void integrate_stretch(cutter *work, double from, double to)
{
    const pb_space *space = work->field->space;
    pb_point start = pb_between(work->section->from, work->section->to, from);
    pb_point end = pb_between(work->section->from, work->section->to, to);
    if (pb_distance(start, end) <= space->model->tolerance ||
        !pb_model_contains(space->model, pb_between(start, end, 0.5)))
        return;
    pb_status status = pb_cover_segment(space->mesh, start, end, pb_total_degree(space->element),
                                        add_samples, work, work->error);
    work->status = work->status == PB_OK ? status : work->status;
    add_edge_twist(work, start, -1);
    add_edge_twist(work, end, 1);
}

pb_status pb_integrate_section(pb_field *field, int index, pb_result *results, pb_error *error)
{
    const pb_model *model = field->space->model;
    const pb_section *section = &model->sections[index];
    cutter work = {.field = field,
                   .section = section,
                   .index = index,
                   .results = results,
                   .states = field->solution->deflections.count,
                   .along = pb_unit(pb_subtract(section->to, section->from)),
                   .error = error};
    work.bendings = PB_NEW(pb_bending, work.states);
    pb_curve line = pb_curve_line(section->from, section->to);
    add_break(&work, section->from);
    add_break(&work, section->to);
    pb_boundary_near(&model->boundary, &line, model->tolerance, break_at_side, &work);
    if (work.status != PB_OK || !work.bendings)
        work.status = pb_out_of_memory(error);
    else
        qsort(work.breaks, (size_t)work.count, sizeof *work.breaks, pb_order_doubles);

    for (int i = 1; work.status == PB_OK && i < work.count; i++)
        integrate_stretch(&work, work.breaks[i - 1], work.breaks[i]);
    free(work.breaks);
    free(work.bendings);
    return work.status;
}
