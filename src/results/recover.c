#include "results/recover.h"

#include "base/memory.h"
#include "mesh/locate.h"
#include "results/extremes.h"
#include "results/reactions.h"

typedef struct {
    pb_field *field;
    const pb_model *model;
    pb_singular_points singular;
    pb_results *results;
} recovery;

static void warn_of(const recovery *work, const pb_singular_point *point)
{
    if (!pb_is_singular(point, PB_MX))
        return;
    pb_point at = pb_add(work->model->origin, point->at);
    pb_warn(
        &work->results->warnings, PB_WARN_SINGULAR_POINT, point->place,
        "moments have no limit at %s, as at (%.10g, %.10g): there they change with the mesh and "
        "are not results; spread a force over its real area, or read the moments a little way off",
        point->cause, at.x, at.y);
}

static void record_probe(const recovery *work, int index, const pb_values *values)
{
    const pb_probe *probe = &work->model->probes[index];
    bool on_node = pb_mesh_node_at(work->field->space->mesh, probe->at) >= 0;
    for (int state = 0; state < work->results->case_count; state++) {
        pb_probe_result *result = &work->results->cases[state].probes[index];
        *result = (pb_probe_result){.name = probe->name,
                                    .at = pb_add(work->model->origin, probe->at),
                                    .values = values[state],
                                    .on_node = on_node};
        const pb_singular_point *point =
            pb_singular_near(&work->singular, probe->at, work->model->tolerance, state);
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            result->singular[quantity] = pb_is_singular(point, quantity);
        warn_of(work, point);
    }
}

static pb_status recover_probes(const recovery *work, pb_error *error)
{
    pb_values *values = PB_NEW(pb_values, work->results->case_count);
    pb_status status = values ? PB_OK : pb_out_of_memory(error);
    for (int i = 0; status == PB_OK && i < work->model->probe_count; i++) {
        status = pb_field_probe(work->field, work->model->probes[i].at, values, error);
        if (status == PB_OK)
            record_probe(work, i, values);
    }
    free(values);
    return status;
}

/* How far from a singular point the mesh may put that point's peak. */
static double blur_at(const pb_field *field, pb_point at, pb_quantity quantity)
{
    const pb_mesh *mesh = field->space->mesh;
    int cells[PB_MEETING_MAX];
    double width = 0;
    for (int i = pb_mesh_locate(mesh, at, cells) - 1; i >= 0; i--) {
        const int *nodes = pb_mesh_cell_nodes(mesh, cells[i]);
        for (int k = 0; k < mesh->corners; k++)
            width = fmax(width, pb_distance(mesh->nodes[nodes[k]],
                                            mesh->nodes[nodes[(k + 1) % mesh->corners]]));
    }
    if (!field->space->element->smooth_shear)
        return width / 2;
    return (pb_quantities[quantity].depth == PB_GRADIENTS ? 4 : 1.5) * width;
}

static void settle_extreme(const recovery *work, int state, pb_quantity quantity,
                           pb_extreme *extreme)
{
    const pb_singular_point *point = pb_singular_near(
        &work->singular, extreme->at, blur_at(work->field, extreme->at, quantity), state);
    extreme->singular = pb_is_singular(point, quantity);
    extreme->at = pb_add(work->model->origin, extreme->at);
    if (extreme->singular)
        warn_of(work, point);
}

static pb_status recover_extremes(const recovery *work, pb_error *error)
{
    pb_status status = pb_find_extremes(work->field, work->results->cases, error);
    for (int state = 0; status == PB_OK && state < work->results->case_count; state++)
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++) {
            pb_range *range = &work->results->cases[state].extremes[quantity];
            settle_extreme(work, state, quantity, &range->min);
            settle_extreme(work, state, quantity, &range->max);
        }
    return status;
}

static bool open_cases(const recovery *work)
{
    const pb_model *model = work->model;
    pb_results *results = work->results;
    results->cases = PB_NEW(pb_result, model->case_count);
    if (!results->cases)
        return false;
    results->case_count = model->case_count;
    for (int i = 0; i < model->case_count; i++) {
        results->cases[i] = (pb_result){
            .name = model->cases[i],
            .solved = true,
            .load = work->field->solution->load_totals[i],
            .probe_count = model->probe_count,
            .probes = PB_NEW(pb_probe_result, model->probe_count),
        };
        if (!results->cases[i].probes)
            return false;
    }
    return true;
}

pb_status pb_recover(pb_field *field, bool with_extremes, pb_results *results, pb_error *error)
{
    recovery work = {.field = field, .model = field->space->model, .results = results};
    pb_status status = open_cases(&work)
                           ? pb_singular_points_find(field->space, &work.singular, error)
                           : pb_out_of_memory(error);
    if (status == PB_OK)
        status = recover_probes(&work, error);
    if (status == PB_OK)
        status = pb_find_reactions(field, &work.singular, results->cases, error);
    if (status == PB_OK && with_extremes)
        status = recover_extremes(&work, error);
    pb_singular_points_release(&work.singular);
    return status;
}
