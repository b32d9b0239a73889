#include "results/singular/means.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "results/cut.h"
#include "results/reader.h"

enum {
    LEFT,
    RIGHT,
};

/* Integrals along a cut, on one of its sides. The stress is that of the bottom face. */
typedef struct {
    pb_tensor moment, stress;
} totals;

typedef struct {
    pb_reader reader;
    int states;
    pb_point along;
    double factor, stands_for; /* see integrate_part */
    double length;             /* of what counts of the cut */
    totals *sums[2];           /* for each state: on the LEFT, and on the RIGHT */
    pb_status status;
} cut;

static void add_totals(totals *sum, double factor, totals added)
{
    sum->moment = pb_tensor_add(sum->moment, factor, added.moment);
    sum->stress = pb_tensor_add(sum->stress, factor, added.stress);
}

/* Adds a cell's moments to the two sides of the cut, in these shares. */
static void integrate_in(cut *work, int cell, const pb_sample *samples, int count,
                         const double share[2])
{
    pb_field *field = &work->reader.field;
    double thickness = pb_system_rigidity(field->system, cell)->thickness;
    pb_point local[PB_GAUSS_MAX];
    pb_field_enter(field, cell);
    for (int i = 0; i < count; i++)
        local[i] = pb_field_local(field, samples[i].at);
    pb_reader_aim(&work->reader, count, local);
    for (int state = 0; state < work->states; state++) {
        int lane = state % PB_LANES;
        if (lane == 0) {
            pb_lane_pairs pairs = pb_state_group(field, cell, state / PB_LANES);
            pb_read(&work->reader, &pairs);
        }
        totals own = {0};
        for (int i = 0; i < count; i++) {
            const pb_lanes *of = work->reader.values[i].of;
            own.moment =
                pb_tensor_add(own.moment, work->factor * samples[i].weight,
                              (pb_tensor){of[PB_MX][lane], of[PB_MY][lane], of[PB_MXY][lane]});
        }
        own.stress = pb_tensor_add(own.stress, 6 / (thickness * thickness), own.moment);
        for (int side = LEFT; side <= RIGHT; side++)
            add_totals(&work->sums[side][state], share[side], own);
    }
}

/* Whether a bending moment acts on an edge from outside the plate. */
static bool takes_moment(const pb_space *space, int index)
{
    const pb_edge *edge = &space->mesh->edges[index];
    const pb_support *supports = space->model->supports;
    int support = edge->side < 0 ? -1 : space->model->sides[edge->side].support;
    return space->restraints.edge[index].slope ||
           (support >= 0 && supports[support].rotation_stiffness > 0) ||
           (edge->wall && supports[edge->wall - 1].rotation_stiffness > 0);
}

/* The edge of a cell that an interval runs along, or -1. */
static int edge_along(const pb_mesh *mesh, int cell, pb_point from, pb_point to)
{
    double slack = fmin(PB_MESH_REACH * mesh->tolerance, pb_distance(from, to) / 100);
    for (int k = 0; k < mesh->corners; k++) {
        pb_curve edge = pb_mesh_cell_curve(mesh, cell, k);
        if (pb_curve_distance(&edge, from) <= slack && pb_curve_distance(&edge, to) <= slack)
            return pb_mesh_cell_edges(mesh, cell)[k];
    }
    return -1;
}

static void add_interval(void *context, int cell, const pb_sample *samples, int count)
{
    cut *work = context;
    const pb_space *space = work->reader.field.space;
    const pb_mesh *mesh = space->mesh;
    int index = edge_along(mesh, cell, samples[0].at, samples[count - 1].at);
    const pb_edge *edge = index < 0 ? NULL : &mesh->edges[index];
    if (edge && edge->cells[1] < 0 && !takes_moment(space, index))
        return;
    for (int i = 0; i < count; i++)
        work->length += work->stands_for * samples[i].weight;
    if (!edge || edge->cells[1] < 0) {
        integrate_in(work, cell, samples, count, (double[]){1, 1});
        return;
    }
    bool jumps = takes_moment(space, index) ||
                 pb_mesh_zone(mesh, edge->cells[0]) != pb_mesh_zone(mesh, edge->cells[1]);
    bool forward = pb_dot(pb_edge_tangent(mesh, index, 0.5), work->along) > 0;
    for (int k = 0; k < 2; k++) {
        double on_left = !jumps ? 0.5 : forward == (k == 0);
        integrate_in(work, edge->cells[k], samples, count, (double[]){on_left, 1 - on_left});
    }
}

