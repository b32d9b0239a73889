/* One number at a time from the results. */
#include "api/plate.h"

#include "assembly/states.h"
#include "base/memory.h"
#include "model/trace.h"
#include "results/solved.h"

/* Each call fills in the parts that it has. */
typedef struct {
    const char *load_case, *name, *quantity;
    pb_point at;
    bool greatest;
} question;

typedef struct {
    double value, error;
    bool singular;
} answer;

typedef pb_status lookup(platebend_plate *plate, int state, const question *asked, answer *found);

static const char *quantity_at(const platebend_plate *plate, int index)
{
    (void)plate;
    return index < PB_QUANTITIES ? pb_quantities[index].name : NULL;
}

static const pb_choices quantities = {"quantity", quantity_at};

static pb_status find_state(platebend_plate *plate, const char *name, int *state)
{
    *state = 0;
    pb_status status = pb_need_results(plate);
    if (status == PB_OK && (name || pb_state_count(&plate->model) > 1))
        status = pb_choose(plate, &pb_lists[PLATEBEND_CASES], name, state);
    if (status == PB_OK && !plate->results.cases[*state].solved)
        return pb_fail(&plate->error, PB_UNSOLVABLE, "\"%s\" has no equilibrium, and so no results",
                       plate->results.cases[*state].name);
    return status;
}

static void give(double *target, double value)
{
    if (target)
        *target = value;
}

static platebend_status ask(platebend_plate *plate, lookup *look_up, question asked, double *value,
                            double *error)
{
    give(value, NAN);
    give(error, NAN);
    if (!pb_call_begin(plate))
        return PLATEBEND_FAILED;
    int state;
    answer found = {.value = NAN, .error = NAN};
    pb_status status = find_state(plate, asked.load_case, &state);
    if (status == PB_OK)
        status = look_up(plate, state, &asked, &found);
    if (status != PB_OK)
        return pb_call_end(plate, status);

    if (found.singular || isnan(found.value)) {
        pb_error_add(&plate->error, (pb_place){0}, "%s %s",
                     asked.quantity ? asked.quantity : "a concentrated force",
                     found.singular ? "has no finite limit there" : "does not exist there");
        pb_call_end(plate, PB_OK);
        return PLATEBEND_NO_VALUE;
    }
    give(value, found.value);
    give(error, plate->results.tolerance > 0 ? found.error : NAN);
    return pb_call_end(plate, PB_OK);
}

/* Into the model's coordinates. Like a probe, a point just off the plate is put on its edge. */
static pb_status place_on_plate(platebend_plate *plate, pb_point given, pb_point *at)
{
    const pb_model *model = &plate->model;
    *at = pb_subtract(given, model->origin);
    if (isfinite(at->x) && isfinite(at->y)) {
        *at = pb_snap(model, *at);
        if (pb_model_contains(model, *at))
            return PB_OK;
    }
    return pb_fail(&plate->error, PB_BAD_INPUT, "the point (%.10g, %.10g) is not on the plate",
                   given.x, given.y);
}

static pb_status look_at_point(platebend_plate *plate, int state, const question *asked,
                               answer *found)
{
    int quantity;
    pb_point at;
    pb_status status = pb_choose(plate, &quantities, asked->quantity, &quantity);
    if (status == PB_OK)
        status = place_on_plate(plate, asked->at, &at);
    if (status != PB_OK)
        return status;
    pb_solved *solved = plate->results.solved;
    pb_values *values = PB_NEW(pb_values, pb_state_count(&plate->model));
    if (!values)
        return pb_out_of_memory(&plate->error);
    status = pb_field_probe(&solved->field, at, values, &plate->error);
    found->value = values[state].of[quantity];
    found->singular =
        pb_is_singular(pb_singular_near(&solved->singular, at, plate->model.tolerance, state),
                       (pb_quantity)quantity);
    free(values);
    return status;
}

platebend_status platebend_point(platebend_plate *plate, const char *load_case, double x, double y,
                                 const char *quantity, double *value)
{
    question asked = {.load_case = load_case, .at = {x, y}, .quantity = quantity};
    return ask(plate, look_at_point, asked, value, NULL);
}

