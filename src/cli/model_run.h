/* What `solve` and `check` share: read a model, work on it, and write the results. */
#ifndef CLI_MODEL_RUN_H
#define CLI_MODEL_RUN_H

#include "analysis/analyse.h"
#include "cli/options.h"

typedef pb_status cli_writer(const pb_model *model, const pb_results *results, FILE *stream,
                             pb_error *error);

typedef struct {
    pb_status (*work)(const pb_model *model, const pb_run *run, pb_results *results,
                      pb_error *error);
    cli_writer *write_text, *write_json;
} cli_model_job;

pb_status cli_run_model(const cli_model_job *job, const cli_options *options, pb_error *error);

#endif
