/* Reissner-Mindlin quadrilaterals with assumed shear strains (Bathe and Dvorkin, 1985; Bucalem and
 * Bathe, 1993).
 *
 * The deflection and both rotations have the Lagrange functions of degree p in each variable. The
 * shear strain along each local coordinate is not the one that they give, which would lock, but a
 * polynomial tied to it at p Gauss points on each of the p + 1 lines of nodes. */
#include "elements/basis.h"
#include "elements/families.h"

enum {
    SIDE_MAX = 3, /* nodes along a side */
    NODES_MAX = SIDE_MAX * SIDE_MAX,
};

/* Each node's column and row, in halves of the cell: corners, middles of edges, centre. */
static const int halves[NODES_MAX][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 0},
                                         {2, 1}, {1, 2}, {0, 1}, {1, 1}};

/* The covariant strain's row at each tying point: by direction, line of nodes and place on it. */
typedef struct {
    double row[2][SIDE_MAX][SIDE_MAX - 1][3 * NODES_MAX];
} tied_strains;

static pb_layout layout(const pb_element *element)
{
    if (element->degree == 1)
        return (pb_layout){.per_vertex = 3};
    return (pb_layout){.per_vertex = 3,
                       .per_edge = 3,
                       .edge = {{PB_DOF_W, 0.5}, {PB_DOF_WX, 0.5}, {PB_DOF_WY, 0.5}},
                       .inner = 3};
}

/* The Lagrange functions along one side, by their nodes' places in halves of it. */
typedef struct {
    double value[SIDE_MAX], slope[SIDE_MAX];
} side_functions;

static side_functions side_at(int degree, double t)
{
    if (degree == 1)
        return (side_functions){{1 - t, 0, t}, {-1, 0, 1}};
    return (side_functions){{(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)},
                            {4 * t - 3, 4 - 8 * t, 4 * t - 1}};
}

/* With their first derivatives by the local coordinates. Returns how many. */
static int functions_at(int degree, pb_point local, pb_jet functions[NODES_MAX])
{
    side_functions f = side_at(degree, local.x);
    side_functions g = side_at(degree, local.y);
    int count = degree == 1 ? 4 : NODES_MAX;
    for (int node = 0; node < count; node++) {
        int i = halves[node][0];
        int j = halves[node][1];
        functions[node] = (pb_jet){.value = f.value[i] * g.value[j],
                                   .x = f.slope[i] * g.value[j],
                                   .y = f.value[i] * g.slope[j]};
    }
    return count;
}

static double tying_place(int degree, int i)
{
    return degree == 1 ? 0.5 : 0.5 + (i - 0.5) / sqrt(3);
}

static double tying_function(int degree, int i, double t)
{
    return degree == 1 ? 1 : 0.5 + (2 * i - 1) * sqrt(3) * (t - 0.5);
}

/* A hard support leaves no shear strain along its edge. On a curve, rotations that are normal to it
 * at the nodes only would leave a little, and a thin plate would lock to be rid of it. */
static bool is_unstrained(const pb_basis *basis, int direction, int line)
{
    static const int edges[2][2] = {{0, 2}, {3, 1}};
    return (line == 0 || line == basis->element->degree) &&
           basis->cell.hard_curve[edges[direction][line > 0]];
}

static void tie(const pb_basis *basis, int direction, int line, int place, double *row)
{
    int degree = basis->element->degree;
    double along = tying_place(degree, place);
    double across = (double)line / degree;
    pb_point local = direction ? (pb_point){across, along} : (pb_point){along, across};
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_point tangent = pb_mapped_tangent(&mapped, (pb_point){1 - direction, direction});
    double kept = is_unstrained(basis, direction, line) ? 0 : 1;

    pb_jet functions[NODES_MAX];
    int count = functions_at(degree, local, functions);
    for (int node = 0; node < count; node++) {
        row[3 * node + PB_DOF_W] = kept * (direction ? functions[node].y : functions[node].x);
        row[3 * node + PB_DOF_WX] = -kept * tangent.x * functions[node].value;
        row[3 * node + PB_DOF_WY] = -kept * tangent.y * functions[node].value;
    }
}

