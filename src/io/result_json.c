#include "io/result_json.h"

static json_t *with_position(json_t *object, pb_point at)
{
    object = pb_json_set(object, "x", pb_json_number(at.x));
    return pb_json_set(object, "y", pb_json_number(at.y));
}

static json_t *probe_json(const pb_probe_result *probe)
{
    json_t *object = with_position(json_pack("{so}", "name", pb_json_text(probe->name)), probe->at);
    json_t *singular = json_array();
    for (int quantity = 0; quantity < PB_PLAIN_QUANTITIES; quantity++) {
        const char *name = pb_quantities[quantity].name;
        if (probe->singular[quantity]) {
            object = pb_json_set(object, name, json_null());
            singular = pb_json_append(singular, json_string(name));
        } else {
            object = pb_json_set(object, name, pb_json_number(probe->values.of[quantity]));
        }
    }
    return pb_json_set(object, "singular", singular);
}

static json_t *probes_json(const pb_probe_result *probes, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        list = pb_json_append(list, probe_json(&probes[i]));
    return list;
}

static json_t *extreme_json(pb_extreme extreme)
{
    json_t *object = pb_json_set(json_object(), "value", pb_json_number(extreme.value));
    object = with_position(object, extreme.at);
    return pb_json_set(object, "singular", json_boolean(extreme.singular));
}

static json_t *extremes_json(const pb_result *result)
{
    json_t *object = json_object();
    for (int quantity = 0; quantity < PB_PLAIN_QUANTITIES; quantity++) {
        const pb_range *range = &result->extremes[quantity];
        json_t *both = pb_json_set(json_object(), "min", extreme_json(range->min));
        both = pb_json_set(both, "max", extreme_json(range->max));
        object = pb_json_set(object, pb_quantities[quantity].name, both);
    }
    return object;
}

static json_t *with_force(json_t *object, double force)
{
    return pb_json_set(object, "force", pb_json_number(force));
}

static json_t *supports_json(const pb_result *result)
{
    json_t *list = json_array();
    for (int i = 0; i < result->support_count; i++) {
        json_t *named = pb_json_set(json_object(), "name", pb_json_text(result->supports[i].name));
        list = pb_json_append(list, with_force(named, result->supports[i].force));
    }
    return list;
}

static json_t *corners_json(const pb_result *result)
{
    json_t *list = json_array();
    for (int i = 0; i < result->corner_count; i++) {
        json_t *placed = with_position(json_object(), result->corners[i].at);
        list = pb_json_append(list, with_force(placed, result->corners[i].force));
    }
    return list;
}

json_t *pb_result_json(const pb_result *result)
{
    json_t *object = pb_json_set(json_object(), "name", pb_json_text(result->name));
    object = pb_json_set(object, "solved", json_true());
    object = pb_json_set(object, "load", pb_json_number(result->load));
    object = pb_json_set(object, "reaction", pb_json_number(result->reaction));
    object = pb_json_set(object, "probes", probes_json(result->probes, result->probe_count));
    object = pb_json_set(object, "extremes", extremes_json(result));
    object = pb_json_set(object, "supports", supports_json(result));
    object = pb_json_set(object, "corners", corners_json(result));
    return pb_json_set(object, "sections", json_array());
}
