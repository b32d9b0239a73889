/* Fine spots at the points where the solution is rough. */
#ifndef PB_GMSH_GRADING_H
#define PB_GMSH_GRADING_H

#include "mesh/gmsh_graph.h"

/* The sketch has no spots yet. */
void pb_sketch_grade(pb_sketch *sketch, const pb_graph *graph);

#endif
