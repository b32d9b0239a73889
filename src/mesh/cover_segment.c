/* The segment is cut wherever it meets an edge or passes a node, and each stretch goes to the cell
 * that holds its middle. The stretches add up to the segment however the cuts are rounded. */
#include "mesh/cover.h"

#include "base/memory.h"
#include "base/order.h"
#include "mesh/locate.h"

typedef struct {
    const pb_mesh *mesh;
    pb_point from, to, along; /* `along` is a unit vector */
    double length;
    double slack; /* the least of the cells near it: a shorter stretch joins the next */
    int count, capacity;
    double *cuts; /* distances from `from` */
    bool out_of_memory;
} segment;

static void add_cut(segment *line, double distance)
{
    if (PB_RESERVE(line->cuts, line->capacity, line->count + 1))
        line->cuts[line->count++] = distance;
    else
        line->out_of_memory = true;
}

static void cut_at(segment *line, pb_point point)
{
    double distance = pb_dot(line->along, pb_subtract(point, line->from));
    if (distance > 0 && distance < line->length)
        add_cut(line, distance);
}

static void cut_by_cell(void *context, int cell)
{
    segment *line = context;
    line->slack = fmin(line->slack, pb_mesh_cell_slack(line->mesh, cell));
    for (int k = 0; k < line->mesh->corners; k++) {
        pb_curve edge = pb_mesh_cell_curve(line->mesh, cell, k);
        double offset = pb_cross(line->along, pb_subtract(edge.start, line->from));
        if (fabs(offset) <= PB_MESH_REACH * line->mesh->tolerance)
            cut_at(line, edge.start);
        double t[2];
        int count = pb_curve_crossings(&edge, line->from, line->along, t);
        for (int i = 0; i < count; i++)
            cut_at(line, pb_curve_at(&edge, t[i]));
    }
}

static pb_point point_at(const segment *line, double distance)
{
    return pb_between(line->from, line->to, distance / line->length);
}

static bool is_tiny(const pb_mesh *mesh, int cell)
{
    return pb_mesh_cell_slack(mesh, cell) < mesh->tolerance;
}

static pb_status cover_stretches(const segment *line, int degree, pb_cover_visit *visit,
                                 void *context, pb_error *error)
{
    pb_gauss rule = pb_gauss_rule(degree / 2 + 1);
    pb_sample samples[PB_GAUSS_MAX];
    double start = 0;
    for (int i = 0; i < line->count; i++) {
        double length = line->cuts[i] - start;
        if (fmin(length, line->length - line->cuts[i]) <= line->slack && i + 1 < line->count)
            continue;
        int cells[PB_MEETING_MAX];
        if (pb_mesh_locate(line->mesh, point_at(line, start + length / 2), cells) == 0)
            return pb_fail(
                error, PB_BAD_INPUT,
                "a line leaves the plate between its points; keep all of it on the plate");
        for (int k = 0; k < rule.count; k++)
            samples[k] =
                (pb_sample){point_at(line, start + length * rule.at[k]), length * rule.weight[k]};
        if (is_tiny(line->mesh, cells[0]))
            for (int k = 0; k < rule.count; k++)
                samples[k].at = pb_mesh_cell_nearest(line->mesh, cells[0], samples[k].at);
        visit(context, cells[0], samples, rule.count);
        start = line->cuts[i];
    }
    return PB_OK;
}

pb_status pb_cover_segment(const pb_mesh *mesh, pb_point from, pb_point to, int degree,
                           pb_cover_visit *visit, void *context, pb_error *error)
{
    segment line = {.mesh = mesh,
                    .from = from,
                    .to = to,
                    .length = pb_distance(from, to),
                    .slack = mesh->tolerance};
    if (line.length == 0)
        return PB_OK;
    line.along = pb_unit(pb_subtract(to, from));
    add_cut(&line, line.length);
    pb_mesh_visit_segment(mesh, from, to, PB_MESH_REACH * mesh->tolerance, cut_by_cell, &line);
    if (line.out_of_memory) {
        free(line.cuts);
        return pb_out_of_memory(error);
    }
    qsort(line.cuts, (size_t)line.count, sizeof *line.cuts, pb_order_doubles);
    pb_status status = cover_stretches(&line, degree, visit, context, error);
    free(line.cuts);
    return status;
}