static pb_status look_at_probe(platebend_plate *plate, int state, const question *asked,
                               answer *found)
{
    int index, quantity;
    pb_status status = pb_choose(plate, &pb_lists[PLATEBEND_PROBES], asked->name, &index);
    if (status == PB_OK)
        status = pb_choose(plate, &quantities, asked->quantity, &quantity);
    if (status != PB_OK)
        return status;
    const pb_probe_result *probe = &plate->results.cases[state].probes[index];
    *found =
        (answer){probe->values.of[quantity], probe->error[quantity], probe->singular[quantity]};
    return PB_OK;
}

platebend_status platebend_probe(platebend_plate *plate, const char *load_case, const char *probe,
                                 const char *quantity, double *value, double *error)
{
    question asked = {.load_case = load_case, .name = probe, .quantity = quantity};
    return ask(plate, look_at_probe, asked, value, error);
}

static pb_status look_at_extreme(platebend_plate *plate, int state, const question *asked,
                                 answer *found)
{
    int quantity;
    pb_status status = pb_choose(plate, &quantities, asked->quantity, &quantity);
    if (status != PB_OK)
        return status;
    const pb_range *range = &plate->results.cases[state].extremes[quantity];
    const pb_extreme *extreme = asked->greatest ? &range->max : &range->min;
    *found = (answer){extreme->value, extreme->error, extreme->singular};
    return PB_OK;
}

platebend_status platebend_extreme(platebend_plate *plate, const char *load_case,
                                   const char *quantity, platebend_end end, double *value,
                                   double *error)
{
    question asked = {
        .load_case = load_case, .quantity = quantity, .greatest = end == PLATEBEND_MAX};
    return ask(plate, look_at_extreme, asked, value, error);
}

static pb_status look_at_support(platebend_plate *plate, int state, const question *asked,
                                 answer *found)
{
    int index;
    pb_status status = pb_choose(plate, &pb_lists[PLATEBEND_SUPPORTS], asked->name, &index);
    if (status != PB_OK)
        return status;
    const pb_support_result *support = &plate->results.cases[state].supports[index];
    *found = (answer){.value = support->force, .error = support->error};
    return PB_OK;
}

platebend_status platebend_support(platebend_plate *plate, const char *load_case,
                                   const char *support, double *force, double *error)
{
    question asked = {.load_case = load_case, .name = support};
    return ask(plate, look_at_support, asked, force, error);
}

static pb_status look_at_corner(platebend_plate *plate, int state, const question *asked,
                                answer *found)
{
    pb_point at;
    pb_status status = place_on_plate(plate, asked->at, &at);
    const pb_result *result = &plate->results.cases[state];
    for (int i = 0; status == PB_OK && i < result->corner_count; i++)
        if (pb_distance(result->corners[i].at, asked->at) <= plate->model.reach)
            *found = (answer){.value = result->corners[i].force, .error = result->corners[i].error};
    return status;
}

platebend_status platebend_corner(platebend_plate *plate, const char *load_case, double x, double y,
                                  double *force, double *error)
{
    question asked = {.load_case = load_case, .at = {x, y}};
    return ask(plate, look_at_corner, asked, force, error);
}

static const char *integral_at(const platebend_plate *plate, int index)
{
    (void)plate;
    static const char *const names[] = {"moment", "shear"};
    return index < PB_COUNT(names) ? names[index] : NULL;
}

static pb_status look_at_section(platebend_plate *plate, int state, const question *asked,
                                 answer *found)
{
    static const pb_choices integrals = {"quantity of a section", integral_at};
    int index, integral;
    pb_status status = pb_choose(plate, &pb_lists[PLATEBEND_SECTIONS], asked->name, &index);
    if (status == PB_OK)
        status = pb_choose(plate, &integrals, asked->quantity, &integral);
    if (status != PB_OK)
        return status;
    const pb_section_result *section = &plate->results.cases[state].sections[index];
    *found = integral == 0 ? (answer){.value = section->moment, .error = section->moment_error}
                           : (answer){.value = section->shear, .error = section->shear_error};
    return PB_OK;
}

platebend_status platebend_section(platebend_plate *plate, const char *load_case,
                                   const char *section, const char *quantity, double *value,
                                   double *error)
{
    question asked = {.load_case = load_case, .name = section, .quantity = quantity};
    return ask(plate, look_at_section, asked, value, error);
}
