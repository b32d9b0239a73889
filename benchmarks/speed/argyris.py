"""argyris.py N: the clamped unit square with D = q = 1 on N by N pairs of Argyris's triangles."""
import sys

import getfem
import numpy

EDGES = 1


def main(divisions: int) -> None:
    getfem.util_trace_level(0)
    lines = numpy.arange(divisions + 1) / divisions
    grid = getfem.Mesh("regular simplices", lines, lines)
    grid.set_region(EDGES, grid.outer_faces())
    space = getfem.MeshFem(grid)
    space.set_fem(getfem.Fem("FEM_ARGYRIS"))
    quadrature = getfem.MeshIm(grid, getfem.Integ("IM_TRIANGLE(10)"))

    plate = getfem.Model("real")
    plate.add_fem_variable("w", space)
    for name, value in {"rigidity": 1.0, "poisson": 0.3, "pressure": 1.0}.items():
        plate.add_initialized_data(name, [value])
    plate.add_Kirchhoff_Love_plate_brick(quadrature, "w", "rigidity", "poisson")
    plate.add_source_term_brick(quadrature, "w", "pressure")
    # Stiff springs clamp the edges, and leave the curvature across them free.
    plate.add_linear_term(quadrature, "1e13 * w * Test_w", EDGES)
    plate.add_linear_term(quadrature, "1e10 * Grad_w . Grad_Test_w", EDGES)
    plate.solve("max_res", 1e-3)

    centre = getfem.compute_interpolate_on(space, plate.variable("w"), numpy.full((2, 1), 0.5))
    print(f'{{"unknowns": {space.nbdof()}, "w": {centre[0]:.15g}}}')


if __name__ == "__main__":
    main(int(sys.argv[1]))
