// A balcony, 4 m along the wall, with a rounded front. To make the mesh again:
//
//     gmsh -2 imported.geo
size = 0.5;

Point(1) = {0, 0, 0, size};
Point(2) = {4, 0, 0, size};
Point(3) = {4, 1, 0, size};
Point(4) = {0, 1, 0, size};
Point(5) = {2, -0.5, 0, size}; // the centre of the front

Line(1) = {1, 2};
Line(2) = {2, 3};
Circle(3) = {3, 5, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// The model names these. Once there are physical groups, Gmsh saves nothing outside them, so the
// surface needs one too.
Physical Curve("wall") = {1};
Physical Curve("ends") = {2, 4};
Physical Curve("front") = {3};
Physical Surface("slab") = {1};

// Second order, so that the cells along the front are curved.
Mesh.ElementOrder = 2;
