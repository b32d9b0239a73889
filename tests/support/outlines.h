/* Models of any outline, and what every mesh of triangles on them must satisfy. */
#ifndef TESTS_OUTLINES_H
#define TESTS_OUTLINES_H

#include "mesh/mesh.h"

#define POINTS(...)                                                                                \
    (const pb_point[]){__VA_ARGS__}, (int)(sizeof((pb_point[]){__VA_ARGS__}) / sizeof(pb_point))

pb_shape polygon_through(const pb_point *points, int count);
pb_shape ellipse_at(double x, double y, double along_x, double along_y);

/* An unfinished model without supports or loads. Release it. */
pb_model bare_plate(pb_shape outline);
pb_model imported_plate(const char *path);
void cut_hole(pb_model *model, pb_shape shape);
void hold_edge(pb_model *model, const char *name, pb_support_type type);
void hold_point(pb_model *model, pb_point at);
void apply_load(pb_model *model, pb_load load);
void apply_line_load(pb_model *model, const pb_point *points, int count);
void finish_plate(pb_model *model);

/* Has Gmsh mesh a script into plate.msh, in the working folder. */
void save_with_gmsh(const char *script);

/* Indexes the mesh. Asserts that it covers the plate without folds, that its boundary follows the
 * sides, and that it has a node at each corner and point support. Returns its worst quality. */
double assert_mesh_fits(const pb_model *model, pb_mesh *mesh);

#endif
