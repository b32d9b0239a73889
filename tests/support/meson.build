support_sources += files(
  'reading.c',
  'meshes.c',
  'check.c',
  'printed.c',
  'program.c',
  'exact.c',
  'outlines.c',
  'navier.c',
  'solved.c',
  'strips.c',
)
