support_sources += files(
  'meshes.c',
  'check.c',
  'program.c',
  'exact.c',
  'outlines.c',
)
