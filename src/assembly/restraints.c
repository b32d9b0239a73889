#include "assembly/restraints.h"

#include "base/buckets.h"
#include "base/memory.h"
#include "mesh/locate.h"

static pb_status hold_points(const pb_model *model, const pb_mesh *mesh, pb_restraints *restraints,
                             pb_error *error)
{
    for (int node = 0; node < mesh->node_count; node++)
        restraints->node[node] = -1;
    for (int i = 0; i < model->support_count; i++) {
        const pb_support *support = &model->supports[i];
        if (support->seat != PB_ON_POINT || !pb_holds_deflection(support->type))
            continue;
        int node = pb_mesh_node_at(mesh, support->at);
        if (node < 0)
            return pb_fail_at(error, PB_FAILED, support->place,
                              "the mesh has no node under support \"%s\"", support->name);
        restraints->node[node] = i;
    }
    return PB_OK;
}

static void hold_edges(const pb_model *model, const pb_mesh *mesh, pb_restraints *restraints)
{
    for (int i = 0; i < mesh->edge_count; i++) {
        const pb_edge *edge = &mesh->edges[i];
        pb_support_type type = edge->side < 0 ? PB_SUPPORT_FREE : pb_side_type(model, edge->side);
        int support = pb_holds_deflection(type) ? model->sides[edge->side].support : -1;
        pb_support_type wall = edge->wall ? model->supports[edge->wall - 1].type : PB_SUPPORT_FREE;
        support = pb_holds_deflection(wall) ? edge->wall - 1 : support;
        restraints->edge[i] = (pb_hold){support, pb_holds_slope(type) || pb_holds_slope(wall),
                                        support >= 0 && !model->supports[support].soft};
        for (int end = 0; support >= 0 && end < 2; end++)
            restraints->node[edge->nodes[end]] = support;
    }
}

static int side_of_edge(const void *mesh, int edge)
{
    return ((const pb_mesh *)mesh)->edges[edge].side;
}

pb_status pb_restraints_find(const pb_model *model, const pb_mesh *mesh, pb_restraints *restraints,
                             pb_error *error)
{
    restraints->edge = PB_NEW(pb_hold, mesh->edge_count);
    restraints->node = PB_NEW(int, mesh->node_count);
    if (!restraints->edge || !restraints->node ||
        !pb_buckets_fill(model->side_count, mesh->edge_count, side_of_edge, mesh,
                         &restraints->side_edges))
        return pb_out_of_memory(error);

    pb_status status = hold_points(model, mesh, restraints, error);
    hold_edges(model, mesh, restraints);
    return status;
}

void pb_restraints_release(pb_restraints *restraints)
{
    free(restraints->edge);
    free(restraints->node);
    pb_buckets_release(&restraints->side_edges);
    *restraints = (pb_restraints){0};
}

pb_point pb_edge_tangent(const pb_mesh *mesh, int edge, double t)
{
    const pb_edge *e = &mesh->edges[edge];
    if (e->curve >= 0)
        return pb_unit(pb_curve_tangent(&mesh->curves[e->curve], t));
    return pb_unit(pb_subtract(mesh->nodes[e->nodes[1]], mesh->nodes[e->nodes[0]]));
}
