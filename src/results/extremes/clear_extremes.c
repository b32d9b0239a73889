/* An extreme is either a peak outside the discs round the points, which the usual search finds once
 * the discs are excluded, or lies on a disc's rim. */
#include "results/extremes/clear_extremes.h"

#include <string.h>

#include "base/memory.h"
#include "results/extremes/extremes.h"
#include "results/extremes/rims.h"
#include "results/singular/free_corner.h"
#include "results/singular/means.h"

static void mark_cell(void *near, int cell)
{
    ((bool *)near)[cell] = true;
}

static bool mark_discs(pb_solved *solved)
{
    bool *near = PB_NEW(bool, solved->mesh.cell_count);
    for (int i = 0; near && i < solved->singular.count; i++)
        pb_mesh_visit_box(
            &solved->mesh,
            pb_box_around(solved->singular.points[i].at, solved->space.model->thickness), mark_cell,
            near);
    solved->discs = (pb_excluded_discs){&solved->singular, near};
    return near != NULL;
}

static pb_status search_outside(pb_solved *solved, pb_result *results, pb_error *error)
{
    if (!mark_discs(solved))
        return pb_out_of_memory(error);
    solved->field.discs = &solved->discs;
    pb_status status = pb_find_extremes(&solved->field, results, error);
    solved->field.discs = NULL;
    for (int state = 0; state < solved->solution.state_count; state++)
        memcpy(results[state].clear, results[state].extremes, sizeof results->clear);
    return status;
}

void pb_seek_clear_extreme(pb_solved *solved, int state, pb_quantity quantity, int end,
                           pb_point from, pb_result *result)
{
    pb_point origin = solved->space.model->origin;
    solved->field.discs = &solved->discs;
    pb_extreme found =
        pb_local_extreme(&solved->field, state, quantity, end ? 1 : -1, pb_subtract(from, origin));
    solved->field.discs = NULL;
    found.at = pb_add(origin, found.at);
    pb_widen_range(&result->clear[quantity], end, found);
    pb_widen_range(&result->averaged[quantity], end, found);
}

static void offer_means(const pb_values *means, pb_point at, pb_result *result)
{
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        pb_extreme mean = {.value = means->of[quantity], .at = at, .mean = true};
        for (int end = 0; end < 2; end++)
            pb_widen_range(&result->averaged[quantity], end, mean);
    }
}

/* Within the small disc round a free corner, the moments only pass from those on its rim to those
 * that statics gives. */
static void offer_corner(const pb_solved *solved, pb_point at, int state, pb_result *result)
{
    pb_values values;
    if (pb_has_means(
            pb_singular_near(&solved->singular, at, solved->space.model->thickness, state)) ||
        !pb_free_corner_values(&solved->space, at, state, &values))
        return;
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
        for (int end = 0; end < 2 && pb_depth_of(quantity) == PB_CURVATURES; end++)
            pb_widen_range(&result->clear[quantity], end,
                           (pb_extreme){.value = values.of[quantity], .at = at});
}

static void add_means(const pb_solved *solved, int state, pb_result *result)
{
    const pb_singular_points *singular = &solved->singular;
    pb_point origin = singular->model->origin;
    for (int i = 0; i < singular->count; i++)
        if (singular->points[i].free_corner)
            offer_corner(solved, singular->points[i].at, state, result);
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        pb_range *range = &result->clear[quantity];
        range->min.at = pb_add(origin, range->min.at);
        range->max.at = pb_add(origin, range->max.at);
        result->averaged[quantity] = *range;
    }
    for (int i = 0; i < singular->count; i++) {
        const pb_singular_point *point = &singular->points[i];
        if (pb_has_means(point) && pb_singular_applies(singular, point, state))
            offer_means(pb_means_at(solved, point, state), pb_add(origin, point->at), result);
    }
}

pb_status pb_find_clear_extremes(pb_solved *solved, pb_result *results, pb_error *error)
{
    pb_status status = search_outside(solved, results, error);
    if (status == PB_OK)
        status = pb_find_means(solved, error);
    if (status == PB_OK)
        status = pb_search_rims(solved, results, error);
    if (status != PB_OK)
        return status;
    for (int state = 0; state < solved->solution.state_count; state++)
        add_means(solved, state, &results[state]);
    return PB_OK;
}
