#include "results/singular/pooled_reactions.h"

#include "base/memory.h"
#include "mesh/locate.h"

/* Radii, as shares of the plate's width. */
static const double pooled_share = 1e-4;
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
    pb_junction junction; /* of the supports that meet at the point */
} pool;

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

static bool is_pooled(const pool *work, int cell)
{
    const pb_mesh *mesh = work->space->mesh;
    bool inside = true;
    for (int k = 0; k < mesh->corners; k++)
        inside &=
            pb_distance(mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[k]], work->at) < work->radius;
    return inside;
}

/* A cell's forces add up to nothing, so the cells within the radius can be left out of their joint
 * balance: that is its loads, less the forces of the cells around it. */
static void take_loads(void *context, int cell)
{
    pool *work = context;
    if (!is_pooled(work, cell))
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
    pool *work = context;
    const pb_system *system = work->system;
    pb_cell_dofs dofs;
    pb_space_cell_dofs(work->space, cell, &dofs);
    int count = work->loads->count;
    for (int group = 0; !is_pooled(work, cell) && group < pb_lane_groups(count); group++) {
        pb_lanes local[PB_DOFS_MAX], forces[PB_DOFS_MAX], sum = {0};
        pb_gather_group(&dofs, 0, system->shape.shared, &work->solution->deflections, group, local);
        pb_root_resistance(system->shape, pb_system_root(system, system->equal_cells.of_cell[cell]),
                           local, forces);
        for (int i = 0; i < system->shape.shared; i++)
            if (work->seen[dofs.index[i]] == work->mark)
                sum += forces[i];
        for (int v = group * PB_LANES; v < count && v < (group + 1) * PB_LANES; v++)
            pb_vector(&work->solution->balance, v)[work->centre] += sum[v % PB_LANES];
    }
}

static int support_of(const pool *work, int ray)
{
    return work->space->restraints.edge[work->junction.rays[ray].edge].support;
}

static bool meets_there(const pool *work, int support)
{
    for (int i = 0; support >= 0 && i < work->junction.count; i++)
        if (support_of(work, i) == support)
            return true;
    return false;
}

/* The point takes a share of each reaction nearby that fades smoothly with distance, so what is
 * left to each support has a limit. */
static void blend(void *context, int cell)
{
    pool *work = context;
    pb_cell_dofs dofs;
    deflection found[PB_DOFS_MAX];
    pb_space_cell_dofs(work->space, cell, &dofs);
    for (int i = deflections_of(work->space, cell, found) - 1; i >= 0; i--) {
        int index = dofs.index[found[i].local];
        double reach = pb_distance(found[i].at, work->at) / work->radius;
        if (reach >= 1 || index == work->centre || work->seen[index] == work->mark ||
            !meets_there(work, found[i].support))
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

static void visit_within(pool *work, void (*visit)(void *context, int cell))
{
    pb_mesh_visit_box(work->space->mesh, pb_box_around(work->at, work->radius), visit, work);
}

double pb_pool_radius(const pb_singular_points *singular, pb_point at)
{
    const pb_model *model = singular->model;
    return pb_singular_room(singular, at, blend_share * fmin(model->extent.x, model->extent.y),
                            true);
}

static void pool_at(pool *work, const pb_singular_points *singular, int node)
{
    const pb_space *space = work->space;
    double width = fmin(space->model->extent.x, space->model->extent.y);
    int count = 0;
    work->centre = pb_site_numbers(space, node, &count)[PB_DOF_W];
    work->at = space->mesh->nodes[node];
    double room = pb_pool_radius(singular, work->at);
    /* A grid's thin cells run on far past the point, and one that uses its neighbours is never
     * graded. A thick triangle's forces on w are not its reactions. Where the point settles, only
     * the balance has kept its digits. */
    if (space->mesh->kind != PB_CELL_RECTANGLE && space->layout.neighbours == 0 &&
        !pb_has_strain_unknowns(&space->layout) &&
        space->model->supports[space->restraints.node[node]].settlement == 0) {
        work->radius = pb_singular_room(singular, work->at, pooled_share * width, false);
        work->mark++;
        visit_within(work, take_loads);
        if (work->seen[work->centre] == work->mark)
            visit_within(work, take_forces);
    }
    pb_junction_at(space, node, &work->junction);
    bool shared = false;
    for (int i = 0; i < work->junction.count; i++)
        shared |= support_of(work, i) >= 0 && support_of(work, i) != space->restraints.node[node];
    work->radius = room;
    work->mark++;
    if (shared)
        visit_within(work, blend);
}

pb_status pb_pool_reactions(const pb_system *system, const pb_singular_points *singular,
                            const pb_vectors *loads, pb_solution *solution, pb_error *error)
{
    const pb_space *space = system->space;
    pool work = {.system = system,
                 .space = space,
                 .loads = loads,
                 .solution = solution,
                 .seen = PB_NEW(int, solution->balance.size)};
    bool *done = PB_NEW(bool, space->mesh->node_count);
    bool allocated = work.seen && done;
    for (int i = 0; allocated && i < singular->count; i++) {
        int node = !pb_forces_settle(&singular->points[i])
                       ? pb_mesh_node_at(space->mesh, singular->points[i].at)
                       : -1;
        if (node < 0 || done[node] || space->restraints.node[node] < 0)
            continue;
        done[node] = true;
        pool_at(&work, singular, node);
    }
    free(work.seen);
    free(done);
    return allocated ? PB_OK : pb_out_of_memory(error);
}
