#include "results/field.h"

#include "base/dense.h"
#include "base/memory.h"
#include "mesh/locate.h"
#include "results/smoothing.h"

pb_status pb_field_open(const pb_system *system, const pb_solution *solution, pb_field *field,
                        pb_error *error)
{
    const pb_element *element = system->space->element;
    *field = (pb_field){
        .system = system,
        .space = system->space,
        .solution = solution,
        .depth = element->smooth_shear ? PB_CURVATURES : PB_GRADIENTS,
        .basis = pb_basis_new(element),
        .cell = -1,
    };
    if (!field->basis)
        return pb_out_of_memory(error);
    return element->smooth_shear ? pb_smooth_moments(field, &field->smoothed, error) : PB_OK;
}

void pb_field_close(pb_field *field)
{
    pb_basis_free(field->basis);
    free(field->smoothed);
    *field = (pb_field){0};
}

void pb_field_enter(pb_field *field, int cell)
{
    if (field->cell == cell)
        return;
    field->cell = cell;
    pb_space_place(field->space, cell, field->basis);
    pb_space_cell_dofs(field->space, cell, &field->dofs);
}

pb_point pb_field_local(const pb_field *field, pb_point at)
{
    pb_point origin = pb_space_cell_origin(field->space, field->cell);
    return pb_cell_map_invert(&field->basis->map, pb_subtract(at, origin));
}

pb_point pb_field_position(const pb_field *field, pb_point local)
{
    pb_mapped mapped = pb_cell_map_at(&field->basis->map, local);
    return pb_add(pb_space_cell_origin(field->space, field->cell), pb_mapped_point(&mapped));
}

static pb_tensor moments_from(const pb_rigidity *rigidity, const double *second)
{
    return pb_moments_of(rigidity, (pb_tensor){second[0], second[1], second[2]});
}

pb_bending pb_field_bending(const pb_field *field, int cell, int state, const double *derivatives)
{
    const pb_rigidity *rigidity = pb_system_rigidity(field->system, cell);
    pb_bending bending = {
        .w = derivatives[PB_ROW_W],
        .slope = {derivatives[PB_ROW_WX], derivatives[PB_ROW_WY]},
        .moment = moments_from(rigidity, &derivatives[PB_ROW_WXX]),
    };
    if (field->smoothed) {
        size_t at = 2 * ((size_t)state * (size_t)field->space->mesh->cell_count + (size_t)cell);
        bending.by_x = field->smoothed[at];
        bending.by_y = field->smoothed[at + 1];
    } else {
        bending.by_x = moments_from(rigidity, &derivatives[PB_ROW_BY_X]);
        bending.by_y = moments_from(rigidity, &derivatives[PB_ROW_BY_Y]);
    }
    return bending;
}

static pb_bending apply_rows(const pb_field *field, int state, const pb_rows *rows, pb_depth depth)
{
    double unknowns[PB_DOFS_MAX];
    pb_gather(&field->dofs, field->dofs.count, pb_vector(&field->solution->deflections, state),
              unknowns);
    double derivatives[PB_ROWS] = {0};
    for (int row = 0; row < (int)depth; row++)
        derivatives[row] = pb_inner(field->dofs.count, rows->of[row], unknowns);
    return pb_field_bending(field, field->cell, state, derivatives);
}

pb_bending pb_field_at(pb_field *field, int state, pb_point local, pb_depth depth)
{
    depth = depth < field->depth ? depth : field->depth;
    return apply_rows(field, state, pb_basis_evaluate(field->basis, local, depth), depth);
}

static void add_bending(pb_bending *sum, double share, pb_bending added)
{
    sum->w += share * added.w;
    sum->slope = pb_add(sum->slope, pb_scale(share, added.slope));
    sum->moment = pb_tensor_add(sum->moment, share, added.moment);
    sum->by_x = pb_tensor_add(sum->by_x, share, added.by_x);
    sum->by_y = pb_tensor_add(sum->by_y, share, added.by_y);
}

pb_status pb_field_probe(pb_field *field, pb_point at, pb_values *values, pb_error *error)
{
    int cells[PB_MEETING_MAX];
    int count = pb_mesh_locate(field->space->mesh, at, cells);
    if (count == 0) {
        at = pb_add(at, field->space->model->origin);
        return pb_fail(error, PB_FAILED, "the mesh has no cell at (%.10g, %.10g)", at.x, at.y);
    }
    int states = field->solution->deflections.count;
    pb_bending *means = PB_NEW(pb_bending, states);
    if (!means)
        return pb_out_of_memory(error);

    for (int i = 0; i < count; i++) {
        pb_field_enter(field, cells[i]);
        const pb_rows *rows =
            pb_basis_evaluate(field->basis, pb_field_local(field, at), field->depth);
        for (int state = 0; state < states; state++)
            add_bending(&means[state], 1.0 / count, apply_rows(field, state, rows, field->depth));
    }
    for (int state = 0; state < states; state++)
        values[state] =
            pb_values_of(&means[state], pb_system_rigidity(field->system, cells[0])->thickness);
    free(means);
    return PB_OK;
}

pb_point pb_shear_of(const pb_bending *bending)
{
    return (pb_point){bending->by_x.xx + bending->by_y.xy, bending->by_y.yy + bending->by_x.xy};
}

pb_values pb_values_of(const pb_bending *bending, double thickness)
{
    pb_tensor m = bending->moment;
    pb_point shear = pb_shear_of(bending);
    double mean = (m.xx + m.yy) / 2;
    double radius = pb_length((pb_point){(m.xx - m.yy) / 2, m.xy});
    return (pb_values){
        .of =
            {
                [PB_W] = bending->w,
                [PB_WX] = bending->slope.x,
                [PB_WY] = bending->slope.y,
                [PB_MX] = m.xx,
                [PB_MY] = m.yy,
                [PB_MXY] = m.xy,
                [PB_M1] = mean + radius,
                [PB_M2] = mean - radius,
                [PB_QX] = shear.x,
                [PB_QY] = shear.y,
                [PB_STRESS] = 6 * sqrt(mean * mean + 3 * radius * radius) / (thickness * thickness),
            },
        .edge_force = {shear.x + bending->by_y.xy, shear.y + bending->by_x.xy},
    };
}
