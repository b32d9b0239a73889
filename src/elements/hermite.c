/* Hermite rectangles with nodes along their edges (Augarde, 2004).
 *
 * Each function is a Hermite polynomial in x times one in y. The paper keeps three products at each
 * edge node, which cannot represent a twist, nor from 8 nodes up a constant. The completed elements
 * keep every product: the twist at each node, and those of the interior, which are condensed. */
#include <string.h>

#include "elements/families.h"
#include "elements/line_polynomials.h"
#include "platform/attributes.h"

enum {
    SIDE_NODES_MAX = 6,
};

static pb_layout layout(const pb_element *element)
{
    int between = element->order - 2;
    pb_layout dofs = {.per_vertex = element->published ? 3 : 4,
                      .inner = element->published ? 0 : 4 * between * between};
    for (int node = 1; node <= between; node++)
        for (int kind = 0; kind < dofs.per_vertex; kind++)
            dofs.edge[dofs.per_edge++] = (pb_edge_dof){(pb_dof_kind)kind, node / (between + 1.0)};
    return dofs;
}

typedef struct {
    int i, j;
} grid_node;

/* The node so many steps anticlockwise along an edge: equations 8 to 11, with the nodes of a side
 * counted from one end to the other. */
static grid_node edge_node(int last, int edge, int steps)
{
    const grid_node nodes[] = {{steps, 0}, {last, steps}, {last - steps, last}, {0, last - steps}};
    return nodes[edge];
}

/* The grid node of each group of unknowns, in the cell's order. */
static void open_element(pb_basis *basis)
{
    grid_node *node = basis->state;
    int last = basis->element->order - 1;
    for (int corner = 0; corner < 4; corner++)
        *node++ = edge_node(last, corner, 0);
    for (int edge = 0; edge < 4; edge++)
        for (int steps = 1; steps < last; steps++)
            *node++ = edge_node(last, edge, steps);
    for (int j = 1; j < last; j++)
        for (int i = 1; i < last; i++)
            *node++ = (grid_node){i, j};
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    int side_nodes = basis->element->order;
    pb_point size = basis->cell.corner[2];
    pb_derivatives along_x[SIDE_NODES_MAX][2];
    pb_derivatives along_y[SIDE_NODES_MAX][2];
    for (int i = 0; i < side_nodes; i++) {
        pb_hermite_at(side_nodes, i, size.x, local.x, along_x[i]);
        pb_hermite_at(side_nodes, i, size.y, local.y, along_y[i]);
    }

    const grid_node *node = basis->state;
    for (int column = 0; column < basis->count; node++)
        for (int kind = 0; kind < basis->layout.per_vertex; kind++) {
            bool by_x = kind == PB_DOF_WX || kind == PB_DOF_WXY;
            bool by_y = kind == PB_DOF_WY || kind == PB_DOF_WXY;
            pb_add_product(rows, depth, column++, &along_x[node->i][by_x], &along_y[node->j][by_y]);
        }
}

/* Expanded, a deflection is the factor of each product of two functions of the unit interval: by
 * rows, one for each function of y. */
PB_WIDE static void expand(const pb_basis *basis, pb_depth depth, const pb_lanes *unknowns,
                           pb_lanes *expansion)
{
    (void)depth;
    int width = 2 * basis->element->order;
    pb_point size = basis->cell.corner[2];
    if (basis->element->published)
        memset(expansion, 0, (size_t)(width * width) * sizeof *expansion);
    const grid_node *node = basis->state;
    for (int column = 0; column < basis->count; column += basis->layout.per_vertex, node++) {
        pb_lanes *factors = &expansion[2 * (node->j * width + node->i)];
        factors[0] = unknowns[column + PB_DOF_W];
        factors[1] = size.x * unknowns[column + PB_DOF_WX];
        factors[width] = size.y * unknowns[column + PB_DOF_WY];
        if (!basis->element->published)
            factors[width + 1] = size.x * size.y * unknowns[column + PB_DOF_WXY];
    }
}

/* The functions of x, and then those of y. */
static void tabulate(const pb_basis *basis, pb_point local, pb_depth depth, double *entries)
{
    (void)depth;
    int side_nodes = basis->element->order;
    pb_derivatives pairs[2 * SIDE_NODES_MAX][2];
    for (int i = 0; i < side_nodes; i++) {
        pb_hermite_at(side_nodes, i, 1, local.x, pairs[i]);
        pb_hermite_at(side_nodes, i, 1, local.y, pairs[side_nodes + i]);
    }
    memcpy(entries, pairs, (size_t)(2 * side_nodes) * sizeof *pairs);
}

/* The sums go along x first, so that each serves every derivative by y. */
PB_WIDE static void read_at(const pb_basis *basis, const double *entries, pb_depth depth,
                            const pb_lanes *expansion, pb_lanes *derivatives)
{
    int width = 2 * basis->element->order;
    const double *of_x = entries, *of_y = &entries[4 * width];
    pb_lanes sums[4][4] = {{{0}}}; /* by how often they are differentiated by x, and by y */
    for (int j = 0; j < width; j++) {
        pb_lanes row[4] = {{0}};
        for (int i = 0; i < width; i++) {
#pragma GCC unroll 4
            for (int a = 0; a < 4; a++)
                row[a] += of_x[4 * i + a] * expansion[j * width + i];
        }
#pragma GCC unroll 16
        for (int k = 0; k < 16; k++)
            if (k / 4 + k % 4 < 4)
                sums[k / 4][k % 4] += of_y[4 * j + k % 4] * row[k / 4];
    }
    double x = 1 / basis->cell.corner[2].x, y = 1 / basis->cell.corner[2].y;
    const double per_x[] = {1, x, x * x, x * x * x}, per_y[] = {1, y, y * y, y * y * y};
#pragma GCC unroll 12
    for (int row = 0; row < PB_ROWS; row++)
        if (row < (int)depth)
            derivatives[row] = per_x[pb_row_by_x[row]] * per_y[pb_row_by_y[row]] *
                               sums[pb_row_by_x[row]][pb_row_by_y[row]];
}

#define HERMITE(nodes)                                                                             \
    .cell = PB_CELL_RECTANGLE, .order = (nodes) / 4 + 1, .degree = (nodes) / 2 + 1,                \
    .curvature_degree = (nodes) / 2 + 1, .layout = layout,                                         \
    .state_size = sizeof(grid_node[SIDE_NODES_MAX * SIDE_NODES_MAX]), .open = open_element,        \
    .evaluate = evaluate, .expand = expand, .tabulate = tabulate, .read = read_at

#define COMPLETED(nodes)                                                                           \
    {                                                                                              \
        HERMITE(nodes), .name = "hermite" #nodes,                                                  \
                        .summary = #nodes "-node Hermite rectangle, completed",                    \
                        .complete_degree = (nodes) / 2 + 1, .rate = (nodes) / 2 + 2                \
    }

#define PUBLISHED(nodes)                                                                           \
    {                                                                                              \
        HERMITE(nodes),                                                                            \
            .name = "hermite" #nodes "-published",                                                 \
            .summary = #nodes "-node Hermite rectangle as published; does not converge",           \
            .published = true, .complete_degree = (nodes) == 4 ? 1 : -1                            \
    }

const pb_element pb_hermite[] = {COMPLETED(4), COMPLETED(8), COMPLETED(12), COMPLETED(16),
                                 COMPLETED(20)};
const pb_element pb_hermite_published[] = {PUBLISHED(4), PUBLISHED(8), PUBLISHED(12), PUBLISHED(16),
                                           PUBLISHED(20)};
