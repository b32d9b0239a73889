/* A strip that bends as a beam, for every element that converges. */
#ifndef TESTS_STRIPS_H
#define TESTS_STRIPS_H

#include "support/solved.h"

/* A rigidity of 1 at a thickness of 0.01, with nu = 0. */
#define BEAM_MATERIAL "material = { E = 1.2e7; nu = 0; weight = 100; alpha = 0.01; };"
#define STRIP_WIDTH 0.25

typedef struct {
    const char *element;
    int cells;    /* along the strip */
    double share; /* the error allowed */
} strip_mesh;

enum {
    STRIP_MESHES = 13,
};

extern const strip_mesh strip_meshes[STRIP_MESHES];

/* Solves a strip of length 1 along x; `rest` gives its supports, loads and so on. */
const solved *solve_strip(const strip_mesh *mesh, const char *rest);

static inline double force_of(const solved *run, int support)
{
    return run->first->supports[support].force;
}

#endif
