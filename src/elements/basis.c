#include "elements/basis.h"

#include <string.h>

#include "base/dense.h"
#include "base/memory.h"

pb_basis *pb_basis_new(const pb_element *element)
{
    pb_basis *basis = PB_NEW(pb_basis, 1);
    void *state = pb_allocate(element->state_size, 1);
    if (!basis || !state) {
        free(basis);
        free(state);
        return NULL;
    }
    basis->element = element;
    basis->state = state;
    basis->layout = element->layout(element);
    basis->corners = element->cell == PB_CELL_TRIANGLE ? 3 : 4;
    basis->shared = pb_basis_edge_start(basis, basis->corners) + basis->layout.neighbours;
    basis->count = basis->shared + basis->layout.inner;
    pb_cell_map_open(&basis->map, element->curved ? element->degree : 1);
    if (element->open)
        element->open(basis);
    return basis;
}

void pb_basis_free(pb_basis *basis)
{
    if (basis)
        free(basis->state);
    free(basis);
}

void pb_basis_place(pb_basis *basis, const pb_cell *cell)
{
    basis->cell = *cell;
    pb_cell_map_place(&basis->map, cell);
    basis->prepared = false;
}

static void turn_pair(pb_point axis, double *site)
{
    pb_point by_slope = {site[PB_DOF_WX], site[PB_DOF_WY]};
    site[PB_DOF_WX] = pb_dot(axis, by_slope);
    site[PB_DOF_WY] = pb_cross(axis, by_slope);
}

/* From slopes along x and y to slopes along each node's own axes. */
static void turn_slopes(const pb_basis *basis, double *row)
{
    for (int k = 0; k < basis->corners; k++) {
        turn_pair(basis->cell.axis[k], &row[k * basis->layout.per_vertex]);
        if (pb_edges_turn(&basis->layout))
            turn_pair(basis->cell.axis[basis->corners + k], &row[pb_basis_edge_start(basis, k)]);
    }
}

static void prepare(pb_basis *basis, pb_depth depth)
{
    if (depth > PB_SLOPES && !basis->prepared && basis->element->prepare) {
        basis->element->prepare(basis);
        basis->prepared = true;
    }
}

const pb_rows *pb_basis_evaluate(pb_basis *basis, pb_point local, pb_depth depth)
{
    prepare(basis, depth);
    for (int row = 0; row < (int)depth; row++)
        memset(basis->rows.of[row], 0, (size_t)basis->count * sizeof(double));
    basis->element->evaluate(basis, local, depth, &basis->rows);
    for (int row = 0; basis->cell.turned && row < (int)depth; row++)
        turn_slopes(basis, basis->rows.of[row]);
    return &basis->rows;
}

void pb_basis_expand(pb_basis *basis, pb_depth depth, const pb_lanes *unknowns, pb_lanes *expansion)
{
    prepare(basis, depth);
    if (basis->element->expand)
        basis->element->expand(basis, depth, unknowns, expansion);
    else
        memcpy(expansion, unknowns, (size_t)basis->count * sizeof *unknowns);
}

void pb_basis_tabulate(pb_basis *basis, pb_point local, pb_depth depth, double *entries)
{
    if (basis->element->tabulate) {
        basis->element->tabulate(basis, local, depth, entries);
        return;
    }
    const pb_rows *rows = pb_basis_evaluate(basis, local, depth);
    for (int row = 0; row < (int)depth; row++)
        memcpy(&entries[row * basis->count], rows->of[row], (size_t)basis->count * sizeof *entries);
}

void pb_basis_read(const pb_basis *basis, const double *entries, pb_depth depth,
                   const pb_lanes *expansion, pb_lanes *derivatives)
{
    if (basis->element->read)
        basis->element->read(basis, entries, depth, expansion, derivatives);
    else
        pb_dense_apply((int)depth, basis->count, entries, expansion, derivatives);
}

const pb_rows *pb_basis_component(pb_basis *basis, int index)
{
    prepare(basis, PB_CURVATURES);
    bool found = basis->element->component && basis->element->component(basis, index, &basis->rows);
    return found ? &basis->rows : NULL;
}

const double *pb_basis_edge_slope(pb_basis *basis, int edge, double t)
{
    double *slope = basis->rows.of[PB_ROW_W];
    if (basis->element->edge_slope) {
        memset(slope, 0, (size_t)basis->count * sizeof *slope);
        basis->element->edge_slope(basis, edge, t, slope);
        if (basis->cell.turned)
            turn_slopes(basis, slope);
        return slope;
    }
    const pb_rows *rows =
        pb_basis_evaluate(basis, pb_local_on_edge(basis->corners, edge, t), PB_SLOPES);
    pb_point normal = pb_cell_normal(&basis->cell, edge);
    for (int i = 0; i < basis->count; i++)
        slope[i] = normal.x * rows->of[PB_ROW_WX][i] + normal.y * rows->of[PB_ROW_WY][i];
    return slope;
}

pb_point pb_local_on_edge(int corners, int edge, double t)
{
    static const pb_point square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    static const pb_point triangle[] = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};
    const pb_point *corner = corners == 4 ? square : triangle;
    return pb_between(corner[edge], corner[edge + 1], t);
}
