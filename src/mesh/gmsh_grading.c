#include "mesh/gmsh_grading.h"

enum {
    /* Cells halve this often toward a rough point, unless the points are many. */
    HALVINGS = 6,
    ROUGH_POINTS_IN_FULL = 100,
};

static const double DEGREE = M_PI / 180;

/* 0 if the solution is smooth enough at the start of a side, 1 if it is rough, and 2 beside a
 * simple support, where the error falls as slowly as h^(2 pi / angle - 2). */
static int corner_roughness(const pb_model *model, int side)
{
    pb_support_type a = pb_side_type(model, side);
    pb_support_type b = pb_side_type(model, model->sides[side].previous);
    double angle = pb_corner_angle(model, side);
    bool simple = a == PB_SUPPORT_SIMPLE || b == PB_SUPPORT_SIMPLE;
    bool mirrored = a != b && (a == PB_SUPPORT_SYMMETRY || b == PB_SUPPORT_SYMMETRY);
    if (mirrored)
        angle *= 2;
    if (angle < 91 * DEGREE)
        return a != b;
    if (fabs(angle - M_PI) < 3 * DEGREE && (a == b || mirrored))
        return 0;
    return simple ? 2 : 1;
}

/* The spots' sizes stand for their roughness until all are counted. */
static void add_rough_points(pb_sketch *sketch, const pb_graph *graph)
{
    const pb_model *model = sketch->model;
    for (int s = 0; s < model->side_count; s++) {
        int roughness = corner_roughness(model, s);
        if (roughness > 0)
            pb_sketch_add_spot(sketch, model->sides[s].curve.start, roughness);
    }
    for (int i = 0; i < sketch->point_count; i++)
        pb_sketch_add_spot(sketch, sketch->points[i].at, 1);
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->vertices[v].joint && graph->vertices[v].used)
            pb_sketch_add_spot(sketch, graph->vertices[v].at, 1);

    double crowding = fmax(1, (double)sketch->spot_count / ROUGH_POINTS_IN_FULL);
    double halvings = fmax(0, HALVINGS - 2 * log2(crowding));
    for (int i = 0; i < sketch->spot_count; i++)
        sketch->spots[i].size = sketch->size * exp2(-halvings * sketch->spots[i].size);
}

void pb_sketch_grade(pb_sketch *sketch, const pb_graph *graph)
{
    const pb_model *model = sketch->model;
    add_rough_points(sketch, graph);
    for (int s = 0; s < model->support_count; s++) {
        const pb_support *column = &model->supports[s];
        if (column->type != PB_SUPPORT_COLUMN || column->area.count == 0)
            continue;
        pb_box box = pb_shape_box(&column->area);
        double width = fmin(box.high.x - box.low.x, box.high.y - box.low.y);
        pb_sketch_add_spot(sketch, column->at, fmin(width, sketch->size) / 2);
    }
}
