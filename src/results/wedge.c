#include "results/wedge.h"

#include "mesh/locate.h"

/* Angles are in degrees. */
static const double degree = M_PI / 180;
static const double typing_slack = 0.01;
static const double smooth_slack = 0.1;
static const double parabola_slack = 3; /* a second-order mesh's edges meet less smoothly */

/* The angles at which a corner's exponent falls to 2 and to 3 (Williams, 1952; those beside a free
 * edge for nu = 0.3). A line of symmetry doubles the angle between two edges of the other kind. */
static const struct {
    double two, three;
} critical[4][4] = {
    [PB_SUPPORT_SIMPLE] = {[PB_SUPPORT_CLAMPED] = {128.7, 90}, [PB_SUPPORT_FREE] = {90, 50}},
    [PB_SUPPORT_CLAMPED] = {[PB_SUPPORT_CLAMPED] = {180, 126},
                            [PB_SUPPORT_SYMMETRY] = {90, 63},
                            [PB_SUPPORT_FREE] = {88, 52}},
    [PB_SUPPORT_SYMMETRY] = {[PB_SUPPORT_FREE] = {90, 39}},
    [PB_SUPPORT_FREE] = {[PB_SUPPORT_FREE] = {180, 78}},
};

static bool is_angle(double degrees, double wanted, double slack)
{
    return fabs(degrees - wanted) <= slack;
}

/* The two sides of a corner, with `first` <= `second`. */
typedef struct {
    pb_support_type first, second;
    double degrees;
    double slack;
} corner;

static corner corner_at(const pb_model *model, int side)
{
    const pb_side *own = &model->sides[side];
    pb_support_type before = pb_side_type(model, own->previous);
    pb_support_type after = pb_side_type(model, side);
    bool parabola = own->curve.kind == PB_CURVE_PARABOLA ||
                    model->sides[own->previous].curve.kind == PB_CURVE_PARABOLA;
    return (corner){before < after ? before : after, before < after ? after : before,
                    pb_corner_angle(model, side) / degree,
                    parabola ? parabola_slack : smooth_slack};
}

bool pb_boundary_runs_on(const pb_model *model, int side)
{
    corner at = corner_at(model, side);
    bool mirrored = at.first == PB_SUPPORT_SYMMETRY || at.second == PB_SUPPORT_SYMMETRY;
    return (at.first == at.second && is_angle(at.degrees, 180, at.slack)) ||
           (mirrored && is_angle(at.degrees, 90, at.slack));
}

/* Stretching an orthotropic plate along its axes makes it nearly isotropic, and changes its angles.
 */
static double isotropic_angle(const pb_model *model, int side, const pb_material *material,
                              double degrees)
{
    if (!material->orthotropic)
        return degrees;
    pb_point axis = {cos(material->angle), sin(material->angle)};
    pb_point tangent = pb_curve_tangent(&model->sides[side].curve, 0);
    double start = atan2(pb_cross(axis, tangent), pb_dot(axis, tangent));
    double stretch = pow(material->young / material->young_y, 0.25);
    double ends[2];
    for (int i = 0; i < 2; i++) {
        double angle = start + i * degrees * degree;
        ends[i] = atan2(stretch * sin(angle), cos(angle));
    }
    return fmod((ends[1] - ends[0]) / degree + 720, 360);
}

/* The least of k pi / angle and 2 - k pi / angle that is above 1, for k = 1, 1 + step, ... */
static double harmonic_exponent(double degrees, int step)
{
    double least = PB_SMOOTH_EXPONENT;
    for (int k = 1; k <= 5; k += step) {
        double power = k * 180 / degrees;
        if (fabs(power - 1) > 1e-6)
            least = fmin(least, power > 1 ? power : 2 - power);
    }
    return least;
}

/* At a right angle. Only Poisson's ratio carries the clamping moment round to the free edge. */
static double clamped_to_free(double poisson)
{
    return poisson == 0 ? 2.35 : PB_SLOW_EXPONENT;
}

static double wedge_exponent(corner at, double degrees, double poisson)
{
    bool square = is_angle(degrees, 90, typing_slack);
    if (at.first == PB_SUPPORT_SIMPLE && at.second == PB_SUPPORT_SYMMETRY)
        return is_angle(degrees, 45, typing_slack) ? PB_SMOOTH_EXPONENT
                                                   : harmonic_exponent(2 * degrees, 2);
    if (at.first == PB_SUPPORT_SIMPLE && square)
        return PB_SMOOTH_EXPONENT;
    if (at.first == at.second && (at.first == PB_SUPPORT_SIMPLE || at.first == PB_SUPPORT_SYMMETRY))
        return harmonic_exponent(degrees, 1);
    if (at.first == PB_SUPPORT_CLAMPED && at.second == PB_SUPPORT_FREE && square)
        return clamped_to_free(poisson);
    /* The power law through the two critical angles. */
    double two = critical[at.first][at.second].two;
    double fitted = 1 + pow(two / degrees, log(2) / log(two / critical[at.first][at.second].three));
    return fmin(fmax(fitted, at.first == at.second ? 1.5 : 1.25), PB_SMOOTH_EXPONENT);
}

