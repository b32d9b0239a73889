/* Errors and warnings, on standard error. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "base/warnings.h"

void cli_print_error(const pb_error *error);
/* Each as "file:line: warning: message [code]". */
void cli_print_warnings(const pb_warnings *warnings);

#endif
