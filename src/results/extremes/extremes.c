/* The cells on each extreme's list of candidates are searched for it. */
#include "results/extremes/extremes.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "mesh/locate.h"
#include "results/extremes/candidates.h"

enum {
    CROSSINGS_MAX = 8,
};

typedef struct {
    pb_field *field;
    int state;
    pb_quantity quantity;
    double sign;
} target;

static double height_at(void *context, pb_point local)
{
    const target *sought = context;
    pb_field *field = sought->field;
    pb_bending bending = pb_field_at(field, sought->state, local, pb_depth_of(sought->quantity));
    pb_values values;
    pb_field_report(field, field->cell, local, &bending, &values);
    pb_field_exclude(field, field->cell, local, sought->state, &values);
    return sought->sign * values.of[sought->quantity];
}

/* Searches from a point in each cell that holds it, but for the best one. */
static pb_candidate maximise_beside(target sought, pb_point at, pb_candidate best, double step)
{
    pb_field *field = sought.field;
    int cells[PB_MEETING_MAX], from = best.cell;
    for (int k = pb_mesh_locate(field->space->mesh, at, cells) - 1; k >= 0; k--) {
        if (cells[k] == from)
            continue;
        pb_field_enter(field, cells[k]);
        pb_point local =
            pb_field_local(field, pb_mesh_cell_nearest(field->space->mesh, cells[k], at));
        pb_maximum top = pb_maximise(height_at, &sought, field->space->mesh->corners,
                                     (pb_maximum){height_at(&sought, local), local}, step);
        if (best.cell < 0 ? !isnan(top.height)
                          : top.height > best.best.height + 1e-12 * fabs(best.best.height))
            best = (pb_candidate){.best = top, .cell = cells[k]};
    }
    return best;
}

/* Follows a hill that goes on beyond the edge of the best cell. */
static pb_candidate cross_edges(target sought, pb_candidate best, double step)
{
    for (int i = 0, from = -1; i < CROSSINGS_MAX && best.cell != from; i++) {
        from = best.cell;
        pb_field_enter(sought.field, from);
        best = maximise_beside(sought, pb_field_position(sought.field, best.best.at), best, step);
    }
    return best;
}

static pb_extreme extreme_of(target sought, pb_candidate best)
{
    if (best.cell < 0)
        return (pb_extreme){.value = NAN};
    pb_field_enter(sought.field, best.cell);
    return (pb_extreme){.value = sought.sign * best.best.height + 0,
                        .at = pb_field_position(sought.field, best.best.at)};
}

pb_extreme pb_local_extreme(pb_field *field, int state, pb_quantity quantity, double sign,
                            pb_point at)
{
    target sought = {field, state, quantity, sign};
    double step = 0.5 / pb_lattice_gaps(field->space->element);
    return extreme_of(
        sought,
        cross_edges(sought, maximise_beside(sought, at, (pb_candidate){.cell = -1}, step), step));
}

/* `known` is a height that need not be found again. */
static pb_extreme search(target sought, const pb_candidates *list, double known)
{
    pb_field *field = sought.field;
    double step = 0.5 / pb_lattice_gaps(field->space->element);
    if (list->count == 0 || list->items[0].bound <= known)
        return (pb_extreme){.value = NAN};
    pb_candidate best = list->leader;
    bool at_floor = pb_quantities[sought.quantity].clipped && best.best.height == 0;
    for (int i = -1; !at_floor && i < list->count; i++) {
        pb_candidate tried = i < 0 ? list->leader : list->items[i];
        bool hopeless = tried.bound <= best.best.height + 1e-12 * fabs(best.best.height);
        if (hopeless || (i >= 0 && tried.cell == list->leader.cell))
            continue;
        pb_field_enter(field, tried.cell);
        tried.best = pb_maximise(height_at, &sought, field->space->mesh->corners, tried.best, step);
        if (tried.best.height > best.best.height)
            best = tried;
    }
    /* Steep cells, as along a support, can crowd a low hill's own cells off the list. */
    if (list->count == PB_CANDIDATES && best.best.height != 0 &&
        list->items[PB_CANDIDATES - 1].bound > best.best.height)
        best = cross_edges(sought, best, step);
    return extreme_of(sought, best);
}

typedef struct {
    const pb_field *field;
    const pb_candidates *lists;
    pb_result *results;
} search_job;

static bool search_some(void *context, pb_part lists)
{
    const search_job *job = context;
    pb_field field;
    bool borrowed = pb_field_borrow(job->field, &field);
    for (int i = lists.first; borrowed && i < lists.end; i++) {
        target sought = {&field, i / PB_STATE_LISTS, (pb_quantity)(i % PB_STATE_LISTS / 2),
                         i % 2 ? 1 : -1};
        pb_range *range = &job->results[sought.state].extremes[sought.quantity];
        double known = sought.sign * pb_end_of(range, i % 2)->value;
        pb_widen_range(range, i % 2, search(sought, &job->lists[i], known));
    }
    pb_field_return(&field);
    return borrowed;
}

pb_status pb_widen_extremes(pb_field *field, const bool *among, pb_result *results, pb_error *error)
{
    pb_candidates *lists = pb_find_candidates(field, among);
    bool done =
        lists && pb_share(field->solution->state_count * PB_STATE_LISTS, 1e4 * field->basis->count,
                          search_some, &(search_job){field, lists, results});
    free(lists);
    return done ? PB_OK : pb_out_of_memory(error);
}

pb_status pb_find_extremes(pb_field *field, pb_result *results, pb_error *error)
{
    for (int state = 0; state < field->solution->state_count; state++)
        for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
            results[state].extremes[quantity] = (pb_range){.min.value = NAN, .max.value = NAN};
    return pb_widen_extremes(field, NULL, results, error);
}
