sources += files(
  'curve.c',
  'shape.c',
  'imported.c',
  'imported_names.c',
  'imported_sides.c',
)
