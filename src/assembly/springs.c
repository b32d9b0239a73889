#include "assembly/springs.h"

#include <string.h>

#include "assembly/cell_stiffness.h"
#include "assembly/space.h"
#include "base/dense.h"
#include "base/memory.h"
#include "mesh/cover.h"
#include "mesh/locate.h"

typedef struct {
    const pb_space *space;
    pb_springs *springs;
    pb_basis *basis;
    int support;
    bool failed;
} collector;

static pb_spring *add_spring(collector *work, int cell, double stiffness)
{
    pb_springs *springs = work->springs;
    if (!PB_RESERVE(springs->items, springs->capacity, springs->count + 1)) {
        work->failed = true;
        return NULL;
    }
    springs->items[springs->count] = (pb_spring){.cell = cell,
                                                 .support = work->support,
                                                 .stiffness = stiffness,
                                                 .edge = -1,
                                                 .first = springs->sample_count,
                                                 .contact = -1};
    return &springs->items[springs->count++];
}

/* To the last spring. */
static void add_sample(collector *work, pb_point local, double weight)
{
    pb_springs *springs = work->springs;
    if (work->failed ||
        !PB_RESERVE(springs->samples, springs->sample_capacity, springs->sample_count + 1)) {
        work->failed = true;
        return;
    }
    springs->samples[springs->sample_count++] = (pb_sample){local, weight};
    springs->items[springs->count - 1].count++;
}

static void add_bed(void *context, int cell, const pb_sample *samples, int count)
{
    collector *work = context;
    pb_springs *springs = work->springs;
    pb_spring *spring = springs->count ? &springs->items[springs->count - 1] : NULL;
    if (!spring || spring->cell != cell || spring->support != work->support)
        spring = add_spring(work, cell, work->space->model->supports[work->support].stiffness);
    if (!spring)
        return;
    pb_space_place(work->space, cell, work->basis);
    spring->whole = !samples;
    const pb_cell_map *map = &work->basis->map;
    for (int i = 0; !samples && map->warped && i < springs->rule_count; i++)
        add_sample(work, springs->rule[i].at,
                   springs->rule[i].weight * pb_cell_map_at(map, springs->rule[i].at).jacobian);
    if (!samples && !map->warped) {
        spring->first = -1;
        spring->count = springs->rule_count;
        spring->scale = work->basis->map.affine.jacobian;
    }
    pb_point origin = pb_space_cell_origin(work->space, cell);
    for (int i = 0; samples && i < count; i++)
        add_sample(work, pb_cell_map_invert(&work->basis->map, pb_subtract(samples[i].at, origin)),
                   samples[i].weight);
}

static double weight_of(const pb_springs *springs, const pb_spring *spring)
{
    double sum = 0;
    for (int i = 0; i < spring->count; i++)
        sum += pb_spring_sample(springs, spring, i).weight;
    return sum;
}

static double cell_area(const pb_mesh *mesh, int cell, const pb_gauss *rule)
{
    pb_point origin = mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[0]];
    double area = 0;
    for (int k = 0; k < mesh->corners; k++) {
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        for (int i = 0; i < rule->count; i++)
            area += rule->weight[i] / 2 *
                    pb_cross(pb_subtract(pb_curve_at(&curve, rule->at[i]), origin),
                             pb_curve_tangent(&curve, rule->at[i]));
    }
    return area;
}

/* A curved cell comes as samples even where the bed covers it. The element's own rule needs fewer,
 * and has no negative weights. */
static void simplify_if_whole(collector *work, pb_spring *spring, const pb_gauss *along)
{
    pb_springs *springs = work->springs;
    double covered = weight_of(springs, spring);
    if (spring->whole || spring->count < springs->rule_count ||
        covered < (1 - 1e-9) * cell_area(work->space->mesh, spring->cell, along))
        return;
    pb_space_place(work->space, spring->cell, work->basis);
    spring->whole = true;
    spring->count = springs->rule_count;
    for (int i = 0; i < spring->count; i++) {
        pb_sample sample = springs->rule[i];
        sample.weight *= pb_cell_map_at(&work->basis->map, sample.at).jacobian;
        springs->samples[spring->first + i] = sample;
    }
    double scale = covered / weight_of(springs, spring);
    for (int i = 0; i < spring->count; i++)
        springs->samples[spring->first + i].weight *= scale;
}

static pb_status add_area(collector *work, pb_error *error)
{
    const pb_support *support = &work->space->model->supports[work->support];
    pb_springs *springs = work->springs;
    int first = springs->count;
    int degree = 2 * pb_total_degree(work->space->element);
    pb_status status = pb_cover_area(
        work->space->mesh, pb_shape_is_given(&support->area) ? &support->area : NULL,
        degree < PB_COVER_DEGREE_MAX ? degree : PB_COVER_DEGREE_MAX, add_bed, work, error);
    pb_gauss along = pb_gauss_rule(8);
    double area = 0;
    for (int i = first; !work->failed && i < springs->count; i++) {
        simplify_if_whole(work, &springs->items[i], &along);
        area += weight_of(springs, &springs->items[i]);
    }
    for (int i = first; !work->failed && i < springs->count; i++) {
        pb_spring *spring = &springs->items[i];
        if (support->type == PB_SUPPORT_COLUMN)
            spring->stiffness /= area;
        if (support->lifts_off) {
            spring->contact = springs->contact_count;
            springs->contact_count += spring->count;
        }
    }
    return status;
}

