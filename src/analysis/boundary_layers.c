#include "analysis/boundary_layers.h"

#include "assembly/rigidity.h"
#include "base/memory.h"
#include "mesh/refine/bisect.h"

/* In decay lengths. A polynomial of degree p follows a layer that is 1 / p^2 of its cell. */
static const double largest_cell = 12;

/* An isotropic plate's is its thickness over the root of 10 (Arnold and Falk, 1990). */
double pb_decay_length(const pb_model *model, int zone)
{
    pb_rigidity rigidity = pb_zone_rigidity(model, zone);
    return sqrt(rigidity.matrix[2][2] / fmax(rigidity.shear.xx, rigidity.shear.yy));
}

/* Only a hard simple support and a line of symmetry have no layer to speak of. */
static bool side_has_layer(const pb_model *model, int side)
{
    pb_support_type type = pb_side_type(model, side);
    return type == PB_SUPPORT_SIMPLE ? model->supports[model->sides[side].support].soft
                                     : type != PB_SUPPORT_SYMMETRY;
}

static bool wall_has_layer(const pb_support *wall)
{
    return wall->type == PB_SUPPORT_CLAMPED || wall->rotation_stiffness > 0;
}

double pb_layer_length(const pb_model *model)
{
    double length = 0;
    for (int i = 0; i < model->side_count; i++)
        length += side_has_layer(model, i) ? pb_curve_length(&model->sides[i].curve) : 0;
    for (int i = 0; i < model->support_count; i++)
        length +=
            wall_has_layer(&model->supports[i]) ? pb_path_length(&model->supports[i].line) : 0;
    double thinnest = model->thickness;
    for (int i = 0; i < model->region_count; i++) {
        thinnest = fmin(thinnest, model->regions[i].thickness);
        for (int k = 0; k < model->regions[i].area.count; k++)
            length += pb_curve_length(&model->regions[i].area.curves[k]);
    }
    return length / thinnest;
}

static bool edge_has_layer(const pb_model *model, const pb_mesh *mesh, const pb_edge *edge)
{
    if (edge->side >= 0)
        return side_has_layer(model, edge->side);
    return (edge->wall && wall_has_layer(&model->supports[edge->wall - 1])) ||
           pb_mesh_zone(mesh, edge->cells[0]) != pb_mesh_zone(mesh, edge->cells[1]);
}

pb_status pb_resolve_layers(const pb_model *model, pb_mesh *mesh, pb_error *error)
{
    pb_status status = PB_OK;
    for (bool any = model->thick; status == PB_OK && any;) {
        unsigned char *times = PB_NEW(unsigned char, mesh->cell_count);
        if (!times)
            return pb_out_of_memory(error);
        any = false;
        for (const pb_edge *edge = mesh->edges; edge < mesh->edges + mesh->edge_count; edge++)
            for (int k = 0; k < 2 && edge->cells[k] >= 0 && edge_has_layer(model, mesh, edge);
                 k++) {
                int cell = edge->cells[k];
                if (pb_cell_span(mesh, cell) >
                    largest_cell * pb_decay_length(model, pb_mesh_zone(mesh, cell))) {
                    times[cell] = 1;
                    any = true;
                }
            }
        status = any ? pb_mesh_bisect(mesh, times, error) : PB_OK;
        free(times);
    }
    return status;
}