static pb_status cover_interval(void *context, pb_point from, pb_point to, pb_error *error)
{
    const pb_space *space = ((cut *)context)->reader.field.space;
    /* Two points at least, so that an interval has a direction. */
    int degree = space->element->curvature_degree * (space->mesh->corners - 2) + 2;
    return pb_cover_segment(space->mesh, from, to, degree, add_interval, context, error);
}

/* It counts as `factor` times its integral, and as `stands_for` times its length. */
static void integrate_part(cut *work, pb_point from, pb_point to, double factor, double stands_for)
{
    pb_error ignored = {0};
    work->factor = factor;
    work->stands_for = stands_for;
    pb_status status = pb_visit_intervals(work->reader.field.space->model, from, to, cover_interval,
                                          work, &ignored);
    work->status = status == PB_FAILED ? status : work->status;
}

/* The integral of the moments from a singular point to r has terms in r^z and r^next. */
static void find_powers(const pb_singular_point *point, double *z, double *next)
{
    *z = point->roughness.exponent - 1;
    *next = fmin(point->roughness.next_exponent - 1, 1);
}

/* A mesh gets that integral only to about h^z, with h the size of its cells at the point. But from
 * ring to ring of half the radius each term falls by a known factor, so the innermost part is the
 * sum of two geometric series. Returns the radius from which to sum them, or 0 if nothing is
 * gained. That radius balances the mesh's error there, (h / r)^2z, against the plate's further
 * terms. */
static double tail_radius(const pb_mesh *mesh, const pb_singular_point *point, int node,
                          double reach)
{
    /* In the mesh's tolerances: any nearer, and a cut is on both sides of an edge. */
    const double least_radius = 100;
    double z, next;
    find_powers(point, &z, &next);
    if (node < 0 || z <= 0 || next <= z)
        return 0;
    double size = 0;
    for (int i = mesh->node_cell_start[node]; i < mesh->node_cell_start[node + 1]; i++)
        size = fmax(size, pb_cell_span(mesh, mesh->node_cells[i]));
    double further = (next + 1) / 2;
    double radius =
        fmax(reach * pow(size / reach, 2 * z / (z + further)), least_radius * mesh->tolerance);
    return radius > 4 * size && radius < reach / 16 ? radius : 0;
}

/* A cut follows an edge or a wall that the drawing must have meant to be along x or y. */
static pb_point follow_rays(const pb_space *space, int node, pb_point direction)
{
    pb_junction junction = {0};
    if (node >= 0)
        pb_junction_at(space, node, &junction);
    for (int i = 0; i < junction.count; i++) {
        pb_point ray = pb_direction(junction.rays[i].angle);
        double misfit = pb_distance(ray, direction);
        if (misfit > 1e-12 && misfit <= pb_ray_slack(space, &junction.rays[i]))
            return ray;
    }
    return direction;
}

static void integrate_cut(cut *work, const pb_singular_point *point, pb_point along)
{
    const pb_space *space = work->reader.field.space;
    double reach = space->model->thickness;
    int node = pb_mesh_node_at(space->mesh, point->at);
    double inner = tail_radius(space->mesh, point, node, reach);
    double z, next;
    find_powers(point, &z, &next);
    double p = exp2(z), q = exp2(next);
    work->along = along;
    work->length = 0;
    for (int i = 0; i < work->states; i++)
        work->sums[LEFT][i] = work->sums[RIGHT][i] = (totals){0};
    for (int sign = -1; sign <= 1; sign += 2) {
        pb_point out = follow_rays(space, node, pb_scale(sign, along));
        pb_point ring = pb_add(point->at, pb_scale(4 * inner, out));
        integrate_part(work, ring, pb_add(point->at, pb_scale(reach, out)), 1, 1);
        if (inner == 0)
            continue;
        /* With A and B the integrals over the two rings, the series sum to ((p + q - 1) A - B) /
         * (p - 1)(q - 1). */
        pb_point middle = pb_between(point->at, ring, 0.5);
        double per_ring = 1 / ((p - 1) * (q - 1));
        integrate_part(work, middle, ring, 1 - per_ring, 1);
        integrate_part(work, pb_between(point->at, middle, 0.5), middle, 1 + (p + q - 1) * per_ring,
                       2);
    }
}

