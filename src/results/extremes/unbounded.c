#include "results/extremes/unbounded.h"

#include "base/memory.h"
#include "mesh/locate.h"

/* A support that carries less than this share of all the forces carries none. */
static const double idle = 1e-7;
static const double fair_part = 0.1;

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
    bool inside = pb_boundary_nearest(&model->boundary, at, model->tolerance) < 0;
    /* Such moments, and a deflection to match, tell which way each quantity grows. */
    pb_tensor moment = inside ? (pb_tensor){force, force, 0} : (pb_tensor){force, 0, 0};
    pb_values growing;
    pb_values_of(&(pb_bending){.w = force, .moment = moment}, 1, (pb_point){1, 0}, (pb_bed){0},
                 &growing);
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        bool certain = inside || pb_is_kind(quantity, PB_KIND_DEFLECTION) ||
                       pb_quantities[quantity].group == PB_GROUP_PRINCIPAL;
        if (certain && fabs(growing.of[quantity]) > 0 && pb_is_singular(point, quantity))
            mark(singular, point, pb_end_of(&result->extremes[quantity], growing.of[quantity] > 0));
    }
}

static void mark_forces(const pb_singular_points *singular, int state, pb_result *result)
{
    const pb_model *model = singular->model;
    for (int i = 0; i < model->load_count; i++) {
        const pb_load *load = &model->loads[i];
        if (load->type == PB_LOAD_POINT)
            mark_force(singular, state, load->at,
                       load->value * pb_state_factor(&model->states[state], load->load_case),
                       result);
    }
    double all = 0;
    for (int i = 0; i < model->support_count; i++)
        all += fabs(result->supports[i].force);
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].seat == PB_ON_POINT && fabs(result->supports[i].force) > idle * all)
            mark_force(singular, state, model->supports[i].at, -result->supports[i].force, result);
}

/* Which moments grow at a corner depends on the load. Those that are a fair part of the moment in a
 * cell there are taken to grow with it. */
static void mark_growing(const pb_singular_points *singular, const pb_singular_point *point,
                         const double *values, pb_result *result)
{
    double least = fair_part * fmax(fabs(values[PB_M1]), fabs(values[PB_M2]));
    for (pb_quantity quantity = 0; least > 0 && quantity < PB_QUANTITIES; quantity++) {
        pb_range *range = &result->extremes[quantity];
        if (pb_depth_of(quantity) == PB_CURVATURES &&
            (pb_is_kind(quantity, PB_KIND_STRESS) || fabs(values[quantity]) > least))
            mark(singular, point, values[quantity] > 0 ? &range->max : &range->min);
    }
}

pb_status pb_mark_unbounded(pb_field *field, const pb_singular_points *singular, pb_result *results,
                            pb_error *error)
{
    int states = field->solution->state_count;
    pb_values *values = PB_NEW(pb_values, states);
    if (!values)
        return pb_out_of_memory(error);
    for (int state = 0; state < states; state++)
        if (results[state].solved)
            mark_forces(singular, state, &results[state]);
    for (int i = 0; i < singular->count; i++) {
        const pb_singular_point *point = &singular->points[i];
        if (point->load_case >= 0 || point->roughness.exponent >= PB_POINT_FORCE_EXPONENT ||
            pb_is_singular(point, PB_W))
            continue;
        int cells[PB_MEETING_MAX];
        for (int k = pb_mesh_locate(field->space->mesh, point->at, cells) - 1; k >= 0; k--) {
            pb_field_enter(field, cells[k]);
            pb_field_values(field, (pb_point){1.0 / 3, 1.0 / 3}, values);
            for (int state = 0; state < states; state++)
                if (results[state].solved)
                    mark_growing(singular, point, values[state].of, &results[state]);
        }
    }
    free(values);
    return PB_OK;
}
