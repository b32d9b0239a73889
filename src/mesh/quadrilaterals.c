#include "mesh/quadrilaterals.h"

#include "base/memory.h"
#include "mesh/locate.h"

#include <string.h>

static pb_point bulge_at(const pb_curve *curve, double t)
{
    return pb_subtract(pb_curve_at(curve, t), pb_between(curve->start, curve->end, t));
}

pb_point pb_quadrilateral_at(const pb_mesh *mesh, int cell, pb_point local)
{
    const int *corner = pb_mesh_cell_nodes(mesh, cell);
    pb_point at =
        pb_between(pb_between(mesh->nodes[corner[0]], mesh->nodes[corner[1]], local.x),
                   pb_between(mesh->nodes[corner[3]], mesh->nodes[corner[2]], local.x), local.y);
    const double along[] = {local.x, local.y, 1 - local.x, 1 - local.y};
    for (int k = 0; k < 4 && pb_mesh_cell_is_curved(mesh, cell); k++) {
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        at = pb_add(at, pb_scale(along[(k + 3) % 4], bulge_at(&curve, along[k])));
    }
    return at;
}

double pb_quadrilateral_jacobian(const pb_mesh *mesh, int cell, pb_point local)
{
    const double along[] = {local.x, local.y, 1 - local.x, 1 - local.y};
    pb_point by[2] = {{0, 0}, {0, 0}};
    for (int k = 0; k < 4; k++) {
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        double sign = k < 2 ? 1 : -1;
        by[k % 2] = pb_add(by[k % 2],
                           pb_scale(sign * along[(k + 3) % 4], pb_curve_tangent(&curve, along[k])));
        by[1 - k % 2] =
            pb_add(by[1 - k % 2], pb_scale(k % 2 ? sign : -sign, bulge_at(&curve, along[k])));
    }
    return pb_cross(by[0], by[1]);
}

static bool folds(const pb_mesh *mesh, int cell)
{
    int gaps = pb_mesh_cell_is_curved(mesh, cell) ? 2 : 1;
    double least = INFINITY;
    double most = 0;
    for (int i = 0; i <= gaps; i++)
        for (int j = 0; j <= gaps; j++) {
            double jacobian = pb_quadrilateral_jacobian(
                mesh, cell, (pb_point){(double)i / gaps, (double)j / gaps});
            least = fmin(least, jacobian);
            most = fmax(most, jacobian);
        }
    return !(least > 1e-9 * most);
}

bool pb_quadrilaterals_fold(const pb_mesh *mesh)
{
    for (int cell = 0; cell < mesh->cell_count; cell++)
        if (folds(mesh, cell))
            return true;
    return false;
}

void pb_inherit_parts(const pb_mesh *coarse, int edge, double t, int middle, pb_mesh *fine)
{
    const pb_edge *whole = &coarse->edges[edge];
    if (whole->side < 0 && whole->wall == 0 && whole->curve < 0)
        return;
    for (int end = 0; end < 2; end++) {
        pb_edge *part = &fine->edges[pb_mesh_edge_between(fine, whole->nodes[end], middle)];
        part->side = whole->side;
        part->wall = whole->wall;
        if (whole->curve < 0)
            continue;
        const pb_curve *curve = &coarse->curves[whole->curve];
        part->curve = fine->curve_count++;
        fine->curves[part->curve] =
            part->nodes[0] == middle ? pb_curve_part(curve, t, end) : pb_curve_part(curve, end, t);
    }
}

pb_status pb_start_parts(const pb_mesh *coarse, const int *parents, pb_mesh *fine, pb_error *error)
{
    pb_status status = pb_mesh_connect(fine, error);
    if (status != PB_OK)
        return status;
    /* A curve is cut in two, and each of its two cells gets up to four inner edges. */
    fine->curves = PB_NEW(pb_curve, 10L * coarse->curve_count);
    return fine->curves ? pb_mesh_inherit_cells(coarse, parents, fine, error)
                        : pb_out_of_memory(error);
}

