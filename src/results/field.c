#include "results/field.h"

#include <string.h>

#include "base/dense.h"
#include "base/memory.h"
#include "mesh/locate.h"

enum {
    KEPT_COUNT = 61,
};

/* Searches come back to the same few cells, and a curved one takes long to expand. */
typedef struct pb_kept_expansion {
    int cell, group; /* of PB_LANES states */
    pb_depth depth;  /* 0 while this is unused */
    pb_lanes of[PB_DOFS_MAX];
} kept_expansion;

/* What each thread needs for itself. False when memory has run out. */
static bool equip(pb_field *field)
{
    size_t count = (size_t)field->space->shared + (size_t)field->space->layout.inner;
    field->cell = -1;
    field->basis = pb_basis_new(field->space->element);
    field->gathered = PB_NEW(double, count *(size_t)field->solution->deflections.count);
    field->kept = PB_NEW(kept_expansion, KEPT_COUNT);
    return field->basis && field->gathered && field->kept;
}

pb_status pb_field_open(const pb_system *system, const pb_solution *solution, pb_field *field,
                        pb_error *error)
{
    const pb_element *element = system->space->element;
    double angle = system->space->model->design_angle;
    *field = (pb_field){
        .system = system,
        .space = system->space,
        .solution = solution,
        .depth = element->smooth_shear || element->thick ? pb_strain_depth(element) : PB_GRADIENTS,
        .scratch = PB_NEW(pb_bending, solution->state_count),
        .bars = {cos(angle), sin(angle)},
    };
    if (!equip(field) || !field->scratch)
        return pb_out_of_memory(error);
    return PB_OK;
}

void pb_field_close(pb_field *field)
{
    pb_field_return(field);
    free(field->smoothed);
    free(field->scratch);
    *field = (pb_field){0};
}

bool pb_field_borrow(const pb_field *field, pb_field *copy)
{
    *copy = *field;
    copy->scratch = NULL;
    return equip(copy);
}

void pb_field_return(pb_field *copy)
{
    pb_basis_free(copy->basis);
    free(copy->gathered);
    free(copy->kept);
}

