#include "assembly/loads.h"

#include <string.h>

#include "assembly/loads_on_supports.h"
#include "base/dense.h"
#include "base/memory.h"
#include "mesh/integrate/cover.h"
#include "mesh/locate.h"

enum {
    TILES_MAX = 64,
};

typedef struct {
    const pb_system *system;
    const pb_space *space;
    pb_basis *basis;
    int cell;
    pb_cell_dofs dofs;
    int rule_count;
    pb_sample rule[PB_RULE_MAX];
    /* For each set of equal cells, once a pressure has needed it: the integrals of its functions,
     * and of their products with x and with y. */
    bool *integrated;
    double *integrals;
    double *rows;  /* of w, at the points of the rule for those */
    bool has_rows; /* they hold for every cell */

    const pb_load *load;
    double *vector;
    long double total; /* a million equal terms would cost a double its last digits */
    int tiles;         /* along each side of a cell, for a load that varies too fast for one rule */
} loader;

static void enter_cell(loader *work, int cell)
{
    work->cell = cell;
    pb_space_place(work->space, cell, work->basis);
    pb_space_cell_dofs(work->space, cell, &work->dofs);
}

static double intensity(const loader *work, pb_point at)
{
    const pb_load *load = work->load;
    if (load->type == PB_LOAD_WEIGHT)
        return pb_system_rigidity(work->system, work->cell)->weight;
    if (load->type != PB_LOAD_SINE)
        return load->value + pb_dot(load->gradient, at);
    pb_point extent = work->space->model->extent;
    return load->value * sin(M_PI * load->waves[0] * at.x / extent.x) *
           sin(M_PI * load->waves[1] * at.y / extent.y);
}

static void add_force(loader *work, pb_point local, double force)
{
    const pb_rows *rows = pb_basis_evaluate(work->basis, local, PB_SLOPES);
    pb_scatter(&work->dofs, work->dofs.count, force, rows->of[PB_ROW_W], work->vector);
    work->total += force;
}

static void add_samples(void *context, int cell, const pb_sample *samples, int count)
{
    loader *work = context;
    enter_cell(work, cell);
    pb_point origin = pb_space_cell_origin(work->space, cell);
    for (int i = 0; i < count; i++)
        add_force(work, pb_cell_map_invert(&work->basis->map, pb_subtract(samples[i].at, origin)),
                  samples[i].weight * intensity(work, samples[i].at));
}

static const double *set_integrals(loader *work, int cell)
{
    int set = work->system->equal_cells.of_cell[cell];
    int count = work->basis->count;
    double *integrals = &work->integrals[(size_t)set * 3 * (size_t)count];
    if (work->integrated[set])
        return integrals;
    work->integrated[set] = true;
    pb_space_place(work->space, cell, work->basis);
    double factors[3][PB_RULE_MAX];
    for (int i = 0; i < work->rule_count; i++) {
        pb_mapped mapped = pb_cell_map_at(&work->basis->map, work->rule[i].at);
        factors[0][i] = work->rule[i].weight * mapped.jacobian;
        factors[1][i] = factors[0][i] * mapped.x.value;
        factors[2][i] = factors[0][i] * mapped.y.value;
        if (!work->has_rows)
            memcpy(&work->rows[i * count],
                   pb_basis_evaluate(work->basis, work->rule[i].at, PB_SLOPES)->of[PB_ROW_W],
                   (size_t)count * sizeof *work->rows);
    }
    work->has_rows = work->space->element->mapped;
    for (int k = 0; k < 3; k++)
        pb_dense_combine(work->rule_count, factors[k], count, count, work->rows,
                         &integrals[k * count]);
    return integrals;
}

static void add_pressure_on(void *context, int cell, const pb_sample *samples, int count)
{
    loader *work = context;
    if (samples) {
        add_samples(work, cell, samples, count);
        return;
    }
    const pb_mesh *mesh = work->space->mesh;
    const int *nodes = pb_mesh_cell_nodes(mesh, cell);
    pb_point origin = mesh->nodes[nodes[0]];
    work->cell = cell;
    const double factors[] = {intensity(work, origin), work->load->gradient.x,
                              work->load->gradient.y};
    const double *integrals = set_integrals(work, cell);
    pb_space_cell_dofs(work->space, cell, &work->dofs);
    for (int k = 0; k < 3; k++)
        if (factors[k] != 0)
            pb_scatter(&work->dofs, work->dofs.count, factors[k], &integrals[k * work->dofs.count],
                       work->vector);

    for (int k = 2; k < mesh->corners; k++) {
        pb_point first = pb_subtract(mesh->nodes[nodes[k - 1]], origin);
        pb_point last = pb_subtract(mesh->nodes[nodes[k]], origin);
        pb_point centroid = pb_add(origin, pb_scale(1.0 / 3, pb_add(first, last)));
        work->total += pb_cross(first, last) * 0.5 * intensity(work, centroid);
    }
}

