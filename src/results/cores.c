#include "results/cores.h"

#include "base/memory.h"
#include "mesh/locate.h"

/* Radii, as shares of the plate's width. */
static const double core_share = 1e-4;
static const double blend_share = 0.1;

typedef struct {
    const pb_system *system;
    const pb_space *space;
    const pb_vectors *loads;
    pb_solution *solution;
    int centre; /* the place of the point's deflection in a vector */
    pb_point at;
    double radius;
    int *seen; /* for each place, the last mark that it was given */
    int mark;
    int supports[2]; /* that meet at the point */
} gatherer;

/* One of a cell's unknowns that is a deflection. */
typedef struct {
    int local, support;
    pb_point at;
} deflection;

static int deflections_of(const pb_space *space, int cell, deflection *found)
{
    const pb_mesh *mesh = space->mesh;
    const pb_layout *layout = &space->layout;
    int count = 0;
    for (int k = 0; k < mesh->corners; k++) {
        int node = pb_mesh_cell_nodes(mesh, cell)[k];
        found[count++] =
            (deflection){k * layout->per_vertex, space->restraints.node[node], mesh->nodes[node]};
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        for (int i = 0; i < layout->per_edge; i++)
            if (layout->edge[i].kind == PB_DOF_W)
                found[count++] =
                    (deflection){mesh->corners * layout->per_vertex + k * layout->per_edge + i,
                                 space->restraints.edge[pb_mesh_cell_edges(mesh, cell)[k]].support,
                                 pb_curve_at(&curve, layout->edge[i].at)};
    }
    return count;
}

static bool is_in_core(const gatherer *work, int cell)
{
    const pb_mesh *mesh = work->space->mesh;
    bool inside = true;
    for (int k = 0; k < mesh->corners; k++)
        inside &=
            pb_distance(mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[k]], work->at) < work->radius;
    return inside;
}

/* A cell's forces add up to nothing, so the core's own cells can be left out of its balance: that
 * is its loads, less the forces of the cells around it. */
static void take_loads(void *context, int cell)
{
    gatherer *work = context;
    if (!is_in_core(work, cell))
        return;
    pb_cell_dofs dofs;
    deflection found[PB_DOFS_MAX];
    pb_space_cell_dofs(work->space, cell, &dofs);
    for (int i = deflections_of(work->space, cell, found) - 1; i >= 0; i--) {
        int index = dofs.index[found[i].local];
        for (int v = 0; work->seen[index] != work->mark && v < work->loads->count; v++) {
            double *balance = pb_vector(&work->solution->balance, v);
            if (work->seen[work->centre] != work->mark)
                balance[work->centre] = pb_vector(work->loads, v)[work->centre];
            if (index != work->centre) {
                balance[work->centre] += pb_vector(work->loads, v)[index];
                balance[index] = 0;
            }
        }
        work->seen[index] = work->seen[work->centre] = work->mark;
    }
}

static void take_forces(void *context, int cell)
{
    gatherer *work = context;
    const pb_system *system = work->system;
    pb_cell_dofs dofs;
    pb_space_cell_dofs(work->space, cell, &dofs);
    for (int v = 0; !is_in_core(work, cell) && v < work->loads->count; v++) {
        double local[PB_DOFS_MAX];
        double forces[PB_DOFS_MAX];
        pb_gather(&dofs, system->shape.shared, pb_vector(&work->solution->deflections, v), local);
        pb_root_forces(system->shape, pb_system_root(system, system->kinds.of_cell[cell]), local,
                       forces);
        for (int i = 0; i < system->shape.shared; i++)
            if (work->seen[dofs.index[i]] == work->mark)
                pb_vector(&work->solution->balance, v)[work->centre] -= forces[i];
    }
}

/* The point takes a share of each reaction nearby that fades smoothly with distance, so what is
 * left to each support has a limit. */
