#include "cli/load_model.h"

#include <string.h>

#include "io/model_reader.h"

static void override_mesh(const cli_options *options, pb_mesh_settings *mesh)
{
    if (cli_given(options, CLI_ELEMENT)) {
        memcpy(mesh->element, options->mesh.element, sizeof mesh->element);
        mesh->element_place = (pb_place){0};
    }
    if (cli_given(options, CLI_DIVISIONS | CLI_SIZE | CLI_TOLERANCE)) {
        memcpy(mesh->divisions, options->mesh.divisions, sizeof mesh->divisions);
        mesh->size = options->mesh.size;
        mesh->tolerance = options->mesh.tolerance;
        mesh->density_place = (pb_place){0};
    }
}

pb_status cli_load_model(const cli_options *options, pb_model *model, pb_error *error)
{
    pb_status status = pb_model_read_file(options->operands[0], model, error);
    if (status == PB_OK)
        override_mesh(options, &model->mesh);
    return status;
}
