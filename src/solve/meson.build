sources += files(
  'cholesky.c',
  'solution.c',
  'supernodes.c',
)
