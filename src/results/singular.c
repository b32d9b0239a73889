#include "results/singular.h"

#include "base/memory.h"
#include "mesh/locate.h"

static const double degree = M_PI / 180;
static const double typing_slack = 0.01; /* degrees */

/* The angles, in degrees, past which a corner between two kinds of edge has no limit to its moments
 * and to its shear forces (Williams, 1952; those beside a free edge for nu = 0.3). A line of
 * symmetry doubles the angle between two edges of the other kind. */
static const struct {
    double moments, shear;
} critical[4][4] = {
    [PB_SUPPORT_SIMPLE] = {[PB_SUPPORT_SIMPLE] = {90, 90},
                           [PB_SUPPORT_CLAMPED] = {128.7, 90},
                           [PB_SUPPORT_SYMMETRY] = {45, 45},
                           [PB_SUPPORT_FREE] = {90, 50}},
    [PB_SUPPORT_CLAMPED] =
        {[PB_SUPPORT_CLAMPED] = {180, 126},
         [PB_SUPPORT_SYMMETRY] = {90, 63},
         /* At 90 degrees they reach their limit as r^0.07, which no mesh can follow. */
         [PB_SUPPORT_FREE] = {85, 52}},
    [PB_SUPPORT_SYMMETRY] = {[PB_SUPPORT_SYMMETRY] = {90, 90}, [PB_SUPPORT_FREE] = {90, 39}},
    [PB_SUPPORT_FREE] = {[PB_SUPPORT_FREE] = {180, 78}},
};

static bool is_angle(double degrees, double wanted, double slack)
{
    return fabs(degrees - wanted) <= slack;
}

/* Whether the boundary runs on straight, itself or in its mirror image. */
static bool runs_on(const pb_model *model, int side, pb_support_type first, pb_support_type second)
{
    const pb_side *own = &model->sides[side];
    bool parabola = own->curve.kind == PB_CURVE_PARABOLA ||
                    model->sides[own->previous].curve.kind == PB_CURVE_PARABOLA;
    double slack = parabola ? 3 : 0.1;
    double degrees = pb_corner_angle(model, side) / degree;
    bool mirrored = first == PB_SUPPORT_SYMMETRY || second == PB_SUPPORT_SYMMETRY;
    return (first == second && is_angle(degrees, 180, slack)) ||
           (mirrored && is_angle(degrees, 90, slack));
}

static pb_roughness corner_roughness(const pb_model *model, int side)
{
    pb_support_type before = pb_side_type(model, model->sides[side].previous);
    pb_support_type after = pb_side_type(model, side);
    pb_support_type first = before < after ? before : after;
    pb_support_type second = before < after ? after : before;
    double degrees = pb_corner_angle(model, side) / degree;
    if (runs_on(model, side, first, second))
        return PB_SMOOTH;
    if (second == PB_SUPPORT_FREE && is_angle(degrees, 90, typing_slack)) {
        if (first == PB_SUPPORT_SIMPLE)
            return PB_SMOOTH;
        if (first == PB_SUPPORT_CLAMPED && model->material.poisson == 0)
            return PB_ROUGH_SHEAR;
    }
    if (degrees > critical[first][second].moments + typing_slack)
        return PB_ROUGH_MOMENTS;
    return degrees > critical[first][second].shear + typing_slack ? PB_ROUGH_SHEAR : PB_SMOOTH;
}

static bool add(pb_singular_points *found, pb_singular_point point)
{
    if (point.roughness == PB_SMOOTH)
        return true;
    if (!PB_RESERVE(found->points, found->capacity, found->count + 1))
        return false;
    found->points[found->count++] = point;
    return true;
}

/* What the boundary does at a point of the plate. */
typedef struct {
    bool held;
    bool free_tip; /* a convex corner between free edges, which carries a force by twisting */
} surroundings;

