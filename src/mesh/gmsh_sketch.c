#include "mesh/gmsh_sketch.h"

#include "base/memory.h"

enum {
    /* So many loads act as a spread one, and following each would only multiply the cells. */
    WISHES_MAX = 1000,
    /* Cells halve this often toward a rough point, unless the points are many. */
    HALVINGS = 6,
    ROUGH_POINTS_IN_FULL = 100,
};

static const double DEGREE = M_PI / 180;

static void add_point(pb_sketch *sketch, pb_point at, pb_need need)
{
    if (PB_RESERVE(sketch->points, sketch->point_capacity, sketch->point_count + 1))
        sketch->points[sketch->point_count++] = (pb_sketch_point){at, need};
    else
        sketch->out_of_memory = true;
}

static void add_curve(pb_sketch *sketch, pb_curve curve, int side, pb_need need)
{
    if (PB_RESERVE(sketch->curves, sketch->curve_capacity, sketch->curve_count + 1))
        sketch->curves[sketch->curve_count++] = (pb_sketch_curve){curve, side, need};
    else
        sketch->out_of_memory = true;
}

void pb_sketch_add_spot(pb_sketch *sketch, pb_point at, double size)
{
    if (PB_RESERVE(sketch->spots, sketch->spot_capacity, sketch->spot_count + 1))
        sketch->spots[sketch->spot_count++] = (pb_fine_spot){at, size};
    else
        sketch->out_of_memory = true;
}

static bool leave_out(pb_need *need)
{
    if (*need != PB_WISHED)
        return false;
    *need = PB_LEFT_OUT;
    return true;
}

bool pb_sketch_leave_out_wishes(pb_sketch *sketch)
{
    bool any = false;
    for (int i = 0; i < sketch->curve_count; i++)
        any |= leave_out(&sketch->curves[i].need);
    for (int i = 0; i < sketch->point_count; i++)
        any |= leave_out(&sketch->points[i].need);
    return any;
}

static void add_required(pb_sketch *sketch)
{
    const pb_model *model = sketch->model;
    for (int s = 0; s < model->side_count; s++)
        add_curve(sketch, model->sides[s].curve, s, PB_REQUIRED);
    for (int s = 0; s < model->support_count; s++)
        if (model->supports[s].seat == PB_ON_POINT)
            add_point(sketch, model->supports[s].at, PB_REQUIRED);
}

static void add_wishes(pb_sketch *sketch)
{
    const pb_model *model = sketch->model;
    int points = sketch->point_count, curves = sketch->curve_count;
    for (int l = 0; l < model->load_count; l++) {
        const pb_load *load = &model->loads[l];
        if (load->type == PB_LOAD_POINT)
            add_point(sketch, load->at, PB_WISHED);
        for (int i = 0; i < load->area.count; i++)
            add_curve(sketch, load->area.curves[i], -1, PB_WISHED);
        for (int i = 1; i < load->point_count; i++)
            add_curve(sketch, pb_curve_line(load->points[i - 1], load->points[i]), -1, PB_WISHED);
    }
    if (sketch->point_count - points > WISHES_MAX)
        sketch->point_count = points;
    if (sketch->curve_count - curves > WISHES_MAX)
        sketch->curve_count = curves;
}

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
static void add_rough_points(pb_sketch *sketch)
{
    const pb_model *model = sketch->model;
    for (int s = 0; s < model->side_count; s++) {
        int roughness = corner_roughness(model, s);
        if (roughness > 0)
            pb_sketch_add_spot(sketch, model->sides[s].curve.start, roughness);
    }
    for (int i = 0; i < sketch->point_count; i++)
        pb_sketch_add_spot(sketch, sketch->points[i].at, 1);

    double crowding = fmax(1, (double)sketch->spot_count / ROUGH_POINTS_IN_FULL);
    double halvings = fmax(0, HALVINGS - 2 * log2(crowding));
    for (int i = 0; i < sketch->spot_count; i++)
        sketch->spots[i].size = sketch->size * exp2(-halvings * sketch->spots[i].size);
}

pb_status pb_sketch_model(const pb_model *model, const pb_mesh_request *request, pb_sketch *sketch,
                          pb_error *error)
{
    *sketch = (pb_sketch){
        .model = model,
        .size = fmin(request->settings.size, fmax(model->extent.x, model->extent.y)),
    };
    add_required(sketch);
    add_wishes(sketch);
    if (request->graded)
        add_rough_points(sketch);
    if (sketch->out_of_memory)
        return pb_out_of_memory(error);
    return PB_OK;
}

void pb_sketch_release(pb_sketch *sketch)
{
    free(sketch->points);
    free(sketch->curves);
    free(sketch->spots);
    *sketch = (pb_sketch){0};
}
