#include "support/exact.h"

#include "elements/exact/families.h"
#include "support/check.h"

pb_exact_set exact_set(const char *name)
{
    const pb_exact_family *family = pb_exact_family_find(name);
    assert_non_null(family);
    pb_exact_set set;
    pb_error error = {0};
    assert_int_equal(pb_exact_build(family, &set, &error), PB_OK);
    return set;
}

double exact_value(const pb_polynomial *p, pb_ratio s, pb_ratio t)
{
    mpq_t value;
    mpq_init(value);
    pb_polynomial_value(p, s, t, value);
    double rounded = mpq_get_d(value);
    mpq_clear(value);
    return rounded;
}