static surroundings surroundings_of(const pb_space *space, pb_point at)
{
    const pb_mesh *mesh = space->mesh;
    const pb_model *model = space->model;
    surroundings around = {0};
    int cells[PB_MEETING_MAX];
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--)
        for (int k = 0; k < mesh->corners; k++) {
            int edge = pb_mesh_cell_edges(mesh, cells[i])[k];
            pb_curve curve = pb_mesh_cell_curve(mesh, cells[i], k);
            if (pb_distance(pb_curve_at(&curve, pb_curve_nearest(&curve, at)), at) >
                mesh->tolerance)
                continue;
            around.held |= space->restraints.edge[edge].support >= 0;
            int side = mesh->edges[edge].side;
            if (side >= 0 && pb_distance(model->sides[side].curve.start, at) <= mesh->tolerance)
                around.free_tip =
                    pb_side_type(model, side) == PB_SUPPORT_FREE &&
                    pb_side_type(model, model->sides[side].previous) == PB_SUPPORT_FREE &&
                    pb_corner_angle(model, side) < 150 * degree;
        }
    return around;
}

static pb_roughness force_roughness(const pb_space *space, pb_point at)
{
    surroundings around = surroundings_of(space, at);
    return around.held || around.free_tip ? PB_SMOOTH : PB_ROUGH_MOMENTS;
}

static bool add_supports(const pb_space *space, pb_singular_points *found)
{
    const pb_model *model = space->model;
    bool done = true;
    for (int side = 0; done && side < model->side_count; side++)
        done =
            add(found,
                (pb_singular_point){model->sides[side].curve.start, corner_roughness(model, side),
                                    -1, "a corner or a change of support", model->plate_place});
    for (int i = 0; done && i < model->support_count; i++) {
        const pb_support *support = &model->supports[i];
        if (support->seat == PB_ON_POINT)
            done = add(found, (pb_singular_point){support->at, force_roughness(space, support->at),
                                                  -1, "a point support", support->place});
    }
    return done;
}

/* An edge moment asks for a curvature across its edge. Where a side starts, can the two sides agree
 * on one? `moment` is the case's moment on each side. */
static bool moments_clash(const pb_model *model, int side, const double *moment)
{
    int previous = model->sides[side].previous;
    pb_support_type before = pb_side_type(model, previous);
    pb_support_type after = pb_side_type(model, side);
    if (moment[side] == 0 && moment[previous] == 0)
        return false;
    if (runs_on(model, side, before, after))
        return before == after && moment[side] != moment[previous];
    if (!pb_holds_deflection(before) && !pb_holds_deflection(after))
        return false;
    /* A held edge has no curvature along it, so its moment brings nu times as much round the
     * corner. */
    if (before == PB_SUPPORT_FREE || after == PB_SUPPORT_FREE) {
        int loose = before == PB_SUPPORT_FREE ? previous : side;
        return moment[loose] != model->material.poisson * moment[side + previous - loose];
    }
    return true;
}

static bool add_edge_moments(const pb_model *model, int load_case, double *moment,
                             pb_singular_points *found)
{
    const pb_load *last = NULL;
    for (int i = 0; i < model->load_count; i++) {
        const pb_load *load = &model->loads[i];
        if (load->type != PB_LOAD_MOMENT || load->load_case != load_case)
            continue;
        last = load;
        for (int k = 0; k < load->edges.count; k++)
            if (!pb_holds_slope(pb_side_type(model, load->edges.sides[k])))
                moment[load->edges.sides[k]] += load->value;
    }
    bool done = true;
    for (int side = 0; last && done && side < model->side_count; side++)
        if (moments_clash(model, side, moment))
            done = add(found,
                       (pb_singular_point){model->sides[side].curve.start, PB_ROUGH_MOMENTS,
                                           load_case, "the end of an edge moment", last->place});
    for (int side = 0; last && side < model->side_count; side++)
        moment[side] = 0;
    return done;
}