static void prepare(pb_basis *basis)
{
    tied_strains *tied = basis->state;
    for (int direction = 0; direction < 2; direction++)
        for (int line = 0; line <= basis->element->degree; line++)
            for (int place = 0; place < basis->element->degree; place++)
                tie(basis, direction, line, place, tied->row[direction][line][place]);
}

static void add_shear(const pb_basis *basis, int direction, pb_point local, pb_point gradient,
                      pb_rows *rows)
{
    const tied_strains *tied = basis->state;
    int degree = basis->element->degree;
    side_functions lines = side_at(degree, direction ? local.x : local.y);
    for (int line = 0; line <= degree; line++) {
        double across = lines.value[2 * line / degree];
        for (int place = 0; place < degree; place++) {
            double share = across * tying_function(degree, place, direction ? local.y : local.x);
            const double *row = tied->row[direction][line][place];
            for (int i = 0; i < basis->count; i++) {
                rows->of[PB_ROW_SHEAR_X][i] += share * gradient.x * row[i];
                rows->of[PB_ROW_SHEAR_Y][i] += share * gradient.y * row[i];
            }
        }
    }
}

static void evaluate(const pb_basis *basis, pb_point local, pb_depth depth, pb_rows *rows)
{
    pb_jet functions[NODES_MAX];
    int count = functions_at(basis->element->degree, local, functions);
    for (int node = 0; node < count; node++) {
        rows->of[PB_ROW_W][3 * node + PB_DOF_W] = functions[node].value;
        rows->of[PB_ROW_WX][3 * node + PB_DOF_WX] = functions[node].value;
        rows->of[PB_ROW_WY][3 * node + PB_DOF_WY] = functions[node].value;
    }
    if (depth < PB_CURVATURES)
        return;
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    for (int node = 0; node < count; node++) {
        pb_jet function = pb_mapped_jet(&mapped, functions[node]);
        rows->of[PB_ROW_WXX][3 * node + PB_DOF_WX] = function.x;
        rows->of[PB_ROW_WYY][3 * node + PB_DOF_WY] = function.y;
        rows->of[PB_ROW_WXY][3 * node + PB_DOF_WX] = function.y / 2;
        rows->of[PB_ROW_WXY][3 * node + PB_DOF_WY] = function.x / 2;
    }
    if (depth < PB_SHEARS)
        return;
    add_shear(basis, 0, local, mapped.by_u, rows);
    add_shear(basis, 1, local, mapped.by_v, rows);
}

static void edge_slope(const pb_basis *basis, int edge, double t, double *row)
{
    pb_point local = pb_local_on_edge(4, edge, t);
    pb_point step = pb_subtract(pb_local_on_edge(4, edge, 1), pb_local_on_edge(4, edge, 0));
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_point normal = pb_unit(pb_right_of(pb_mapped_tangent(&mapped, step)));
    pb_jet functions[NODES_MAX];
    int count = functions_at(basis->element->degree, local, functions);
    for (int node = 0; node < count; node++) {
        row[3 * node + PB_DOF_WX] = normal.x * functions[node].value;
        row[3 * node + PB_DOF_WY] = normal.y * functions[node].value;
    }
}

#define MITC(title, description, p)                                                                \
    {                                                                                              \
        .name = (title), .summary = (description), .cell = PB_CELL_QUADRILATERAL, .order = (p),    \
        .thick = true, .degree = (p), .curvature_degree = (p), .complete_degree = 2,               \
        .rate = (p) + 1, .curved = (p) > 1, .layout = layout, .state_size = sizeof(tied_strains),  \
        .prepare = prepare, .evaluate = evaluate, .edge_slope = edge_slope,                        \
    }

const pb_element pb_mitc[2] = {
    MITC("mitc4", "thick-plate quadrilateral on the q4 functions", 1),
    MITC("mitc9", "thick-plate quadrilateral on the q9 functions", 2),
};
