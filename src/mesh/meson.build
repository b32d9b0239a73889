sources += files(
  'locate.c',
  'mesh.c',
  'fold.c',
  'imported_triangles.c',
  'msh_cells.c',
  'msh_groups.c',
  'msh_parse.c',
  'msh_read.c',
  'msh_scan.c',
)
