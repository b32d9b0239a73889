#include "analysis/plain_rectangle.h"

#include "mesh/grid/grid.h"

/* A longer plate needs as many more cells, where triangles need them only at its ends. */
static const double aspect_max = 3;
/* On a uniform grid the twisting moment at the end of a simple support converges only as h^2. */
static const double least_tolerance_if_simple = 1e-3;

static bool is_plain_support(const pb_support *support)
{
    return support->seat == PB_ON_EDGE && support->type != PB_SUPPORT_SPRING &&
           support->rotation_stiffness == 0 && support->settlement == 0;
}

static bool is_smooth_load(const pb_load *load)
{
    return load->type == PB_LOAD_WEIGHT ||
           (load->type == PB_LOAD_SINE && load->waves[0] == 1 && load->waves[1] == 1) ||
           (load->type == PB_LOAD_PRESSURE && !pb_shape_is_given(&load->area));
}

static bool is_smooth_corner(pb_support_type one, pb_support_type other, double tolerance)
{
    if (one == PB_SUPPORT_SYMMETRY || other == PB_SUPPORT_SYMMETRY)
        return true;
    if (one == PB_SUPPORT_SIMPLE || other == PB_SUPPORT_SIMPLE)
        return tolerance >= least_tolerance_if_simple;
    return one == PB_SUPPORT_CLAMPED && other == PB_SUPPORT_CLAMPED;
}

pb_hermite_grid pb_hermite_grid_for(const pb_model *model, double tolerance)
{
    double width = fmin(model->extent.x, model->extent.y);
    bool plain = !model->thick && model->side_count == 4 && model->region_count == 0 &&
                 pb_grid_fits(model) &&
                 fmax(model->extent.x, model->extent.y) <= aspect_max * width;
    for (int i = 0; plain && i < model->side_count; i++)
        plain = is_smooth_corner(pb_side_type(model, i), pb_side_type(model, model->sides[i].next),
                                 tolerance);
    for (int i = 0; plain && i < model->support_count; i++)
        plain = is_plain_support(&model->supports[i]);
    for (int i = 0; plain && i < model->load_count; i++)
        plain = is_smooth_load(&model->loads[i]);
    if (!plain)
        return (pb_hermite_grid){0};
    return tolerance >= least_tolerance_if_simple ? (pb_hermite_grid){"hermite12", width / 3}
                                                  : (pb_hermite_grid){"hermite20", width / 5};
}
