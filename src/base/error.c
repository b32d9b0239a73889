#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

enum {
    LINE_SIZE = 2048,
    TALLY_SIZE = 64,
};

static void count_omitted(pb_error *error)
{
    char *end = error->omitted ? strrchr(error->message, '\n') : strchr(error->message, '\0');
    snprintf(end, TALLY_SIZE, "\nand %d more", ++error->omitted);
}

void pb_error_add(pb_error *error, pb_place place, const char *format, ...)
{
    char line[LINE_SIZE] = "";
    if (place.file && place.line > 0)
        snprintf(line, sizeof line / 2, "%s:%d: ", place.file, place.line);
    else if (place.file)
        snprintf(line, sizeof line / 2, "%s: ", place.file);

    size_t start = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + start, sizeof line - start, format, arguments);
    va_end(arguments);
    pb_utf8_mend(line);

    size_t used = strlen(error->message);
    if (error->omitted || used + strlen(line) + TALLY_SIZE + 2 > sizeof error->message)
        count_omitted(error);
    else
        snprintf(error->message + used, sizeof error->message - used, "%s%s", used ? "\n" : "",
                 line);
    error->count++;
}
