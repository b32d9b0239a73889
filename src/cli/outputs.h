/* Where a command writes. Open these before the work, so that a bad path costs no time:
 *
 *     cli_outputs outputs = {0};
 *     status = cli_outputs_open(options, &model, &outputs, error);
 *     ... work, and write to each stream that is not NULL ...
 *     return cli_outputs_close(status, error);
 */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/options.h"

/* NULL for what is not wanted. */
typedef struct {
    FILE *text; /* standard output, unless --quiet or a file has taken it */
    FILE *json, *csv, *vtu, *report;
} cli_outputs;

/* `model` may be NULL; its files are never overwritten. Unfinished files are removed if a signal
 * ends the program, so the process has one set of outputs at a time. */
pb_status cli_outputs_open(const cli_options *options, const pb_model *model, cli_outputs *outputs,
                           pb_error *error);
/* Puts the files in place if `status` is PB_OK and all of them are complete, and removes them
 * otherwise. Returns the status of the whole command. Harmless if nothing was opened. */
pb_status cli_outputs_close(pb_status status, pb_error *error);

#endif
