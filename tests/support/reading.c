#include "support/reading.h"

#include "support/check.h"

#include <stdio.h>
#include <string.h>

pb_model accepted_model(const char *text)
{
    pb_model model;
    pb_error error = {0};
    if (pb_model_read_text(text, strlen(text), "m.cfg", &model, &error) != PB_OK)
        fail_msg("%s", error.message);
    assert_int_equal(error.count, 0);
    return model;
}

const char *refusal_of(const char *text, int faults)
{
    static pb_error error;
    error = (pb_error){0};
    pb_model model;
    pb_status status = pb_model_read_text(text, strlen(text), "m.cfg", &model, &error);
    pb_model_release(&model);
    if (status != PB_BAD_INPUT || error.count != faults)
        fail_msg("status %d and %d faults for\n%.400s\n%s", status, error.count, text,
                 error.message);
    return error.message;
}

void check_refusals(const char *before, const faulty_text *cases, int count)
{
    for (int i = 0; i < count; i++) {
        char text[2048];
        snprintf(text, sizeof text, "%s%s", before, cases[i].text);
        const char *message = refusal_of(text, 1);
        if (strncmp(message, cases[i].start, strlen(cases[i].start)) != 0)
            fail_msg("\"%s\" does not start with \"%s\"", message, cases[i].start);
        assert_contains(message, cases[i].part);
    }
}
