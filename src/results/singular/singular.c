#include "results/singular/singular.h"

#include <string.h>

#include "base/memory.h"

/* Below this exponent, the finest cell that round-off allows at a corner that is free to move still
 * leaves its moments 1e-5 from their limit. So its neighbourhood is left to the means. */
static const double averaged_exponent = 2.7;
/* Two supports' shares of a point settle as r^(exponent - 2): below this, too slowly or never. */
static const double separable_exponent = 2.4;
/* Of the plate: nearer than this to a free corner, round-off would swamp the small
 * moments. */
static const double free_corner_share = 5e-3;

pb_status pb_singular_points_copy(const pb_singular_points *found, pb_singular_points *copy,
                                  pb_error *error)
{
    int sides = found->model->side_count;
    *copy = (pb_singular_points){.model = found->model,
                                 .capacity = found->count,
                                 .points = PB_NEW(pb_singular_point, found->count),
                                 .corners = PB_NEW(pb_corner_kind, sides)};
    if (!copy->points || !copy->corners)
        return pb_out_of_memory(error);
    for (; copy->count < found->count; copy->count++)
        copy->points[copy->count] = found->points[copy->count];
    memcpy(copy->corners, found->corners, (size_t)sides * sizeof *copy->corners);
    return pb_singular_points_index(copy, error);
}

void pb_singular_points_release(pb_singular_points *found)
{
    free(found->points);
    free(found->corners);
    free(found->summaries);
    free(found->clearances);
    free(found->state_cases);
    pb_box_tree_release(&found->tree);
    *found = (pb_singular_points){0};
}

bool pb_singular_applies(const pb_singular_points *found, const pb_singular_point *point, int state)
{
    return state == PB_ANY_STATE || point->load_case < 0 ||
           (state >= 0 && pb_state_factor(&found->model->states[state], point->load_case) != 0);
}

bool pb_is_unbounded(const pb_singular_point *point)
{
    return point && point->roughness.exponent <= PB_POINT_FORCE_EXPONENT;
}

bool pb_is_singular(const pb_singular_point *point, pb_quantity quantity)
{
    if (!point)
        return false;
    if (point->roughness.exponent == PB_PUNCHING_EXPONENT)
        return !pb_is_kind(quantity, PB_KIND_SLOPE);
    bool moments = pb_is_unbounded(point) || point->roughness.slow;
    return pb_depth_of(quantity) >= (moments ? PB_CURVATURES : PB_GRADIENTS);
}

bool pb_has_means(const pb_singular_point *point)
{
    return point && point->roughness.exponent < averaged_exponent;
}

bool pb_forces_settle(const pb_singular_point *point)
{
    return !point || point->roughness.exponent >= separable_exponent;
}

double pb_moment_exponent(const pb_singular_point *point)
{
    /* Under a force, a thick plate's moments are those of a thin one. */
    bool logarithmic = point->roughness.slow || point->roughness.exponent == PB_PUNCHING_EXPONENT;
    return logarithmic ? PB_POINT_FORCE_EXPONENT : point->roughness.exponent;
}

double pb_corner_clearance(const pb_model *model)
{
    return fmin(model->thickness / 20, fmax(model->extent.x, model->extent.y) / 1000);
}

double pb_clearance(const pb_model *model, const pb_singular_point *point, pb_quantity quantity)
{
    bool moment = pb_depth_of(quantity) == PB_CURVATURES;
    if (pb_is_singular(point, quantity) || (moment && pb_has_means(point)))
        return model->thickness;
    if (moment && point->free_corner)
        return fmin(model->thickness, free_corner_share * pb_length(model->extent));
    return moment && point->nearly_square ? pb_corner_clearance(model) : 0;
}

pb_corner_kind pb_listed_corner(const pb_singular_points *found, int side)
{
    const pb_model *model = found->model;
    const pb_singular_point *point =
        pb_singular_near(found, model->sides[side].curve.start, model->tolerance, -1);
    pb_corner_kind kind = found->corners[side];
    bool settles =
        kind == PB_CORNER_IDLE ? !pb_is_unbounded(point) : !pb_is_singular(point, PB_MXY);
    return settles && !model->thick ? kind : PB_CORNER_UNLISTED;
}