/* The material at a corner: the last region's that holds a point just inside it. */
static const pb_material *material_at(const pb_model *model, int side, double degrees)
{
    const pb_curve *curve = &model->sides[side].curve;
    pb_point tangent = pb_curve_tangent(curve, 0);
    double angle = atan2(tangent.y, tangent.x) + degrees * degree / 2;
    pb_point inside =
        pb_add(curve->start, pb_scale(10 * model->reach, (pb_point){cos(angle), sin(angle)}));
    for (int i = model->region_count - 1; i >= 0; i--)
        if (model->regions[i].has_material && model->regions[i].area.count &&
            pb_shape_contains(&model->regions[i].area, inside))
            return &model->regions[i].material;
    return &model->material;
}

static bool is_soft(const pb_model *model, int side)
{
    return model->sides[side].support >= 0 && model->supports[model->sides[side].support].soft;
}

/* Within a thickness of a corner, a thick plate's rotations behave as displacements do in plane
 * stress, with a soft edge as a free one (Burton and Sinclair, 1986). These are the corners where
 * that leaves the moments without a limit although thin theory, which holds further out, does not.
 */
static bool is_rough_if_thick(const pb_model *model, int side, corner at, double poisson)
{
    int soft = is_soft(model, side) + is_soft(model, model->sides[side].previous);
    if (at.first == PB_SUPPORT_SIMPLE && at.second == PB_SUPPORT_SIMPLE)
        return soft == 1 && at.degrees > critical[PB_SUPPORT_SIMPLE][PB_SUPPORT_CLAMPED].two;
    if (at.first != PB_SUPPORT_CLAMPED && at.second != PB_SUPPORT_CLAMPED)
        return false;
    if (soft || at.second == PB_SUPPORT_FREE)
        return at.degrees > asin(1 / sqrt(1 + fmax(poisson, 0))) / degree + typing_slack;
    return at.first == PB_SUPPORT_SIMPLE && at.degrees > 90 + typing_slack;
}

double pb_corner_exponent(const pb_model *model, int side)
{
    corner at = corner_at(model, side);
    const pb_material *material = material_at(model, side, at.degrees);
    double degrees = isotropic_angle(model, side, material, at.degrees);
    bool smooth = pb_boundary_runs_on(model, side) && is_angle(degrees, at.degrees, at.slack);
    double exponent = smooth ? PB_SMOOTH_EXPONENT : wedge_exponent(at, degrees, material->poisson);
    if (model->thick && is_rough_if_thick(model, side, at, material->poisson))
        return fmin(exponent, at.degrees > 90 + typing_slack ? 1.5 : 1.75);
    return exponent;
}

pb_corner_kind pb_corner_kind_of(const pb_model *model, int side)
{
    corner at = corner_at(model, side);
    if (!pb_holds_deflection(at.first) ||
        (at.first == PB_SUPPORT_CLAMPED && at.second == PB_SUPPORT_FREE) ||
        at.degrees > 90 + typing_slack)
        return PB_CORNER_UNLISTED;
    double degrees = isotropic_angle(model, side, material_at(model, side, at.degrees), at.degrees);
    bool twisted = at.first == PB_SUPPORT_SIMPLE && at.second != PB_SUPPORT_CLAMPED &&
                   is_angle(degrees, at.second == PB_SUPPORT_SYMMETRY ? 45 : 90, typing_slack);
    return twisted ? PB_CORNER_TWISTED : PB_CORNER_IDLE;
}

/* An edge that leaves a node along the boundary, a wall or a region's border. */
typedef struct {
    double degrees;
    int side, wall;
    int zones; /* tells pairs of zones apart; 0 if it is no border */
    bool rigid, parabola;
} ray;

