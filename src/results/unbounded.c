#include "results/unbounded.h"

#include "assembly/states.h"
#include "base/memory.h"

/* A support that carries less than this share of all the forces carries none. */
static const double idle = 1e-7;

bool pb_is_unbounded(const pb_singular_point *point)
{
    return pb_is_singular(point, PB_MX) && point->exponent != PB_SLOW_EXPONENT;
}

static void mark(const pb_singular_points *singular, const pb_singular_point *point,
                 pb_extreme *extreme)
{
    if (extreme->singular)
        return;
    extreme->singular = true;
    extreme->at = pb_add(singular->model->origin, point->at);
}

/* Under a downward force the plate sags without bound in every direction. On its boundary it does
 * so only along the edge, which may be any direction. */
static void mark_force(const pb_singular_points *singular, int state, pb_point at, double force,
                       pb_result *result)
{
    const pb_model *model = singular->model;
    const pb_singular_point *point = pb_singular_near(singular, at, model->tolerance, state);
    if (force == 0 || !pb_is_unbounded(point))
        return;
    bool down = force > 0;
    const pb_quantity growing[] = {
        PB_W,  down ? PB_M1 : PB_M2,          down ? PB_M2 : PB_M1,         PB_MX,
        PB_MY, down ? PB_BOTTOM_X : PB_TOP_X, down ? PB_BOTTOM_Y : PB_TOP_Y};
    int count =
        pb_boundary_nearest(&model->boundary, at, model->tolerance) < 0 ? PB_COUNT(growing) : 2;
    for (int i = 0; i < count; i++)
        if (pb_is_singular(point, growing[i]))
            mark(singular, point,
                 down ? &result->extremes[growing[i]].max : &result->extremes[growing[i]].min);
    mark(singular, point, &result->extremes[PB_STRESS].max);
}

void pb_mark_unbounded(const pb_singular_points *singular, int state, pb_result *result)
{
    const pb_model *model = singular->model;
    for (int i = 0; i < model->load_count; i++) {
        const pb_load *load = &model->loads[i];
        if (load->type == PB_LOAD_POINT)
            mark_force(singular, state, load->at,
                       load->value * pb_state_factor(model, state, load->load_case), result);
    }
    double all = 0;
    for (int i = 0; i < model->support_count; i++)
        all += fabs(result->supports[i].force);
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].seat == PB_ON_POINT && fabs(result->supports[i].force) > idle * all)
            mark_force(singular, state, model->supports[i].at, -result->supports[i].force, result);

    /* Which moments grow at a corner depends on the load, but the stress grows with any of them. */
    for (int i = 0; result->extremes[PB_STRESS].max.value > 0 && i < singular->count; i++) {
        const pb_singular_point *point = &singular->points[i];
        if (point->load_case < 0 && point->exponent < PB_SLOW_EXPONENT &&
            !pb_is_singular(point, PB_W))
            mark(singular, point, &result->extremes[PB_STRESS].max);
    }
}
