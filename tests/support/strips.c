#include "support/strips.h"

const strip_mesh strip_meshes[STRIP_MESHES] = {
    {"hermite4", 32, 5e-3}, {"hermite8", 16, 1e-4}, {"hermite12", 8, 1e-4}, {"hermite16", 8, 1e-4},
    {"hermite20", 8, 1e-4}, {"rect12", 32, 5e-3},   {"bpt", 96, 0.04},      {"dkt", 64, 0.02},
    {"hhj1", 128, 0.04},    {"hhj2", 32, 0.01},     {"hhj3", 16, 1e-3},     {"hhj4", 16, 1e-4},
    {"hhj5", 8, 1e-4},
};

const solved *solve_strip(const strip_mesh *mesh, const char *rest)
{
    return solve(RECTANGLE("1, 0.25") BEAM_MATERIAL
                 "mesh = { element = \"%s\"; divisions = [%d, %d]; }; %s",
                 mesh->element, mesh->cells, mesh->cells / 4, rest);
}
