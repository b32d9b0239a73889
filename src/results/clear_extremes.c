/* An extreme is either a peak outside the discs round the points, which the usual search finds once
 * the discs are veiled, or lies on a disc's rim. */
#include "results/clear_extremes.h"

#include <string.h>

#include "base/memory.h"
#include "mesh/locate.h"
#include "results/extremes.h"

enum {
    RIM_POINTS = 36,
    ZOOMS = 12,
    CANDIDATES = 3,
};

/* A point of a rim that is high for one extreme; values are negated for a minimum. */
typedef struct {
    double height;
    int point;
    double angle;
} rim_best;

typedef struct {
    pb_field *field;
    const pb_veil *veil;
    int states;
    pb_values *values;
    /* For each state and quantity, of the minimum and of the maximum: CANDIDATES, in no order. */
    rim_best *best;
} rim_walk;

static pb_point rim_point(const rim_walk *walk, int point, double angle)
{
    pb_point out = pb_scale(walk->veil->radius * (1 + 1e-9), (pb_point){cos(angle), sin(angle)});
    return pb_add(walk->veil->points->points[point].at, out);
}

/* It takes the place of a lower one beside it, or else of the lowest. */
static void offer(rim_best *best, rim_best found)
{
    rim_best *place = best;
    for (int i = 0; i < CANDIDATES; i++) {
        if (best[i].height > -INFINITY && best[i].point == found.point &&
            fabs(remainder(best[i].angle - found.angle, 2 * M_PI)) < 3 * M_PI / RIM_POINTS) {
            place = &best[i];
            break;
        }
        if (best[i].height < place->height)
            place = &best[i];
    }
    if (found.height > place->height)
        *place = found;
}

/* `only` is the one candidate that is being improved, or -1. */
static pb_status visit(rim_walk *walk, int point, double angle, int only, pb_error *error)
{
    pb_point at = rim_point(walk, point, angle);
    if (!pb_model_contains(walk->field->space->model, at))
        return PB_OK;
    const pb_singular_point *other =
        pb_singular_near(walk->veil->points, at, walk->veil->radius, -1);
    pb_status status = pb_field_probe(walk->field, at, walk->values, error);
    for (int i = 0; status == PB_OK && i < 2 * PB_QUANTITIES * walk->states; i++) {
        pb_quantity quantity = (pb_quantity)(i / 2 % PB_QUANTITIES);
        double height = (i % 2 ? 1 : -1) * walk->values[i / 2 / PB_QUANTITIES].of[quantity];
        if (pb_is_singular(other, quantity))
            continue;
        if (only < 0)
            offer(&walk->best[i * CANDIDATES], (rim_best){height, point, angle});
        else if (i == only / CANDIDATES && height > walk->best[only].height)
            walk->best[only] = (rim_best){height, point, angle};
    }
    return status;
}

/* Closes in on a candidate, if that might beat the extreme that is known. */
static pb_status improve(rim_walk *walk, int index, pb_extreme *known, double range,
                         pb_error *error)
{
    const rim_best *best = &walk->best[index];
    double sign = index / CANDIDATES % 2 ? 1 : -1;
    if (best->height == -INFINITY || best->height + 0.1 * range <= sign * known->value)
        return PB_OK;
    pb_status status = PB_OK;
    for (int i = 0; status == PB_OK && i < 2 * ZOOMS; i++)
        status =
            visit(walk, best->point, best->angle + ldexp(i % 2 ? M_PI : -M_PI, -i / 2) / RIM_POINTS,
                  index, error);
    if (!(best->height <= sign * known->value))
        *known = (pb_extreme){.value = sign * best->height + 0,
                              .at = rim_point(walk, best->point, best->angle)};
    return status;
}

static pb_status walk_rims(rim_walk *walk, pb_result *results, pb_error *error)
{
    int count = 2 * CANDIDATES * PB_QUANTITIES * walk->states;
    for (int i = 0; i < count; i++)
        walk->best[i].height = -INFINITY;
    pb_status status = PB_OK;
    for (int i = 0; status == PB_OK && i < RIM_POINTS * walk->veil->points->count; i++)
        status = visit(walk, i / RIM_POINTS, 2 * M_PI * (i % RIM_POINTS) / RIM_POINTS, -1, error);
    for (int i = 0; status == PB_OK && i < count; i++) {
        int extreme = i / CANDIDATES;
        pb_range *range = &results[extreme / 2 / PB_QUANTITIES].clear[extreme / 2 % PB_QUANTITIES];
        status = improve(walk, i, extreme % 2 ? &range->max : &range->min,
                         range->max.value - range->min.value, error);
    }
    return status;
}

static void mark_cell(void *near, int cell)
{
    ((bool *)near)[cell] = true;
}

static pb_status search_outside(pb_field *field, const pb_veil *veil, pb_result *results,
                                pb_error *error)
{
    int states = field->solution->deflections.count;
    pb_result *veiled = PB_NEW(pb_result, states);
    if (!veiled)
        return pb_out_of_memory(error);
    field->veil = veil;
    pb_status status = pb_find_extremes(field, veiled, error);
    field->veil = NULL;
    for (int state = 0; state < states; state++)
        memcpy(results[state].clear, veiled[state].extremes, sizeof veiled->extremes);
    free(veiled);
    return status;
}

pb_status pb_find_clear_extremes(pb_solved *solved, pb_result *results, pb_error *error)
{
    int states = solved->solution.deflections.count;
    bool *near = PB_NEW(bool, solved->mesh.cell_count);
    pb_veil veil = {&solved->singular, solved->space.model->thickness, near};
    rim_walk walk = {&solved->field, &veil, states, PB_NEW(pb_values, states),
                     PB_NEW(rim_best, 2 * CANDIDATES * PB_QUANTITIES * states)};
    pb_status status = near && walk.values && walk.best ? PB_OK : pb_out_of_memory(error);
    for (int i = 0; status == PB_OK && i < solved->singular.count; i++) {
        pb_point at = solved->singular.points[i].at;
        pb_point reach = {veil.radius, veil.radius};
        pb_mesh_visit_box(&solved->mesh, (pb_box){pb_subtract(at, reach), pb_add(at, reach)},
                          mark_cell, near);
    }
    if (status == PB_OK)
        status = search_outside(&solved->field, &veil, results, error);
    if (status == PB_OK)
        status = walk_rims(&walk, results, error);
    free(near);
    free(walk.values);
    free(walk.best);
    return status;
}
