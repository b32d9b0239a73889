#include "results/smoothing.h"

#include "base/dense.h"
#include "base/memory.h"

enum {
    /* Steps from cell to neighbouring cell. A triangle's moments scatter more than a rectangle's.
     */
    TRIANGLE_REACH = 4,
    RECTANGLE_REACH = 2,
    PATCH_MAX = 64,
    FIT_LEAST = 8,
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

static void sample_kind(pb_field *field, int kind, smoother *work)
{
    const pb_buckets *cells = &field->system->kinds.cells;
    double middle = field->space->mesh->corners == 3 ? 1.0 / 3 : 0.5;
    pb_point local = {middle, middle};
    pb_field_enter(field, cells->items[cells->start[kind]]);
    pb_mapped mapped = pb_cell_map_at(&field->basis->map, local);
    const pb_rows *rows = pb_basis_evaluate(field->basis, local, PB_CURVATURES);

    for (int i = cells->start[kind]; i < cells->start[kind + 1]; i++) {
        int cell = cells->items[i];
        pb_cell_dofs dofs;
        pb_space_cell_dofs(field->space, cell, &dofs);
        work->centres[cell] =
            pb_add(pb_space_cell_origin(field->space, cell), pb_mapped_point(&mapped));
        for (int state = 0; state < work->states; state++) {
            double unknowns[PB_DOFS_MAX];
            pb_gather(&dofs, dofs.count, pb_vector(&field->solution->deflections, state), unknowns);
            pb_tensor second = {pb_inner(dofs.count, rows->of[PB_ROW_WXX], unknowns),
                                pb_inner(dofs.count, rows->of[PB_ROW_WYY], unknowns),
                                pb_inner(dofs.count, rows->of[PB_ROW_WXY], unknowns)};
            work->moments[(size_t)cell * (size_t)work->states + (size_t)state] =
                pb_moments_of(pb_system_rigidity(field->system, cell), second);
        }
    }
}

static void add_neighbours(smoother *work, int cell, int mark)
{
    const pb_mesh *mesh = work->space->mesh;
    for (int k = 0; k < mesh->corners; k++) {
        int neighbour = pb_mesh_neighbour(mesh, cell, k);
        /* The shear force jumps at a wall, and the moments at a region's border. */
        bool joined = neighbour >= 0 && !mesh->edges[pb_mesh_cell_edges(mesh, cell)[k]].wall &&
                      pb_mesh_zone(mesh, neighbour) == pb_mesh_zone(mesh, cell);
        if (joined && work->seen_by[neighbour] != mark) {
            work->seen_by[neighbour] = mark;
            work->patch[work->count++] = neighbour;
        }
    }
}

static bool is_on_rim(const pb_mesh *mesh, int cell)
{
    bool on_rim = false;
    for (int k = 0; k < mesh->corners; k++)
        on_rim |= pb_mesh_neighbour(mesh, cell, k) < 0;
    return on_rim;
}

/* A triangle on the boundary errs in another way than its neighbours, and over one cell's width
 * that would be a slope that no refinement removes. */
static void drop_rim(smoother *work)
{
    int inner[PATCH_MAX];
    int count = 0;
    for (int i = 0; i < work->count; i++)
        if (!is_on_rim(work->space->mesh, work->patch[i]))
            inner[count++] = work->patch[i];
    for (int i = 0; count >= FIT_LEAST && i < count; i++)
        work->patch[i] = inner[i];
    work->count = count >= FIT_LEAST ? count : work->count;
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
    if (work->space->mesh->corners == 3)
        drop_rim(work);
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

pb_status pb_smooth_moments(pb_field *field, pb_tensor **gradients, pb_error *error)
{
    int cells = field->space->mesh->cell_count;
    int states = field->solution->deflections.count;
    smoother work = {
        .space = field->space,
        .states = states,
        .centres = PB_NEW(pb_point, cells),
        .moments = PB_NEW(pb_tensor, (size_t)cells * (size_t)states),
        .seen_by = PB_NEW(int, cells),
    };
    *gradients = PB_NEW(pb_tensor, 2 * (size_t)cells * (size_t)states);
    bool allocated = work.centres && work.moments && work.seen_by && *gradients;
    for (int kind = 0; allocated && kind < field->system->kinds.count; kind++)
        sample_kind(field, kind, &work);
    for (int cell = 0; allocated && cell < cells; cell++)
        fit_cell(&work, cell, *gradients);
    free(work.centres);
    free(work.moments);
    free(work.seen_by);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