static void blend(void *context, int cell)
{
    gatherer *work = context;
    pb_cell_dofs dofs;
    deflection found[PB_DOFS_MAX];
    pb_space_cell_dofs(work->space, cell, &dofs);
    for (int i = deflections_of(work->space, cell, found) - 1; i >= 0; i--) {
        int index = dofs.index[found[i].local];
        double reach = pb_distance(found[i].at, work->at) / work->radius;
        if (reach >= 1 || index == work->centre || work->seen[index] == work->mark ||
            (found[i].support != work->supports[0] && found[i].support != work->supports[1]))
            continue;
        work->seen[index] = work->mark;
        double share = pow(1 - pow(reach, 4), 4);
        for (int v = 0; v < work->loads->count; v++) {
            double *balance = pb_vector(&work->solution->balance, v);
            balance[work->centre] += share * balance[index];
            balance[index] *= 1 - share;
        }
    }
}

static void visit_within(gatherer *work, void (*visit)(void *context, int cell))
{
    pb_point reach = {work->radius, work->radius};
    pb_mesh_visit_box(work->space->mesh,
                      (pb_box){pb_subtract(work->at, reach), pb_add(work->at, reach)}, visit, work);
}

/* Another support than the node's own whose edge ends there, or -1. */
static int other_support(const pb_space *space, int node)
{
    const pb_mesh *mesh = space->mesh;
    for (int i = mesh->node_cell_start[node]; i < mesh->node_cell_start[node + 1]; i++)
        for (int k = 0; k < mesh->corners; k++) {
            int edge = pb_mesh_cell_edges(mesh, mesh->node_cells[i])[k];
            int support = space->restraints.edge[edge].support;
            const int *ends = mesh->edges[edge].nodes;
            if ((ends[0] == node || ends[1] == node) && support >= 0 &&
                support != space->restraints.node[node])
                return support;
        }
    return -1;
}

typedef struct {
    const pb_singular_points *singular;
    pb_point at;
    double radius;
} clearing;

static bool is_within(void *context, pb_box box)
{
    const clearing *clear = context;
    return pb_boxes_meet(box, (pb_box){clear->at, clear->at}, 2 * clear->radius);
}

static void keep_clear(void *context, int item)
{
    clearing *clear = context;
    double distance = pb_distance(clear->singular->points[item].at, clear->at);
    if (distance > clear->singular->model->tolerance)
        clear->radius = fmin(clear->radius, distance / 2);
}

static void gather_at(gatherer *work, const pb_singular_points *singular, int node)
{
    const pb_space *space = work->space;
    double width = fmin(space->model->extent.x, space->model->extent.y);
    int count = 0;
    work->centre = pb_site_numbers(space, node, &count)[PB_DOF_W];
    work->at = space->mesh->nodes[node];
    clearing clear = {singular, work->at, blend_share * width};
    pb_box_tree_search(&singular->tree, &(pb_box_search){is_within, keep_clear, &clear});

    /* A grid's thin cells run on far past the point, and one that uses its neighbours is never
     * graded. Where the point settles, the deflections have lost digits that the balance has kept.
     */
    if (space->mesh->kind != PB_CELL_RECTANGLE && space->layout.neighbours == 0 &&
        space->model->supports[space->restraints.node[node]].settlement == 0) {
        work->radius = fmin(core_share * width, clear.radius);
        work->mark++;
        visit_within(work, take_loads);
        if (work->seen[work->centre] == work->mark)
            visit_within(work, take_forces);
    }
    work->supports[0] = space->restraints.node[node];
    work->supports[1] = other_support(space, node);
    work->radius = clear.radius;
    work->mark++;
    if (work->supports[1] >= 0)
        visit_within(work, blend);
}

pb_status pb_gather_cores(const pb_system *system, const pb_singular_points *singular,
                          const pb_vectors *loads, pb_solution *solution, pb_error *error)
{
    const pb_space *space = system->space;
    gatherer work = {.system = system,
                     .space = space,
                     .loads = loads,
                     .solution = solution,
                     .seen = PB_NEW(int, solution->balance.size)};
    bool *done = PB_NEW(bool, space->mesh->node_count);
    bool allocated = work.seen && done;
    for (int i = 0; allocated && i < singular->count; i++) {
        int node = pb_is_singular(&singular->points[i], PB_MX)
                       ? pb_mesh_node_at(space->mesh, singular->points[i].at)
                       : -1;
        if (node < 0 || done[node] || space->restraints.node[node] < 0)
            continue;
        done[node] = true;
        gather_at(&work, singular, node);
    }
    free(work.seen);
    free(done);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
