sources += files(
  'curve.c',
  'shape.c',
)
