/* One line on a terminal's standard error that says what a long run is doing. It appears a second
 * after the first cli_progress_start, and never in a file or a pipe, or with --quiet. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "analysis/analyse.h"
#include "cli/options.h"

/* Print nothing until cli_progress_stop. `phase` must live until then. */
void cli_progress_start(const cli_options *options, const char *phase);
/* A pb_run.progress, which needs no context. */
void cli_progress_update(void *context, const pb_progress *progress);
void cli_progress_stop(void);
/* Wipes the line for good; safe in a signal handler. */
void cli_progress_abandon(void);

#endif