pb_status pb_finish_parts(const pb_mesh *coarse, const int *parents, const pb_point *corners,
                          pb_mesh *fine, pb_error *error)
{
    for (int i = 0; corners && i < fine->edge_count; i++) {
        pb_edge *edge = &fine->edges[i];
        int cell = edge->cells[0];
        if (edge->cells[1] < 0 || parents[cell] != parents[edge->cells[1]] ||
            !pb_mesh_cell_is_curved(coarse, parents[cell]))
            continue;
        int k = pb_mesh_edge_in_cell(fine, cell, i);
        pb_curve course = pb_mesh_cell_curve(fine, cell, k);
        course.kind = PB_CURVE_PARABOLA;
        course.middle = pb_quadrilateral_at(
            coarse, parents[cell],
            pb_between(corners[4 * cell + k], corners[4 * cell + (k + 1) % 4], 0.5));
        if (pb_length(bulge_at(&course, 0.5)) <= 1e-14 * pb_length(course.middle))
            continue;
        edge->curve = fine->curve_count++;
        fine->curves[edge->curve] = course;
    }
    if (pb_quadrilaterals_fold(fine))
        return pb_fail(error, PB_BAD_INPUT,
                       "a cell is too flat for its curved edge to be split into quadrilaterals; "
                       "start from a finer mesh");
    return PB_OK;
}

/* Where the quadratic map through the corners and the edges' middles has its centre. */
static pb_point centre_of(const pb_mesh *mesh, int cell)
{
    pb_point origin = mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[0]];
    pb_point sum = {0, 0};
    for (int k = 0; k < mesh->corners; k++) {
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        sum = pb_add(sum, pb_scale(1.0 / mesh->corners, pb_subtract(curve.start, origin)));
        sum = pb_add(sum, pb_scale(mesh->corners == 3 ? 4.0 / 9 : 0.5, bulge_at(&curve, 0.5)));
    }
    return pb_add(origin, sum);
}

static void quarter_cell(const pb_mesh *coarse, int cell, pb_mesh *fine, int *parents)
{
    int corners = coarse->corners;
    int centre = coarse->node_count + coarse->edge_count + cell;
    const int *edges = pb_mesh_cell_edges(coarse, cell);
    fine->nodes[centre] = centre_of(coarse, cell);
    for (int k = 0; k < corners; k++) {
        pb_curve curve = pb_mesh_cell_curve(coarse, cell, k);
        if (coarse->edges[edges[k]].cells[0] == cell)
            fine->nodes[coarse->node_count + edges[k]] = pb_curve_at(&curve, 0.5);
        const int nodes[] = {pb_mesh_cell_nodes(coarse, cell)[k], coarse->node_count + edges[k],
                             centre, coarse->node_count + edges[(k + corners - 1) % corners]};
        memcpy(&fine->cell_nodes[4L * (cell * corners + k)], nodes, sizeof nodes);
        parents[cell * corners + k] = cell;
    }
}

static void list_quarters(int count, pb_point *corners)
{
    static const pb_point square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < 4 * count; i++)
        corners[i] = pb_between(square[i / 4 % 4], square[(i / 4 + i) % 4], 0.5);
}

static pb_status quarter_into(const pb_mesh *coarse, pb_mesh *fine, int *parents, pb_error *error)
{
    memcpy(fine->nodes, coarse->nodes, (size_t)coarse->node_count * sizeof *fine->nodes);
    for (int cell = 0; cell < coarse->cell_count; cell++)
        quarter_cell(coarse, cell, fine, parents);
    pb_status status = pb_start_parts(coarse, parents, fine, error);
    if (status != PB_OK)
        return status;
    for (int i = 0; i < coarse->edge_count; i++)
        pb_inherit_parts(coarse, i, 0.5, coarse->node_count + i, fine);
    /* A triangle's own map would hardly bend the new edges. */
    if (coarse->corners == 3 || coarse->curve_count == 0)
        return pb_finish_parts(coarse, parents, NULL, fine, error);
    pb_point *corners = PB_NEW(pb_point, 4L * fine->cell_count);
    if (!corners)
        return pb_out_of_memory(error);
    list_quarters(fine->cell_count, corners);
    status = pb_finish_parts(coarse, parents, corners, fine, error);
    free(corners);
    return status;
}

