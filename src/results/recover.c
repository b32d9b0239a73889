#include "results/recover.h"

#include "base/memory.h"
#include "mesh/locate.h"
#include "results/extremes/extremes.h"
#include "results/extremes/unbounded.h"
#include "results/reactions.h"
#include "results/sections.h"
#include "results/singular/means.h"

typedef struct {
    pb_solved *solved;
    pb_field *field;
    const pb_model *model;
    const pb_singular_points *singular;
    pb_results *results;
    int states;
    pb_values *values; /* one for each state, and as many again */
} recovery;

static void warn_of(const recovery *work, const pb_singular_point *point)
{
    if (!pb_is_singular(point, PB_MX))
        return;
    pb_point at = pb_add(work->model->origin, point->at);
    if (pb_is_singular(point, PB_W))
        pb_warn(&work->results->warnings, PB_WARN_SINGULAR_POINT, point->place,
                "in a thick plate the deflection itself, like the moments, has no limit at %s, as "
                "at (%.10g, %.10g)%s; spread the force over its real area (a patch or a column)",
                point->cause, at.x, at.y,
                point->load_case < 0 ? ": the plate sinks further past it on every finer mesh, so "
                                       "all results change with the mesh"
                                     : "");
    else
        pb_warn(&work->results->warnings, PB_WARN_SINGULAR_POINT, point->place,
                "moments have no limit at %s, as at (%.10g, %.10g); design from the averaged "
                "extremes, which take their means over two thicknesses there",
                point->cause, at.x, at.y);
}

/* The moments at a corner that is nearly square are those a little way in. */
static pb_status read_square_corner(const recovery *work, pb_point at, pb_error *error)
{
    const pb_singular_point *point =
        pb_singular_near(work->singular, at, work->model->tolerance, -1);
    if (!point || !point->nearly_square)
        return PB_OK;
    pb_junction junction;
    pb_junction_at(work->field->space, pb_mesh_node_at(&work->solved->mesh, point->at), &junction);
    pb_point inward = pb_direction(junction.rays[0].angle + pb_sector_angle(&junction, 0) / 2);
    pb_point inside = pb_add(at, pb_scale(pb_corner_clearance(work->model), inward));
    if (!pb_model_contains(work->model, inside))
        return PB_OK;
    pb_values *beside = &work->values[work->states];
    pb_status status = pb_field_probe(work->field, inside, beside, error);
    for (int state = 0; state < work->states; state++)
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            if (pb_depth_of(quantity) == PB_CURVATURES)
                work->values[state].of[quantity] = beside[state].of[quantity];
    return status;
}

/* Fills one result for each state; `result_in` says where it goes. */
static pb_status probe_point(const recovery *work, pb_point at, pb_point read_at,
                             pb_probe_result *(*result_in)(pb_result *result, int index), int index,
                             pb_error *error)
{
    pb_status status = pb_field_probe(work->field, read_at, work->values, error);
    if (status == PB_OK)
        status = read_square_corner(work, at, error);
    bool on_node = pb_mesh_node_at(work->field->space->mesh, at) >= 0;
    for (int state = 0; status == PB_OK && state < work->states; state++) {
        pb_probe_result *result = result_in(&work->results->states[state], index);
        result->at = pb_add(work->model->origin, at);
        result->values = work->values[state];
        result->on_node = on_node;
        const pb_singular_point *point =
            pb_singular_near(work->singular, at, work->model->tolerance, state);
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            result->singular[quantity] = pb_is_singular(point, quantity);
        warn_of(work, point);
        result->has_means = result->singular[PB_MX];
        if (result->has_means)
            status = pb_find_means(work->solved, error);
        if (result->has_means && status == PB_OK)
            result->means = *pb_means_at(work->solved, point, state);
    }
    return status;
}

static pb_probe_result *named_probe(pb_result *result, int index)
{
    return &result->probes[index];
}

static pb_probe_result *next_section_point(pb_result *result, int index)
{
    return &result->sections[index].points[result->sections[index].point_count++];
}

static pb_status recover_section(const recovery *work, int index, pb_error *error)
{
    const pb_section *section = &work->model->sections[index];
    pb_point along = pb_unit(pb_subtract(section->to, section->from));
    pb_status status = pb_integrate_section(work->solved, index, work->results->states, error);
    for (int i = 0; status == PB_OK && i < section->point_count; i++) {
        pb_point at = pb_between(section->from, section->to, i / (section->point_count - 1.0));
        if (pb_model_contains(work->model, at))
            status = probe_point(
                work, at, pb_section_reading(work->field->space->mesh, work->model, along, at),
                next_section_point, index, error);
    }
    return status;
}

/* How far from a singular point the mesh may put that point's peak. */
static double blur_at(const pb_field *field, pb_point at, pb_quantity quantity)
{
    const pb_mesh *mesh = field->space->mesh;
    int cells[PB_MEETING_MAX];
    double width = 0;
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--)
        width = fmax(width, pb_cell_span(mesh, cells[i]));
    if (!field->space->element->smooth_shear)
        return width * (width < pb_length(field->space->model->extent) / 50 ? 2 : 0.5);
    return (pb_depth_of(quantity) == PB_GRADIENTS ? 4 : 1.5) * width;
}

