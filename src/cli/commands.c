#include "cli/commands.h"

extern const cli_command cli_shapes;

const cli_command *const cli_commands[] = {
    &cli_shapes,
    NULL,
};