static pb_status add_pressure(loader *work, pb_error *error)
{
    const pb_element *element = work->space->element;
    const pb_shape *area = &work->load->area;
    int jacobian_degree = element->cell == PB_CELL_QUADRILATERAL;
    work->rule_count = pb_cell_rule(element, element->degree + 1 + jacobian_degree, work->rule);
    if (!work->rows)
        work->rows = PB_NEW(double, work->rule_count * work->basis->count);
    if (!work->rows)
        return pb_out_of_memory(error);
    return pb_cover_area(work->space->mesh, pb_shape_is_given(area) ? area : NULL,
                         pb_total_degree(element) + 1, add_pressure_on, work, error);
}

static void add_sine_on(void *context, int cell, const pb_sample *samples, int count)
{
    loader *work = context;
    if (samples) {
        add_samples(work, cell, samples, count);
        return;
    }
    enter_cell(work, cell);
    pb_point origin = pb_space_cell_origin(work->space, cell);
    int tiles = work->tiles;
    for (int i = 0; i < tiles * tiles * work->rule_count; i++) {
        pb_sample sample = work->rule[i % work->rule_count];
        div_t tile = div(i / work->rule_count, tiles);
        pb_point local = {(tile.rem + sample.at.x) / tiles, (tile.quot + sample.at.y) / tiles};
        double weight = sample.weight / (tiles * tiles);
        if (work->basis->corners == 3) { /* the square, collapsed */
            weight *= 1 - local.y;
            local.x *= 1 - local.y;
        }
        pb_mapped mapped = pb_cell_map_at(&work->basis->map, local);
        add_force(work, local,
                  weight * mapped.jacobian *
                      intensity(work, pb_add(origin, pb_mapped_point(&mapped))));
    }
}

/* The most that a sine load's phase changes along one edge of the mesh. */
static double largest_phase(const loader *work)
{
    const pb_mesh *mesh = work->space->mesh;
    pb_point extent = work->space->model->extent;
    double phase = 0;
    for (int i = 0; i < mesh->edge_count; i++) {
        const int *ends = mesh->edges[i].nodes;
        pb_point step = pb_subtract(mesh->nodes[ends[1]], mesh->nodes[ends[0]]);
        phase = fmax(phase, M_PI * (work->load->waves[0] * fabs(step.x) / extent.x +
                                    work->load->waves[1] * fabs(step.y) / extent.y));
    }
    return phase;
}

/* The degree of polynomial that follows a sine over this much phase to round-off. */
static int degree_for_phase(double phase)
{
    int degree = 0;
    double term = 1;
    while (term > 1e-15 && degree < PB_COVER_DEGREE_MAX)
        term *= phase / 4 / ++degree;
    return degree;
}

static pb_status add_sine(loader *work, pb_error *error)
{
    const pb_element *element = work->space->element;
    double phase = largest_phase(work);
    if (phase > 4 * TILES_MAX)
        return pb_fail_at(error, PB_BAD_INPUT, work->load->place,
                          "this sine load has dozens of waves in one cell; use a finer mesh");
    work->tiles = (int)(phase / 4) + 1;
    work->rule_count =
        pb_square_rule(element->degree + 1 + degree_for_phase(phase / work->tiles), work->rule);
    int degree = pb_total_degree(element) + degree_for_phase(phase);
    return pb_cover_area(work->space->mesh, NULL,
                         degree < PB_COVER_DEGREE_MAX ? degree : PB_COVER_DEGREE_MAX, add_sine_on,
                         work, error);
}

static pb_status add_point(loader *work, pb_error *error)
{
    int cells[PB_MEETING_MAX];
    if (!pb_mesh_locate(work->space->mesh, work->load->at, cells))
        return pb_fail_at(error, PB_FAILED, work->load->place,
                          "the mesh has no cell under this load");
    add_samples(work, cells[0],
                &(pb_sample){pb_mesh_cell_nearest(work->space->mesh, cells[0], work->load->at), 1},
                1);
    return PB_OK;
}

/* A line load or a moment along one edge of the boundary. */
static void add_along_edge(loader *work, int edge, const pb_gauss *rule)
{
    const pb_mesh *mesh = work->space->mesh;
    int cell = mesh->edges[edge].cells[0];
    int k = pb_mesh_edge_in_cell(mesh, cell, edge);
    pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
    enter_cell(work, cell);
    for (int i = 0; i < rule->count; i++) {
        double t = rule->at[i];
        double amount =
            work->load->value * rule->weight[i] * pb_length(pb_curve_tangent(&curve, t));
        if (work->load->type == PB_LOAD_MOMENT) /* a sagging moment lifts the edge's outer side */
            pb_scatter(&work->dofs, work->dofs.count, -amount,
                       pb_basis_edge_slope(work->basis, k, t), work->vector);
        else if (work->space->restraints.edge[edge].support >= 0)
            work->total += amount;
        else
            add_force(work, pb_local_on_edge(mesh->corners, k, t), amount);
    }
}

