#include "io/model_keys.h"

#include "io/shape_reader.h"
#include "model/words.h"

#include <string.h>

#define ALL PB_ALL_KINDS

static const pb_point unread = {NAN, NAN};

/* Supports */

enum {
    SIMPLE = PB_KIND(PB_SUPPORT_SIMPLE),
};

static bool read_post(pb_reader *reader, const pb_setting *setting, void *target)
{
    pb_support *support = target;
    support->seat = PB_ON_POINT;
    support->at = unread;
    return pb_read_point(reader, setting, &support->at);
}

static const char *const support_types[] = {"simple", "clamped", "symmetry", "free", NULL};

static const pb_key support_keys[] = {
    {"name", pb_read_text, offsetof(pb_support, name), .applies = ALL},
    {"edge", pb_read_edges, offsetof(pb_support, edges), ALL, .either = ALL},
    {"at", read_post, .applies = SIMPLE, .either = SIMPLE},
    {0},
};

static bool read_support(pb_reader *reader, const pb_setting *group, void *target)
{
    static const pb_key_table table = {"type", support_types, support_keys};
    pb_support *support = target;
    pb_form form = {.table = &table, .target = support};
    support->place = pb_setting_place(reader, group);
    bool sound = pb_read_group(reader, group, "a support", &form, 1);
    support->type = form.kind < 0 ? PB_SUPPORT_FREE : (pb_support_type)form.kind;
    return sound;
}

/* Loads */

enum {
    PRESSURE = PB_KIND(PB_LOAD_PRESSURE),
    POINT = PB_KIND(PB_LOAD_POINT),
    LINE = PB_KIND(PB_LOAD_LINE),
    MOMENT = PB_KIND(PB_LOAD_MOMENT),
    SINE = PB_KIND(PB_LOAD_SINE),
};

static bool read_line(pb_reader *reader, const pb_setting *setting, void *target)
{
    pb_load *load = target;
    return pb_read_points(reader, setting, &load->points, &load->point_count);
}

static const char *const load_types[] = {"pressure", "point", "line", "moment", "sine", NULL};

static const pb_key load_keys[] = {
    {"value", pb_read_number, offsetof(pb_load, value), ALL, .needed = ALL},
    {"gradient", pb_read_point, offsetof(pb_load, gradient), .applies = PRESSURE},
    {"area", pb_read_area, offsetof(pb_load, area), .applies = PRESSURE},
    {"at", pb_read_point, offsetof(pb_load, at), POINT, .needed = POINT},
    {"line", read_line, .applies = LINE, .either = LINE},
    {"edge", pb_read_edges, offsetof(pb_load, edges), LINE | MOMENT, .either = LINE | MOMENT},
    {"waves", pb_read_counts, offsetof(pb_load, waves), .applies = SINE},
    {"case", pb_read_text, offsetof(pb_load, case_name), .applies = ALL},
    {0},
};

static bool read_load(pb_reader *reader, const pb_setting *group, void *target)
{
    static const pb_key_table table = {"type", load_types, load_keys};
    pb_load *load = target;
    pb_form form = {.table = &table, .target = load};
    *load = (pb_load){.at = unread, .place = pb_setting_place(reader, group)};
    bool sound = pb_read_group(reader, group, "a load", &form, 1);
    load->type = form.kind < 0 ? PB_LOAD_PRESSURE : (pb_load_type)form.kind;
    if (load->type != PB_LOAD_POINT)
        load->at = (pb_point){0, 0};
    return sound;
}

/* Probes */

static const pb_key probe_keys[] = {
    {"name", pb_read_text, offsetof(pb_probe, name), .applies = ALL},
    {"at", pb_read_point, offsetof(pb_probe, at), ALL, .needed = ALL},
    {0},
};

static bool read_probe(pb_reader *reader, const pb_setting *group, void *target)
{
    pb_probe *probe = target;
    *probe = (pb_probe){.at = unread, .place = pb_setting_place(reader, group)};
    return pb_read_keys(reader, group, "a probe", probe_keys, probe);
}

/* The mesh */

