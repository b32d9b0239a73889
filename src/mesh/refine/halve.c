#include "mesh/refine/halve.h"

#include "mesh/jacobian.h"
#include "mesh/subdivision.h"

/* 0 to 2 are the parent's corners, 3 to 5 the middles of its edges. */
static const int children[4][3] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {4, 5, 3}};

/* Of a rectangle: its corners, the middles of its edges, and its centre. Each starts at its lower
 * left. */
static const int quarters[4][4] = {{0, 4, 8, 7}, {4, 1, 5, 8}, {7, 8, 6, 3}, {8, 5, 2, 6}};

static void add_quarters(pb_subdivision *work, int cell)
{
    int nodes[9];
    for (int k = 0; k < 4; k++) {
        nodes[k] = pb_mesh_cell_nodes(work->coarse, cell)[k];
        nodes[4 + k] = work->coarse->node_count + pb_mesh_cell_edges(work->coarse, cell)[k];
    }
    const pb_point *at = work->fine.nodes;
    nodes[8] = pb_mesh_add_node(&work->fine, (pb_point){at[nodes[4]].x, at[nodes[5]].y});
    for (int i = 0; i < 4; i++) {
        const int *child = quarters[i];
        pb_subdivision_add_cell(
            work, cell,
            (int[]){nodes[child[0]], nodes[child[1]], nodes[child[2]], nodes[child[3]]});
    }
}

static void add_children(pb_subdivision *work, int cell)
{
    int nodes[6];
    for (int k = 0; k < 3; k++) {
        nodes[k] = pb_mesh_cell_nodes(work->coarse, cell)[k];
        nodes[3 + k] = work->coarse->node_count + pb_mesh_cell_edges(work->coarse, cell)[k];
    }
    for (int i = 0; i < 4; i++) {
        const int *child = children[i];
        pb_subdivision_add_cell(work, cell,
                                (int[]){nodes[child[0]], nodes[child[1]], nodes[child[2]]});
    }
}

static pb_status halve(pb_subdivision *work, pb_error *error)
{
    const pb_mesh *coarse = work->coarse;
    pb_subdivision_add_middles(work);
    for (int cell = 0; cell < coarse->cell_count; cell++)
        (coarse->corners == 3 ? add_children : add_quarters)(work, cell);
    pb_status status = pb_subdivision_connect(work, error);
    if (status != PB_OK)
        return status;
    for (int i = 0; i < coarse->edge_count; i++)
        pb_subdivision_cut_edge(work, i, 0.5, coarse->node_count + i);
    /* An edge that curves deep into a flat cell can cross the new, straight edges. */
    for (int cell = 0; work->fine.curve_count > 0 && cell < work->fine.cell_count; cell++)
        if (pb_mesh_triangle_folds(&work->fine, cell))
            return pb_fail(
                error, PB_BAD_INPUT,
                "a cell is too flat for its curved edge to be halved; start from a finer mesh");
    return PB_OK;
}

pb_status pb_mesh_halve(pb_mesh *mesh, pb_error *error)
{
    if (mesh->cell_count > PB_CELLS_MAX / 4)
        return pb_fail(error, PB_BAD_INPUT, "the mesh has too many cells to be halved again");
    pb_subdivision work;
    pb_status status = pb_subdivision_start(
        mesh, mesh->kind, mesh->edge_count + (mesh->corners == 4 ? mesh->cell_count : 0),
        4 * mesh->cell_count, 2L * mesh->curve_count, &work, error);
    if (status == PB_OK)
        status = halve(&work, error);
    return pb_subdivision_end(&work, status, mesh);
}
