#include "model/trace.h"

#include "base/memory.h"
#include "base/order.h"
#include "model/contact.h"

#include <float.h>

void pb_trace_point(const pb_model *model, pb_point point, pb_trace *trace)
{
    int side = pb_boundary_nearest(&model->boundary, point, model->reach);
    if (side >= 0) {
        trace->plate = trace->plate || model->sides[side].loop == 0;
        return;
    }
    const pb_ring *loop = pb_boundary_around(&model->boundary, point, NULL);
    if (loop && loop->area > 0) {
        trace->plate = trace->interior = true;
    } else if (loop && !trace->hole) {
        trace->hole = true;
        trace->hole_at = point;
        trace->hole_index = model->sides[loop->first].loop - 1;
    } else if (!loop && !trace->outside) {
        trace->outside = true;
        trace->outside_at = point;
    }
}

/* The parameters at which a curve meets the boundary. */
typedef struct {
    const pb_model *model;
    const pb_curve *curve;
    int count, capacity;
    double *at;
    bool failed;
} cut_list;

static bool add_cuts(void *context, int side)
{
    cut_list *cuts = context;
    pb_contacts contacts =
        pb_curve_contacts(cuts->curve, &cuts->model->sides[side].curve, cuts->model->reach);
    cuts->failed = !PB_RESERVE(cuts->at, cuts->capacity, cuts->count + contacts.count);
    for (int i = 0; i < contacts.count && !cuts->failed; i++)
        cuts->at[cuts->count++] = pb_curve_nearest(cuts->curve, contacts.at[i]);
    return !cuts->failed;
}

/* Between two cuts the curve stays on one side of the boundary, so its middle speaks for it. */
pb_status pb_trace_curve(const pb_model *model, const pb_curve *curve, pb_trace *trace,
                         pb_error *error)
{
    cut_list cuts = {.model = model, .curve = curve};
    pb_boundary_near(&model->boundary, curve, model->reach, add_cuts, &cuts);
    if (cuts.count > 1)
        qsort(cuts.at, (size_t)cuts.count, sizeof *cuts.at, pb_order_doubles);
    pb_trace_point(model, curve->start, trace);
    pb_trace_point(model, curve->end, trace);
    for (int i = 0; i <= cuts.count; i++) {
        double from = i > 0 ? cuts.at[i - 1] : 0, to = i < cuts.count ? cuts.at[i] : 1;
        if (from < to)
            pb_trace_point(model, pb_curve_at(curve, (from + to) / 2), trace);
    }
    free(cuts.at);
    return cuts.failed ? pb_out_of_memory(error) : PB_OK;
}

pb_point pb_snap(const pb_model *model, pb_point point)
{
    int side = pb_boundary_nearest(&model->boundary, point, model->reach);
    if (side < 0)
        return point;
    const pb_curve *curve = &model->sides[side].curve;
    double to_start = pb_distance(point, curve->start), to_end = pb_distance(point, curve->end);
    if (fmin(to_start, to_end) <= model->reach)
        return to_start <= to_end ? curve->start : curve->end;
    return pb_snap_onto(model, curve, point);
}

pb_point pb_snap_onto(const pb_model *model, const pb_curve *curve, pb_point point)
{
    pb_point foot = pb_curve_at(curve, pb_curve_nearest(curve, point));
    pb_point noise = pb_scale(4 * DBL_EPSILON, model->extent);
    return (pb_point){fabs(foot.x - point.x) <= noise.x ? point.x : foot.x,
                      fabs(foot.y - point.y) <= noise.y ? point.y : foot.y};
}
