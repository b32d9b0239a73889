#include "results/smoothing.h"

#include "base/dense.h"
#include "base/memory.h"

enum {
    /* In steps between neighbours. A triangle's moments scatter more than a rectangle's. */
    TRIANGLE_REACH = 4,
    RECTANGLE_REACH = 2,
    PATCH_MAX = 64,
};

typedef struct {
    const pb_space *space;
    int states;
    pb_point *centres;
    pb_tensor *moments; /* for each cell, one for each state */
    int *seen_by;       /* 1 + the cell whose patch last took this one */
    int count;
    int patch[PATCH_MAX];
} smoother;

static void sample_set(pb_field *field, int set, smoother *work)
{
    const pb_buckets *cells = &field->system->equal_cells.cells;
    double middle = field->space->mesh->corners == 3 ? 1.0 / 3 : 0.5;
    pb_point local = {middle, middle};
    pb_field_enter(field, cells->items[cells->start[set]]);
    pb_mapped mapped = pb_cell_map_at(&field->basis->map, local);
    const pb_rows *rows = pb_basis_evaluate(field->basis, local, PB_CURVATURES);

    for (int i = cells->start[set]; i < cells->start[set + 1]; i++) {
        int cell = cells->items[i];
        pb_cell_dofs dofs;
        pb_space_cell_dofs(field->space, cell, &dofs);
        work->centres[cell] =
            pb_add(pb_space_cell_origin(field->space, cell), pb_mapped_point(&mapped));
        for (int state = 0; state < work->states; state++) {
            double unknowns[PB_DOFS_MAX];
            for (int k = 0; k < dofs.count; k++)
                unknowns[k] = dofs.sign[k] * pb_state_entry(field->space->model,
                                                            &field->solution->deflections, state,
                                                            dofs.index[k]);
            pb_tensor second = {pb_inner(dofs.count, rows->of[PB_ROW_WXX], unknowns),
                                pb_inner(dofs.count, rows->of[PB_ROW_WYY], unknowns),
                                pb_inner(dofs.count, rows->of[PB_ROW_WXY], unknowns)};
            work->moments[(size_t)cell * (size_t)work->states + (size_t)state] =
                pb_moments_of(pb_system_rigidity(field->system, cell), second);
        }
    }
}

/* The cell across an edge, or -1. The shear force jumps at a wall, and the moments at a region's
 * border, so nothing is taken from across those. */
static int joined_cell(const pb_mesh *mesh, int cell, int k)
{
    int neighbour = pb_mesh_neighbour(mesh, cell, k);
    bool joined = neighbour >= 0 && !mesh->edges[pb_mesh_cell_edges(mesh, cell)[k]].wall &&
                  pb_mesh_zone(mesh, neighbour) == pb_mesh_zone(mesh, cell);
    return joined ? neighbour : -1;
}

static void add_neighbours(smoother *work, int cell, int mark)
{
    for (int k = 0; k < work->space->mesh->corners; k++) {
        int neighbour = joined_cell(work->space->mesh, cell, k);
        if (neighbour >= 0 && work->seen_by[neighbour] != mark) {
            work->seen_by[neighbour] = mark;
            work->patch[work->count++] = neighbour;
        }
    }
}

/* Neighbouring triangles err in opposite ways. Over a patch at the boundary that would be a slope
 * which no refinement removes, so each is first averaged with the mean of its neighbours. */
static void blend_cell(const smoother *work, int cell, pb_point *centre, pb_tensor *moments)
{
    int around[3];
    int count = 0;
    for (int k = 0; k < 3; k++) {
        around[count] = joined_cell(work->space->mesh, cell, k);
        count += around[count] >= 0;
    }
    for (int i = -1; i < count; i++) {
        int from = i < 0 ? cell : around[i];
        double share = count == 0 ? 1 : i < 0 ? 0.5 : 0.5 / count;
        *centre = pb_add(*centre, pb_scale(share, work->centres[from]));
        for (int state = 0; state < work->states; state++)
            moments[state] =
                pb_tensor_add(moments[state], share,
                              work->moments[(size_t)from * (size_t)work->states + (size_t)state]);
    }
}

