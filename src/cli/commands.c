#include "cli/commands.h"

extern const cli_command cli_solve;
extern const cli_command cli_check;
extern const cli_command cli_converge;
extern const cli_command cli_tables;
extern const cli_command cli_shapes;

const cli_command *const cli_commands[] = {
    &cli_solve, &cli_check, &cli_converge, &cli_tables, &cli_shapes, NULL,
};