static void add_interval(void *context, int cell, const pb_sample *samples, int count)
{
    loader *work = context;
    if (pb_support_under(work->space, cell, samples, count) < 0)
        add_samples(work, cell, samples, count);
    else
        for (int i = 0; i < count; i++)
            work->total += work->load->value * samples[i].weight;
}

static pb_status add_line(loader *work, pb_error *error)
{
    const pb_load *load = work->load;
    const pb_element *element = work->space->element;
    pb_status status = PB_OK;
    for (int i = 0; status == PB_OK && i < load->line.count; i++)
        status = pb_cover_curve(work->space->mesh, &load->line.curves[i], pb_total_degree(element),
                                add_interval, work, error);

    const pb_buckets *edges = &work->space->restraints.side_edges;
    for (int i = 0; i < load->edges.count; i++) {
        int side = load->edges.sides[i];
        bool straight = work->space->model->sides[side].curve.kind == PB_CURVE_LINE;
        pb_gauss rule = pb_gauss_rule(element->degree / 2 + (straight ? 1 : 6));
        for (int k = edges->start[side]; k < edges->start[side + 1]; k++)
            add_along_edge(work, edges->items[k], &rule);
    }
    return status;
}

/* The forces that would bend one set of equal cells as the temperature does. */
static void warping_forces(loader *work, int cell, double *forces)
{
    const pb_rigidity *rigidity = pb_system_rigidity(work->system, cell);
    double free_curvature = work->load->value * rigidity->warping;
    pb_tensor moment = pb_moments_of(rigidity, (pb_tensor){free_curvature, free_curvature, 0});
    pb_basis *basis = work->basis;
    pb_space_place(work->space, cell, basis);
    /* Of orthonormal components only the first, which is constant, has an integral. */
    const pb_rows *constant = pb_basis_component(basis, 0);
    for (int i = 0; i < (constant ? 1 : work->rule_count); i++) {
        const pb_rows *rows =
            constant ? constant : pb_basis_evaluate(basis, work->rule[i].at, PB_CURVATURES);
        double weight = (constant ? M_SQRT1_2 : work->rule[i].weight) *
                        pb_cell_map_at(&basis->map, work->rule[i].at).jacobian;
        pb_axpy(basis->count, weight * moment.xx, rows->of[PB_ROW_WXX], forces);
        pb_axpy(basis->count, weight * moment.yy, rows->of[PB_ROW_WYY], forces);
        pb_axpy(basis->count, weight * moment.xy * 2, rows->of[PB_ROW_WXY], forces);
    }
}

static pb_status add_thermal(loader *work, pb_error *error)
{
    (void)error;
    const pb_equal_cells *sets = &work->system->equal_cells;
    const pb_element *element = work->space->element;
    work->rule_count = pb_cell_rule(element, pb_curved_degree(element), work->rule);
    for (int set = 0; set < sets->count; set++) {
        double forces[PB_DOFS_MAX] = {0};
        warping_forces(work, pb_set_example(sets, set), forces);
        for (int i = sets->cells.start[set]; i < sets->cells.start[set + 1]; i++) {
            pb_space_cell_dofs(work->space, sets->cells.items[i], &work->dofs);
            pb_scatter(&work->dofs, work->dofs.count, 1, forces, work->vector);
        }
    }
    return PB_OK;
}

static pb_status (*const adders[])(loader *work, pb_error *error) = {
    [PB_LOAD_PRESSURE] = add_pressure, [PB_LOAD_POINT] = add_point, [PB_LOAD_LINE] = add_line,
    [PB_LOAD_MOMENT] = add_line,       [PB_LOAD_SINE] = add_sine,   [PB_LOAD_WEIGHT] = add_pressure,
    [PB_LOAD_THERMAL] = add_thermal,
};

pb_status pb_loads_assemble(const pb_system *system, pb_vectors *vectors, double *totals,
                            pb_error *error)
{
    const pb_space *space = system->space;
    size_t per_set = 3 * (size_t)(space->shared + space->layout.inner);
    loader work = {
        .system = system,
        .space = space,
        .basis = pb_basis_new(space->element),
        .integrated = PB_NEW(bool, system->equal_cells.count),
        .integrals = PB_NEW(double, (size_t)system->equal_cells.count *per_set),
    };
    pb_status status =
        work.basis && work.integrated && work.integrals ? PB_OK : pb_out_of_memory(error);
    for (int i = 0; status == PB_OK && i < space->model->load_count; i++) {
        work.load = &space->model->loads[i];
        work.vector = pb_vector(vectors, work.load->load_case);
        work.total = 0;
        status = adders[work.load->type](&work, error);
        totals[work.load->load_case] += (double)work.total;
    }
    pb_basis_free(work.basis);
    free(work.integrated);
    free(work.integrals);
    free(work.rows);
    return status;
}