/* The search over the whole plate can miss what the one clear of singular points has found. */
static void settle_extreme(const recovery *work, int state, pb_quantity quantity, int end)
{
    pb_result *result = &work->results->states[state];
    pb_extreme *extreme = pb_end_of(&result->extremes[quantity], end);
    if (isnan(extreme->value))
        return;
    const pb_singular_point *point = pb_singular_near(
        work->singular, extreme->at, blur_at(work->field, extreme->at, quantity), state);
    extreme->singular = pb_is_singular(point, quantity);
    extreme->at = pb_add(work->model->origin, extreme->at);
    if (extreme->singular)
        warn_of(work, point);
    else
        pb_widen_range(&result->extremes[quantity], end, *pb_end_of(&result->clear[quantity], end));
}

static recovery recovery_of(pb_solved *solved, pb_results *results)
{
    return (recovery){.solved = solved,
                      .field = &solved->field,
                      .model = solved->space.model,
                      .singular = &solved->singular,
                      .results = results,
                      .states = solved->space.model->state_count};
}

/* A mesh can be too coarse to show a peak that has no bound, so theory says which there are. */
static pb_status list_singular_points(const recovery *work, pb_error *error)
{
    pb_results *results = work->results;
    results->singular_sites = PB_NEW(pb_singular_site, work->singular->count);
    if (!results->singular_sites)
        return pb_out_of_memory(error);
    for (int i = 0; i < work->singular->count; i++) {
        const pb_singular_point *point = &work->singular->points[i];
        if (pb_is_unbounded(point)) {
            results->clearance = work->model->thickness;
            warn_of(work, point);
        }
        if (pb_is_singular(point, PB_MX) &&
            point == pb_singular_near(work->singular, point->at, work->model->tolerance, -1))
            results->singular_sites[results->singular_count++] =
                (pb_singular_site){pb_add(work->model->origin, point->at), point->cause};
    }
    return PB_OK;
}

pb_status pb_recover_extremes(pb_solved *solved, pb_results *results, pb_error *error)
{
    recovery work = recovery_of(solved, results);
    /* pb_find_clear_extremes has left in place those outside the discs. */
    pb_status status = pb_widen_extremes(work.field, solved->discs.near, results->states, error);
    for (int state = 0; status == PB_OK && state < work.states; state++)
        for (pb_quantity quantity = 0; results->states[state].solved && quantity < PB_QUANTITIES;
             quantity++)
            for (int end = 0; end < 2; end++)
                settle_extreme(&work, state, quantity, end);
    if (status == PB_OK)
        status = pb_mark_unbounded(work.field, work.singular, results->states, error);
    return status == PB_OK ? list_singular_points(&work, error) : status;
}

static bool open_result(const recovery *work, int state, pb_result *result)
{
    const pb_model *model = work->model;
    *result = (pb_result){
        .name = model->states[state].name,
        .state = &model->states[state],
        .solved = !work->field->solution->unsolved[state],
        .load = work->field->solution->load_totals[state],
        .probe_count = model->probe_count,
        .probes = PB_NEW(pb_probe_result, model->probe_count),
        .sections = PB_NEW(pb_section_result, model->section_count),
    };
    if (!result->probes || !result->sections)
        return false;
    for (int i = 0; i < model->probe_count; i++)
        result->probes[i].name = model->probes[i].name;
    for (int i = 0; i < model->section_count; i++) {
        pb_section_result *section = &result->sections[result->section_count++];
        section->name = model->sections[i].name;
        section->points = PB_NEW(pb_probe_result, model->sections[i].point_count);
        if (!section->points)
            return false;
    }
    return true;
}

static bool open_results(const recovery *work)
{
    pb_results *results = work->results;
    results->states = PB_NEW(pb_result, work->states);
    if (!results->states)
        return false;
    results->state_count = work->states;
    for (int state = 0; state < work->states; state++)
        if (!open_result(work, state, &results->states[state]))
            return false;
    return true;
}

pb_status pb_recover(pb_solved *solved, pb_results *results, pb_error *error)
{
    recovery work = recovery_of(solved, results);
    work.values = PB_NEW(pb_values, 2 * work.states);
    pb_status status = work.values && open_results(&work) ? PB_OK : pb_out_of_memory(error);
    /* Only the first warning is kept, and a deflection without a limit matters most. */
    for (int i = 0; i < work.singular->count; i++)
        if (pb_is_singular(&work.singular->points[i], PB_W))
            warn_of(&work, &work.singular->points[i]);
    for (int i = 0; status == PB_OK && i < work.model->probe_count; i++)
        status = probe_point(&work, work.model->probes[i].at, work.model->probes[i].at, named_probe,
                             i, error);
    for (int i = 0; status == PB_OK && i < work.model->section_count; i++)
        status = recover_section(&work, i, error);
    if (status == PB_OK)
        status = pb_find_reactions(work.field, work.singular, results->states, error);
    free(work.values);
    return status;
}
