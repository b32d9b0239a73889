tests += [
  'mesh/test_bisect',
  'mesh/test_build',
  'mesh/test_grid',
  'mesh/test_mesh',
  'mesh/test_cover_area',
  'mesh/test_cover_segment',
  'mesh/test_locate',
  'mesh/test_gmsh',
  'mesh/test_gmsh_run',
  'mesh/test_msh',
  'mesh/test_slab',
  'mesh/test_imported_mesh',
]