static bool ray_of(const pb_space *space, int index, int node, ray *found)
{
    const pb_mesh *mesh = space->mesh;
    const pb_edge *edge = &mesh->edges[index];
    int one = pb_mesh_zone(mesh, edge->cells[0]);
    int other = edge->cells[1] < 0 ? one : pb_mesh_zone(mesh, edge->cells[1]);
    int end = edge->nodes[1] == node;
    if (edge->nodes[end] != node || (edge->side < 0 && !edge->wall && one == other))
        return false;
    pb_point along = pb_scale(end ? -1 : 1, pb_edge_tangent(mesh, index, end));
    *found = (ray){atan2(along.y, along.x) / degree,
                   edge->side,
                   edge->wall,
                   one == other ? 0 : one + other,
                   edge->wall && space->restraints.edge[index].support >= 0,
                   edge->curve >= 0 && mesh->curves[edge->curve].kind == PB_CURVE_PARABOLA};
    return true;
}

static int rays_of(const pb_space *space, int node, ray rays[PB_MEETING_MAX])
{
    const pb_mesh *mesh = space->mesh;
    int count = 0;
    for (int i = mesh->node_cell_start[node]; i < mesh->node_cell_start[node + 1]; i++)
        for (int k = 0; k < mesh->corners && count < PB_MEETING_MAX; k++) {
            int edge = pb_mesh_cell_edges(mesh, mesh->node_cells[i])[k];
            count += mesh->edges[edge].cells[0] == mesh->node_cells[i] &&
                     ray_of(space, edge, node, &rays[count]);
        }
    return count;
}

/* What the rays at a node amount to. */
typedef struct {
    int rigid, borders, elastic;
    bool square;   /* all at multiples of a right angle */
    bool straight; /* just two, in line */
    bool on_boundary, on_free_edge;
    bool couples; /* a line of springs resists rotation */
    double kink;  /* the widest angle short of straight between two rays that hold the deflection */
} junction;

static junction junction_of(const pb_space *space, const ray *rays, int count)
{
    junction at = {.square = true};
    for (int i = 0; i < count; i++) {
        pb_support_type type =
            rays[i].side < 0 ? PB_SUPPORT_FREE : pb_side_type(space->model, rays[i].side);
        at.rigid += rays[i].rigid;
        at.elastic += rays[i].wall && !rays[i].rigid;
        at.couples |=
            rays[i].wall && space->model->supports[rays[i].wall - 1].rotation_stiffness > 0;
        at.borders += rays[i].zones != 0;
        at.on_boundary |= rays[i].side >= 0;
        at.on_free_edge |= rays[i].side >= 0 &&
                           (type == PB_SUPPORT_FREE || is_soft(space->model, rays[i].side)) &&
                           !rays[i].rigid;
        for (int j = 0; j < i; j++) {
            double slack = rays[i].parabola || rays[j].parabola ? parabola_slack : smooth_slack;
            double between = fabs(remainder(rays[i].degrees - rays[j].degrees, 360));
            bool in_line = is_angle(between, 180, slack);
            at.square &= in_line || is_angle(between, 90, slack);
            at.straight = count == 2 && in_line;
            if (!in_line && (rays[i].rigid || rays[j].rigid))
                at.kink = fmax(at.kink, between);
        }
    }
    return at;
}

double pb_junction_exponent(const pb_space *space, int node)
{
    const pb_model *model = space->model;
    ray rays[PB_MEETING_MAX] = {0};
    int count = rays_of(space, node, rays);
    junction at = junction_of(space, rays, count);
    if (at.rigid + at.borders + at.elastic == 0)
        return PB_SMOOTH_EXPONENT;
    if (at.straight && rays[0].zones == rays[1].zones &&
        (rays[0].wall == rays[1].wall || at.rigid == 2)) {
        const pb_support *supports = model->supports;
        if (rays[0].wall == rays[1].wall ||
            supports[rays[0].wall - 1].type == supports[rays[1].wall - 1].type)
            return PB_SMOOTH_EXPONENT;
    }
    if (at.rigid + at.borders == 0) /* they end as a line load does, or as a line of couples */
        return at.couples ? 2 : PB_LINE_END_EXPONENT;

    /* A wall or a border that meets a held edge or another wall squarely has its mirror image
     * there. */
    bool mirrored = at.square && !at.on_free_edge &&
                    (at.on_boundary ? count == 3
                                    : at.rigid >= 3 || (at.rigid == 2 && count > 2 && at.kink > 0 &&
                                                        at.borders > 0));
    if (mirrored)
        return at.on_boundary && at.borders == 0 ? 3 : 2.5;
    if (at.rigid == 0)
        return 1.7;
    if (at.square && at.on_free_edge && count == 3 && at.borders == 0)
        return model->thick || model->region_count || model->material.orthotropic
                   ? PB_SLOW_EXPONENT
                   : clamped_to_free(model->material.poisson);
    return at.kink > 120 ? 180 / at.kink : 1.5;
}