static void add_point(collector *work)
{
    const pb_support *support = &work->space->model->supports[work->support];
    int cells[PB_MEETING_MAX];
    if (!pb_mesh_locate(work->space->mesh, support->at, cells) ||
        !add_spring(work, cells[0], support->stiffness))
        return;
    pb_space_place(work->space, cells[0], work->basis);
    pb_point at = pb_subtract(support->at, pb_space_cell_origin(work->space, cells[0]));
    add_sample(work, pb_cell_map_invert(&work->basis->map, at), 1);
}

static void add_edge(collector *work, int edge, const pb_gauss *rule)
{
    const pb_mesh *mesh = work->space->mesh;
    const pb_support *support = &work->space->model->supports[work->support];
    int cell = mesh->edges[edge].cells[0];
    int k = pb_mesh_edge_in_cell(mesh, cell, edge);
    for (int rotation = 0; rotation < 2; rotation++) {
        double stiffness = rotation ? support->rotation_stiffness : support->stiffness;
        pb_spring *spring = stiffness > 0 ? add_spring(work, cell, stiffness) : NULL;
        if (!spring)
            continue;
        spring->edge = rotation ? k : -1;
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        for (int i = 0; i < rule->count; i++) {
            double t = rule->at[i];
            add_sample(work, rotation ? (pb_point){t, 0} : pb_local_on_edge(mesh->corners, k, t),
                       rule->weight[i] * pb_length(pb_curve_tangent(&curve, t)));
        }
    }
}

static void add_edges(collector *work)
{
    const pb_mesh *mesh = work->space->mesh;
    pb_gauss rule = pb_gauss_rule(work->space->element->degree + 2);
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        int side = mesh->edges[edge].side;
        const int supports[] = {side < 0 ? -1 : work->space->model->sides[side].support,
                                mesh->edges[edge].wall - 1};
        for (int i = 0; i < 2; i++) {
            work->support = supports[i];
            if (work->support >= 0)
                add_edge(work, edge, &rule);
        }
    }
}

static int cell_of(const void *springs, int index)
{
    return ((const pb_springs *)springs)->items[index].cell;
}

pb_status pb_springs_find(const pb_space *space, pb_springs *springs, pb_error *error)
{
    const pb_model *model = space->model;
    *springs = (pb_springs){.rule = PB_NEW(pb_sample, PB_RULE_MAX)};
    collector work = {.space = space, .springs = springs, .basis = pb_basis_new(space->element)};
    work.failed = !work.basis || !springs->rule;
    if (!work.failed) {
        springs->rule_count =
            pb_cell_rule(space->element, 2 * space->element->degree, springs->rule);
        add_edges(&work);
    }
    pb_status status = PB_OK;
    for (work.support = 0; status == PB_OK && !work.failed && work.support < model->support_count;
         work.support++) {
        const pb_support *support = &model->supports[work.support];
        if (support->seat == PB_ON_AREA)
            status = add_area(&work, error);
        else if (support->seat == PB_ON_POINT && support->type == PB_SUPPORT_SPRING)
            add_point(&work);
    }
    pb_basis_free(work.basis);
    if (status == PB_OK &&
        (work.failed || (springs->count && !pb_buckets_fill(space->mesh->cell_count, springs->count,
                                                            cell_of, springs, &springs->of_cell))))
        return pb_out_of_memory(error);
    return status;
}

void pb_springs_release(pb_springs *springs)
{
    free(springs->items);
    free(springs->samples);
    free(springs->rule);
    pb_buckets_release(&springs->of_cell);
    *springs = (pb_springs){0};
}

int pb_spring_touching(const pb_spring *spring, const bool *lifted)
{
    if (!lifted || spring->contact < 0)
        return spring->count;
    int touching = 0;
    for (int i = 0; i < spring->count; i++)
        touching += pb_spring_touches(spring, i, lifted);
    return touching;
}

const double *pb_spring_row(pb_basis *basis, const pb_spring *spring, pb_sample sample)
{
    if (spring->edge >= 0)
        return pb_basis_edge_slope(basis, spring->edge, sample.at.x);
    return pb_basis_evaluate(basis, sample.at, PB_SLOPES)->of[PB_ROW_W];
}

void pb_spring_stiffness(const pb_springs *springs, const pb_spring *spring, const bool *lifted,
                         pb_basis *basis, double *matrix)
{
    int count = basis->count;
    memset(matrix, 0, (size_t)(count * count) * sizeof *matrix);
    for (int i = 0; i < spring->count; i++) {
        if (!pb_spring_touches(spring, i, lifted))
            continue;
        pb_sample sample = pb_spring_sample(springs, spring, i);
        const double *row = pb_spring_row(basis, spring, sample);
        for (int j = 0; j < count; j++)
            pb_axpy(count - j, spring->stiffness * sample.weight * row[j], &row[j],
                    &matrix[j * count + j]);
    }
}