static bool add_load(const pb_space *space, const pb_load *load, pb_singular_points *found)
{
    bool done = true;
    if (load->value != 0 && load->type == PB_LOAD_POINT)
        done = add(found, (pb_singular_point){load->at, force_roughness(space, load->at),
                                              load->load_case, "a point load", load->place});
    for (int i = 0; done && load->value != 0 && i < load->point_count; i++)
        done = add(found, (pb_singular_point){load->points[i], PB_ROUGH_SHEAR, load->load_case,
                                              "the end of a line load", load->place});
    return done;
}

static pb_status index_points(pb_singular_points *found, pb_error *error)
{
    pb_box *boxes = PB_NEW(pb_box, found->count);
    if (!boxes)
        return pb_out_of_memory(error);
    for (int i = 0; i < found->count; i++)
        boxes[i] = (pb_box){found->points[i].at, found->points[i].at};
    pb_status status = pb_box_tree_build(boxes, found->count, &found->tree, error);
    free(boxes);
    return status;
}

pb_status pb_singular_points_find(const pb_space *space, pb_singular_points *found, pb_error *error)
{
    const pb_model *model = space->model;
    *found = (pb_singular_points){0};
    double *moment = PB_NEW(double, model->side_count);
    bool done = moment && add_supports(space, found);
    for (int i = 0; done && i < model->load_count; i++)
        done = add_load(space, &model->loads[i], found);
    for (int i = 0; done && i < model->case_count; i++)
        done = add_edge_moments(model, i, moment, found);
    free(moment);
    return done ? index_points(found, error) : pb_out_of_memory(error);
}

void pb_singular_points_release(pb_singular_points *found)
{
    free(found->points);
    pb_box_tree_release(&found->tree);
    *found = (pb_singular_points){0};
}

typedef struct {
    const pb_singular_points *found;
    pb_point at;
    double reach;
    int load_case;
    const pb_singular_point *roughest;
} query;

static bool query_meets(void *context, pb_box box)
{
    const query *asked = context;
    return pb_boxes_meet(box, (pb_box){asked->at, asked->at}, asked->reach);
}

static void query_visit(void *context, int item)
{
    query *asked = context;
    const pb_singular_point *point = &asked->found->points[item];
    bool applies =
        asked->load_case < 0 || point->load_case < 0 || point->load_case == asked->load_case;
    if (applies && pb_distance(point->at, asked->at) <= asked->reach &&
        (!asked->roughest || point->roughness > asked->roughest->roughness))
        asked->roughest = point;
}

const pb_singular_point *pb_singular_near(const pb_singular_points *found, pb_point at,
                                          double reach, int load_case)
{
    query asked = {found, at, reach, load_case, NULL};
    pb_box_tree_search(&found->tree, &(pb_box_search){query_meets, query_visit, &asked});
    return asked.roughest;
}

bool pb_is_singular(const pb_singular_point *point, pb_quantity quantity)
{
    pb_depth depth = pb_quantities[quantity].depth;
    return point && depth >= (point->roughness == PB_ROUGH_MOMENTS ? PB_CURVATURES : PB_GRADIENTS);
}

bool pb_has_corner_force(const pb_model *model, const pb_singular_points *found, int side)
{
    pb_support_type before = pb_side_type(model, model->sides[side].previous);
    pb_support_type after = pb_side_type(model, side);
    bool clamped_meets_free = (before == PB_SUPPORT_CLAMPED && after == PB_SUPPORT_FREE) ||
                              (before == PB_SUPPORT_FREE && after == PB_SUPPORT_CLAMPED);
    if (clamped_meets_free || (!pb_holds_deflection(before) && !pb_holds_deflection(after)) ||
        pb_corner_angle(model, side) / degree > 90 + typing_slack)
        return false;
    return !pb_is_singular(
        pb_singular_near(found, model->sides[side].curve.start, model->tolerance, -1), PB_MXY);
}
