/* What can be judged without the plate's geometry. */
#include "model/range.h"
#include "model/review.h"

static bool check(pb_review *review, double value, pb_range range, const char *key, pb_place place)
{
    if (review->partial && isnan(value))
        return false;
    return pb_check_range(value, range, key, place, review->error) ||
           pb_review_note(review, PB_BAD_INPUT);
}

static bool check_pair(pb_review *review, pb_point pair, pb_range range, const char *key,
                       pb_place place)
{
    return check(review, pair.x, range, key, place) && check(review, pair.y, range, key, place);
}

static void check_point(pb_review *review, pb_point *point, const char *key, pb_place place)
{
    if (!check_pair(review, *point, PB_RANGE_ANY, key, place))
        *point = (pb_point){NAN, NAN};
}

static void report_missing(pb_review *review, pb_place place, const char *message)
{
    if (!review->partial)
        pb_review_fault(review, place, "%s", message);
}

static bool has_possible_values(pb_review *review, const pb_shape *shape)
{
    for (int i = 0; i < shape->count; i++) {
        const pb_curve *curve = &shape->curves[i];
        if (curve->kind == PB_CURVE_ARC &&
            !check_pair(review, curve->radii, PB_RANGE_POSITIVE, "radius", shape->place))
            return false;
        const char *key = shape->kind == PB_SHAPE_POLYGON ? "points" : "shape";
        if (!check_pair(review, curve->start, PB_RANGE_ANY, key, shape->place))
            return false;
    }
    if (shape->kind != PB_SHAPE_RECTANGLE || shape->count == 0)
        return true;
    pb_point size = pb_subtract(shape->curves[2].start, shape->curves[0].start);
    return check_pair(review, size, PB_RANGE_POSITIVE, "size", shape->place);
}

static void check_shape(pb_review *review, pb_shape *shape)
{
    if (!has_possible_values(review, shape))
        pb_shape_release(shape);
}

static void check_plate(pb_review *review)
{
    pb_model *model = review->model;
    if (model->outline.count == 0 && !model->imported)
        report_missing(review, model->plate_place, "the plate has no shape");
    if (model->imported && (model->hole_count > 0 || model->outline.count > 0))
        pb_review_fault(review, model->plate_place,
                        "a plate from a mesh file takes its outline and holes from that file");
    check_shape(review, &model->outline);
    for (int i = 0; i < model->hole_count; i++) {
        if (model->holes[i].shape.count == 0)
            report_missing(review, model->holes[i].shape.place, "the hole has no shape");
        check_shape(review, &model->holes[i].shape);
    }
    check(review, model->thickness, PB_RANGE_POSITIVE, "thickness", model->plate_place);
    check(review, model->material.young, PB_RANGE_POSITIVE, "E", model->material.place);
    check(review, model->material.poisson, PB_RANGE_POISSON, "nu", model->material.place);
}

static void check_support(pb_review *review, pb_support *support)
{
    if (support->seat == PB_ON_EDGE) {
        if (support->edges.name_count == 0)
            report_missing(review, support->place, "the support names no edge");
        return;
    }
    check_point(review, &support->at, "at", support->place);
    if (support->type != PB_SUPPORT_SIMPLE)
        pb_review_fault(review, support->place, "a support at a point must be of type \"simple\"");
}

static void check_waves(pb_review *review, pb_load *load)
{
    if (load->waves[0] == 0 && load->waves[1] == 0)
        load->waves[0] = load->waves[1] = 1;
    check_pair(review, (pb_point){load->waves[0], load->waves[1]}, PB_RANGE_COUNT, "waves",
               load->place);
}

static void check_load(pb_review *review, pb_load *load)
{
    check(review, load->value, PB_RANGE_ANY, "value", load->place);
    check_point(review, &load->gradient, "gradient", load->place);
    check_point(review, &load->at, "at", load->place);
    check_shape(review, &load->area);
    for (int i = 0; i < load->point_count; i++)
        check_point(review, &load->points[i], "line", load->place);
    if (load->point_count == 1)
        pb_review_fault(review, load->place, "\"line\" needs at least two points");
    if (load->type == PB_LOAD_SINE)
        check_waves(review, load);
    bool on_edges =
        load->type == PB_LOAD_MOMENT || (load->type == PB_LOAD_LINE && load->point_count == 0);
    if (on_edges && load->edges.name_count == 0)
        report_missing(review, load->place, "the load names no edge");
}

static void check_mesh(pb_review *review, const pb_mesh_settings *mesh)
{
    bool divided = mesh->divisions[0] != 0 || mesh->divisions[1] != 0;
    if (divided)
        check_pair(review, (pb_point){mesh->divisions[0], mesh->divisions[1]}, PB_RANGE_COUNT,
                   "divisions", mesh->density_place);
    if (mesh->size != 0 &&
        check(review, mesh->size, PB_RANGE_POSITIVE, "size", mesh->density_place) && divided)
        pb_review_fault(review, mesh->density_place,
                        "the mesh has both \"divisions\" and \"size\"; keep one");
}

void pb_review_values(pb_review *review)
{
    pb_model *model = review->model;
    check_plate(review);
    for (int i = 0; i < model->support_count; i++)
        check_support(review, &model->supports[i]);
    for (int i = 0; i < model->load_count; i++)
        check_load(review, &model->loads[i]);
    for (int i = 0; i < model->probe_count; i++)
        check_point(review, &model->probes[i].at, "at", model->probes[i].place);
    check_mesh(review, &model->mesh);
}
