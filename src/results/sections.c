#include "results/sections.h"

#include "base/memory.h"
#include "results/cut.h"

typedef struct {
    pb_field *field;
    int index;
    pb_result *results;
    int states;
    pb_leg leg;
    pb_point along;       /* the leg */
    pb_bending *bendings; /* one for each state */
    pb_status status;
    pb_error *error;
} cutter;

pb_point pb_section_reading(const pb_mesh *mesh, const pb_model *model, pb_point along, pb_point at)
{
    pb_point right = pb_right_of(along);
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
                                             work->along, samples[i].at),
                          work->bendings, &nearest, work->error);
        for (int state = 0; work->status == PB_OK && state < work->states; state++) {
            pb_section_result *result = &work->results[state].sections[work->index];
            result->moment += work->leg.moment * samples[i].weight *
                              pb_tensor_between(work->bendings[state].moment, normal, normal);
            result->shear += work->leg.shear * samples[i].weight *
                             pb_dot(pb_shear_of(&work->bendings[state]), normal);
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
            work->leg.shear * sign *
            pb_tensor_between(work->bendings[state].moment, pb_right_of(tangent), tangent);
}

static pb_status integrate_interval(void *context, pb_point start, pb_point end, pb_error *error)
{
    cutter *work = context;
    const pb_space *space = work->field->space;
    pb_status status = pb_cover_segment(space->mesh, start, end, pb_total_degree(space->element),
                                        add_samples, work, error);
    work->status = work->status == PB_OK ? status : work->status;
    add_edge_twist(work, start, -1);
    add_edge_twist(work, end, 1);
    return work->status;
}

pb_status pb_integrate_section(pb_solved *solved, int index, pb_result *results, pb_error *error)
{
    const pb_model *model = solved->space.model;
    cutter work = {.field = &solved->field,
                   .index = index,
                   .results = results,
                   .states = solved->solution.state_count,
                   .bendings = PB_NEW(pb_bending, solved->solution.state_count),
                   .error = error};
    pb_section_path path = {0};
    pb_status status = work.bendings
                           ? pb_section_path_of(solved, &model->sections[index], &path, error)
                           : pb_out_of_memory(error);
    for (int i = 0; status == PB_OK && i < path.count; i++) {
        work.leg = path.legs[i];
        work.along = pb_unit(pb_subtract(work.leg.to, work.leg.from));
        status =
            pb_visit_intervals(model, work.leg.from, work.leg.to, integrate_interval, &work, error);
    }
    for (int state = 0; state < work.states; state++) {
        pb_section_result *result = &results[state].sections[index];
        result->roughest = path.roughest;
        result->singular_shear =
            path.blocked && pb_singular_applies(&solved->singular, path.blocked, state);
    }
    free(path.legs);
    free(work.bendings);
    return status;
}
