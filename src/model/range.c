#include "model/range.h"

#include <math.h>
#include <stddef.h>

/* Within these, q a^4 / (E t^3) is still a double. */
#define LARGEST 1e30
#define SMALLEST 1e-30

/* What the value should have been, or NULL. */
static const char *unmet_demand(double value, pb_range range)
{
    if (range == PB_RANGE_POISSON && !(value > -1 && value <= 0.5))
        return "above -1 and at most 0.5";
    if (range == PB_RANGE_COUNT && !(value >= 1 && value <= 1e9 && value == floor(value)))
        return "a whole number from 1 to 1e9";
    if (range == PB_RANGE_POSITIVE && !(value > 0))
        return "greater than 0";
    if (range == PB_RANGE_POSITIVE && value < SMALLEST)
        return "at least 1e-30";
    return fabs(value) <= LARGEST ? NULL : "a number between -1e30 and 1e30";
}

bool pb_check_range(double value, pb_range range, const char *key, pb_place place, pb_error *error)
{
    const char *demand = unmet_demand(value, range);
    if (demand)
        pb_error_add(error, place, "\"%s\" must be %s, not %.12g", key, demand, value);
    return !demand;
}
