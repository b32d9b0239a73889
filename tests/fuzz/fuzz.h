/* What libFuzzer calls, and what every target demands of a reader. */
#ifndef PB_TEST_FUZZ_H
#define PB_TEST_FUZZ_H

#include <stdint.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/utf8.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* A reader takes its input in silence, or refuses it in words that can be printed. */
static inline void demand_a_verdict(pb_status status, const pb_error *error)
{
    if (status != (error->count ? PB_BAD_INPUT : PB_OK) || !pb_is_utf8(error->message))
        abort();
}

#endif