static bool read_element(pb_reader *reader, const pb_setting *setting, void *target)
{
    pb_mesh_settings *mesh = target;
    const char *name = config_setting_get_string(setting);
    if (!name)
        return pb_wrong_type(reader, setting, "an element's name in quotes");
    if (*name == '\0' || strlen(name) >= sizeof mesh->element)
        return pb_reader_fault(reader, setting,
                               "unknown element \"%s\"; \"platebend shapes\" lists the elements",
                               name);
    for (int i = 0; name[i]; i++)
        mesh->element[i] = pb_lower(name[i]);
    mesh->element_place = pb_setting_place(reader, setting);
    return true;
}

static bool read_divisions(pb_reader *reader, const pb_setting *setting, void *target)
{
    pb_mesh_settings *mesh = target;
    mesh->density_place = pb_setting_place(reader, setting);
    return pb_read_counts(reader, setting, mesh->divisions);
}

static bool read_size(pb_reader *reader, const pb_setting *setting, void *target)
{
    pb_mesh_settings *mesh = target;
    mesh->density_place = pb_setting_place(reader, setting);
    return pb_read_positive(reader, setting, &mesh->size);
}

static bool read_diagonal(pb_reader *reader, const pb_setting *setting, void *target)
{
    static const char *const diagonals[] = {"up", "down", NULL};
    int word = pb_read_word(reader, setting, "the mesh", diagonals);
    if (word >= 0)
        *(pb_diagonal *)target = (pb_diagonal)word;
    return word >= 0;
}

static const pb_key mesh_keys[] = {
    {"element", read_element, .applies = ALL},
    {"divisions", read_divisions, .applies = ALL},
    {"size", read_size, .applies = ALL},
    {"diagonal", read_diagonal, offsetof(pb_mesh_settings, diagonal), .applies = ALL},
    {0},
};

static bool read_mesh(pb_reader *reader, const pb_setting *group, void *target)
{
    return pb_read_keys(reader, group, "the mesh", mesh_keys, target);
}

/* The model */

static const pb_key unit_keys[] = {
    {"length", pb_read_text, offsetof(pb_model, length_unit), .applies = ALL},
    {"force", pb_read_text, offsetof(pb_model, force_unit), .applies = ALL},
    {0},
};

static bool read_units(pb_reader *reader, const pb_setting *group, void *target)
{
    return pb_read_keys(reader, group, "the units", unit_keys, target);
}

static const pb_key material_keys[] = {
    {"E", pb_read_positive, offsetof(pb_material, young), ALL, .needed = ALL},
    {"nu", pb_read_poisson, offsetof(pb_material, poisson), ALL, .needed = ALL},
    {0},
};

static bool read_material(pb_reader *reader, const pb_setting *group, void *target)
{
    pb_material *material = target;
    material->place = pb_setting_place(reader, group);
    return pb_read_keys(reader, group, "the material", material_keys, material);
}

static bool read_supports(pb_reader *reader, const pb_setting *list, void *target)
{
    pb_model *model = target;
    return pb_read_list(reader, list, read_support, sizeof(pb_support), &model->supports,
                        &model->support_count);
}

static bool read_loads(pb_reader *reader, const pb_setting *list, void *target)
{
    pb_model *model = target;
    return pb_read_list(reader, list, read_load, sizeof(pb_load), &model->loads,
                        &model->load_count);
}

static bool read_probes(pb_reader *reader, const pb_setting *list, void *target)
{
    pb_model *model = target;
    return pb_read_list(reader, list, read_probe, sizeof(pb_probe), &model->probes,
                        &model->probe_count);
}

static const pb_key model_keys[] = {
    {"title", pb_read_text, offsetof(pb_model, title), .applies = ALL},
    {"units", read_units, .applies = ALL},
    {"plate", pb_read_plate, .applies = ALL, .needed = ALL},
    {"material", read_material, offsetof(pb_model, material), ALL, .needed = ALL},
    {"supports", read_supports, .applies = ALL},
    {"loads", read_loads, .applies = ALL},
    {"probes", read_probes, .applies = ALL},
    {"mesh", read_mesh, offsetof(pb_model, mesh), .applies = ALL},
    {0},
};

void pb_read_model(pb_reader *reader, const pb_setting *root, pb_model *model)
{
    model->thickness = model->material.young = model->material.poisson = NAN;
    pb_read_keys(reader, root, "the model", model_keys, model);
}
