#include "results/sampling/line_reactions.h"

#include "base/memory.h"
#include "mesh/locate.h"
#include "results/reactions.h"

enum {
    STATIONS_ACROSS = 120, /* the plate, at most */
};

typedef struct {
    pb_solved *solved;
    pb_line_reactions *found;
    double step;   /* between stations; 0 while the lines are only being measured */
    double length; /* of the lines so far */
    bool failed;
} walker;

/* The mesh edge on the boundary or under a wall that is nearest to a point, or -1. */
static int edge_under(const pb_mesh *mesh, pb_point at, bool wall, double reach)
{
    int cells[PB_MEETING_MAX], best = -1;
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--)
        for (int k = 0; k < mesh->corners; k++) {
            int edge = pb_mesh_cell_edges(mesh, cells[i])[k];
            if (wall ? !mesh->edges[edge].wall : mesh->edges[edge].side < 0)
                continue;
            pb_curve curve = pb_mesh_cell_curve(mesh, cells[i], k);
            double distance = pb_curve_distance(&curve, at);
            best = distance <= reach ? edge : best;
            reach = fmin(reach, distance);
        }
    return best;
}

static bool follows(const walker *walk, const pb_station *station)
{
    if (walk->found->count == 0)
        return false;
    const pb_station *last = &walk->found->stations[walk->found->count - 1];
    return last->support == station->support && pb_dot(last->normal, station->normal) > 0.95 &&
           pb_distance(last->at, station->at) < 1.9 * walk->step;
}

/* A spring's force follows from the deflection, which is surer than the shear forces. */
static void spring_reaction(pb_field *field, int cell, pb_point at, double stiffness,
                            double *forces)
{
    pb_field_enter(field, cell);
    const pb_bending *bendings = pb_field_bendings(field, pb_field_local(field, at), PB_SLOPES);
    for (int state = 0; state < field->solution->state_count; state++)
        forces[state] = stiffness * bendings[state].w;
}

static void add_station(walker *walk, const pb_curve *line, double t, int support)
{
    const pb_mesh *mesh = &walk->solved->mesh;
    pb_line_reactions *found = walk->found;
    int states = walk->solved->solution.state_count;
    pb_station station = {.at = pb_curve_at(line, t),
                          .normal = pb_right_of(pb_unit(pb_curve_tangent(line, t))),
                          .support = support};
    const pb_support *holder = &walk->solved->space.model->supports[support];
    int edge = edge_under(mesh, station.at, holder->seat == PB_ON_LINE, walk->step / 4);
    if (edge < 0)
        return;
    walk->failed |= !PB_RESERVE(found->stations, found->station_capacity, found->count + 1) ||
                    !PB_RESERVE(found->forces, found->force_capacity, (found->count + 1) * states);
    if (walk->failed)
        return;
    int cell = mesh->edges[edge].cells[0];
    pb_curve course = pb_mesh_cell_curve(mesh, cell, pb_mesh_edge_in_cell(mesh, cell, edge));
    double *forces = &found->forces[(long)found->count * states];
    if (holder->type == PB_SUPPORT_SPRING)
        spring_reaction(&walk->solved->field, cell, station.at, holder->stiffness, forces);
    else
        pb_edge_reaction(&walk->solved->field, edge, pb_curve_nearest(&course, station.at), forces);
    station.joined = follows(walk, &station);
    found->stations[found->count++] = station;
}

/* Only a spring has stations at its ends: a rigid support's force may have no limit there. Short
 * lines share the stations. */
static void walk_line(walker *walk, const pb_curve *line, int support)
{
    double before = walk->length;
    walk->length += pb_curve_length(line);
    if (walk->step == 0)
        return;
    int count = (int)(round(walk->length / walk->step) - round(before / walk->step));
    bool ends = count > 0 && walk->solved->space.model->supports[support].type == PB_SUPPORT_SPRING;
    for (int i = 0; i < count + ends; i++)
        add_station(walk, line, (i + (ends ? 0 : 0.5)) / count, support);
}

static bool carries_force(const pb_support *support)
{
    return pb_holds_deflection(support->type) ||
           (support->type == PB_SUPPORT_SPRING && support->stiffness > 0);
}

static bool runs_clockwise(const pb_path *line)
{
    double area = 0;
    for (int k = 0; k < line->count; k++)
        area += pb_curve_swept_area(&line->curves[k], line->curves[0].start);
    return area < 0;
}

/* Anticlockwise, so that the diagrams of a core's walls lie outside it. */
static void walk_wall(walker *walk, const pb_support *wall, int support)
{
    bool reversed = runs_clockwise(&wall->line);
    for (int k = 0; k < wall->line.count; k++) {
        pb_curve piece = pb_curve_part(&wall->line.curves[k], reversed, !reversed);
        walk_line(walk, &piece, support);
    }
}

static void walk_supports(walker *walk)
{
    const pb_model *model = walk->solved->space.model;
    for (int i = 0; i < model->side_count; i++) {
        const pb_side *side = &model->sides[i];
        if (side->support >= 0 && carries_force(&model->supports[side->support]))
            walk_line(walk, &side->curve, side->support);
    }
    for (int i = 0; i < model->support_count; i++)
        if (carries_force(&model->supports[i]))
            walk_wall(walk, &model->supports[i], i);
}

pb_status pb_line_reactions_find(pb_solved *solved, int wanted, pb_line_reactions *found,
                                 pb_error *error)
{
    *found = (pb_line_reactions){0};
    walker walk = {.solved = solved, .found = found};
    walk_supports(&walk);
    pb_point extent = solved->space.model->extent;
    walk.step = fmax(walk.length / wanted, fmax(extent.x, extent.y) / STATIONS_ACROSS);
    walk.length = 0;
    walk_supports(&walk);
    return walk.failed ? pb_out_of_memory(error) : PB_OK;
}

void pb_line_reactions_release(pb_line_reactions *found)
{
    free(found->stations);
    free(found->forces);
    *found = (pb_line_reactions){0};
}
