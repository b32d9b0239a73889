#include "cli/model_run.h"

#include "base/clock.h"
#include "cli/load_model.h"
#include "cli/messages.h"
#include "cli/outputs.h"

pb_status cli_run_model(const cli_model_job *job, const cli_options *options, pb_error *error)
{
    double start = pb_clock();
    pb_model model = {0};
    pb_results results = {0};
    cli_outputs outputs = {0};

    pb_status status = cli_load_model(options, &model, error);
    if (status == PB_OK)
        status = cli_outputs_open(options, &model, &outputs, error);
    const pb_run run = {.mesh = model.mesh, .max_unknowns = options->max_unknowns};
    if (status == PB_OK)
        status = job->work(&model, &run, &results, error);
    bool inaccurate = status == PB_INACCURATE; /* the results are written all the same */
    if (inaccurate)
        status = PB_OK;
    results.seconds.total = pb_clock() - start;
    if (status == PB_OK && outputs.text)
        status = job->write_text(&model, &results, outputs.text, error);
    if (status == PB_OK && outputs.json)
        status = job->write_json(&model, &results, outputs.json, error);
    status = cli_outputs_close(status, error);
    cli_print_warnings(&results.warnings); /* last, where they do not scroll away */

    pb_results_release(&results);
    pb_model_release(&model);
    return status == PB_OK && inaccurate ? PB_INACCURATE : status;
}