static bool blend_triangles(smoother *work)
{
    int cells = work->space->mesh->cell_count;
    pb_point *centres = PB_NEW(pb_point, cells);
    pb_tensor *moments = PB_NEW(pb_tensor, (size_t)cells * (size_t)work->states);
    for (int cell = 0; centres && moments && cell < cells; cell++)
        blend_cell(work, cell, &centres[cell], &moments[(size_t)cell * (size_t)work->states]);
    free(work->centres);
    free(work->moments);
    work->centres = centres;
    work->moments = moments;
    return centres && moments;
}

static void collect_patch(smoother *work, int cell)
{
    work->patch[0] = cell;
    work->count = 1;
    work->seen_by[cell] = cell + 1;
    int reach = work->space->mesh->corners == 3 ? TRIANGLE_REACH : RECTANGLE_REACH;
    int done = 0;
    for (int step = 0; step < reach; step++)
        for (int end = work->count; done < end; done++)
            add_neighbours(work, work->patch[done], cell + 1);
}

/* The least-squares gradient is the sum of weight[i] times the value at cell i. */
static void find_weights(const smoother *work, pb_point *weight)
{
    pb_point mean = {0, 0};
    for (int i = 0; i < work->count; i++) {
        weight[i] = pb_subtract(work->centres[work->patch[i]], work->centres[work->patch[0]]);
        mean = pb_add(mean, weight[i]);
    }
    mean = pb_scale(1.0 / work->count, mean);
    pb_tensor spread = {0};
    for (int i = 0; i < work->count; i++) {
        pb_point d = weight[i] = pb_subtract(weight[i], mean);
        spread = pb_tensor_add(spread, 1, (pb_tensor){d.x * d.x, d.y * d.y, d.x * d.y});
    }

    /* A single row of cells gives a slope along the row only. */
    double trace = spread.xx + spread.yy;
    double determinant = spread.xx * spread.yy - spread.xy * spread.xy;
    pb_tensor inverse = {0};
    if (determinant > 1e-13 * trace * trace)
        inverse =
            pb_tensor_add(inverse, 1 / determinant, (pb_tensor){spread.yy, spread.xx, -spread.xy});
    else if (trace > 0)
        inverse = pb_tensor_add(inverse, 1 / (trace * trace), spread);
    for (int i = 0; i < work->count; i++)
        weight[i] = (pb_point){inverse.xx * weight[i].x + inverse.xy * weight[i].y,
                               inverse.xy * weight[i].x + inverse.yy * weight[i].y};
}

static void fit_cell(smoother *work, int cell, pb_tensor *gradients)
{
    pb_point weight[PATCH_MAX];
    collect_patch(work, cell);
    find_weights(work, weight);
    for (size_t state = 0; state < (size_t)work->states; state++) {
        pb_tensor by_x = {0};
        pb_tensor by_y = {0};
        for (int i = 0; i < work->count; i++) {
            pb_tensor moment = work->moments[(size_t)work->patch[i] * (size_t)work->states + state];
            by_x = pb_tensor_add(by_x, weight[i].x, moment);
            by_y = pb_tensor_add(by_y, weight[i].y, moment);
        }
        size_t at = 2 * (state * (size_t)work->space->mesh->cell_count + (size_t)cell);
        gradients[at] = by_x;
        gradients[at + 1] = by_y;
    }
}

pb_status pb_smooth_moments(pb_field *field, pb_error *error)
{
    int cells = field->space->mesh->cell_count;
    int states = field->solution->state_count;
    smoother work = {
        .space = field->space,
        .states = states,
        .centres = PB_NEW(pb_point, cells),
        .moments = PB_NEW(pb_tensor, (size_t)cells * (size_t)states),
        .seen_by = PB_NEW(int, cells),
    };
    field->smoothed = PB_NEW(pb_tensor, 2 * (size_t)cells * (size_t)states);
    bool allocated = work.centres && work.moments && work.seen_by && field->smoothed;
    for (int set = 0; allocated && set < field->system->equal_cells.count; set++)
        sample_set(field, set, &work);
    allocated = allocated && (field->space->mesh->corners != 3 || blend_triangles(&work));
    for (int cell = 0; allocated && cell < cells; cell++)
        fit_cell(&work, cell, field->smoothed);
    free(work.centres);
    free(work.moments);
    free(work.seen_by);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