static double greater(double one, double other)
{
    return fabs(other) > fabs(one) ? other : one;
}

/* Adds a cut's share to the means: its own bending moment, and its integral of the twisting one. */
static void take_greater_side(pb_tensor left, pb_tensor right, bool along_x, double length,
                              pb_tensor *mean)
{
    if (length > 0 && along_x)
        mean->yy = greater(left.yy, right.yy) / length;
    else if (length > 0)
        mean->xx = greater(left.xx, right.xx) / length;
    mean->xy += greater(left.xy, right.xy);
}

static void report_means(pb_point bars, totals mean, double length, pb_values *values)
{
    mean.moment.xy = length > 0 ? mean.moment.xy / length : 0;
    mean.stress.xy = length > 0 ? mean.stress.xy / length : 0;
    /* A thickness of the root of 6 makes a moment its own stress. */
    pb_values stresses;
    pb_values_of(&(pb_bending){.moment = mean.stress}, sqrt(6), bars, (pb_bed){0}, &stresses);
    pb_values_of(&(pb_bending){.moment = mean.moment}, 1, bars, (pb_bed){0}, values);
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        if (!pb_is_kind(quantity, PB_KIND_MOMENT))
            values->of[quantity] =
                pb_is_kind(quantity, PB_KIND_STRESS) ? stresses.of[quantity] : NAN;
}

/* `means` is room for each state's. */
static void average_at(cut *work, const pb_singular_point *point, totals *means, pb_values *values)
{
    double length = 0;
    for (int state = 0; state < work->states; state++)
        means[state] = (totals){0};
    for (int along_x = 0; along_x < 2; along_x++) {
        integrate_cut(work, point, (pb_point){along_x, !along_x});
        length += work->length;
        for (int state = 0; state < work->states; state++) {
            totals left = work->sums[LEFT][state], right = work->sums[RIGHT][state];
            take_greater_side(left.moment, right.moment, along_x, work->length,
                              &means[state].moment);
            take_greater_side(left.stress, right.stress, along_x, work->length,
                              &means[state].stress);
        }
    }
    for (int state = 0; state < work->states; state++)
        report_means(work->reader.field.bars, means[state], length, &values[state]);
}

static bool average_some(void *context, pb_part part)
{
    pb_solved *solved = context;
    const pb_singular_points *singular = &solved->singular;
    int states = solved->solution.state_count;
    totals *room = PB_NEW(totals, 3 * states);
    cut work = {.states = states};
    work.status =
        pb_reader_open(&solved->field, PB_GAUSS_MAX, &work.reader) && room ? PB_OK : PB_FAILED;
    for (int i = part.first; work.status == PB_OK && i < part.end; i++) {
        if (!pb_has_means(&singular->points[i]))
            continue;
        work.sums[LEFT] = &room[states];
        work.sums[RIGHT] = &room[2 * states];
        average_at(
            &work,
            pb_singular_near(singular, singular->points[i].at, singular->model->tolerance, -1),
            room, &solved->means[(size_t)i * (size_t)states]);
    }
    pb_reader_close(&work.reader);
    free(room);
    return work.status == PB_OK;
}

pb_status pb_find_means(pb_solved *solved, pb_error *error)
{
    if (solved->means)
        return PB_OK;
    int states = solved->solution.state_count;
    solved->means = PB_NEW(pb_values, (size_t)solved->singular.count * (size_t)states);
    return solved->means &&
                   pb_share(solved->singular.count, 1e6 + 1e5 * states, average_some, solved)
               ? PB_OK
               : pb_out_of_memory(error);
}

const pb_values *pb_means_at(const pb_solved *solved, const pb_singular_point *point, int state)
{
    size_t index = (size_t)(point - solved->singular.points);
    return &solved->means[index * (size_t)solved->solution.state_count + (size_t)state];
}