void pb_field_enter(pb_field *field, int cell)
{
    if (field->cell == cell)
        return;
    const int *set = field->system->equal_cells.of_cell;
    if (field->cell < 0 || set[field->cell] != set[cell])
        pb_space_place(field->space, cell, field->basis);
    field->cell = cell;
    field->has_gathered = false;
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

/* From what pb_basis_read gives for the state's group. */
static pb_bending bending_of(const pb_field *field, int state, const pb_lanes *read, pb_depth depth)
{
    double derivatives[PB_ROWS];
    for (int row = 0; row < PB_ROWS; row++)
        derivatives[row] = row < (int)depth ? read[row][state % PB_LANES] : 0;
    int cell = field->cell;
    const pb_rigidity *rigidity = pb_system_rigidity(field->system, cell);
    double warp = field->space->model->states[state].temperature * rigidity->warping;
    pb_bending bending = {
        .w = derivatives[PB_ROW_W],
        .slope = {derivatives[PB_ROW_WX], derivatives[PB_ROW_WY]},
        .moment = pb_moments_of(rigidity, (pb_tensor){derivatives[PB_ROW_WXX] + warp,
                                                      derivatives[PB_ROW_WYY] + warp,
                                                      derivatives[PB_ROW_WXY]}),
    };
    if (field->depth == PB_SHEARS) {
        bending.shear = pb_shear_forces_of(
            rigidity, (pb_point){derivatives[PB_ROW_SHEAR_X], derivatives[PB_ROW_SHEAR_Y]});
    } else if (field->smoothed) {
        bending.by_x = pb_field_smoothed(field, cell, state)[0];
        bending.by_y = pb_field_smoothed(field, cell, state)[1];
    } else {
        bending.by_x = moments_from(rigidity, &derivatives[PB_ROW_BY_X]);
        bending.by_y = moments_from(rigidity, &derivatives[PB_ROW_BY_Y]);
    }
    return bending;
}

PB_WIDE void pb_field_gather(pb_field *field, int state, int lane, pb_lanes *unknowns)
{
    const pb_vectors *deflections = &field->solution->deflections;
    const pb_cell_dofs *dofs = &field->dofs;
    int count = dofs->count;
    if (state < deflections->count) {
        const double *vector = pb_vector(deflections, state);
        for (int i = 0; i < count; i++)
            unknowns[i][lane] = dofs->sign[i] * vector[dofs->index[i]];
        return;
    }
    for (int i = 0; !field->has_gathered && i < deflections->count; i++)
        pb_gather(dofs, count, pb_vector(deflections, i), &field->gathered[i * count]);
    field->has_gathered = true;
    const pb_state *combination = &field->space->model->states[state];
    double sum[PB_DOFS_MAX];
    memset(sum, 0, (size_t)count * sizeof *sum);
    for (int k = 0; k < combination->factor_count; k++)
        pb_axpy(count, combination->factors[k].factor,
                &field->gathered[combination->factors[k].load_case * count], sum);
    for (int i = 0; i < count; i++)
        unknowns[i][lane] = sum[i];
}

static const pb_lanes *expand_group(pb_field *field, int group, pb_depth depth)
{
    kept_expansion *kept = &field->kept[(field->cell % KEPT_COUNT * 23 + group) % KEPT_COUNT];
    if (kept->cell == field->cell && kept->group == group && kept->depth >= depth)
        return kept->of;
    pb_lanes unknowns[PB_DOFS_MAX];
    for (int lane = 0; lane < PB_LANES; lane++)
        pb_field_gather(field, pb_lane_item(group, lane, field->solution->state_count), lane,
                        unknowns);
    kept->cell = field->cell;
    kept->group = group;
    kept->depth = depth > PB_SLOPES ? field->depth : depth;
    pb_basis_expand(field->basis, kept->depth, unknowns, kept->of);
    return kept->of;
}

pb_bending pb_field_at(pb_field *field, int state, pb_point local, pb_depth depth)
{
    depth = depth < field->depth ? depth : field->depth;
    double entries[PB_ROWS * PB_DOFS_MAX];
    pb_lanes read[PB_ROWS];
    pb_basis_tabulate(field->basis, local, depth, entries);
    pb_basis_read(field->basis, entries, depth, expand_group(field, state / PB_LANES, depth), read);
    return bending_of(field, state, read, depth);
}

static void add_bending(pb_bending *sum, double share, pb_bending added)
{
    sum->w += share * added.w;
    sum->slope = pb_add(sum->slope, pb_scale(share, added.slope));
    sum->moment = pb_tensor_add(sum->moment, share, added.moment);
    sum->shear = pb_add(sum->shear, pb_scale(share, added.shear));
    sum->by_x = pb_tensor_add(sum->by_x, share, added.by_x);
    sum->by_y = pb_tensor_add(sum->by_y, share, added.by_y);
}

const pb_bending *pb_field_bendings(pb_field *field, pb_point local, pb_depth depth)
{
    depth = depth < field->depth ? depth : field->depth;
    double entries[PB_ROWS * PB_DOFS_MAX];
    pb_lanes read[PB_ROWS];
    pb_basis_tabulate(field->basis, local, depth, entries);
    for (int state = 0; state < field->solution->state_count; state++) {
        if (state % PB_LANES == 0)
            pb_basis_read(field->basis, entries, depth,
                          expand_group(field, state / PB_LANES, depth), read);
        field->scratch[state] = bending_of(field, state, read, depth);
    }
    return field->scratch;
}

static bool is_under(const pb_field *field, const pb_term_part *spring, pb_point local)
{
    if (spring->whole)
        return true;
    double middle = field->space->mesh->corners == 3 ? 1.0 / 3 : 0.5;
    pb_point inside = pb_between(local, (pb_point){middle, middle}, 1e-6);
    const pb_shape *area = &field->space->model->supports[spring->support].area;
    return !area->count ||
           pb_shape_contains(area, pb_space_straight_position(field->space, spring->cell, inside));
}

pb_bed pb_field_bed(const pb_field *field, int cell, pb_point local)
{
    const pb_term_parts *springs = &field->space->parts;
    pb_bed bed = {0};
    const int *indices = NULL;
    for (int i = pb_parts_in(springs, cell, &indices) - 1; i >= 0; i--) {
        const pb_term_part *spring = &springs->items[indices[i]];
        if (field->space->model->supports[spring->support].type == PB_SUPPORT_FOUNDATION &&
            is_under(field, spring, local))
            *(spring->contact < 0 ? &bed.bonded : &bed.loose) += spring->stiffness;
    }
    return bed;
}

void pb_field_report(const pb_field *field, int cell, pb_point local, const pb_bending *bending,
                     pb_values *values)
{
    pb_values_of(bending, pb_system_rigidity(field->system, cell)->thickness, field->bars,
                 pb_field_bed(field, cell, local), values);
}

void pb_field_exclude(const pb_field *field, int cell, pb_point local, int state, pb_values *values)
{
    if (!field->discs || !field->discs->near[cell])
        return;
    pb_mapped mapped = pb_cell_map_at(&field->basis->map, local);
    pb_exclude_values(field->discs->points,
                      pb_add(pb_space_cell_origin(field->space, cell), pb_mapped_point(&mapped)),
                      state, values);
}

void pb_field_values(pb_field *field, pb_point local, pb_values *values)
{
    const pb_bending *bendings = pb_field_bendings(field, local, PB_GRADIENTS);
    for (int state = 0; state < field->solution->state_count; state++)
        pb_field_report(field, field->cell, local, &bendings[state], &values[state]);
}

/* Keeps the cells of the last region among them. Returns how many. */
static int keep_last_zone(const pb_mesh *mesh, int *cells, int count)
{
    int zone = 0;
    for (int i = 0; i < count; i++)
        zone = pb_mesh_zone(mesh, cells[i]) > zone ? pb_mesh_zone(mesh, cells[i]) : zone;
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (pb_mesh_zone(mesh, cells[i]) == zone)
            cells[kept++] = cells[i];
    return kept;
}

pb_status pb_field_mean(pb_field *field, pb_point at, pb_bending *means, int *cell, pb_error *error)
{
    int cells[PB_MEETING_MAX];
    int count =
        keep_last_zone(field->space->mesh, cells, pb_mesh_locate(field->space->mesh, at, cells));
    if (count == 0) {
        at = pb_add(at, field->space->model->origin);
        return pb_fail(error, PB_FAILED, "the mesh has no cell at (%.10g, %.10g)", at.x, at.y);
    }
    int states = field->solution->state_count;
    *cell = cells[0];
    for (int state = 0; state < states; state++)
        means[state] = (pb_bending){0};
    for (int i = 0; i < count; i++) {
        pb_field_enter(field, cells[i]);
        pb_point local =
            pb_field_local(field, pb_mesh_cell_nearest(field->space->mesh, cells[i], at));
        const pb_bending *bendings = pb_field_bendings(field, local, PB_GRADIENTS);
        for (int state = 0; state < states; state++)
            add_bending(&means[state], 1.0 / count, bendings[state]);
    }
    return PB_OK;
}

/* On a foundation's border, the side that has the stiffer bed. */
static pb_bed bed_around(pb_field *field, pb_point at)
{
    int cells[PB_MEETING_MAX];
    pb_bed stiffest = {0};
    for (int i = field->space->parts.count ? pb_mesh_locate(field->space->mesh, at, cells) - 1 : -1;
         i >= 0; i--) {
        pb_field_enter(field, cells[i]);
        pb_bed bed = pb_field_bed(field, cells[i], pb_field_local(field, at));
        stiffest = bed.bonded + bed.loose > stiffest.bonded + stiffest.loose ? bed : stiffest;
    }
    return stiffest;
}

pb_status pb_field_probe(pb_field *field, pb_point at, pb_values *values, pb_error *error)
{
    int states = field->solution->state_count;
    pb_bending *means = PB_NEW(pb_bending, states);
    int cell = 0;
    pb_status status =
        means ? pb_field_mean(field, at, means, &cell, error) : pb_out_of_memory(error);
    pb_bed bed = bed_around(field, at);
    for (int state = 0; status == PB_OK && state < states; state++)
        pb_values_of(&means[state], pb_system_rigidity(field->system, cell)->thickness, field->bars,
                     bed, &values[state]);
    free(means);
    return status;
}
