/* Solving a model that a test writes out. */
#ifndef TESTS_SOLVED_H
#define TESTS_SOLVED_H

#include "analysis/analyse.h"

/* A material that makes the rigidity 1 at a thickness of 0.01, with nu = 0.3. */
#define UNIT_MATERIAL "material = { E = 1.092e7; nu = 0.3; };"
#define RECTANGLE(size) "plate = { shape = \"rectangle\"; size = [" size "]; thickness = 0.01; };"
#define THEORY "theory = \"%s\";"
#define RECTANGLE_IN_THEORY(size)                                                                  \
    "plate = { shape = \"rectangle\"; size = [" size "]; thickness = 0.01;" THEORY "};"
#define ALL_EDGES(type) "supports = ({ edge = \"all\"; type = \"" type "\"; });"
#define UNIT_PRESSURE "loads = ({ type = \"pressure\"; value = 1; });"

/* Fine enough for eight digits of a smooth deflection. */
#define FINE_GRID "mesh = { element = \"hermite12\"; divisions = [12, 12]; };"

typedef struct {
    pb_status status;
    pb_error error;
    pb_model model;
    pb_results results;
    const pb_result *first; /* the first load case */
} solved;

/* Reads and analyses the model. The answer is valid until the next call of either. */
const solved *attempt(const char *format, ...) PB_PRINTF(1, 2);
/* The same, but the test fails unless it solves, with its supports carrying its load. */
const solved *solve(const char *format, ...) PB_PRINTF(1, 2);

static inline const char *theory_of(const pb_element *element)
{
    return element->thick ? "thick" : "thin";
}

static inline double probed(const solved *run, int probe, pb_quantity quantity)
{
    return run->first->probes[probe].values.of[quantity];
}

static inline bool warns(const solved *run, pb_warning_code code)
{
    return pb_warning_find(&run->results.warnings, code) != NULL;
}

#endif
