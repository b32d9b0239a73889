#ifndef CLI_LOAD_MODEL_H
#define CLI_LOAD_MODEL_H

#include "cli/options.h"

/* Reads the model that the first operand names, and puts --element, --divisions and --size into
 * model->mesh. Release the model whatever the status. */
pb_status cli_load_model(const cli_options *options, pb_model *model, pb_error *error);

#endif
