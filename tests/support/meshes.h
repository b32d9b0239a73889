/* Small meshes made without a model, connected and indexed. The caller releases them. */
#ifndef TESTS_MESHES_H
#define TESTS_MESHES_H

#include "mesh/mesh.h"

#include <stdint.h>

/* The next of a repeatable sequence, uniform between two bounds. */
double random_between(uint64_t *seed, double low, double high);

/* The unit square in n by n rectangles. */
pb_mesh square_of_rectangles(int n);
/* The same in triangles, with inner nodes moved by up to `jitter` of a cell along each axis. */
pb_mesh square_of_triangles(int n, double jitter);
/* The ring between two circles round the origin, in triangles with curved edges, `sectors` of
 * them on each circle; a disc if `inner` is 0. The outer circle is side 0, the inner side 1. The
 * edges are arcs, or parabolas through their middles. */
pb_mesh ring_of_triangles(double inner, double outer, int sectors, pb_curve_kind kind);
void halve_and_index(pb_mesh *mesh, int times);

#endif