pb_status pb_mesh_quarter(const pb_mesh *coarse, pb_mesh *fine, pb_error *error)
{
    *fine = (pb_mesh){.kind = PB_CELL_QUADRILATERAL, .corners = 4, .tolerance = coarse->tolerance};
    if (coarse->cell_count > PB_CELLS_MAX / 4)
        return pb_fail(error, PB_BAD_INPUT, "the mesh has too many cells to be split again");
    fine->node_count = coarse->node_count + coarse->edge_count + coarse->cell_count;
    fine->cell_count = coarse->corners * coarse->cell_count;
    fine->nodes = PB_NEW(pb_point, fine->node_count);
    fine->cell_nodes = PB_NEW(int, 4 * fine->cell_count);

    int *parents = PB_NEW(int, fine->cell_count);
    pb_status status = fine->nodes && fine->cell_nodes && parents
                           ? quarter_into(coarse, fine, parents, error)
                           : pb_out_of_memory(error);
    free(parents);
    return status;
}

/* The imported mesh also has its edges' middles as nodes. `numbers` holds each one's number in the
 * mesh plus 1, or 0 if it has none yet. */
static void copy_corners(const pb_imported *imported, int *numbers, pb_mesh *mesh)
{
    for (int i = 0; i < 4 * imported->cell_count; i++) {
        int node = imported->cells[i / 4].nodes[i % 4];
        if (numbers[node] == 0) {
            mesh->nodes[mesh->node_count++] = imported->nodes[node];
            numbers[node] = mesh->node_count;
        }
        mesh->cell_nodes[i] = numbers[node] - 1;
        mesh->cell_source[i / 4] = i / 4;
    }
}

static void copy_edges(const pb_imported *imported, pb_mesh *mesh)
{
    for (int i = 0; i < mesh->edge_count; i++) {
        pb_edge *edge = &mesh->edges[i];
        const pb_imported_cell *cell = &imported->cells[edge->cells[0]];
        int k = pb_mesh_edge_in_cell(mesh, edge->cells[0], i);
        if (edge->cells[1] < 0)
            edge->side = imported->side_from[cell->nodes[k]];
        pb_curve course = pb_imported_edge(imported, cell, k);
        if (course.kind != PB_CURVE_LINE) {
            edge->curve = mesh->curve_count++;
            mesh->curves[edge->curve] = course;
        }
    }
}

static pb_status copy_imported(const pb_model *model, pb_mesh *mesh, pb_error *error)
{
    const pb_imported *imported = model->imported;
    *mesh = (pb_mesh){.kind = PB_CELL_QUADRILATERAL,
                      .corners = 4,
                      .cell_count = imported->cell_count,
                      .nodes = PB_NEW(pb_point, imported->node_count),
                      .cell_nodes = PB_NEW(int, 4L * imported->cell_count),
                      .cell_source = PB_NEW(int, imported->cell_count),
                      .tolerance = model->tolerance};
    int *numbers = PB_NEW(int, imported->node_count);
    bool allocated = numbers && mesh->nodes && mesh->cell_nodes && mesh->cell_source;
    if (allocated)
        copy_corners(imported, numbers, mesh);
    free(numbers);
    pb_status status = allocated ? pb_mesh_connect(mesh, error) : pb_out_of_memory(error);
    if (status != PB_OK)
        return status;
    mesh->curves = PB_NEW(pb_curve, mesh->edge_count);
    if (!mesh->curves)
        return pb_out_of_memory(error);
    copy_edges(imported, mesh);
    return pb_mesh_index(mesh, error);
}

pb_status pb_mesh_imported_quadrilaterals(const pb_model *model, pb_mesh *mesh, bool *fits,
                                          pb_error *error)
{
    *mesh = (pb_mesh){0};
    *fits = true;
    for (int i = 0; *fits && i < model->imported->cell_count; i++)
        *fits = model->imported->cells[i].corners == 4;
    pb_status status = *fits ? copy_imported(model, mesh, error) : PB_OK;
    *fits = *fits && status == PB_OK && !pb_quadrilaterals_fold(mesh);
    for (int i = 0; *fits && i < model->support_count; i++)
        *fits = model->supports[i].seat != PB_ON_POINT ||
                pb_mesh_node_at(mesh, model->supports[i].at) >= 0;
    if (!*fits)
        pb_mesh_release(mesh);
    return status;
}
