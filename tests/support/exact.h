/* Exact shape functions, for tests. */
#ifndef TESTS_EXACT_H
#define TESTS_EXACT_H

#include "elements/exact/functions.h"

/* Release it. */
pb_exact_set exact_set(const char *name);
double exact_value(const pb_polynomial *p, pb_ratio s, pb_ratio t);

#endif
